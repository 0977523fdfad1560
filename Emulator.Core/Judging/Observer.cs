namespace LcdEmu;

/// <summary>A part of the judge that listens to events.</summary>
/// <remarks>
/// A report is made by a copy of the judge, so <see cref="Conclude"/> may change the observer's own fields. One that would change an
/// array or another object there overrides <see cref="Detach"/>.
/// </remarks>
internal abstract class Observer
{
    /// <summary>The controller that it watches. Null if it watches the whole module.</summary>
    public int? Index { get; private set; }

    protected Judge Judge { get; private set; } = null!;

    protected Circuit Circuit { get; private set; } = null!;

    protected EventStream Events { get; private set; } = null!;

    protected ExecutionTimes Times => Circuit.Times;

    protected Chip Chip => Circuit.Chip;

    protected MpuInterface Interface { get; private set; } = null!;

    protected ControllerHardware Controller { get; private set; } = null!;

    protected DriverReader Driver => Judge.Drivers[Index ?? 0];

    /// <summary>The observers of a bare controller have no <see cref="Interface"/> and no <see cref="Controller"/>.</summary>
    public void Join(Judge judge, int? index)
    {
        (Judge, Circuit, Events, Index) = (judge, judge.Circuit, judge.Events, index);
        if (Circuit.Interfaces.Length > 0)
            (Interface, Controller) = (Circuit.Interfaces[index ?? 0], Circuit.Interfaces[index ?? 0].Controller);
    }

    public Observer CopyFor(Judge judge)
    {
        var copy = (Observer)MemberwiseClone();
        copy.Join(judge, Index);
        copy.Detach();
        return copy;
    }

    /// <summary>Adds its listeners to <see cref="Events"/>.</summary>
    public virtual void Listen() { }

    /// <summary>The module has been connected.</summary>
    public virtual void Start() { }

    /// <summary>The run ends: whatever is still open must be decided.</summary>
    public virtual void Conclude(Instant end) { }

    /// <summary>Gives a fresh copy its own of what it shares with the original.</summary>
    protected virtual void Detach() { }
}
