namespace LcdEmu;

/// <summary>All the incidents of one rule, in constant space.</summary>
internal sealed class Tally(Incident first)
{
    private const int MaxPlaces = 5;

    private Instant[] _places = new Instant[MaxPlaces];
    private long[] _afterEffects = new long[FindingLog.RuleCount];
    private uint _variants;

    public Incident First { get; private set; } = first;

    public Incident Worst { get; private set; } = first;

    public long Count { get; private set; }

    public IReadOnlyList<Instant> Places => [.. _places.Take((int)Math.Min(Count, MaxPlaces))];

    public bool Has(int variant) => (_variants & (1u << variant)) != 0;

    public bool HasEveryVariantOf(Tally other) => (other._variants & ~_variants) == 0;

    public long AfterEffects(RuleId rule) => _afterEffects[(int)rule];

    public void Add(in Incident incident, long times)
    {
        if (incident.Shortfall > Worst.Shortfall)
            Worst = incident;
        for (long place = Count; place < Math.Min(Count + times, MaxPlaces); place++)
            _places[place] = incident.At;
        _variants |= 1u << incident.Variant;
        Count += times;
    }

    public void AddAfterEffect(RuleId rule, long times) => _afterEffects[(int)rule] += times;

    /// <summary>Completes the detail of the first incident, if that is the one at <paramref name="at"/>.</summary>
    public void Amend(Instant at, long detail)
    {
        if (First.At == at)
            First = First with { Detail = First.Detail | detail };
    }

    public Tally Copy()
    {
        var copy = (Tally)MemberwiseClone();
        copy._places = (Instant[])_places.Clone();
        copy._afterEffects = (long[])_afterEffects.Clone();
        return copy;
    }
}
