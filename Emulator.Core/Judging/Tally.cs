using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>All the incidents of one rule that have one cause, in constant space.</summary>
internal abstract class Tally(Rule rule, Incident first)
{
    public Occurrences Times;

    /// <summary>The earliest of the gravest. Within one instant, which has no order, the farthest from its limit.</summary>
    public Incident First = first;

    /// <summary>The farthest from its limit.</summary>
    public Incident Worst = first;

    public Rule Rule { get; } = rule;

    public Rule? Cause { get; } = first.Cause;

    public Instant LastAt => Times.Last;

    /// <summary>A bit for each controller that they concern. None for a rule about the whole module.</summary>
    public int Controllers { get; protected set; }

    public Severity Severity => First.Severity ?? Rule.Severity;

    /// <summary>Whether incidents that name its rule as their cause are to fold under it.</summary>
    public abstract bool CanBeCause { get; }

    public abstract Garbling Garbling { get; }

    public abstract Explanation Explain();

    /// <summary>Whether another rule's incidents all follow from these, as can be told only when the run ends.</summary>
    public abstract bool Explains(Tally other);

    /// <summary>Takes in more incidents of the same rule.</summary>
    public abstract void Add(Tally more);

    /// <summary>Whether each of these came at the same instant as one of the other's.</summary>
    public bool HappensOnlyWith(Tally other) => Times.Count <= other.Times.Count && Times.Places.All(other.Times.Places.Contains);

    public Tally Copy() => (Tally)MemberwiseClone();
}

/// <summary>A tally with its rule's evidence.</summary>
internal sealed class Tally<TEvidence>(RuleObserver<TEvidence> observer, Incident first, TEvidence evidence)
    : Tally(observer.Definition, first)
    where TEvidence : struct
{
    public TEvidence Evidence = evidence;

    public override bool CanBeCause => observer.CanBeCause(this);

    public override Garbling Garbling => observer.GarblingOf(this);

    public override Explanation Explain() => observer.Explain(First, Evidence);

    public override bool Explains(Tally other) => observer.Explains(this, other);

    public override void Add(Tally more)
    {
        Add(more.First, ((Tally<TEvidence>)more).Evidence, more.Times, more.Controllers);
        if (more.Worst.Shortfall > Worst.Shortfall)
            Worst = more.Worst;
    }

    public void Add(in Incident incident, in TEvidence more, in Occurrences times, int controllers)
    {
        Severity severity = incident.Severity ?? Rule.Severity;
        bool comesFirst = incident.At < First.At || (incident.At == First.At && incident.Shortfall > First.Shortfall);
        if (severity > Severity || (severity == Severity && comesFirst))
            PutFirst(incident, more);
        else
            observer.Merge(ref Evidence, more);
        if (incident.Shortfall > Worst.Shortfall)
            Worst = incident;
        Times.Add(times);
        Controllers |= controllers;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void PutFirst(in Incident incident, TEvidence evidence)
    {
        observer.Merge(ref evidence, Evidence);
        (First, Evidence) = (incident, evidence);
    }
}
