using System.Runtime.CompilerServices;
using static LcdEmu.ParallelLines;

namespace LcdEmu;

//            ┌────────────┐                  ┌──────┐
//  RS  ─────▶│            │         E  ──────┘      └────────
//  R/W ─────▶│            │         RS, R/W  ╳═══════════╳
//  E   ─────▶│ controller │                  tAS      tAH
//  DB7-DB4 ◀▶│            │         DB          ╳═══════╳
//  DB3-DB0 ◀▶│  pull-ups  │                      tDSW tH
//            └────────────┘
//
// Not emulated: voltages between low and high, ringing on E, and two controllers answering one read.

/// <summary>The 6800-style bus: works out which lines are wired, and shows them to each controller's port.</summary>
internal sealed class ParallelBus : ModuleBus
{
    /// <summary>Lines that every circuit must drive. R/W and DB0-DB3 count as unwired until they first have a level.</summary>
    private const uint Required = HighNibble | Rs | Enables;

    /// <summary>What an undefined line is taken for: DB and RS have pull-ups, and an unwired R/W is tied low.</summary>
    private const uint PulledUp = Data | Rs;

    private readonly Board _board;
    private readonly ParallelPort _upper;
    private readonly ParallelPort? _lower;
    private uint _wired = Required;
    private uint _undefined;
    private uint _kept;
    private uint _pulledUp;

    public ParallelBus(Board board, LineSource source)
    {
        _board = board;
        Ports = [.. board.Links.Select((link, i) => new ParallelPort(this, board, link, i == 0 ? Pins.E : Pins.E2, source))];
        _upper = Ports[0];
        _lower = Ports.Length > 1 ? Ports[1] : null;
        Begin(IdleLines);
    }

    public ParallelPort[] Ports { get; }

    public Instant LastStrobeAt => Instant.Max(_upper.FellAt, Ports[^1].FellAt);

    public bool HasEightWires => (_wired & LowNibble) != 0;

    public override BusKind Kind => BusKind.Parallel;

    public override string Description => _upper.Interface.IsEightBit && HasEightWires ? "8-bit parallel" : "4-bit parallel";

    public override uint IdleLines => Of(0, undefined: All);

    public override uint ClockLines => Enables;

    public override ParallelBus Parallel => this;

    public override IEnumerable<Gauge> Gauges => Ports.SelectMany(port => port.Gauges);

    public override void Begin(uint lines)
    {
        foreach (ParallelPort port in Ports)
            port.Begin(Resolve(lines));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public override void Apply(Instant at, uint lines)
    {
        lines = Resolve(lines);
        _upper.Apply(at, lines);
        if (_lower is not null)
            ApplyToLower(_lower, at, lines);
    }

    public override void Reset()
    {
        foreach (ParallelPort port in Ports)
            port.Interface.Reset();
    }

    /// <summary>The host looks at some DB lines. A line that the chip does not drive reads 1.</summary>
    public byte Sample(Instant at, uint lines) => (byte)(_upper.Output.Sample(at, lines) & (_lower?.Output.Sample(at, lines) ?? Data));

    /// <summary>Tells a running module what the rest of the recording shows: its bus width, and whether it is in mid-byte.</summary>
    public void AssumeRunning(bool fourBit, int controller, bool midByte) => Ports[controller].Interface.AssumeRunning(fourBit, midByte);

    public override void Conclude(FindingLog log, Instant end)
    {
        foreach (ParallelPort port in Ports)
        {
            port.Interface.WarmReset.Conclude(log);
            port.Conclude(log, end);
        }
    }

    public override Explanation Explain(Tally tally) => ParallelWording.Explain(tally, _board, throughPort: false);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void ApplyToLower(ParallelPort port, Instant at, uint lines) => port.Apply(at, lines);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Resolve(uint lines)
    {
        if ((lines & (All << UndefinedShift)) != _undefined)
            Rewire(UndefinedIn(lines));
        return (lines & _kept) | _pulledUp;
    }

    /// <summary>Which lines are undefined seldom changes, so what to make of them is worked out only then.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Rewire(uint undefined)
    {
        _wired |= ~undefined;
        (_undefined, _kept, _pulledUp) = (Of(0, undefined), ~Of(undefined, undefined & ~_wired), undefined & PulledUp);
    }
}
