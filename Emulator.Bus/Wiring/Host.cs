using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>Watches a live bus, for a recorder.</summary>
internal interface IProbe
{
    /// <summary>The lines are about to change, and have been steady until now.</summary>
    void CatchUp(Instant at);

    void Changed(Instant at);

    void Sampled(Instant at, uint lines);
}

/// <summary>
/// What a live host puts on the lines. Changes are gathered until time moves on, so one pin at a time and all pins at once give
/// the same result.
/// </summary>
internal sealed class Host(ModuleBus bus)
{
    private readonly uint _clockLines = bus.ClockLines;
    private uint _applied = bus.IdleLines;

    public uint Lines { get; private set; } = bus.IdleLines;

    public IProbe? Probe { get; set; }

    /// <summary>The lines as the module has seen them.</summary>
    public uint Applied => _applied;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(Instant now, uint lines)
    {
        bool undoesAnEdge = ((lines ^ Lines) & (Lines ^ _applied) & _clockLines) != 0;
        if (undoesAnEdge)
            Commit(now);
        Lines = lines;
    }

    public void Set(Instant now, uint line, bool high) => Set(now, high ? Lines | line : Lines & ~line);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit(Instant now)
    {
        if (Lines == _applied)
            return;
        if (Probe is null)
            bus.Apply(now, _applied = Lines);
        else
            ApplyProbed(Probe, now);
    }

    private void ApplyProbed(IProbe probe, Instant now)
    {
        probe.CatchUp(now);
        bus.Apply(now, _applied = Lines);
        probe.Changed(now);
    }
}
