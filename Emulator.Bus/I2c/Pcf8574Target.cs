using static LcdEmu.ParallelLines;

namespace LcdEmu;

//           ┌─────────┐
//  SCL ────▶│         │ P0-P7 ◀──▶ RS, R/W, E, DB4-DB7, backlight
//  SDA ◀───▶│ PCF8574 │
//           └─────────┘
//
// A port written 0 pulls low hard; a port written 1 is a weak pull-up that the module can override.
// Not emulated: INT, and the output delay after the acknowledge, which is the same for all ports.

/// <summary>A PCF8574 backpack: each byte sets all eight ports at once, and they drive the parallel bus with all its checks.</summary>
internal sealed class Pcf8574Target : ModuleTarget
{
    private const byte AllHigh = 0xFF;

    private readonly Board _board;
    private readonly uint[] _linesFor = new uint[256];
    private readonly PinMapAdvice _pinMap;
    private byte _ports = AllHigh;

    /// <summary>False until the first write, if the backpack has had a past.</summary>
    private bool _arePortsKnown;

    public Pcf8574Target(Board board) : base(board, BusKind.Pcf8574)
    {
        _board = board;
        Map = board.Options.Backpack ?? Backpack.Common;
        if (board.Links.Length > 1 && Map.PortsOf(Pins.E2) == 0)
            throw new ArgumentException(
                $"{board.Spec.Name} has two enables. Give a backpack map with e2, such as rs=0,e2=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7.");

        Parallel = new(board, LineSource.Backpack);
        _pinMap = new(Map);
        uint unwired = ~(uint)Map.PinsOn(AllHigh);
        for (int ports = 0; ports < _linesFor.Length; ports++)
            _linesFor[ports] = Of((uint)Map.PinsOn(ports), unwired, driven: (uint)Map.PinsOn(~ports));
        if (board.Options.Start == StartState.Reset)
            Reset();
    }

    public Backpack Map { get; }

    public ParallelBus Parallel { get; }

    public override bool? Backlight => Map.BacklightAt(_ports);

    public override IEnumerable<Gauge> Gauges => Parallel.Gauges;

    public override string AdviseOnAddress(int tried) =>
        IsAddressKnown ? $"Use 0x{Address:X2}." + ((tried ^ Address) == 0x18 ? " The PCF8574 and the PCF8574A differ in just this." : "")
        : Fits(tried) ? $"Try 0x{tried ^ 0x18:X2}: the PCF8574 is at 0x20-0x27 and the PCF8574A at 0x38-0x3F. "
            + "Else check the address jumpers and the wiring."
        : "Use 0x27 for a PCF8574 or 0x3F for a PCF8574A, less any address jumpers that are closed.";

    public override bool Acknowledges(bool isRead) => true;

    public override bool Begin(Instant at, bool isRead, bool wasAcknowledged) => wasAcknowledged;

    public override void Write(Instant at, byte value)
    {
        _pinMap.Observe(at, _ports, value);
        _ports = value;
        if (_arePortsKnown)
            Parallel.Apply(at, _linesFor[value]);
        else
            Parallel.Begin(_linesFor[value]);
        _arePortsKnown = true;
    }

    public override byte Read(Instant at)
    {
        uint pulledLow = HighNibble & ~(uint)Parallel.Sample(at, _linesFor[_ports] & HighNibble);
        return (byte)(_ports & ~Map.PortsOf((Pins)pulledLow));
    }

    /// <summary>The recorded answer wins: BF read as 0 ends the busy time.</summary>
    public override void WasRead(Instant at, byte value)
    {
        Pins pins = Map.PinsOn(_ports);
        bool showsReady = (pins & (Pins.RS | Pins.RW | Pins.DB7)) == (Pins.RW | Pins.DB7) && (Map.PinsOn(value) & Pins.DB7) == 0;
        if (!_board.Options.IsRecorded || !showsReady)
            return;
        if ((pins & Pins.E) != 0)
            Parallel.Ports[0].Interface.ShowReady(at);
        if ((pins & Pins.E2) != 0)
            Parallel.Ports[^1].Interface.ShowReady(at);
    }

    /// <summary>All ports come up high, E among them.</summary>
    public override void Reset()
    {
        (_ports, _arePortsKnown) = (AllHigh, true);
        Parallel.Reset();
        Parallel.Begin(_linesFor[AllHigh]);
    }

    public override void Conclude(FindingLog log, Instant end)
    {
        Parallel.Conclude(log, end);
        _pinMap.Conclude(log);
    }

    public override Explanation Explain(Tally tally) =>
        tally.First.Rule == RuleId.PinMap ? _pinMap.Explain() : ParallelWording.Explain(tally, _board, throughPort: true);
}
