using System.Text;

namespace LcdEmu.Traces;

/// <summary>A logic level in a cell.</summary>
internal static class CsvLevel
{
    /// <summary>'0', '1', 'x' or 'z', and 0 for anything else. Spreadsheets and data frames turn 1 into 1.0, 1e+00 or TRUE.</summary>
    public static char Of(ReadOnlySpan<byte> cell) => cell switch
    {
        [] or [(byte)'-'] => '\0',
        [var digit] => VcdLanes.Level(digit),
        [(byte)'0' or (byte)'1', ..] => CsvClock.TryNumber(cell, out decimal number) && number is 0 or 1 ? (char)('0' + number) : '\0',
        _ when Ascii.EqualsIgnoreCase(cell, "true"u8) || Ascii.EqualsIgnoreCase(cell, "high"u8) => '1',
        _ when Ascii.EqualsIgnoreCase(cell, "false"u8) || Ascii.EqualsIgnoreCase(cell, "low"u8) => '0',
        _ => '\0',
    };
}
