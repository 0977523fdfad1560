namespace LcdEmu;

//  CSB  ‾╲_________________________╱‾
//  SCLK ‾‾‾╲_╱‾╲_╱‾ ··· ╲_╱‾╲_╱‾‾‾‾‾‾
//  SID  ───╳ D7 ╳ D6 ··· ╳ D1 ╳ D0 ──
//  RS   ─────────────────────╳ RS ╳──
//
// The chip has no output on this bus, so nothing can be read.

/// <summary>The RW1063's 4-line SPI: SID is taken on each rise of SCLK, and RS on the eighth.</summary>
internal sealed class SpiBus : ModuleBus
{
    public const uint Csb = 1;
    public const uint Sclk = 2;
    public const uint Sid = 4;
    public const uint Rs = 8;

    /// <summary>SID and RS shifted left by this much say that those lines are x or z.</summary>
    public const int UndefinedShift = 2;

    private static readonly (RuleId Rule, string Interval)[] Rows =
    [
        (RuleId.SpiClock, "SCLK cycle"), (RuleId.SpiClock, "SCLK high time"), (RuleId.SpiClock, "SCLK low time"),
        (RuleId.SpiSetup, "SID set-up time"), (RuleId.SpiHold, "SID hold time"),
        (RuleId.SpiSetup, "RS set-up time"), (RuleId.SpiHold, "RS hold time"),
        (RuleId.SpiSelect, "CSB set-up time"), (RuleId.SpiSelect, "CSB hold time"),
    ];

    private readonly FindingLog _log;
    private readonly SerialInput _input;
    private readonly SpiTiming _table;
    private readonly Limit[] _limits;

    private uint _lines;
    private int _bits;
    private int _incoming;
    private bool _hasRisen;
    private Instant _selectedAt = Instant.LongAgo;
    private Instant _roseAt = Instant.LongAgo;
    private Instant _fellAt = Instant.LongAgo;
    private Instant _latchedAt = Instant.LongAgo;
    private Instant _sidMovedAt = Instant.LongAgo;
    private Instant _rsMovedAt = Instant.LongAgo;

    public SpiBus(Board board)
    {
        (_log, _input, _lines) = (board.Log, new(board), IdleLines);
        SpiTiming t = _table = board.Spec.Chip.Spi!.At(board.Times.Vdd);
        _limits = Array.ConvertAll(
            [t.Cycle, t.Pulse, t.Pulse, t.DataSetup, t.DataHold, t.RsSetup, t.RsHold, t.SelectSetup, t.SelectHold],
            minimum => new Limit(minimum, board.Times.Resolution));
    }

    private enum Interval
    {
        Cycle,
        High,
        Low,
        SidSetup,
        SidHold,
        RsSetup,
        RsHold,
        SelectSetup,
        SelectHold,
    }

    public override BusKind Kind => BusKind.Spi;

    public override string Description => "SPI";

    public override uint IdleLines => Csb | Sclk;

    public override uint ClockLines => Csb | Sclk;

    public override bool CanPoll => false;

    public override IEnumerable<Gauge> Gauges => Rows.Select((row, i) => new Gauge(row.Rule, row.Interval, _limits[i]));

    public override void Begin(uint lines) => _lines = lines;

    /// <summary>The recording starts inside a byte, of which this many bits are still to come.</summary>
    public void SkipBits(int count) => _bits = -count;

    /// <summary>A rise of SCLK takes the levels held just before it, like a strobe on the parallel bus.</summary>
    public override void Apply(Instant at, uint lines)
    {
        uint before = _lines;
        _lines = lines;
        uint changed = before ^ lines;
        changed |= (changed >> UndefinedShift) & (Sid | Rs);

        if ((changed & before & Csb) != 0)
            (_selectedAt, _hasRisen) = (at, false);
        if ((changed & Sclk) != 0 && (before & lines & Csb) == 0)
            Clock(at, before);
        if ((changed & Sid) != 0)
        {
            _sidMovedAt = at;
            Check(Interval.SidHold, at - _roseAt, at);
        }
        if ((changed & Rs) != 0)
        {
            _rsMovedAt = at;
            Check(Interval.RsHold, at - _latchedAt, at);
        }
        if ((changed & lines & Csb) != 0)
        {
            // Assumed: CSB high resets the bit count.
            _bits = 0;
            if (_hasRisen)
                Check(Interval.SelectHold, at - _roseAt, at);
        }
    }

    public override void Reset() => _bits = 0;

    public override Explanation Explain(Tally tally)
    {
        Incident first = tally.First;
        if (first.Rule == RuleId.SerialWidth)
            return SerialInput.Explain(first);
        if (first.Rule == RuleId.UndrivenInput)
        {
            string line = first.Detail == Rs ? "RS" : "SID";
            return new($"{line} was taken while floating or unknown.", "Drive SID and RS before clocking a byte.", _table.Source);
        }

        string fix = (Interval)first.Variant switch
        {
            Interval.SidSetup or Interval.SidHold =>
                "Change SID as SCLK falls (SPI mode 3), "
                    + $"and keep it steady from {_table.DataSetup} before each rise to {_table.DataHold} after.",
            Interval.RsSetup or Interval.RsHold =>
                $"Keep RS steady from {_table.RsSetup} before the eighth rise of SCLK to {_table.RsHold} after.",
            Interval.SelectSetup or Interval.SelectHold =>
                $"Keep CSB low from {_table.SelectSetup} before the first rise of SCLK to {_table.SelectHold} after the last.",
            _ => $"Keep SCLK high for {_table.Pulse} and low for {_table.Pulse}: "
                + $"a clock of at most {Quantity.Format(Math.Floor(1e5 / _table.Cycle.TotalNanoseconds) / 100, "MHz")}.",
        };
        return new($"The {Rows[first.Variant].Interval} was {first.Measured}, and it must be at least {first.Limit}.", fix, _table.Source);
    }

    private void Clock(Instant at, uint before)
    {
        if ((before & Sclk) != 0)
        {
            if (_hasRisen)
                Check(Interval.High, at - _roseAt, at);
            _fellAt = at;
            return;
        }

        if (_hasRisen)
            Check(Interval.Cycle, at - _roseAt, at);
        else
            Check(Interval.SelectSetup, at - _selectedAt, at);
        Check(Interval.Low, at - _fellAt, at);
        Check(Interval.SidSetup, at - _sidMovedAt, at);
        (_roseAt, _hasRisen) = (at, true);
        _incoming = (_incoming << 1) | (Take(at, before, Sid) ? 1 : 0);
        if (++_bits < 8)
            return;

        Check(Interval.RsSetup, at - _rsMovedAt, at);
        (_bits, _latchedAt) = (0, at);
        _input.Take(at, Transfer.Write(isData: Take(at, before, Rs), (byte)_incoming));
    }

    private bool Take(Instant at, uint lines, uint line)
    {
        if ((lines & (line << UndefinedShift)) != 0)
            _log.Add(new(RuleId.UndrivenInput, at, Detail: line), cause: null);
        return (lines & line) != 0;
    }

    private void Check(Interval kind, Duration measured, Instant at)
    {
        if (measured < _limits[(int)kind].Watch)
            _log.Measure(ref _limits[(int)kind], measured, Rows[(int)kind].Rule, at, (int)kind);
    }
}
