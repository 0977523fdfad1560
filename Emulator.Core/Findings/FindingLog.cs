using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>Folds incidents by rule, and after-effects under their cause. Only a rule's first incident allocates.</summary>
internal sealed class FindingLog
{
    public const int RuleCount = (int)RuleId.ExpectedText + 1;

    private Tally?[] _tallies = new Tally?[RuleCount];

    /// <summary>Set while a stray strobe is executed: nothing is reported about it.</summary>
    public bool IsMuted { get; set; }

    /// <summary>
    /// The rule that has put 4-bit mode out of step, for as long as that lasts. Until then the bytes are not the driver's.
    /// </summary>
    public RuleId? Garbling { get; set; }

    /// <summary>
    /// The first rule that cost the chip an instruction. From then on its state is not the one that the driver asked for.
    /// </summary>
    public RuleId? FirstLoss { get; private set; }

    public bool IsFolding => IsMuted || Garbling is not null;

    /// <summary>Told of each incident that is not muted, and whether it is an after-effect.</summary>
    public Action<Incident, bool>? Listener { get; set; }

    public Tally? this[RuleId rule] => _tallies[(int)rule];

    public bool Has(RuleId rule) => this[rule] is not null;

    /// <summary>An incident about a byte, which is an after-effect while the bytes are garbled.</summary>
    public void Add(in Incident incident, bool losesInstruction = false)
    {
        if (losesInstruction && !IsMuted)
            FirstLoss ??= Garbling ?? incident.Rule;
        Add(incident, Garbling);
    }

    /// <summary>An incident with a known cause, or with none.</summary>
    public void Add(in Incident incident, RuleId? cause, long times = 1)
    {
        if (IsMuted)
            return;
        Tally? parent = cause is { } rule ? _tallies[(int)rule] : null;
        if (parent is not null)
            parent.AddAfterEffect(incident.Rule, times);
        else
            (_tallies[(int)incident.Rule] ??= new(incident)).Add(incident, times);
        Listener?.Invoke(incident, parent is not null);
    }

    /// <summary>
    /// Takes a measurement, and reports it if it is too short. Callers skip those that are not under <see cref="Limit.Watch"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Measure(ref Limit limit, Duration measured, RuleId rule, Instant at, int variant = 0)
    {
        if (limit.IsBrokenBy(measured))
            Add(new(rule, at, measured, limit.Minimum, variant), cause: null);
    }

    /// <inheritdoc cref="Tally.Amend"/>
    public void Amend(RuleId rule, Instant at, long detail) => _tallies[(int)rule]?.Amend(at, detail);

    /// <summary>Opens a story: the bytes that follow are garbled because of <paramref name="rule"/>.</summary>
    public void Garble(RuleId rule)
    {
        Garbling ??= rule;
        FirstLoss ??= rule;
    }

    /// <summary>Turns a finding, with all that is folded under it, into an after-effect of another.</summary>
    public void Fold(RuleId rule, RuleId under)
    {
        if (rule == under || _tallies[(int)rule] is not { } effect || _tallies[(int)under] is not { } cause)
            return;
        cause.AddAfterEffect(rule, effect.Count);
        for (RuleId other = 0; (int)other < RuleCount; other++)
            cause.AddAfterEffect(other, effect.AfterEffects(other));
        _tallies[(int)rule] = null;
    }

    public FindingLog Copy()
    {
        var copy = (FindingLog)MemberwiseClone();
        copy._tallies = Array.ConvertAll(_tallies, tally => tally?.Copy());
        copy.Listener = null;
        return copy;
    }

    public List<Finding> Explain(Func<Tally, Explanation> wording)
    {
        var findings = new List<Finding>();
        foreach (Tally? tally in _tallies)
        {
            if (tally is not null)
                findings.Add(new(tally, wording(tally)));
        }
        findings.Sort(Finding.GravestFirst);
        return findings;
    }
}
