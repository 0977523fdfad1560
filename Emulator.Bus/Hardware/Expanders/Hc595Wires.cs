using static LcdEmu.SpiBus;

namespace LcdEmu;

//  DAT (SID)  ───╳ QH ╳ QG ··· ╳ QB ╳ QA ─────
//  CLK (SCLK) _____╱‾╲__╱‾ ··· __╱‾╲__╱‾╲_____
//  LAT (CSB)  ‾╲_________________________╱‾‾‾‾
//
// Not emulated: the clear and the output enable, which boards tie off; a second chip in a chain; and the output delay,
// which is the same for all ports and at most 35 ns.

/// <summary>Each rise of CLK shifts DAT in, and each rise of LAT puts the last eight bits on the ports.</summary>
internal sealed class Hc595Wires : Wires
{
    private const int AllPorts = 0xFF;

    private readonly IExpanderPorts _ports;
    private readonly bool _isSampled;
    private SerialMeter _meter;
    private uint _lines;
    private int _shifted;

    /// <summary>The bits of the shift register that have no defined level.</summary>
    private int _undefined = AllPorts;
    private int _bitsSinceLatch;
    private bool _wasOneBitShort;
    private Stamp _rose = Stamp.LongAgo;
    private Stamp _fell = Stamp.LongAgo;
    private Stamp _dataMoved = Stamp.LongAgo;
    private Stamp _latchMoved = Stamp.LongAgo;

    public Hc595Wires(IExpanderPorts ports)
    {
        (_ports, _meter, _isSampled) = (ports, new(ports.Events), ports.Options is { IsRecorded: true, IsOwnRecording: false });
        if (ports.Options.Start == StartState.Reset)
            PowerOn(Instant.LongAgo);
    }

    /// <summary>Low, so that a driver's first rise of either clock counts whether it idles that high or low.</summary>
    public override uint IdleLines => 0;

    public override uint ClockLines => Csb | Sclk;

    public override void Begin(uint lines) => _lines = lines;

    /// <summary>Assumed: both registers come up undefined, so the ports have no level until eight bits are shifted and latched.</summary>
    public override void PowerOn(Instant at) => _ports.Reset(at, high: 0, floating: _undefined = AllPorts);

    /// <summary>Both clocks take the levels from before their instant. Only in a capture does a last bit precede its latch.</summary>
    public override void Apply(Instant at, uint lines)
    {
        uint before = _lines;
        _lines = lines;
        uint changed = before ^ lines;
        Stamp edge = _meter.Events.StampOf(at);
        bool shiftsFirst = _isSampled && _bitsSinceLatch % 8 == 7;
        if ((changed & Sclk) != 0 && shiftsFirst)
            MoveClock(edge, before);
        if ((changed & Csb) != 0)
            MoveLatch(edge);
        if ((changed & Sclk) != 0 && !shiftsFirst)
            MoveClock(edge, before);
        if ((changed & (Sid | (Sid << UndefinedShift))) != 0)
            _meter.Measure(Interval.SidHold, _rose, _dataMoved = new(at, _meter.Events.LevelCaller));
    }

    public override void LatchEarly(Instant at, uint lines)
    {
        if ((lines & ~_lines & Csb) != 0)
            Apply(at, _lines | Csb);
    }

    public override void Preview(Instant at, uint? lines, EventStream real, EventStream preview)
    {
        var copy = (Hc595Wires)MemberwiseClone();
        copy._meter = _meter.CopyFor(preview);
        copy.Apply(at, lines ?? _lines);
    }

    private void MoveClock(Stamp edge, uint before)
    {
        if ((before & Sclk) != 0)
        {
            _meter.Measure(Interval.SclkHigh, _rose, _fell = edge);
            return;
        }
        _meter.Measure(Interval.SclkLow, _fell, edge);
        _meter.Measure(Interval.SidSetup, _dataMoved, edge);

        // The clocks may rise together, but a byte's last bit then comes too late for the latch.
        if (_wasOneBitShort && _bitsSinceLatch == 0 && _latchMoved.At == edge.At)
            _meter.Measure(Interval.CsbHold, edge, _latchMoved);
        _shifted = ((_shifted << 1) | ((before & Sid) != 0 ? 1 : 0)) & AllPorts;
        _undefined = ((_undefined << 1) | ((before & (Sid << UndefinedShift)) != 0 ? 1 : 0)) & AllPorts;
        (_rose, _bitsSinceLatch) = (edge, _bitsSinceLatch + 1);
    }

    private void MoveLatch(Stamp edge)
    {
        bool rises = (_lines & Csb) != 0;
        _meter.Measure(Interval.LatchPulse, _latchMoved, edge);
        _latchMoved = edge;
        if (!rises)
            return;
        _meter.Measure(Interval.CsbHold, _rose, edge);
        if (_bitsSinceLatch % 8 != 0 && _undefined == 0)
            _meter.Events.CutBytes.Emit(new(edge, _bitsSinceLatch % 8));
        (_wasOneBitShort, _bitsSinceLatch) = (_bitsSinceLatch % 8 == 7, 0);

        // A recording that starts inside a byte shows only some bits of it.
        if (_undefined == 0 || _ports.Options.Start == StartState.Reset)
            _ports.Set(edge.At, _shifted, pushing: AllPorts, floating: _undefined);
    }
}
