using FsCheck;
using FsCheck.Fluent;

namespace LcdEmu.Tests;

/// <summary>A span leaves the controller exactly as single calls do, also in what only later steps can show.</summary>
public class SpanLawTests
{
    private static readonly Gen<int> Length = Gen.OneOf(Gen.Choose(0, 3), Gen.Choose(0, 90), Gen.Choose(60, 400));

    private static readonly Gen<TrialStep> AnyWrite = Trials.Step.Select(step => step with { Access = BusAccess.WriteData });

    /// <summary>Stretches at one pace, as a driver sends them: text, reads, one instruction over and over, or a mix.</summary>
    private static readonly Gen<TrialStep[]> Stretch =
        from pace in Gen.Frequency((1, Trials.Step), (1, Trials.Step.Select(step => step with { From = Deadline.LongIdle, Offset = 0 })))
        from step in Gen.Elements(Trials.Step, Trials.Step, AnyWrite, AnyWrite, Gen.Constant(pace))
        from count in Gen.Frequency((4, Gen.Choose(1, 4)), (2, Gen.Choose(5, 40)), (1, Gen.Choose(60, 170)))
        from steps in step.ArrayOf(count)
        select Array.ConvertAll(steps, each => each with { From = pace.From, Offset = pace.Offset });

    private static readonly Arbitrary<Trial> LongTrials = Trials.Of(
        Trials.Setup, Gen.Choose(0, 8).SelectMany(count => Stretch.ArrayOf(count)).Select(all => all.SelectMany(steps => steps).ToArray()));

    private static readonly Arbitrary<Burst> Bursts = Arb.From(
        from entryMode in Gen.Choose(0x04, 0x07)
        from address in Gen.OneOf(Gen.Choose(0x40, 0xFF), Gen.Constant(0x00))
        from lead in Trials.Step
        from pace in Gen.Frequency(
            (8, Trials.Step),
            (1, Gen.Elements(-1, -60_000_000).Select(wait => lead with { Offset = wait, From = Deadline.LastStep })))
        from values in Length.SelectMany(count => Gen.Choose(0x00, 0xFF).Select(value => (byte)value).ArrayOf(count))
        select new Burst((byte)entryMode, (byte)address, lead, pace, values),
        burst => new[] { burst.Values.Length / 2, burst.Values.Length - 1 }
            .Where(count => count >= 0 && count < burst.Values.Length)
            .Select(count => burst with { Values = burst.Values[..count] }));

    private static readonly Arbitrary<Plan> Plans = Arb.From(
        from before in Gen.OneOf(Gen.Constant(0), Gen.Choose(1, 20))
        from negativeAt in Gen.Frequency((3, Gen.Constant<int?>(null)), (1, Gen.Choose(0, 60).Select(index => (int?)index)))
        from negativeWait in Gen.Elements(-1, -ModelChip.Millisecond)
        from room in Gen.OneOf(Gen.Constant(int.MaxValue), Gen.Choose(0, 10))
        select new Plan(before, negativeAt, negativeWait, room),
        plan => new[] { plan with { StepsBefore = 0 }, plan with { NegativeAt = null } }.Where(plainer => plainer != plan));

    private static readonly Arbitrary<Trial> Futures =
        Trials.Of(Trials.Setup.Select(setup => setup with { PowerOn = null }), Trials.Steps(Trials.Step, 4));

    [SeededProperty(600)]
    public Property A_span_of_data_agrees_with_single_calls() => Prop.ForAll(Trials.Any, Bursts, Futures, (past, burst, future) =>
    {
        // The lead is the last access before the span, so that the span may start in any phase of any kind of work.
        // The past loses a step so that it can be empty, with the span starting at power-on.
        TrialStep Instruction(byte code) => new(Deadline.LongIdle, 0, BusAccess.Instruction, code);
        TrialStep[] lead = burst.Address == 0 ? [] : [Instruction(burst.EntryMode), Instruction(burst.Address), burst.Lead];
        TrialStep[] steps = (past with { Steps = [.. past.Steps.Skip(1), .. lead] }).WithPlainWaits();
        PlainRun single = new PlainRun(past.Setup).Take(steps);
        PlainRun span = new PlainRun(past.Setup).Take(steps);
        long idle = burst.Lead.Value % 2 * 50 * ModelChip.Millisecond;
        long wait = PaceOf(burst.Pace, past.Setup);

        single.Now += idle;
        Exception? thrown =
            Record.Exception(() => single.Take(burst.Values.Select(value => new TrialStep(0, wait, BusAccess.WriteData, value))));
        Instant start = Instant.FromPicoseconds(span.Now + idle);
        AssertAlike(single, thrown, span, () => span.Controller.WriteData(start, Duration.FromPicoseconds(wait), burst.Values), future);
    });

    [SeededProperty(400)]
    public Property A_span_of_operations_agrees_with_single_calls() => Prop.ForAll(Plans, Futures, LongTrials, (plan, future, trial) =>
    {
        TrialStep[] steps = trial.WithPlainWaits();
        int cut = Math.Min(plan.StepsBefore, steps.Length);
        if (cut + plan.NegativeAt is { } backwards && backwards < steps.Length)
            steps[backwards] = steps[backwards] with { Offset = plan.NegativeWait };
        PlainRun single = new PlainRun(trial.Setup).Take(steps[..cut]);
        PlainRun span = new PlainRun(trial.Setup).Take(steps[..cut]);
        single.Reads.Clear();

        Exception? thrown = Record.Exception(() => single.Take(steps[cut..]));
        byte[] expected = [.. single.Reads, 0xAA, 0xAA];
        byte[] reads = [.. Enumerable.Repeat((byte)0xAA, Math.Min(plan.RoomForReads, expected.Length))];
        Operation[] operations = Array.ConvertAll(steps[cut..], AsOperation);
        AssertAlike(single, thrown, span, () => span.Controller.Run(Instant.FromPicoseconds(span.Now), operations, reads), future);
        Assert.Equal(expected[..reads.Length], reads);
    });

    /// <summary>The gap from one data write to a step at this deadline. A step that counts from the last one keeps its sign.</summary>
    private static long PaceOf(TrialStep pace, TrialSetup setup)
    {
        var model = new ModelController(setup with { PowerOn = null });
        model.Take(0, BusAccess.WriteData, 0);
        return pace.From == Deadline.LastStep ? pace.Offset : model.TimeOf(pace);
    }

    private static Operation AsOperation(TrialStep step) => step.Access switch
    {
        BusAccess.Instruction => Operation.WriteInstruction(Duration.FromPicoseconds(step.Offset), step.Value),
        BusAccess.WriteData => Operation.WriteData(Duration.FromPicoseconds(step.Offset), step.Value),
        BusAccess.ReadData => Operation.ReadData(Duration.FromPicoseconds(step.Offset)),
        _ => Operation.ReadStatus(Duration.FromPicoseconds(step.Offset)),
    };

    private static void AssertAlike(PlainRun single, Exception? thrown, PlainRun span, Func<Instant> runSpan, Trial future)
    {
        Assert.Equal(thrown?.Message, Record.Exception(() => Assert.Equal(single.Now, runSpan().Picoseconds))?.Message);
        Assert.Equal(Snapshot.Everything(single.Controller), Snapshot.Everything(span.Controller));

        // Both refuse to go back from the same time, and both have the same DR and the same memory of a poll.
        span.Now = single.Now;
        TrialStep[] back = [new(Deadline.LastStep, -1, BusAccess.Instruction, 0x00)];
        Assert.Equal(Record.Exception(() => single.Take(back))?.Message, Record.Exception(() => span.Take(back))?.Message);
        single.Reads.Clear();
        span.Reads.Clear();
        TrialStep[] later = future.WithPlainWaits();
        Assert.Equal(Snapshot.Everything(single.Take(later).Controller), Snapshot.Everything(span.Take(later).Controller));
        Assert.Equal(single.Reads, span.Reads);
    }

    /// <summary>The steps before the span are single calls on both sides.</summary>
    private sealed record Plan(int StepsBefore, int? NegativeAt, long NegativeWait, int RoomForReads);

    /// <summary>With an address of zero, the span follows the trial directly.</summary>
    private sealed record Burst(byte EntryMode, byte Address, TrialStep Lead, TrialStep Pace, byte[] Values)
    {
        public override string ToString() =>
            $"0x{EntryMode:X2}, 0x{Address:X2}, {Lead}; then {Values.Length} bytes {Pace.From} {Pace.Offset} ps";
    }
}
