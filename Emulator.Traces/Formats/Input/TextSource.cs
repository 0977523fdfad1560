using System.Text;
using System.Text.Unicode;

namespace LcdEmu.Traces;

/// <summary>A file as UTF-8 text, whatever its encoding and whether or not it is gzipped.</summary>
internal sealed class TextSource
{
    private const int HeadBytes = 4096;

    private readonly Encoding? _wide;
    private readonly int _markBytes;

    public TextSource(ByteSource bytes)
    {
        Bytes = bytes;
        Head = HeadOf(new SourceStream(bytes));
        IsGzipped = Head is [0x1F, 0x8B, ..];
        if (IsGzipped)
            Head = HeadOf(Unpack());
        (_wide, _markBytes) = Head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [> 0, 0, > 0, 0, > 0, 0, ..] => (Encoding.Unicode, 0),
            [0, > 0, 0, > 0, 0, > 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
    }

    public ByteSource Bytes { get; }

    /// <summary>The first bytes, unpacked but not decoded.</summary>
    public byte[] Head { get; }

    public bool IsGzipped { get; }

    public bool IsBinary => _wide is null && Head.AsSpan().IndexOf((byte)0) is >= 0 and < 16;

    /// <summary>Text that is not UTF-8 is taken as Latin-1, which keeps the µ of the Windows code pages.</summary>
    public static string Decode(ReadOnlySpan<byte> text) => (Utf8.IsValid(text) ? Encoding.UTF8 : Encoding.Latin1).GetString(text);

    /// <summary>A piece of the file, short enough for a message.</summary>
    public static string Quote(ReadOnlySpan<byte> text) => Quote(Decode(text[..Math.Min(text.Length, 256)]));

    /// <inheritdoc cref="Quote(ReadOnlySpan{byte})"/>
    public static string Quote(string text) => text.Length <= 40 ? $"'{text}'" : $"'{text[..40]}…'";

    public Stream Unpack() => IsGzipped ? new GunzipStream(Bytes) : new SourceStream(Bytes);

    /// <summary>Starts at the beginning.</summary>
    /// <param name="byLine">Whether the text is taken in lines, or else in tokens.</param>
    public TextScanner Open(bool byLine)
    {
        var stream = Unpack();
        stream.ReadExactly(stackalloc byte[_markBytes]);
        var utf8 = _wide is null ? stream : Encoding.CreateTranscodingStream(stream, _wide, Encoding.UTF8);
        return new TextScanner(Bytes, utf8, stream as GunzipStream, byLine);
    }

    private static byte[] HeadOf(Stream stream)
    {
        using (stream)
        {
            byte[] head = new byte[HeadBytes];
            return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        }
    }
}
