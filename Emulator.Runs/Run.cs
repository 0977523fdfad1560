using LcdEmu.Reports;

namespace LcdEmu.Runs;

/// <summary>Why a wait has returned. The numbers are those of lcdemu_run.h.</summary>
internal enum WaitResult
{
    Reached = 0,
    RunEnded = 4,
    Input = 5,

    /// <summary>The host has been reset, and its start-up time has passed. Its program is to start over.</summary>
    Restarted = 6,
}

/// <summary>What reaches the program without being asked for: an edge on one of its pins, or a byte for its serial port.</summary>
/// <param name="Pin">The pin, or <see cref="SerialPort"/>.</param>
/// <param name="Value">The new level, or the byte.</param>
internal readonly record struct HostInput(int Pin, int Value)
{
    public const int SerialPort = -1;
}

/// <summary>One run of a program: its board, its script, and how it ends. The program's host calls the board, and waits here.</summary>
internal sealed class Run : IDisposable
{
    /// <summary>The last day of simulated time is left for transfers that run past the end.</summary>
    private static readonly Instant Latest = Instant.End - Duration.FromSeconds(24 * 3600);

    private readonly RunnerSetup _runner;
    private readonly Recording _recording;
    private readonly WiringSearch _wiring;
    private readonly ScriptPlayer? _script;
    private readonly Watcher? _watcher;
    private readonly Walk? _walk;
    private ScreenLog? _screens;
    private Inference[] _idleDevices = [];
    private ScreenHistoryRecorder? _history;
    private Instant _end;
    private bool _isFinished;

    public Run(RunPlan plan, RunnerSetup runner)
    {
        (Plan, _runner, _recording) = (plan, runner, new(plan.Vcd, plan.Given.Has(CheckOptions.Html)));
        Faults = new(this);
        Injector = new(this, runner);
        _end = plan.End < Latest ? plan.End.Value : Latest;
        _wiring = new(plan, wiring =>
        {
            var (board, lcd) = plan.NewBoard(wiring, runner);
            _recording.Start(lcd.Module);
            (_screens, Others) = (new(board, lcd), new(plan, board, lcd));
            foreach (LcdModule display in Others.Modules.Append(lcd.Module))
                display.Hardware.Events.Arrivals.Add(NoteArrival);
            board.PinLog = plan.Devices.IsAuto ? new(board, lcd.Wiring, Polls) : null;
            _script?.Forbidden.Follow([lcd.Module, .. Others.Modules]);
            _history = plan.Restart.HistoryMargin is { } margin ? new(board, [lcd.Module, .. Others.Modules], new(margin)) : null;
            return (board, lcd);
        });
        Board.Timeline.AdvanceTo(plan.Start);
        Board.OnEdge = (net, isHigh) =>
        {
            if (net < PinNames.Count)
                Inputs.Enqueue(new(net, isHigh ? 1 : 0));
        };
        Looks = plan.SeeksDevices ? new() { OnLevel = (pin, isTested) => Polls.Add(Board, pin, isTested) } : null;
        if (plan.Script is not null)
        {
            if (plan.Restart.Walk is { } orders)
                (_walk, Looks) = (new(orders, this), Looks ?? new());
            _script = new(plan.Script, this, _walk);
            PlayScript();
        }
        if (plan.Given.Has(RunOptions.Watch))
        {
            _watcher = new(plan.Format == "text" ? runner.Output : runner.Errors, plan.Given.Has(CheckOptions.Dots), Board.Now);
            Watch();
        }
    }

    public RunPlan Plan { get; }

    /// <summary>A wait, or a look at the module, may replace it by one with other wiring.</summary>
    public Board Board => _wiring.Board;

    /// <summary>Null while nothing says how the module is wired.</summary>
    public LcdWiring? Wiring => _wiring.Wiring;

    /// <inheritdoc cref="PinSearch.Others"/>
    public List<LcdWiring> OtherWirings => _wiring.Others;

    public HostFaults Faults { get; }

    public FaultInjector Injector { get; }

    /// <summary>Null unless the run is explored or seeks devices. The host tells it of each input that the program reads.</summary>
    public InputLog? Looks { get; }

    public PollLog Polls { get; } = new();

    /// <summary>The displays beside the module, on the present board.</summary>
    public OtherDisplays Others { get; private set; } = null!;

    /// <summary>If not, --on-busy has made no difference to the run.</summary>
    public bool MayHaveDroppedWrite { get; set; }

    public Queue<HostInput> Inputs { get; } = new();

    /// <summary>What the host knows that the run cannot show, in a few words and as a sentence.</summary>
    public HashSet<(string Words, string Sentence)> Unproven { get; } = [];

    /// <summary>Until this time no wait stops early or ends the run. A call that reaches a device may bring it forward.</summary>
    public Instant Horizon => Inputs.Count > 0 || IsOver || Injector.HostStartsAt is not null ? Board.Now : NextEvent;

    /// <summary>The module, on the best wiring that the run so far gives.</summary>
    /// <exception cref="FormatException">That shows that the program has had wrong answers, and it cannot be run again.</exception>
    public LcdModule Module
    {
        get
        {
            _wiring.Search();
            if (_wiring.HadWrongAnswers)
                RequireRestart();
            return _wiring.Lcd.Module;
        }
    }

    /// <summary>The <see cref="Module"/>, and then the other displays.</summary>
    public List<LcdModule> Displays => [Module, .. Others.Modules];

    public bool IsOver => Board.Now >= _end || _wiring.HadWrongAnswers;

    private Instant NextEvent => Board.Timeline.Next < _end ? Board.Timeline.Next : _end;

    /// <summary>Lets time pass. One that has passed lets none, but still does what a transfer has run past.</summary>
    public WaitResult WaitUntil(Instant time)
    {
        while (true)
        {
            if (Board.Timeline.RunDueEvent())
                continue;
            if (IsOver)
                return WaitResult.RunEnded;
            if (Injector.HostStartsAt is { } start)
            {
                if (Injector.TryStartHost())
                    return WaitResult.Restarted;
                Board.Timeline.AdvanceTo(NextEvent < start ? NextEvent : start);
                continue;
            }
            if (Inputs.Count > 0)
                return WaitResult.Input;
            if (Board.Now >= time)
                return WaitResult.Reached;
            Board.Timeline.AdvanceTo(Horizon < time ? Horizon : time);
        }
    }

    /// <summary>The program has sent these bytes on its serial port, or has printed them where it has none.</summary>
    public void HearSerial(params ReadOnlySpan<byte> bytes) => _script?.Serial?.Add(bytes);

    /// <summary>The module, cheaply: its wiring may be worked out a little later.</summary>
    public LcdModule Glance()
    {
        _wiring.SearchNowAndThen();
        return _wiring.Lcd.Module;
    }

    /// <summary>The <see cref="Displays"/>, as cheaply.</summary>
    public List<LcdModule> GlanceAtAll() => [Glance(), .. Others.Modules];

    /// <summary>For a run that only looks for the wiring, and can stop once it is found.</summary>
    public bool HasFoundWiring()
    {
        _wiring.SearchNowAndThen();
        return _wiring.IsFound;
    }

    /// <summary>Whether the traffic so far leaves no doubt about the wiring, and shows no display that the board lacks.</summary>
    public bool HasShownWiring() => Module.Report().Instructions > 0 && (Wiring is null || (_wiring.IsProven && OtherWirings is []));

    /// <summary>Whether the program has called what another board would have, and so may have crashed only for lack of that.</summary>
    public bool NeedsOtherBoard() => DeviceSearch.Next(this) is not null
        || (Plan.SeeksModule && ModuleSearch.FitOf(Report(), Plan) is { IsReached: false, Alternatives: not [] });

    /// <summary>What the displays themselves have found.</summary>
    public Report ReportOfDisplays()
    {
        Report first = Module.Report();
        return Others.AddTo(first);
    }

    /// <summary>The best wiring that the run so far gives, or null if the module is on no pins.</summary>
    /// <exception cref="FormatException">The pins were busy, and --pins is needed.</exception>
    public LcdWiring? RequireWiring()
    {
        _wiring.Search();
        _wiring.RequireWiring();
        return Wiring;
    }

    /// <summary>The report of the run so far.</summary>
    public Report Report()
    {
        Report report = Faults.Diagnose(_runner.Diagnose(ReportOfDisplays()), isCutOff: IsOver && !_runner.IsEndless);
        report = report.With(DeviceSearch.Unanswered(this, report));
        bool assumesCallTimes = !_runner.CountsCycles && Wiring is not null;
        Origin origin = Origin();
        report = Plan.Judge(report, _script?.Failure).OfRunner(
            _screens!.SoFar(),
            [.. Unproven, .. Guesses.Among(origin.Inferred), .. assumesCallTimes ? Guesses.OfCallTime(report, Plan) : []]);
        return origin.ArePinsInferred || origin.Inferred.Count + origin.Assumptions.Count > 0 ? report.With([], origin) : report;
    }

    /// <summary>Takes the clock and the script to their end, and writes the files that were asked for. The program has stopped.</summary>
    /// <param name="amend">Adds the caller's own expectations and allowances to the report.</param>
    public RunResult Finish(Func<Report, Report> amend)
    {
        if (_isFinished)
            throw new ArgumentException("The run is finished already.");
        _isFinished = true;
        if (Plan.End is null && _script?.IsOver != false)
            _end = Board.Now;
        while (WaitUntil(_end) != WaitResult.RunEnded)
            Inputs.Clear();
        _wiring.Search();
        _script?.Stop();
        _watcher?.Close();
        StopRecording();
        RestartKind kind = Plan.Restart.IsShown ? RestartKind.Typical : RestartKind.Trial;
        if (!_wiring.HadWrongAnswers && Plan.Restart.Walk?.Seed is null && DeviceSearch.Next(this) is { } withDevices)
            return DeviceSearch.RunAgain(withDevices with { Kind = kind }, Plan, _runner);
        _wiring.RequireWiring();
        Restart again = Plan.Restart with { Kind = kind };
        if (_wiring.HadWrongAnswers)
            return RequireRestart()(again with { InferredPins = Origin().Pins });

        _idleDevices = DeviceSearch.IdleDevices(this);
        Unproven.UnionWith(DeviceSearch.Doubts(this));
        Report report = amend(Report());
        bool isCutShort = Board.LastCallAt - Plan.Start > (Board.Now - Plan.Start) / 2;
        var result = new RunResult(
            FinalText.Of(report, Plan), Traces.ReportDigest.Of(report), report.Bus, Origin().Pins, Board.CallTiming, isCutShort,
            ModuleSearch.FitOf(report, Plan))
        { Walk = _walk?.ResultOf(report), History = _history?.SoFar(), MayHaveDroppedWrite = MayHaveDroppedWrite };
        if (Plan.SeeksModule && ModuleSearch.BetterThan(result, again, Plan, _runner) is { } better)
            return better;
        Others.RequireWiring();
        if (again.IsShown)
            DeviceSearch.RequireScriptedDevices(Plan, report);
        if (Plan.Vcd is not null && Others.Modules.Any())
            _runner.Errors.Write("lcdemu: a replay of the --vcd file checks only the first display\n");
        Plan.Files.Write(report, () => _recording.Page(report.With([], Origin())));
        if (Plan.Restart.IsShown)
            _script?.WriteSnapshots();
        if (Plan.Restart.IsShown && !Plan.IsInSweep)
            Plan.Ci.Write(report, Plan.Restart.Script is null ? _script?.Results : null);
        return result;
    }

    /// <summary>Completes the VCD of a run that did not finish too, since it shows what led up to the trouble.</summary>
    public void Dispose()
    {
        using (_recording)
            StopRecording();
    }

    /// <summary>What comes during a chip's reset is dropped whatever --on-busy says.</summary>
    private void NoteArrival(in ArrivalEvent arrival) => MayHaveDroppedWrite |= arrival is { IsDropped: true, Work: not Work.Reset };

    private void StopRecording()
    {
        _wiring.Lcd.CatchUp();
        _recording.Stop();
    }

    private Func<Restart, RunResult> RequireRestart() => _runner.RunAfresh ?? throw new FormatException(
        $"The driver reads the module, so it needs its pins from the start. They seem to be {Wiring!.Format(Plan.Pins)}");

    private void PlayScript()
    {
        if (_script!.Play() is { } next)
            Board.Timeline.ScheduleBetweenCalls(next, PlayScript);
        else if ((_script.HasFailed && _history is null) || (Plan.End is null && (_isFinished || !_runner.IsEndless)))
            _end = Board.Now;
    }

    private void Watch()
    {
        _watcher!.Show(GlanceAtAll().ConvertAll(display => display.Screen), Board.Now);
        Board.Timeline.ScheduleBetweenCalls(Board.Now + Watcher.Frame, Watch);
    }

    private Origin Origin() => new(
        Plan.ProgramName, $"run on {Plan.Host.Name}", Wiring?.Format(Plan.Pins), Wiring is not null && !Plan.ArePinsGiven,
        !Plan.Given.Has(CheckOptions.Module), Plan.Options.Start)
    { Inferred = [.. _runner.Inferred, .. Plan.Restart.Inferred ?? [], .. _idleDevices], Assumptions = _runner.Assumptions };
}
