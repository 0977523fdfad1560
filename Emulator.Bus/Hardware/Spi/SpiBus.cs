namespace LcdEmu;

//  CSB  ‾╲_________________________╱‾
//  SCLK ‾‾‾╲_╱‾╲_╱‾ ··· ╲_╱‾╲_╱‾‾‾‾‾‾
//  SID  ───╳ D7 ╳ D6 ··· ╳ D1 ╳ D0 ──
//  RS   ─────────────────────╳ RS ╳──
//
// The chip has no output on this bus, so nothing can be read.

/// <summary>A controller's own 4-line SPI: SID is taken on each rise of SCLK, and RS on the eighth.</summary>
internal sealed class SpiBus(MpuInterface mpu) : Wires
{
    public const uint Csb = 1;
    public const uint Sclk = 2;
    public const uint Sid = 4;
    public const uint Rs = 8;

    /// <summary>SID and RS shifted left by this much say that those lines are x or z.</summary>
    public const int UndefinedShift = 2;

    private SerialMeter _meter = new(mpu.Controller.Events);
    private uint _lines = Csb | Sclk;
    private int _bits;
    private int _incoming;
    private bool _hasRisen;

    /// <summary>The frame was under way when the recording started, so it is not known where its bytes begin.</summary>
    private bool _isJoinedLate;
    private Stamp _selected = Stamp.LongAgo;
    private Stamp _rose = Stamp.LongAgo;
    private Stamp _fell = Stamp.LongAgo;
    private Stamp _latched = Stamp.LongAgo;
    private Stamp _sidMoved = Stamp.LongAgo;
    private Stamp _rsMoved = Stamp.LongAgo;

    public override uint IdleLines => Csb | Sclk;

    public override uint ClockLines => Csb | Sclk;

    public override void Begin(uint lines) => (_lines, _bits, _isJoinedLate) = (lines, Math.Min(_bits, 0), (lines & Csb) == 0);

    /// <summary>The recording starts inside a byte, of which this many bits are still to come.</summary>
    public void SkipBits(int count) => _bits = -count;

    /// <summary>Assumed: a rise of SCLK takes the levels held just before it, like a strobe on the parallel bus.</summary>
    public override void Apply(Instant at, uint lines)
    {
        uint before = _lines;
        _lines = lines;
        uint changed = before ^ lines;
        changed |= (changed >> UndefinedShift) & (Sid | Rs);
        var (edge, move) = (_meter.Events.StampOf(at), new Stamp(at, _meter.Events.LevelCaller));
        if ((changed & before & Csb) != 0)
            (_selected, _hasRisen) = (edge, false);
        if ((changed & Sclk) != 0 && (before & lines & Csb) == 0)
            Clock(edge, before);
        if ((changed & Sid) != 0)
            _meter.Measure(Interval.SidHold, _rose, _sidMoved = move);
        if ((changed & Rs) != 0)
            _meter.Measure(Interval.RsHold, _latched, _rsMoved = move);
        if ((changed & lines & Csb) != 0)
            Deselect(edge);
    }

    public override void LatchEarly(Instant at, uint lines)
    {
        if (IsLatching(lines))
            Apply(at, _lines | Sclk);
    }

    public override void Preview(Instant at, uint? lines, EventStream real, EventStream preview)
    {
        var copy = (SpiBus)MemberwiseClone();
        copy._meter = _meter.CopyFor(preview);
        copy.Apply(at, lines ?? _lines);
    }

    private bool IsLatching(uint lines) => _bits == 7 && (_lines & (Csb | Sclk)) == 0 && (lines & Sclk) != 0;

    private void Clock(Stamp edge, uint before)
    {
        if ((before & Sclk) != 0)
        {
            if (_hasRisen)
                _meter.Measure(Interval.SclkHigh, _rose, edge);
            _fell = edge;
            return;
        }
        if (_hasRisen)
            _meter.Measure(Interval.SclkCycle, _rose, edge);
        else
            _meter.Measure(Interval.CsbSetup, _selected, edge);
        _meter.Measure(Interval.SclkLow, _fell, edge);
        _meter.Measure(Interval.SidSetup, _sidMoved, edge);
        (_rose, _hasRisen) = (edge, true);
        _incoming = (_incoming << 1) | (Take(edge, before, Sid) ? 1 : 0);
        if (++_bits < 8)
            return;
        _meter.Measure(Interval.RsSetup, _rsMoved, edge);
        (_bits, _latched) = (0, edge);
        mpu.TakeByte(edge.At, Transfer.Write(isData: Take(edge, before, Rs), (byte)_incoming));
    }

    /// <summary>Assumed: CSB high resets the bit count.</summary>
    private void Deselect(Stamp edge)
    {
        if (_bits > 0 && !_isJoinedLate)
            _meter.Events.CutBytes.Emit(new(edge, _bits));
        (_bits, _isJoinedLate) = (0, false);
        if (_hasRisen)
            _meter.Measure(Interval.CsbHold, _rose, edge);
    }

    private bool Take(Stamp edge, uint lines, uint line)
    {
        if ((lines & (line << UndefinedShift)) != 0)
            _meter.Events.Undriven.Emit(new(edge, line == Rs ? ParallelLines.Rs : 1));
        return (lines & line) != 0;
    }
}
