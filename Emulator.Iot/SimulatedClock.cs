namespace LcdEmu.Iot;

/// <summary>A module's simulated time as a <see cref="TimeProvider"/>.</summary>
internal sealed class SimulatedClock(LcdModule module) : TimeProvider
{
    private static readonly Duration ReadingTime = Duration.FromNanoseconds(100);

    private readonly List<SimulatedTimer> _timers = [];

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override TimeZoneInfo LocalTimeZone => TimeZoneInfo.Utc;

    private Instant Now => module.Now;

    public override long GetTimestamp()
    {
        Advance(ReadingTime);
        return Now.Picoseconds / ReadingTime.Picoseconds;
    }

    public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddTicks(GetTimestamp());

    /// <summary>
    /// A timer that completes a task is a delay: its owner does nothing until it fires, so nothing else would move the clock. Any
    /// other timer, such as a timeout, must not fire before the work that it guards.
    /// </summary>
    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new SimulatedTimer(this, () => callback(state));
        timer.Change(dueTime, period);
        if (state is Task && dueTime != Timeout.InfiniteTimeSpan)
            Advance(Duration.FromTimeSpan(dueTime));
        return timer;
    }

    /// <summary>Lets time pass, and fires the timers that fall due on the way.</summary>
    public void Advance(Duration time)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(time, Duration.Zero);
        Instant end = Now + time;
        while (_timers.Count > 0 && _timers.MinBy(timer => timer.Due) is { } next && next.Due <= Instant.Max(end, Now))
        {
            WaitUntil(next.Due);
            next.Fire();
        }
        WaitUntil(end);
    }

    private void WaitUntil(Instant time) => module.Wait(Duration.Max(time - Now, Duration.Zero));

    private sealed class SimulatedTimer(SimulatedClock clock, Action callback) : ITimer
    {
        private TimeSpan _period;

        public Instant Due { get; private set; }

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            Dispose();
            _period = period;
            if (dueTime != Timeout.InfiniteTimeSpan)
            {
                Due = clock.Now + Duration.FromTimeSpan(dueTime);
                clock._timers.Add(this);
            }
            return true;
        }

        public void Fire()
        {
            Change(_period > TimeSpan.Zero ? _period : Timeout.InfiniteTimeSpan, _period);
            callback();
        }

        public void Dispose() => clock._timers.Remove(this);

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
