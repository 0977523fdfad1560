using LcdEmu.Reports;
using LcdEmu.Traces;

namespace LcdEmu.Runs;

/// <summary>--sweep: runs the program afresh at every corner.</summary>
internal static class RunSweep
{
    /// <summary>The corners, the typical one first. An option that was given fixes its axis.</summary>
    public static List<Conditions> Corners(RunPlan plan, BusKind? bus, bool staysInEightBitMode = false)
    {
        bool States(string key) => plan.Given.Text(ModuleSettings.Find(key)) is { } text && !ModuleSettings.Is(text, "auto");
        StartState? start = States("start") ? plan.Options.Start : staysInEightBitMode ? StartState.Reset : null;
        return
        [
            .. from module in Conditions.Modules(plan.Module, bus, plan.Given.Has(CheckOptions.AllModules), plan.Options.Vdd)
               from corner in Conditions.Of(module, bus, plan.Options, start, States("on-busy") ? plan.Options.OnBusy : null)
               select corner,
        ];
    }

    public static IEnumerable<string> ArgumentsOf(Conditions corner, RunPlan plan) =>
        ModuleSettings.Describe(corner.ApplyTo(new()))
            .Where(setting => setting.Key != "power-on")
            .Select(setting => $"--{setting.Key}={setting.Value}")
            .Concat(corner.Module == plan.Module ? [] : [$"--module={corner.Module.Name}"]);

    public static SweepResult Run(RunPlan plan, RunnerSetup runner)
    {
        Func<Restart, RunResult> runAfresh =
            runner.RunAfresh ?? throw new FormatException("--sweep: this runner cannot start its program afresh.");
        Attempt Try(Restart restart)
        {
            try
            {
                return new(runAfresh(restart));
            }
            catch (ProgramStoppedException stop)
            {
                return new(Run: null, stop.Reason);
            }
        }

        Restart? guess = GuessSecondCorner(plan, runner, Try);
        Attempt[] first = guess is null
            ? [new(runAfresh(new([])))]
            : Trials.InParallel<Func<Attempt>, Attempt>([() => new(runAfresh(new([]))), () => Try(guess)], run => run());
        RunResult typical = first[0].Run!;
        (plan, var corners) = Following(typical, plan, runner);
        bool isGuessRight = guess is not null && corners is [_, var (_, second), ..]
            && second.Arguments.SequenceEqual(guess.Arguments) && second.Inferred.SequenceEqual(guess.Inferred);
        Attempt[] known = isGuessRight ? first : first[..1];
        var rest = corners[known.Length..];
        Attempt[] attempts = [.. known, .. runner.AreRunsIsolated ? RunIsolated(rest, Try) : rest.Select(corner => Try(corner.Start))];

        CornerResult ResultOf(Conditions corner, Attempt attempt) => attempt.Run is { } run
            ? new(corner, run.Report, Failure: null)
            : new(corner, ReportDigest.Of(plan.NewBoard(plan.Wiring, runner, corner).Lcd.Module.Report()),
                $"the program stopped: {PlainText.Of(attempt.WhyStopped)}");

        // A program that polls, and is still drawing when the time is up, has got further on a faster part. That is no fault.
        bool MayDiffer(RunResult? run) => run is { IsCutShort: true, Report.Rules: [] } && run.CallTiming != typical.CallTiming;
        List<CornerResult> results = CornerResult.CompareScreens([.. corners.Select(corner => corner.Conditions).Zip(attempts, ResultOf)]);
        results = [.. results.Zip(attempts, (result, attempt) => MayDiffer(attempt.Run) ? result with { ScreenDiffers = false } : result)];
        SweepResult sweep = new(results, 0, []);
        plan.Ci.Write(sweep);
        return sweep;
    }

    /// <summary>
    /// How the second corner will probably start, so that a spare core can run it beside the typical one. Corners take their wiring and
    /// their module from the typical run. A run of no length tells the same, unless the program's traffic shows more.
    /// </summary>
    private static Restart? GuessSecondCorner(RunPlan plan, RunnerSetup runner, Func<Restart, Attempt> run) =>
        runner.AreRunsIsolated && Environment.ProcessorCount > 1 && run(new(["--for=1ns"], RestartKind.Trial)).Run is { } pilot
            ? Following(pilot, plan, runner).Corners.ElementAtOrDefault(1).Start
            : null;

    /// <summary>The plan with what the typical corner has worked out, and how to start the program at each corner.</summary>
    private static (RunPlan Plan, List<(Conditions Conditions, Restart Start)> Corners) Following(
        RunResult typical, RunPlan plan, RunnerSetup runner)
    {
        Inference[] inferred = typical.Fit.Inferred;
        plan = inferred is [] ? plan : plan.With(inferred, runner);
        List<string> wiring = typical.Pins is null or "" ? [] : [$"--pins={typical.Pins}"];

        // Another module might have I²C of its own, and must still be reached through the backpack.
        if (plan.Options.Backpack is null && Backpack.UsualOn(typical.Bus) is { } backpack)
            wiring.Add($"--backpack={backpack}");
        return (plan, Corners(plan, typical.Bus, typical.Report.StaysInEightBitMode).ConvertAll(corner =>
            (corner, new Restart([.. wiring, .. ArgumentsOf(corner, plan)], RestartKind.Trial) { Inferred = inferred })));
    }

    /// <summary>Uses every core. Where a chip that drops busy writes has had none, one that accepts them would have the same run.</summary>
    private static IEnumerable<Attempt> RunIsolated(List<(Conditions Conditions, Restart Start)> corners, Func<Restart, Attempt> run)
    {
        // A corner that accepts comes straight after its twin that drops, so the order is kept.
        List<Restart[]> twins = [.. corners.GroupBy(
            corner => corner.Conditions with { OnBusy = OnBusy.Drop }, corner => corner.Start, (_, starts) => starts.ToArray())];
        Attempt[] RunTwins(Restart[] starts)
        {
            Attempt first = run(starts[0]);
            return [first, .. starts.Skip(1).Select(accepting => first.Run is { MayHaveDroppedWrite: false } ? first : run(accepting))];
        }

        return Trials.InParallel(twins, RunTwins).SelectMany(attempts => attempts);
    }

    /// <summary>The result of a corner's run, or else why the program stopped.</summary>
    private sealed record Attempt(RunResult? Run, string WhyStopped = "");
}
