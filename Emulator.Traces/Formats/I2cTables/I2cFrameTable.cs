namespace LcdEmu.Traces;

/// <summary>The data table of Logic 2: a row for each start, address, data byte and stop. Addresses have 7 bits.</summary>
internal sealed class I2cFrameTable : SaleaeTable
{
    private readonly int _name;
    private readonly int _type;
    private readonly int _duration;
    private readonly int _ack;
    private readonly int _read;

    /// <summary>The table may hold the rows of other analysers too.</summary>
    private readonly byte[] _analyser;

    public I2cFrameTable(CsvLayout layout) : base(layout)
    {
        (_name, _type, _duration) = (layout.Find("name"), layout.Find("type"), layout.Find("duration"));
        (_ack, _read) = (layout.Find("ack"), layout.Find("read"));
        byte[]? analyser = null;
        using var rows = layout.Open(reportTo: null);
        for (int row = 0; (row < SurveyRows || analyser is null) && rows.Next(); row++)
        {
            if (analyser is null && KindOf(rows.Cells) == I2cRowKind.Address)
                analyser = rows.Cells[_name].ToArray();
            if (analyser is not null && rows.Cells[_name].SequenceEqual(analyser) && !rows.IsUnterminated)
                LearnNotation(rows.Cells);
        }
        _analyser = analyser ?? throw layout.Source.Error("the I²C table is empty: no row has the type 'address'.");
        ExpectOneNotation();
    }

    public override string Format => "Saleae I²C table";

    public static bool Fits(CsvLayout layout) =>
        layout.TimeColumn >= 0 && layout.Find("type") >= 0 && layout.Find("address") >= 0 && layout.Find("ack") >= 0;

    public override IEnumerable<I2cRow> Read()
    {
        using var rows = Layout.Open(reportTo: this);
        var clock = StartClock();
        var last = new I2cRow(Instant.LongAgo, I2cRowKind.Stop);
        while (TryNext(rows, clock, out var row))
        {
            // The recording may begin, and a filtered table may go on, in the middle of a transfer.
            if (row.Kind == I2cRowKind.Data && last.Kind is I2cRowKind.Start or I2cRowKind.Stop)
                continue;
            if (row.Kind == I2cRowKind.Address && last.Kind != I2cRowKind.Start)
                yield return last = new I2cRow(Instant.Max(last.Time, clock.Now), I2cRowKind.Start);
            yield return last = row with { Time = Instant.Max(last.Time, row.Time) };
        }
        if (last.Kind != I2cRowKind.Stop)
            yield return new I2cRow(last.Time, I2cRowKind.Stop);
    }

    private static bool? Truth(string word) => word switch { "true" or "1" => true, "false" or "0" => false, _ => null };

    private I2cRowKind? KindOf(CsvCells cells) => cells.Text(_type).ToLowerInvariant() switch
    {
        "start" => I2cRowKind.Start,
        "address" => I2cRowKind.Address,
        "data" => I2cRowKind.Data,
        "stop" => I2cRowKind.Stop,
        _ => null,
    };

    private bool TryNext(CsvRows rows, CsvClock clock, out I2cRow row)
    {
        row = default;
        while (rows.Next() && rows.ExpectCells(Math.Max(_type, Layout.TimeColumn) + 1))
        {
            var kind = KindOf(rows.Cells);
            if (rows.Cells[_name].SequenceEqual(_analyser))
            {
                return kind is null
                    ? rows.Fault($"{TextSource.Quote(rows.Cells[_type])} is not start, address, data or stop.")
                    : clock.Advance(rows) && TryRow(rows, clock.Now, kind.Value, out row);
            }
            if (kind == I2cRowKind.Address)
                throw rows.Error($"{TextSource.Quote(rows.Cells[_name])} is a second I²C analyser. Export only the one on the LCD's bus.");
        }
        return false;
    }

    private bool TryRow(CsvRows rows, Instant start, I2cRowKind kind, out I2cRow row)
    {
        row = new I2cRow(start, kind);
        if (kind is I2cRowKind.Start or I2cRowKind.Stop)
            return true;
        if (kind == I2cRowKind.Data && DataColumn < 0)
            throw rows.Error("the table has no column 'data'.");

        // The acknowledge is blank when a stop came in its place.
        bool read = false;
        if (!TryByte(rows, kind == I2cRowKind.Address ? AddressColumn : DataColumn, out int value)
            || !TryChoice(rows, _ack, word => word.Length == 0 ? false : Truth(word), out bool acknowledged)
            || kind == I2cRowKind.Address && _read >= 0 && !TryChoice(rows, _read, Truth, out read))
        {
            return false;
        }
        if (kind == I2cRowKind.Address && value > 0x7F)
            throw rows.Error($"{TextSource.Quote(rows.Cells[AddressColumn])} is not a 7-bit address.");

        long length = 0;
        var duration = rows.Cells[_duration];
        if (_duration >= 0 && !(CsvClock.TryNumber(duration, out decimal count) && count >= 0 && Unit.TryTimes(count, out length)))
            return rows.Fault($"{TextSource.Quote(duration)} is not a duration.");
        // A frame lasts from the first rise of SCL to its ninth fall: eight and a half clocks, of which eight lead to the acknowledge.
        var acknowledge = start + new Duration(length - length / 17);
        if (acknowledge > Instant.End)
            throw rows.Error($"the end of this byte {CaptureLimits.PastTime}.");
        row = new I2cRow(acknowledge, kind, (byte)(kind == I2cRowKind.Data ? value : value << 1 | (read ? 1 : 0)), acknowledged);
        return true;
    }
}
