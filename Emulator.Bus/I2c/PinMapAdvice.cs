namespace LcdEmu;

/// <summary>
/// Spots a driver that is set up for another backpack. A driver lowers E in a write that changes nothing else, twice for every
/// byte; it does that to a data line only by chance.
/// </summary>
internal sealed class PinMapAdvice(Backpack fitted)
{
    private const int FewestStrobes = 4;

    private static readonly Backpack[] Known = [Backpack.Common, Backpack.Mjkdz];

    /// <summary>For each set of ports, how often just those fell.</summary>
    private readonly long[] _falls = new long[256];
    private Instant? _firstAt;

    private Backpack? Likelier => Array.Find(Known, other => Strobes(other) >= FewestStrobes && Strobes(other) > 3 * Strobes(fitted));

    public void Observe(Instant at, byte before, byte after)
    {
        _firstAt ??= at;
        if ((after & ~before) == 0)
            _falls[before & ~after]++;
    }

    public void Conclude(FindingLog log)
    {
        if (Likelier is not null)
            log.Add(new(RuleId.PinMap, _firstAt!.Value), cause: null);
    }

    /// <summary>
    /// With the wrong map, all that the parallel bus sees is nonsense. In a recording the board is most likely the other kind, so even
    /// the errors are only after-effects. In a live run the user has said what the board is, and they stand.
    /// </summary>
    public static void FoldAfterEffects(FindingLog log, bool isRecorded)
    {
        for (RuleId rule = 0; log.Has(RuleId.PinMap) && (int)rule < FindingLog.RuleCount; rule++)
        {
            bool isBeforeThePorts = rule is RuleId.SupplyRange or RuleId.LogicLevel || I2cBus.IsAboutItsLines(rule);
            if (!isBeforeThePorts && (isRecorded || Rule.Of(rule).Severity != Severity.Error))
                log.Fold(rule, under: RuleId.PinMap);
        }
    }

    public Explanation Explain() => new(
        $"The traffic makes no sense for a backpack wired as {fitted}, but it fits the {Likelier} one. Any errors here follow from that.",
        $"If the board is the {Likelier} kind, check with --backpack {Likelier}. If not, give the driver this pin map: {fitted.Map()}.",
        "Backpack schematics");

    private long Strobes(Backpack map) => _falls[map.PortsOf(Pins.E)] + (map.PortsOf(Pins.E2) is not 0 and var e2 ? _falls[e2] : 0);
}
