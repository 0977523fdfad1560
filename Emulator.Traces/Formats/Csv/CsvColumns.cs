using System.Globalization;

namespace LcdEmu.Traces;

/// <summary>Where a channel is in a row.</summary>
/// <param name="Name">The channel's name.</param>
/// <param name="Column">Its cell.</param>
/// <param name="Radix">How that cell spells a word of several channels. None for a single level.</param>
/// <param name="Bit">Its place in that word.</param>
internal sealed record CsvChannel(string Name, int Column, NumberStyles Radix = NumberStyles.None, int Bit = 0)
{
    /// <summary>As <see cref="CsvLevel.Of"/>.</summary>
    public char LevelIn(CsvCells cells)
    {
        var cell = cells[Column];
        if (Radix == NumberStyles.None)
            return CsvLevel.Of(cell);
        if (cell is [(byte)'x' or (byte)'X'])
            return 'x';
        var digits = Radix == NumberStyles.HexNumber ? cell[CsvColumns.HexPrefix(cell)..] : cell;
        return uint.TryParse(digits, Radix, CultureInfo.InvariantCulture, out uint word) ? (char)('0' + (word >> Bit & 1)) : '\0';
    }
}

/// <summary>Finds the channels among the columns of a logic CSV. Voltages, row numbers and decoded text are passed over.</summary>
internal static class CsvColumns
{
    private const int SurveyRows = 256;

    /// <summary>The channels of the analysers that pack them all into one number.</summary>
    private const int PackedBits = 16;

    public static int HexPrefix(ReadOnlySpan<byte> cell) => cell switch
    {
        [(byte)'h' or (byte)'H', _, ..] => 1,
        [(byte)'0', (byte)'x' or (byte)'X', _, ..] => 2,
        _ => 0,
    };

    public static List<CsvChannel> Find(CsvLayout layout)
    {
        RefuseOtherTables(layout);
        int[] votes = new int[layout.Titles.Length], hexDigits = new int[layout.Titles.Length];
        Survey(layout, votes, hexDigits);

        List<CsvChannel> channels = [];
        for (int column = 0, position = 0; column < votes.Length; column++)
        {
            string name = layout.Titles[column];
            if (column == layout.TimeColumn)
                continue;
            if (name.Equals("logic", StringComparison.OrdinalIgnoreCase))
                name = position < layout.ListedNames.Length ? layout.ListedNames[position] : Numbered(position);
            position++;

            if (PackedRadix(layout, name) is { } radix)
            {
                for (int bit = 0; bit < PackedBits; bit++)
                    channels.Add(new CsvChannel(Numbered(bit), column, radix, bit));
            }
            else if (votes[column] >= 0)
            {
                channels.Add(new CsvChannel(name.Length > 0 ? name : Numbered(position - 1), column));
            }
            else if (layout.TimeColumn < 0 && column == 0 && name.Length > 0)
            {
                throw layout.Source.Error("the first column holds neither levels nor times under a title such as 'Time [s]'. "
                    + "The table needs a header line with that title and the channels' names.");
            }
            else
            {
                for (int bit = 0; hexDigits[column] <= 8 && bit < 4 * hexDigits[column]; bit++)
                    channels.Add(new CsvChannel($"{name}[{bit}]", column, NumberStyles.HexNumber, bit));
            }
        }
        return channels.Count > 0 ? channels
            : throw layout.Source.Error("no column holds logic levels (0 and 1). Export the digital channels, not analog or decoded data.");
    }

    private static string Numbered(int channel) => $"Channel {channel}";

    /// <summary>Logic 1 writes "Data[Hex]" when told to use one column, and WaveForms a decimal word as its raw data.</summary>
    private static NumberStyles? PackedRadix(CsvLayout layout, string title) => TimeTitle.Key(title) switch
    {
        _ when layout.Titles.Length != 2 => null,
        "datahex" => NumberStyles.HexNumber,
        "databin" => NumberStyles.BinaryNumber,
        "datadec" => NumberStyles.Integer,
        _ => layout.Mentions("Raw Data") ? NumberStyles.Integer : null,
    };

    private static void RefuseOtherTables(CsvLayout layout)
    {
        if (layout.TimeColumn < 0)
            return;
        string time = layout.Titles[layout.TimeColumn];
        if (Array.FindAll(layout.Titles, title => title == time).Length > 1)
            throw layout.Source.Error("each channel has a time column of its own. Export one row per change, with one time column.");
        if (layout.Find("packetid", "type", "analyzername") >= 0)
            throw layout.Source.Error("this is decoded data, but not an I²C table. Export the raw digital channels instead.");
    }

    /// <summary>A majority decides, so that one damaged cell is reported in its place and does not cost its channel.</summary>
    private static void Survey(CsvLayout layout, int[] votes, int[] hexDigits)
    {
        using var rows = layout.Open(reportTo: null);
        for (int row = 0; row < SurveyRows && rows.Next() && rows.ExpectCells(rows.IsUnterminated ? votes.Length : 0); row++)
        {
            for (int column = 0; column < votes.Length; column++)
            {
                var cell = rows.Cells[column];
                char level = CsvLevel.Of(cell);
                votes[column] += level == 0 ? -1 : level == 'x' ? 0 : 1;
                if (HexPrefix(cell) is > 0 and int prefix && uint.TryParse(cell[prefix..], NumberStyles.HexNumber, null, out _))
                    hexDigits[column] = Math.Max(hexDigits[column], cell.Length - prefix);
            }
        }
    }
}
