using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace LcdEmu.Tests.Reports.Pictures;

/// <summary>A strict reader of unfiltered 4-bit palette files, from the PNG specification, that shares nothing with their writer.</summary>
internal sealed class DecodedPng
{
    private readonly byte[] _palette;
    private readonly byte[] _rows;

    public DecodedPng(byte[] file)
    {
        Assert.Equal([0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A], file[..8]);
        var chunks = new Dictionary<string, byte[]>();
        for (int at = 8, length; at < file.Length; at += length + 12)
        {
            length = BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(at));
            chunks.Add(Encoding.ASCII.GetString(file, at + 4, 4), file[(at + 8)..(at + 8 + length)]);
        }
        byte[] header = chunks["IHDR"];
        (Width, Height) = (BinaryPrimitives.ReadInt32BigEndian(header), BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(4)));
        Assert.Equal([4, 3, 0, 0, 0], header[8..]);
        _palette = chunks["PLTE"];
        Assert.InRange(_palette.Length / 3, 1, 16);

        using var rows = new MemoryStream();
        using (var inflated = new ZLibStream(new MemoryStream(chunks["IDAT"]), CompressionMode.Decompress))
            inflated.CopyTo(rows);
        _rows = rows.ToArray();
        Assert.Equal(Stride * Height, _rows.Length);
        Assert.All(Enumerable.Range(0, Height), y => Assert.Equal(0, _rows[y * Stride]));
    }

    public int Width { get; }

    public int Height { get; }

    private int Stride => 1 + ((Width + 1) / 2);

    public (int Red, int Green, int Blue) this[int x, int y]
    {
        get
        {
            int entry = 3 * ((_rows[(y * Stride) + 1 + (x / 2)] >> (x % 2 == 0 ? 4 : 0)) & 15);
            return (_palette[entry], _palette[entry + 1], _palette[entry + 2]);
        }
    }

    public int Brightness(int x, int y) => (this[x, y].Red + this[x, y].Green + this[x, y].Blue) / 3;
}
