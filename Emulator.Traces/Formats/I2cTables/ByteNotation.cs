using System.Globalization;
using System.Text;

namespace LcdEmu.Traces;

/// <summary>
/// Bytes as Saleae's software prints them: <c>0x4E</c>, <c>0b0100 1110</c>, <c>78</c>, <c>N</c>, <c>'13'</c>, <c>\r</c> or
/// <c>N (0x4E)</c>. Each tells its own radix but a lone digit, which is read like the other cells of its table.
/// </summary>
internal sealed class ByteNotation
{
    private bool _numbers;
    private bool _characters;
    private bool _loneDigits;

    public bool IsAmbiguous => _loneDigits && _numbers == _characters;

    /// <summary>Whether blanks around a cell may be a character, and so a cell that looks empty is a space.</summary>
    public bool IsAscii => _characters && !_numbers;

    /// <summary>Whether nothing can be missing from the end of the cell.</summary>
    public static bool IsWhole(ReadOnlySpan<byte> cell) => cell is [(byte)'0', (byte)'x' or (byte)'X', _, _] or [.., (byte)')'];

    public void Learn(ReadOnlySpan<byte> cell)
    {
        if (cell is [>= (byte)'0' and <= (byte)'9'])
            _loneDigits = true;
        else if (Number(cell) >= 0)
            _numbers = true;
        else if (Character(cell) >= 0)
            _characters = true;
    }

    /// <summary>-1 for a cell that is not a byte, or not in the table's notation.</summary>
    public int Parse(ReadOnlySpan<byte> cell) => IsAscii ? Character(cell) : Number(cell);

    private static int Number(ReadOnlySpan<byte> cell)
    {
        if (cell is [.., (byte)'(', (byte)'0', (byte)'x' or (byte)'X', _, _, (byte)')'])
            return Digits(cell[^3..^1], NumberStyles.AllowHexSpecifier);
        if (cell is [(byte)'0', (byte)'x' or (byte)'X', .. var hex])
            return Digits(hex, NumberStyles.AllowHexSpecifier);
        if (cell is not [(byte)'0', (byte)'b' or (byte)'B', .. var bits])
            return Digits(cell, NumberStyles.None);

        int value = -1;
        foreach (byte bit in bits)
        {
            if (bit == ' ')
                continue;
            if (bit is not ((byte)'0' or (byte)'1') || value > 0x7F)
                return -1;
            value = Math.Max(value, 0) << 1 | bit & 1;
        }
        return value;
    }

    private static int Character(ReadOnlySpan<byte> cell) => cell switch
    {
        [< 0x80 and var character] => character,
        [(byte)'"', (byte)'"'] => '"',
        [(byte)'\'', (byte)' ', (byte)'\''] => ' ',
        [(byte)'\'', .. var code, (byte)'\''] => Digits(code, NumberStyles.None),
        [(byte)'\\', (byte)'x' or (byte)'X', _, _] => Digits(cell[2..], NumberStyles.AllowHexSpecifier),
        [(byte)'\\', var escape] => "0abtnvfr\\"u8.IndexOf(escape) is >= 0 and int at ? "\0\a\b\t\n\v\f\r\\"[at] : -1,
        _ => Ascii.EqualsIgnoreCase(cell, "COMMA"u8) ? ',' : -1,
    };

    private static int Digits(ReadOnlySpan<byte> digits, NumberStyles style) =>
        byte.TryParse(digits, style, CultureInfo.InvariantCulture, out byte value) ? value : -1;
}
