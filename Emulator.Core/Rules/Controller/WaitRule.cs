using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>A set of the kinds of <see cref="Work"/> that a driver does not wait long enough for.</summary>
internal readonly record struct Works(int Bits)
{
    public static Works Of(Work work) => new(1 << (int)work);

    public bool Has(Work work) => (Bits & (1 << (int)work)) != 0;

    public bool Includes(Works other) => (other.Bits & ~Bits) == 0;

    public Works With(Works other) => new(Bits | other.Bits);
}

/// <summary>The evidence of a wait that was too short.</summary>
/// <param name="First">The first such wait.</param>
/// <param name="Works">What it and the later ones came after.</param>
internal record struct ShortWaits(WaitEvent First, Works Works);

/// <summary>What the rules about the gap from one byte to the next have in common.</summary>
internal abstract class WaitRule(Rule rule) : RuleObserver<ShortWaits>(rule)
{
    public override void Listen()
    {
        Events.Waits.Add(OnWait, Index);
        Events.RepeatedWaits.Add(OnRepeats, Index);
    }

    public override void Merge(ref ShortWaits first, in ShortWaits later) => first.Works = first.Works.With(later.Works);

    /// <summary>Where the same waits are too short, and the same fix cures both, there is one story.</summary>
    protected static bool IsCuredToo(Tally<ShortWaits> own, Tally other) =>
        other is Tally<ShortWaits> waits && own.Evidence.Works.Includes(waits.Evidence.Works);

    /// <summary>What the chip was working on.</summary>
    protected string Previous(in WaitEvent wait) =>
        wait.Arrival.Last is not { IsData: false } last ? "a data byte"
        : wait.FollowsNibble ? $"the single strobe 0x{last.Value >> 4:X}"
        : Chip.NameOf(last) == last.Name ? last.Name : $"instruction 0x{last.Value:X2}";

    /// <summary>The time that was left and the time that this rule wants, if the arrival breaks it.</summary>
    protected abstract (Duration Measured, Duration Limit)? BreachBy(in ArrivalEvent arrival);

    /// <summary>The waits that suit every part, and the other ways to get them that this bus has.</summary>
    protected string Advise(in ShortWaits evidence, bool offersPolling = true)
    {
        Works works = evidence.Works;
        var waits = ExecutionTimes.AllWork
            .Where(works.Has)
            .GroupBy(work => Times.Safe(work).RoundedUp())
            .Select(same => $"{same.Key} after {string.Join(" or ", same.Select(Describe))}");
        string enough = Times.Oscillator.Hertz < Chip.Oscillator.Minimum.Hertz
            ? $"enough at {Times.Oscillator}, which is slower than any part in spec"
            : "enough for the slowest part in spec";
        string fix =
            $"Wait {string.Join(", and ", waits)} ({enough}){(Circuit.CanPoll && offersPolling ? ", or poll the busy flag" : "")}.";
        if (evidence.First.FollowsNibble)
            fix = $"Until 4-bit mode is set, each strobe is a whole instruction and needs its own wait. {fix}";
        if (!Circuit.IsSerial || !(works.Has(Work.Instruction) || works.Has(Work.Data)))
            return fix;

        // A serial host cannot see that a byte was lost, so it is also given the clock rate that paces the bytes by itself.
        int clocksPerByte = Circuit.I2c is null ? 8 : 9;
        var rate = Frequency.FromKilohertz(Math.Max(0.001, Math.Floor(clocksPerByte * 1e6 / Times.SafePace.TotalNanoseconds)));
        return $"{fix} A clock of {rate} or less spaces the bytes enough, "
            + $"except after {Describe(Work.ClearOrHome).Replace(" or ", " and ")}.";
    }

    private string Describe(Work work) => work switch
    {
        Work.ClearOrHome => Chip.HomeTakesClearTime ? "Clear Display or Return Home" : "Clear Display",
        Work.Data => "a data byte",
        _ => "an ordinary instruction",
    };

    private void OnWait(in WaitEvent wait)
    {
        if (wait.Arrival.Work != Work.Reset && BreachBy(wait.Arrival) is var (measured, limit))
            Report(IncidentOf(wait, measured, limit), new(wait, Works.Of(wait.Arrival.Work)));
    }

    private void OnRepeats(in RepeatEvent repeats)
    {
        WaitEvent wait = repeats.Wait;
        if (BreachBy(wait.Arrival) is var (measured, limit))
            Report(IncidentOf(wait, measured, limit), new(wait, Works.Of(wait.Arrival.Work)), repeats.Times);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Incident IncidentOf(in WaitEvent wait, Duration measured, Duration limit) => new(wait.Arrival.Stamp, measured, limit)
    {
        Earlier = wait.Arrival.Previous,
        Cause = wait.Cause,
        IsLossInWakeUp = wait.Arrival.IsBusy && wait.IsInWakeUp,
    };
}
