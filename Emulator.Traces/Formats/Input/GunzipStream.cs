using System.Buffers.Binary;
using System.IO.Compression;

namespace LcdEmu.Traces;

/// <summary>The contents of a gzip file, within the limit on expansion.</summary>
internal sealed class GunzipStream : ReadOnlyStream
{
    private readonly ByteSource _source;
    private readonly SourceStream _packed;
    private readonly GZipStream _gzip;

    public GunzipStream(ByteSource source)
    {
        _source = source;
        _packed = new SourceStream(source);
        _gzip = new GZipStream(_packed, CompressionMode.Decompress);
    }

    /// <summary>
    /// Once all is read: whether the file lacks its end, which <see cref="GZipStream"/> passes over in silence. A whole file
    /// closes with the size of its last member (RFC 1952), and that cannot exceed the size of all members.
    /// </summary>
    public bool IsCutOff
    {
        get
        {
            Span<byte> size = stackalloc byte[4];
            return _source.Read(_source.Length - 4, size) < 4 || BinaryPrimitives.ReadUInt32LittleEndian(size) > Position;
        }
    }

    public override int Read(Span<byte> buffer)
    {
        int count;
        try
        {
            count = _gzip.Read(buffer);
        }
        catch (Exception e) when (e is InvalidDataException or IOException)
        {
            throw _source.Error("the gzip data is damaged.", e);
        }
        Position += count;
        if (Position > CaptureLimits.GzipFreeBytes && Position > _packed.Position * CaptureLimits.GzipRatio)
        {
            throw _source.Error($"the gzip data expands past the limit of {CaptureLimits.GzipRatio} times its size. "
                + "If it is a real capture, unpack it first.");
        }
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _gzip.Dispose();
        base.Dispose(disposing);
    }
}
