using System.Diagnostics.CodeAnalysis;

namespace LcdEmu.Traces;

/// <summary>
/// The I²C analyser's own export, from Logic 1 or 2: a row for each data byte, and one for each address that was not acknowledged.
/// It has no starts and stops, and one time for each row, so the start and the address get the time of their first byte.
/// </summary>
internal sealed class I2cPacketTable : SaleaeTable
{
    private readonly int _packet;
    private readonly int _direction;
    private readonly int _ack;
    private readonly bool _eightBits;

    /// <summary>Where packets are not numbered, a gap with room for an address byte opens a new one.</summary>
    private readonly Duration? _packetGap;

    public I2cPacketTable(CsvLayout layout) : base(layout)
    {
        (_packet, _direction, _ack) = (layout.Find("packetid"), layout.Find("readwrite"), layout.Find("acknak", "acknack", "ack"));
        _packetGap = SurveyNotationAndPackets();
        ExpectOneNotation();

        var width = new AddressWidth();
        using var rows = layout.Open(reportTo: null);
        for (int row = 0; row < SurveyRows && rows.Next(); row++)
        {
            if (IsRead(rows.Cells.Text(_direction).ToLowerInvariant()) is { } read)
                width.Learn(Notation.Parse(rows.Cells[AddressColumn]), read);
        }
        _eightBits = width.HasEightBits() ?? throw layout.Source.Error(
            "the addresses are ambiguous: an LCD could be among them with 7 bits or with 8. "
            + "Export the raw SCL and SDA channels, or the data table of Logic 2.");
    }

    public override string Format => "Saleae I²C export";

    public static bool Fits(CsvLayout layout) =>
        layout.TimeColumn >= 0 && layout.Find("address") >= 0 && layout.Find("data") >= 0 && layout.Find("readwrite") >= 0;

    public override IEnumerable<I2cRow> Read()
    {
        using var rows = Layout.Open(reportTo: this);
        var clock = StartClock();
        Entry? open = null;
        while (TryNext(rows, clock, out var entry))
        {
            // The row of an address has no packet number. Bytes that a master sends in spite of a refusal follow it.
            if (open is null || entry.Data < 0 || entry.Address != open.Address || entry.Time - open.Time >= _packetGap
                || (open.Data >= 0 ? entry.Packet != open.Packet : !open.Acknowledged && (entry.Acknowledged || entry.IsRead)))
            {
                if (open is not null)
                    yield return new I2cRow(open.Time, I2cRowKind.Stop);
                yield return new I2cRow(entry.Time, I2cRowKind.Start);
                yield return new I2cRow(entry.Time, I2cRowKind.Address, entry.Address, entry.Data >= 0 || entry.Acknowledged);
            }
            if (entry.Data >= 0)
                yield return new I2cRow(entry.Time, I2cRowKind.Data, (byte)entry.Data, entry.Acknowledged);
            open = entry;
        }
        if (open is not null)
            yield return new I2cRow(open.Time, I2cRowKind.Stop);
    }

    private static bool? IsRead(string word) => word switch { "read" => true, "write" => false, _ => null };

    private static bool? IsAcknowledge(string word) =>
        word switch { "ack" => true, "nak" or "nack" or "missing ack/nak" => false, _ => null };

    private Duration? SurveyNotationAndPackets()
    {
        using var rows = Layout.Open(reportTo: null);
        var clock = StartClock();
        string? packet = null;
        bool numbered = false;
        long shortest = long.MaxValue;
        for (int row = 0; row < SurveyRows && rows.Next() && !rows.IsUnterminated && rows.ExpectCells(0); row++)
        {
            LearnNotation(rows.Cells);
            var before = clock.Now;
            clock.Advance(rows);
            if (row > 0 && clock.Now > before)
                shortest = Math.Min(shortest, (clock.Now - before).Picoseconds);
            if (!rows.Cells[_packet].IsEmpty)
                numbered |= (packet ??= rows.Cells.Text(_packet)) != rows.Cells.Text(_packet);
        }
        return numbered || shortest == long.MaxValue ? null : new Duration(2 * shortest - shortest / 10);
    }

    private bool TryNext(CsvRows rows, CsvClock clock, [NotNullWhen(true)] out Entry? entry)
    {
        entry = null;
        int data = -1;
        bool acknowledged = true;
        if (!rows.Next() || !rows.ExpectCells(Math.Max(_direction, _ack) + 1) || !clock.Advance(rows)
            || !TryByte(rows, AddressColumn, out int address) || !TryChoice(rows, _direction, IsRead, out bool read)
            || !rows.Cells[DataColumn].IsEmpty && !TryByte(rows, DataColumn, out data)
            || _ack >= 0 && !TryChoice(rows, _ack, IsAcknowledge, out acknowledged))
        {
            return false;
        }
        if (_eightBits ? (address & 1) != 0 && !read : address > 0x7F)
        {
            throw rows.Error($"the address {TextSource.Quote(rows.Cells[AddressColumn])} does not fit the table's other addresses, "
                + $"which have {(_eightBits ? 8 : 7)} bits.");
        }
        int wire = (_eightBits ? address : address << 1) | (read ? 1 : 0);
        entry = new Entry(clock.Now, rows.Cells.Text(_packet), (byte)wire, data, acknowledged);
        return true;
    }

    /// <summary>One row. Its data is -1 when it has none.</summary>
    private sealed record Entry(Instant Time, string Packet, byte Address, int Data, bool Acknowledged)
    {
        public bool IsRead => (Address & 1) != 0;
    }
}
