namespace LcdEmu;

/// <summary>The gaps that a driver left after one kind of <see cref="Work"/> without polling BF.</summary>
internal struct Gaps(ExecutionTimes times, Work work)
{
    private readonly Duration _safe = Duration.Max(times.Slowest(work), times.Busy(work) + times.Recovery(work));

    public Limit Busy = new(times.Busy(work), times.Resolution);

    /// <summary>A gap this long needs no judging.</summary>
    public Duration Watch = Limit.Unmeasured;

    public long Latches;

    /// <summary>Latches whose gap was not the driver's to shorten: it polled, or the flow chart set the wait.</summary>
    public long Exempt;

    /// <summary>Counts a latch, and returns <see cref="Watch"/> for the gap after it.</summary>
    public Duration Latch()
    {
        Latches++;
        return Watch;
    }

    public void Measure(Duration gap)
    {
        Busy.IsBrokenBy(gap);
        Watch = Duration.Max(Busy.Watch, _safe);
    }
}
