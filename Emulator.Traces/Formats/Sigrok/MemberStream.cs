using System.IO.Compression;
using System.IO.Hashing;

namespace LcdEmu.Traces;

/// <summary>Members of a zip archive, end to end. Each is held to its size and CRC, as <see cref="ZipArchive"/> does not.</summary>
internal sealed class MemberStream(ByteSource source, List<ZipArchiveEntry> members) : ReadOnlyStream
{
    private readonly Crc32 _crc = new();
    private Stream? _open;
    private int _index;
    private long _left;

    /// <summary>The stated size of all members.</summary>
    public long Size { get; init; }

    public override int Read(Span<byte> buffer)
    {
        for (; _index < members.Count && !buffer.IsEmpty; _index++)
        {
            var member = members[_index];
            try
            {
                if (_open is null)
                    (_open, _left) = (member.Open(), member.Length);
                int count = _left == 0 ? 0 : _open.Read(buffer[..(int)Math.Min(buffer.Length, _left)]);
                _crc.Append(buffer[..count]);
                _left -= count;
                Position += count;
                if (count > 0)
                    return count;
            }
            catch (Exception e) when (SessionArchive.IsDamage(e))
            {
                throw Damaged(member, e);
            }
            if (_left != 0 || _crc.GetCurrentHashAsUInt32() != member.Crc32)
                throw Damaged(member);
            _crc.Reset();
            _open.Dispose();
            _open = null;
        }
        return 0;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _open?.Dispose();
        base.Dispose(disposing);
    }

    private TraceException Damaged(ZipArchiveEntry member, Exception? cause = null) =>
        source.Error($"the member {TextSource.Quote(member.FullName)} of the archive is damaged.", cause);
}
