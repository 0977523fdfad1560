namespace LcdEmu.Traces;

/// <summary>What Saleae's two decoded I²C tables have in common.</summary>
internal abstract class SaleaeTable : I2cTableCapture
{
    /// <summary>The notation of a table is learnt from this many rows.</summary>
    protected const int SurveyRows = 20_000;

    protected SaleaeTable(CsvLayout layout) : base(layout.Source.Name)
    {
        Layout = layout;
        AddressColumn = layout.Find("address");
        DataColumn = layout.Find("data");
        TimeTitle.Parse(layout.Titles[layout.TimeColumn], out var unit);
        Unit = unit ?? TimeUnit.Seconds;
    }

    public override double Progress => Layout.Source.Progress;

    protected CsvLayout Layout { get; }

    protected TimeUnit Unit { get; }

    protected int AddressColumn { get; }

    protected int DataColumn { get; }

    protected ByteNotation Notation { get; } = new();

    protected CsvClock StartClock() => new(Layout.TimeColumn, Unit);

    protected void LearnNotation(CsvCells cells)
    {
        Notation.Learn(cells[AddressColumn]);
        Notation.Learn(cells[DataColumn]);
    }

    protected void ExpectOneNotation()
    {
        if (Notation.IsAmbiguous)
            throw Layout.Source.Error("the radix is ambiguous: a byte such as 4 may be decimal or ASCII. Export the table in hexadecimal.");
    }

    /// <summary>False when the row was cut off.</summary>
    protected bool TryByte(CsvRows rows, int column, out int value)
    {
        var cell = rows.Cells[column];
        value = cell.IsEmpty && Notation.IsAscii ? ' ' : Notation.Parse(cell);
        bool mayBeShort = rows.IsUnterminated && column >= rows.Cells.Count - 1 && !ByteNotation.IsWhole(cell);
        return value >= 0 && !mayBeShort
            || rows.Fault($"{TextSource.Quote(cell)} under {TextSource.Quote(Layout.Titles[column])} is not a byte in the table's radix.");
    }

    /// <summary>False when the row was cut off.</summary>
    protected bool TryChoice(CsvRows rows, int column, Func<string, bool?> meaning, out bool value)
    {
        string word = rows.Cells.Text(column);
        bool? known = meaning(word.ToLowerInvariant());
        value = known ?? false;
        return known is not null || rows.Fault($"{TextSource.Quote(word)} makes no sense under {TextSource.Quote(Layout.Titles[column])}.");
    }
}
