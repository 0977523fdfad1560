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
        RunResult typical = runAfresh(new([]));
        Inference[] inferred = typical.Fit.Inferred;
        plan = inferred is [] ? plan : plan.With(inferred, runner);
        List<Conditions> corners = Corners(plan, typical.Bus, typical.Report.StaysInEightBitMode);
        List<string> wiring = typical.Pins is null or "" ? [] : [$"--pins={typical.Pins}"];

        // Another module might have I²C of its own, and must still be reached through the backpack.
        if (plan.Options.Backpack is null && Backpack.UsualOn(typical.Bus) is { } backpack)
            wiring.Add($"--backpack={backpack}");

        CornerRun RunAt(Conditions corner)
        {
            try
            {
                RunResult run = runAfresh(new([.. wiring, .. ArgumentsOf(corner, plan)], RestartKind.Trial) { Inferred = inferred });

                // A program that polls, and is still drawing when the time is up, has got further on a faster part. That is no fault.
                bool mayDiffer = run is { IsCutShort: true, Report.Rules: [] } && run.CallTiming != typical.CallTiming;
                return new(new(corner, run.Report, Failure: null), mayDiffer, run.MayHaveDroppedWrite);
            }
            catch (ProgramStoppedException stop)
            {
                Report blank = plan.NewBoard(plan.Wiring, runner, corner).Lcd.Module.Report();
                return new(new(corner, ReportDigest.Of(blank), $"the program stopped: {PlainText.Of(stop.Reason)}"), false, true);
            }
        }

        CornerRun[] runs =
        [
            new(new(corners[0], typical.Report, Failure: null), MayDiffer: false, MayHaveDroppedWrite: true),
            .. runner.AreRunsIsolated ? RunIsolated(corners[1..], RunAt) : corners.Skip(1).Select(RunAt),
        ];
        List<CornerResult> results =
        [
            .. CornerResult.CompareScreens([.. runs.Select(run => run.Result)])
                .Zip(runs, (result, run) => run.MayDiffer ? result with { ScreenDiffers = false } : result),
        ];
        SweepResult sweep = new(results, 0, []);
        plan.Ci.Write(sweep);
        return sweep;
    }

    /// <summary>
    /// Uses every core. If no write met a busy chip that drops them, a chip that accepts them has the same run, which is not repeated.
    /// </summary>
    private static IEnumerable<CornerRun> RunIsolated(List<Conditions> corners, Func<Conditions, CornerRun> runAt)
    {
        CornerRun[] RunTwins(Conditions[] twins)
        {
            CornerRun first = runAt(twins[0]);
            return twins is not [_, var accepting] ? [first]
                : [first, first.MayHaveDroppedWrite ? runAt(accepting) : first with { Result = first.Result with { Conditions = accepting } }];
        }

        List<Conditions[]> pairs = [.. corners.GroupBy(corner => corner with { OnBusy = OnBusy.Drop }, (_, twins) => twins.ToArray())];
        return Trials.InParallel(pairs, RunTwins).SelectMany(runs => runs);
    }

    /// <param name="Result">Its screen has yet to be compared.</param>
    /// <param name="MayDiffer">Whether another screen than the typical one is no fault.</param>
    /// <param name="MayHaveDroppedWrite">As in <see cref="RunResult"/>.</param>
    private sealed record CornerRun(CornerResult Result, bool MayDiffer, bool MayHaveDroppedWrite);
}
