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
internal sealed class ParallelBus : Wires
{
    /// <summary>Lines that every circuit must drive. R/W and DB0-DB3 count as unwired until they first have a level.</summary>
    private const uint Required = HighNibble | Rs | Enables;

    private readonly ParallelPort _upper;
    private readonly ParallelPort? _lower;

    /// <summary>Null if there are two.</summary>
    private readonly ParallelPort? _sole;
    private uint _wired = Required;
    private uint _undefined;
    private uint _kept;
    private uint _pulledUp;

    public ParallelBus(MpuInterface[] controllers, ParallelTiming table, LineSource source)
    {
        Ports = [.. controllers.Select((controller, i) => new ParallelPort(controller, i == 0 ? E : E2, table, source))];
        _upper = Ports[0];
        _lower = Ports.Length > 1 ? Ports[1] : null;
        _sole = _lower is null ? _upper : null;
        Begin(IdleLines);
    }

    public ParallelPort[] Ports { get; }

    /// <summary>Set for a live module that is already running, which takes its width from the wires until its first strobe.</summary>
    public bool IsWidthOpen { get; init; }

    public Instant LastStrobeAt => Instant.Max(_upper.FellAt, Ports[^1].FellAt);

    public bool HasEightWires => (_wired & LowNibble) != 0;

    /// <summary>Whether R/W is known to lead to the host, even if that never drives it.</summary>
    public bool IsRwWired { get; private set; }

    public override uint IdleLines => Of(0, undefined: All);

    public override uint ClockLines => Enables;

    /// <summary>What an undefined line is taken for: DB, RS and R/W have pull-ups, but an unwired R/W is assumed tied low.</summary>
    private uint PulledUp => Data | Rs | (_wired & Rw);

    /// <summary>Sets <see cref="IsRwWired"/>, before the host has touched a line.</summary>
    public void WireRw()
    {
        (IsRwWired, _wired) = (true, _wired | Rw);
        Rewire(All);
        Begin(IdleLines);
    }

    public override void Begin(uint lines)
    {
        foreach (ParallelPort port in Ports)
            port.Begin(Resolve(lines), lines);
    }

    /// <summary>The controllers have changed by some other way than their pins.</summary>
    public void CloseFastPath() => Array.ForEach(Ports, port => port.CloseFastPath());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override void Apply(Instant at, uint lines)
    {
        if (_sole is not { } port || !port.TryApply(at, lines))
            ApplyToAll(at, lines);
    }

    public override void LatchEarly(Instant at, uint lines)
    {
        foreach (ParallelPort port in Ports)
            port.FallEarly(at, lines);
    }

    public override void Preview(Instant at, uint? lines, EventStream real, EventStream preview)
    {
        foreach (ParallelPort port in Ports)
        {
            ParallelPort copy = port.CopyFor(preview);
            if (lines is { } pending)
                copy.Apply(at, (pending & Kept(UndefinedIn(pending))) | (UndefinedIn(pending) & PulledUp), pending);
            copy.Output.Watch(at, DrivenIn(copy.Lines));
        }
    }

    /// <summary>The host looks at some DB lines. A line that the chip does not drive reads 1.</summary>
    public byte Sample(Instant at, uint lines)
    {
        uint? upper = _upper.Sample(at, lines);
        uint? lower = _lower?.Sample(at, lines);
        if (upper is null && lower is null && (lines & HighNibble) != 0 && (_upper.Lines & (Rw | Enables)) == Rw)
            _upper.Output.Miss(at, SampleTiming.WithoutAStrobe);
        return (byte)((upper ?? Data) & (lower ?? Data));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ApplyToAll(Instant at, uint lines)
    {
        uint shown = Resolve(lines);
        foreach (ParallelPort port in Ports)
        {
            if (port == _sole || !port.TryApply(at, lines))
                port.Apply(at, shown, lines);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Resolve(uint lines)
    {
        if ((lines & (All << UndefinedShift)) != _undefined)
            Rewire(UndefinedIn(lines));
        return (lines & _kept) | _pulledUp;
    }

    private uint Kept(uint undefined) => ~Of(undefined, undefined & ~_wired);

    /// <summary>Which lines are undefined seldom changes, so what to make of them is worked out only then.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Rewire(uint undefined)
    {
        _wired |= ~undefined;
        (_undefined, _kept, _pulledUp) = (Of(0, undefined), Kept(undefined), undefined & PulledUp);
        foreach (ParallelPort port in Ports)
            port.Rewire(undefined, HasEightWires, setsWidth: IsWidthOpen);
    }
}
