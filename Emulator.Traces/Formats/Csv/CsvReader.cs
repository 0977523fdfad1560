namespace LcdEmu.Traces;

/// <summary>One pass over a <see cref="CsvCapture"/>.</summary>
internal sealed class CsvReader(CsvRows rows, CsvTiming timing, CsvChannel?[] lanes, int leastCells) : ISampleReader
{
    private readonly CsvClock? _clock = timing.StartClock();
    private long _rows;

    /// <summary>The newest instant. A later row with the same time may still change it.</summary>
    private Sample _open;

    private Sample _last;
    private bool _hasSample;
    private bool _ended;

    public Instant End => _clock?.Now ?? new Instant(timing.Unit.Times(_rows));

    public int Read(Span<Sample> buffer)
    {
        int count = 0;
        while (count < buffer.Length && !_ended)
        {
            bool any = _rows > 0;
            _ended = !TryNext(out var next);
            if (any && (_ended || next.Time > _open.Time) && (!_hasSample || _open.Differences(_last) != 0))
            {
                buffer[count++] = _last = _open;
                _hasSample = true;
            }
            else if (_hasSample && !_ended && next.Time == _open.Time && (_open.Differences(_last) & _open.Differences(next)) != 0)
            {
                throw rows.Error($"a channel changes twice at {next.Time}, so the times have lost digits, as a spreadsheet makes them do. "
                    + "Use the analyser's own export.");
            }
            _open = next;
        }
        return _hasSample || !_ended ? count : throw rows.Error("the table is empty: it is cut off in its first row.");
    }

    public void Dispose() => rows.Dispose();

    private bool TryNext(out Sample sample)
    {
        sample = default;
        bool more;
        while ((more = rows.Next()) && rows.Repeats)
            Count();
        if (!more || !rows.ExpectCells(leastCells))
            return false;

        uint high = 0, unknown = 0, floating = 0;
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            if (lanes[lane] is not { } channel)
                continue;
            char level = channel.LevelIn(rows.Cells);
            if (level == 0)
                return rows.Fault($"{TextSource.Quote(rows.Cells[channel.Column])} under {TextSource.Quote(channel.Name)} is not 0 or 1.");
            high |= (level == '1' ? 1u : 0) << lane;
            unknown |= (level == 'x' ? 1u : 0) << lane;
            floating |= (level == 'z' ? 1u : 0) << lane;
        }
        if (_clock?.Advance(rows) == false)
            return false;
        sample = new Sample(End, high, unknown, floating);
        Count();
        return true;
    }

    private void Count()
    {
        if (++_rows > timing.Unit.MostCounts && _clock is null)
            throw rows.Error($"this sample {CaptureLimits.PastTime}.");
    }
}
