using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace LcdEmu.Traces;

/// <summary>
/// One pass over UTF-8 text, through a window that holds only whole tokens or whole lines. A span that it returns is valid
/// until the window moves.
/// </summary>
internal sealed class TextScanner(ByteSource source, Stream text, GunzipStream? gzip, bool byLine) : IDisposable
{
    /// <summary>This many bytes past <see cref="Limit"/> may be loaded, though they mean nothing.</summary>
    public const int Slack = 2 * Digits.Most;

    /// <summary>So short that a byte can count what it finds in its place of each vector.</summary>
    private const int BlockLength = 255 * 16;

    private int _filled;
    private long _linesBefore;
    private long _linesFilled;
    private long _bytesBefore;
    private byte _newline;
    private bool _drained;
    private bool _zeroFilled;

    public byte[] Buffer { get; private set; } = new byte[(1 << 16) + Slack];

    public int Position { get; set; }

    /// <summary>The end of the window. The byte before it is a separator.</summary>
    public int Limit { get; private set; }

    /// <summary>Whether the window holds just the last token or line, and nothing follows that in the file: it may be incomplete.</summary>
    public bool IsUnterminated { get; private set; }

    /// <summary>At the end: whether the file itself shows that more should have followed.</summary>
    public bool EndsEarly => _drained && (_zeroFilled || gzip is { IsCutOff: true });

    public long Offset => _bytesBefore + Position;

    /// <summary>The number of the line at <see cref="Position"/>, from 1.</summary>
    public long Line => LineAt(Position);

    /// <summary>Whether the next token can be had without moving the window.</summary>
    public bool HasToken
    {
        get
        {
            byte[] buffer = Buffer;
            int at = Position;
            while (at < Limit && buffer[at] <= ' ')
                at++;
            Position = at;
            return at < Limit;
        }
    }

    /// <summary>The next run of visible characters. Empty at the end.</summary>
    public ReadOnlySpan<byte> NextToken()
    {
        while (!HasToken)
        {
            if (!MoveWindow())
                return [];
        }
        var (buffer, start, end) = (Buffer, Position, Position);
        while (buffer[end] > ' ')
            end++;
        Position = end;
        return buffer.AsSpan(start, end - start);
    }

    /// <summary>The next line that is not blank, without its line end. Empty at the end.</summary>
    public ReadOnlySpan<byte> NextLine()
    {
        int start = Position;
        while (!HasToken)
        {
            if (!MoveWindow())
                return [];
            start = 0;
        }
        // A leading tab is an empty cell, so the line starts before the blanks that were skipped.
        int first = Position;
        while (first > start && Buffer[first - 1] is not ((byte)'\n' or (byte)'\r'))
            first--;
        Position += Buffer.AsSpan(Position, Limit - Position).IndexOfAny((byte)'\n', (byte)'\r');
        return Buffer.AsSpan(first, Position - first);
    }

    /// <summary>Moves on to an <see cref="Offset"/> that an earlier pass gave.</summary>
    public void SkipTo(long offset)
    {
        while (offset > _bytesBefore + Limit)
        {
            if (!MoveWindow())
                return;
        }
        Position = (int)(offset - _bytesBefore);
    }

    public TraceException Error(string message) => ErrorAt(Line, message);

    public TraceException ErrorAt(long line, string message) => source.Error($"line {line}: {message}");

    public void Dispose() => text.Dispose();

    private long LineAt(int position) => 1 + _linesBefore + Buffer.AsSpan(0, position).Count(_newline);

    private bool MoveWindow()
    {
        if (_drained && _filled == Limit)
        {
            // Stay on the last line, for messages.
            Position = Math.Max(0, Limit - 1);
            return false;
        }
        _linesBefore = _linesFilled - Buffer.AsSpan(Limit, _filled - Limit).Count(_newline);
        _bytesBefore += Limit;
        Buffer.AsSpan(Limit, _filled - Limit).CopyTo(Buffer);
        _filled -= Limit;
        Position = Limit = 0;

        while (Limit == 0 && !_drained)
        {
            Fill();
            Limit = _filled;
            while (Limit > 0 && !(byLine ? Buffer[Limit - 1] is (byte)'\n' or (byte)'\r' : Buffer[Limit - 1] <= ' '))
                Limit--;
        }
        if (Limit == 0 && _filled > 0)
        {
            IsUnterminated = true;
            Buffer[_filled++] = (byte)'\r';
            Limit = _filled;
        }
        return Limit > 0;
    }

    private void Fill()
    {
        if (_filled > CaptureLimits.TokenBytes)
            throw Error($"a {(byLine ? "line" : "token")} is longer than the limit of {CaptureLimits.Size(CaptureLimits.TokenBytes)}.");
        if (_filled == Buffer.Length - Slack)
        {
            byte[] larger = new byte[CaptureLimits.TokenBytes + 1 + Slack];
            Buffer.CopyTo(larger, 0);
            Buffer = larger;
        }

        var room = Buffer.AsSpan(_filled, Buffer.Length - Slack - _filled);
        var fresh = room[..text.ReadAtLeast(room, room.Length, throwOnEndOfStream: false)];
        _drained = fresh.Length < room.Length;
        if (_newline == 0)
            _newline = fresh.Count((byte)'\r') > 0 && fresh.Count((byte)'\n') == 0 ? (byte)'\r' : (byte)'\n';

        _linesFilled += Count(fresh, _newline, out bool hasZero);
        int zero = hasZero ? fresh.IndexOf((byte)0) : -1;
        _filled += zero < 0 ? fresh.Length : zero;
        if (zero >= 0)
            ExpectOnlyZeros(room[zero..], fresh.Length - zero);
    }

    /// <summary>One pass for both. Two calls of the runtime's searches take twice as long where only SSE2 may be used.</summary>
    private static int Count(ReadOnlySpan<byte> bytes, byte value, out bool hasZero)
    {
        var (count, sought, least) = (0, Vector128.Create(value), Vector128<byte>.AllBitsSet);
        for (; bytes.Length >= BlockLength; bytes = bytes[BlockLength..])
        {
            Vector128<byte> found = Vector128<byte>.Zero;
            foreach (Vector128<byte> some in MemoryMarshal.Cast<byte, Vector128<byte>>(bytes[..BlockLength]))
                (found, least) = (found - Vector128.Equals(some, sought), Vector128.Min(least, some));
            count += Vector128.Sum(Vector128.WidenLower(found) + Vector128.WidenUpper(found));
        }
        hasZero = Vector128.EqualsAny(least, Vector128<byte>.Zero) || bytes.Contains((byte)0);
        return count + bytes.Count(value);
    }

    /// <summary>A crash can leave the last blocks of a file zeroed. Anywhere else a zero byte is damage.</summary>
    private void ExpectOnlyZeros(Span<byte> scratch, int count)
    {
        for (long seen = 0; count > 0; seen += count, count = text.Read(scratch))
        {
            if (seen > CaptureLimits.TokenBytes || scratch[..count].ContainsAnyExcept((byte)0))
                throw ErrorAt(LineAt(_filled), "there is binary data in the text. The file is damaged, or is not a capture.");
        }
        _drained = _zeroFilled = true;
    }
}
