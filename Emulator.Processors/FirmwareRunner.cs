using LcdEmu.Runs;
using static System.FormattableString;

namespace LcdEmu.Processors;

/// <summary>
/// Gives a target its verdict. A run on a processor is cheap and repeats exactly, so each open question gets a run of its own.
/// </summary>
/// <param name="target">What to run.</param>
/// <param name="line">The command line.</param>
/// <param name="runner">The kind of runner. What the firmware prints goes to its errors.</param>
internal sealed partial class FirmwareRunner(Target target, CommandLine line, RunnerSetup runner)
{
    /// <summary>How often a survey looks at the traffic.</summary>
    private static readonly Duration SurveyStep = Duration.FromMilliseconds(100);

    private string? _pins;
    private Inference[]? _module;

    /// <summary>Has the devices that the program needs before it shows its module's pins.</summary>
    private Restart _surveyed = new([], RestartKind.Survey) { Inferred = [], SeeksDevices = true };
    private Finding? _aboutClock;

    /// <summary>Whether what takes a pin from the module is a finding of its own.</summary>
    public bool NamesTakenPins { get; set; } = true;

    /// <summary>All the runs share one reading of the debug information.</summary>
    private SourceLines Sources => field ??= new(target.Image, target.Family);

    private RunnerSetup Setup => runner with
    {
        Host = target.Host,
        CountsCycles = true,
        CanRestartHost = true,
        Inferred = target.Inferred,
        Assumptions = target.Part.Assumptions,
        RunAfresh = RunAfresh,
        AreRunsIsolated = true,
    };

    /// <exception cref="FormatException">An option is wrong, the pins cannot be told, or the firmware has crashed.</exception>
    public (List<TextLine> Report, bool Passed) Run()
    {
        RunPlan plan = FindPinsAndClock(new([]));
        if (plan.Given.Has(RunOptions.Sweep))
            return RunSweep.Run(plan, Setup) is var sweep ? (FinalText.Of(sweep, plan), sweep.Passed) : default;
        var (shown, amend) = Trials.Run(plan, Setup);
        RunResult result = Check(shown, amend);
        return (result.Text, result.Report.FailingRules is []);
    }

    private RunPlan FindPinsAndClock(Restart trial)
    {
        var plan = new RunPlan(line, Setup);
        _pins = plan.ArePinsGiven ? null : Survey();
        if (target is { ClockAssumption: not null } usual)
        {
            // At the wrong address a driver would fail at every clock.
            FindModule(trial);
            (target, _aboutClock) = ClockSearch.Choose(usual, clock => ReportAt(clock, usual, plan));
        }
        return plan;
    }

    /// <summary>Works out the module and the devices from trials that start so.</summary>
    private void FindModule(Restart trial)
    {
        RunResult TryWith(Inference[] options) => Check(trial with { Kind = RestartKind.Trial, Inferred = options, SeeksDevices = true });
        ModuleFit fit = ModuleSearch.Settle(TryWith(_module ?? _surveyed.Inferred!), TryWith).Fit;
        (_module, HasShownText) = (fit.Inferred, fit.ShowsText);
    }

    private RunResult RunAfresh(Restart restart)
    {
        try
        {
            return Check(restart);
        }
        catch (FormatException stop) when (restart.Kind == RestartKind.Trial)
        {
            throw new ProgramStoppedException(stop.Message);
        }
    }

    private RunResult Check(Restart restart, Func<Report, Report>? amend = null)
    {
        bool isShown = restart.Kind != RestartKind.Trial;
        FirmwareRun? firmware = null;
        RunnerSetup setup = Setup with
        {
            Diagnose = report => Diagnose(report, firmware!, restart),
            SampleWaits = intervals => SampleWaits(restart, intervals),
        };
        using (firmware = Start(setup, restart, (board, names) => new(board, names)
        {
            Print = isShown ? new SerialText(runner.Errors).Write : _ => { },
            Say = isShown ? text => runner.Errors.Write(text + "\n") : _ => { },
        }))
        {
            firmware.PlayUntil(Instant.End);
            return firmware.Run.Finish(amend ?? (report => report));
        }
    }

    private IReadOnlyList<CallFrame>[] SampleWaits(Restart restart, IReadOnlyList<(Instant, Instant)> intervals)
    {
        using FirmwareRun again = Start(Setup, restart with { Kind = RestartKind.Trial }, (board, names) => new(board, names));
        return WaitSampler.Sample(again, intervals);
    }

    private FirmwareRun Start(RunnerSetup setup, Restart restart, Func<Func<Board>, PinNames, Socket> newSocket)
    {
        restart = restart with { InferredPins = restart.InferredPins ?? _pins, RuledOut = restart.RuledOut ?? _surveyed.RuledOut };
        if (restart.Inferred is null)
        {
            restart = restart with
            {
                Inferred = _module ?? _surveyed.Inferred,
                SeeksModule = restart.IsShown && _module is null,
                SeeksDevices = restart.SeeksDevices || restart.IsShown,
            };
        }
        return new(target, Sources, line, setup, restart, newSocket);
    }

    /// <summary>The value of --pins that the traffic shows with every pin free, or "" for a module on a controller's bus.</summary>
    private string Survey()
    {
        FormatException? refusal = null;
        foreach (bool isImpatient in (bool[])[true, false])
        {
            try
            {
                using FirmwareRun survey = Start(Setup, _surveyed, (board, names) =>
                    new(board, names) { IsSpared = _ => true, Survey = isImpatient ? new ImpatientReads().Answer : (_, levels) => levels });
                while (survey.PlayUntil(survey.Run.Board.Now + SurveyStep) && !survey.Run.HasFoundWiring())
                    continue;

                // A program may wait for a device before it has sent its module enough. Only true reads show what it makes of one.
                if (!survey.Run.HasShownWiring() && DeviceSearch.Next(survey.Run) is { } next)
                {
                    if (isImpatient && next.Inferred!.Length <= _surveyed.Inferred!.Length)
                        continue;
                    _surveyed = next;
                    return Survey();
                }
                if (survey.Run.RequireWiring() is { } wiring)
                    return wiring.Format(survey.Run.Plan.Pins);
                if (survey.Run.Module.Report().Instructions > 0)
                    return "";
            }
            catch (FormatException trouble)
            {
                refusal = isImpatient ? trouble : refusal ?? trouble;
            }
        }
        return refusal is null ? "" : throw refusal;
    }

    /// <summary>The module's report at another clock, after as many cycles, unless a script paces the run.</summary>
    private Report ReportAt(Frequency clock, Target usual, RunPlan plan)
    {
        double share = usual.Clock.Hertz / (double)clock.Hertz;
        string[] length = plan is { Script: null, End: { } end } ? [Invariant($"--for={end.Picoseconds * share / 1000:0}ns")] : [];
        target = usual with { Clock = clock };
        return Trial(new(length, RestartKind.Trial), spared: _ => true);
    }

    /// <summary>The module's own report of a run that nobody sees.</summary>
    /// <param name="restart">How it starts.</param>
    /// <param name="spared">The pins that nothing may take.</param>
    /// <param name="asking">The run whose report depends on this one, if there is one.</param>
    private Report Trial(Restart restart, Func<int, bool> spared, Run? asking = null)
    {
        using FirmwareRun trial =
            Start(Setup, restart with { Kind = RestartKind.Trial }, (board, names) => new(board, names) { IsSpared = spared });
        trial.PlayUntil(Instant.End);
        Report report = trial.Run.ReportOfDisplays();
        asking?.MayHaveDroppedWrite |= trial.Run.MayHaveDroppedWrite;
        return report;
    }

    private Report Diagnose(Report report, FirmwareRun firmware, Restart restart)
    {
        if (NamesTakenPins)
            report = TakenPins.Diagnose(report, firmware, spared => Trial(restart, spared, firmware.Run));
        report = report.WithAdvice(finding => finding.Definition == I2cClockRule.Rule && firmware.Socket.LacksI2cRate
            ? "No rate had been set: call Wire.begin(), or set TWBR, before the first transfer."
            : null);
        if (firmware.FindHang() is { } hang)
            report = report.WithCause(hang, finding => finding.Definition == NoWritesRule.Rule);
        List<Finding> notes = _aboutClock is null ? [] : [_aboutClock];
        if (firmware.Socket.Unmodelled.OrderBy(use => use.Value.At.Picoseconds).ToList() is [var first, ..] uses)
        {
            string message = $"The firmware used {Prose.List([.. uses.Select(use => use.Key)])}, which lcdemu does not emulate.";
            notes.Add(new(NotModelledRule.Rule, first.Value.At, new(message, NotModelledRule.Rule.Fix, ""))
            {
                Callers = firmware.Run.Board.FramesOf(first.Value.Caller),
            });
        }
        return report.With(notes);
    }
}
