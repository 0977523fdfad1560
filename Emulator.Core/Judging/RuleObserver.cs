namespace LcdEmu;

/// <summary>Watches a module, or one of its controllers, for breaches of one rule.</summary>
/// <remarks>
/// No rule asks which chip it is running: a difference between chips is a field or an override. A rule that declares no
/// <see cref="Harm"/> stands by itself, unless another's fault spoils its whole <see cref="Layer"/>.
/// </remarks>
internal abstract class RuleObserver(Rule rule) : Observer
{
    public Rule Definition { get; } = rule;

    /// <summary>False where the rule cannot be broken, such as on another bus.</summary>
    public virtual bool Applies => true;

    /// <summary>As in <see cref="Tally.Controllers"/>.</summary>
    public int ControllerBit => 1 << Index ?? 0;

    /// <inheritdoc cref="IWaits.DelayBetween"/>
    public Caller DelayIn(in Incident incident) => Events.Waits?.DelayBetween(incident.From, incident.At) ?? default;

    /// <summary>The harm that has left any of these otherwise than the driver asked.</summary>
    protected Harm? CauseOf(Aspects aspects) => Index is null ? null : Driver.Transcript.Damage.CauseOf(aspects);

    /// <summary>Gives an interval a place among the margins.</summary>
    protected void AddGauge(Interval interval, string words, Duration minimum, Duration? resolution = null) =>
        Judge.Ledger[interval] ??= new(Definition, words, new(minimum, resolution ?? Times.Resolution));

    /// <summary>Takes a measurement for a gauge. Returns the incident if it is too short.</summary>
    protected Incident? Measure(Interval interval, Stamp from, Stamp to)
    {
        Duration length = to.At - from.At;

        // What may yet prove to be a probe of the expander is to leave no mark on the margins.
        if (!Judge.MayBeProbe(Index))
            Judge.Ledger.Record(interval, length);
        ref readonly Limit limit = ref Judge.Ledger[interval]!.Limit;
        return limit.IsBrokenBy(length) ? new(to, length, limit.Minimum) { Earlier = from, Interval = interval } : null;
    }
}

/// <summary>A rule's observer, with the type of what it has to remember in order to word a finding.</summary>
internal abstract class RuleObserver<TEvidence>(Rule rule) : RuleObserver(rule) where TEvidence : struct
{
    public abstract Explanation Explain(in Incident first, in TEvidence evidence);

    /// <summary>Takes a later incident's evidence into the first one's. By default only the first one's is kept.</summary>
    public virtual void Merge(ref TEvidence first, in TEvidence later) { }

    /// <summary>The harm that these incidents do.</summary>
    public virtual Harm HarmOf(Tally<TEvidence> own) => Harm.None;

    /// <summary>When that harm began.</summary>
    public virtual Instant HarmStartOf(Tally<TEvidence> own) => own.First.At;

    /// <summary>Whether these incidents all follow from the harm that another rule's do. It is asked when the run ends.</summary>
    public virtual bool IsSpoiltBy(Tally<TEvidence> own, Tally cause) => false;

    /// <summary>Whether another rule's incidents all follow from these, for a fault that spoils a whole layer or kind of rule.</summary>
    public virtual bool Spoils(Tally<TEvidence> own, Tally other) => false;

    /// <summary>Whether a wrong bit on the wires can lead to these incidents. Behind a shift register, E is one of the bits.</summary>
    public virtual bool CanFollowWrongBits(Tally<TEvidence> own) => Circuit.Expander is null
        ? Definition.Layer is Layer.Controller or Layer.Bytes or Layer.Text
        : Definition.Layer is not (Layer.Conditions or Layer.SerialBus);

    protected void Report(in Incident incident, in TEvidence evidence = default) =>
        Report(incident, evidence, Occurrences.Once(incident.At));

    protected void Report(in Incident first, in TEvidence evidence, in Occurrences times)
    {
        if (Judge.HolderFor(Index) is { } initialisation)
            Hold(initialisation, first with { Controller = Index ?? 0 }, evidence, times);
        else
            Judge.Ledger.Add(this, first with { Controller = Index ?? 0 }, evidence, times);
    }

    private void Hold(Initialisation initialisation, in Incident first, in TEvidence evidence, in Occurrences times)
    {
        var held = new Tally<TEvidence>(this, first, evidence);
        held.Add(first, evidence, times, ControllerBit);
        initialisation.Hold(held);
    }
}
