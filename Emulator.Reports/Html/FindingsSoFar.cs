namespace LcdEmu.Reports;

/// <summary>Where a run may turn out to have its findings. A copy of the judge concludes as if it ended now.</summary>
/// <remarks>It goes by the tallies, since one that is folded under a finding now may be a finding of its own in the end.</remarks>
internal sealed class FindingsSoFar(LcdModule module)
{
    /// <summary>Each path through the program may become a finding too. Memory is bounded by keeping to the earliest.</summary>
    private const int MostPaths = 32;

    private readonly List<Tally> _tallies =
        [.. Assessment.Concluded(module).Ledger.Tallies.SelectMany(tally => tally.Paths.Take(MostPaths).Prepend(tally))];

    public IEnumerable<Instant> Places => _tallies.SelectMany(tally => tally.Times.Places);

    public IEnumerable<Trigger> Triggers => _tallies.Select(tally => new Trigger(tally.Rule, tally.First));
}
