namespace LcdEmu;

/// <summary>What a driver's unpolled waits say as a whole: how slow a part it survives, and how much it waits for nothing.</summary>
internal sealed class Headroom
{
    public Headroom(Board board)
    {
        ExecutionTimes times = board.Times;
        foreach (Work work in ExecutionTimes.AllWork)
        {
            Duration shortest = Limit.Unmeasured;
            long waits = 0;
            foreach (ChipLink link in board.Links)
            {
                ref BusyFlag busy = ref link.Controller.Busy;
                Gaps gaps = busy.GapsAfter(work);
                bool isStillWaiting = !busy.IsResetting && !busy.WasShownReady && ExecutionTimes.WorkOf(busy.Last) == work;
                Instructions += gaps.Latches;
                waits += gaps.Latches - gaps.Exempt - (isStillWaiting ? 1 : 0);
                shortest = Duration.Min(shortest, gaps.Busy.Shortest ?? shortest);
            }
            if (shortest == Limit.Unmeasured)
                continue;

            Frequency needed = Frequency.ToFit(times.ClocksFor(work), shortest);
            if (!(SlowestOscillator?.Hertz >= needed.Hertz))
                SlowestOscillator = needed;

            // A longer gap is the program doing something else, so only the shortest is taken for the driver's own wait.
            if (shortest > times.Safe(work) && waits > 0)
                SpareWait += (shortest - times.Safe(work)) * waits;
        }
    }

    public long Instructions { get; }

    public Frequency? SlowestOscillator { get; }

    public Duration SpareWait { get; }
}
