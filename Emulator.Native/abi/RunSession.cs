using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LcdEmu.Reports;
using LcdEmu.Runs;

namespace LcdEmu.Native;

/// <summary>lcdemu_run_setup, which lcdemu_run.h describes.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct RunSetup
{
    public byte* Usage;
    public byte* Options;
    public byte** Arguments;
    public byte** Command;
    public delegate* unmanaged<void*, int, byte*, nuint, void> Describe;
    public void* Context;
    public int Operands;
    public int Output;
    public int IsEndless;
}

/// <summary>What lcdemu_run_open makes: a <see cref="Runs.Run"/> or a sweep of them, and the front that C keeps of its board.</summary>
internal sealed unsafe class RunSession : Session
{
    private readonly RunnerSetup _runner;
    private readonly List<DeviceKind> _ownDevices = DeviceExports.TakeProgramsDevices();
    private BreakSearch? _breaks;
    private RunPlan? _plan;
    private Run? _run;
    private (string Text, bool Passed)? _sweep;
    private Func<Report, Report> _addTrials = report => report;

    /// <summary>The board that the front describes.</summary>
    private Board? _fronted;
    private int _frontedRestarts;

    /// <summary>The <see cref="PollLog.Round"/> that it describes. After a start signal, it must let the program's reads through.</summary>
    private int _frontedRound;

    public RunSession(CommandLine line, in RunSetup setup)
    {
        string[] command = CallerMemory.Texts(setup.Command);
        IRunOutput errors = DefusedOutput.IfNeeded(new Descriptor(2), line.Given);
        Line = line;
        _runner = new(HostPreset.All[0], new Descriptor(setup.Output), errors)
        {
            Command = command,
            Project = HandedOn.Project,
            IsEndless = setup.IsEndless != 0,
            FramesOf = (Callers = new(setup.Describe, setup.Context)).FramesOf,
            OwnDevices = new(_ownDevices) { HasLoadedPython = setup.Describe is not null },
            CanBreak = setup.Describe is null && command is not [],
            Inferred = Inferred,
            RunAfresh = command is [] ? null : restart => FreshProcess.Run([.. command, .. line.Arguments], restart, errors),
        };
    }

    public CommandLine Line { get; }

    /// <summary>What <c>lcdemu run</c> has handed on, and what the host adds.</summary>
    public List<Inference> Inferred { get; } = [.. HandedOn.Inferred];

    public CallerNames Callers { get; }

    public RunPlan Plan => _plan ?? throw NotStarted();

    public Run Run => _run ?? throw NotStarted();

    /// <inheritdoc cref="RunnerSetup.CanRestartHost"/>
    public bool CanRestartHost { get; set; }

    public bool AwaitsRestart => _run is { Injector.ExpectsRestart: true, IsOver: false };

    public override LcdModule Module => Run.Module;

    /// <summary>Null unless another run has started this process.</summary>
    private Restart? Orders => _runner.RunAfresh is null ? null : FreshProcess.Orders;

    public WaitResult Start(string board)
    {
        if (_plan is not null)
            throw new ArgumentException("The run has started already.");
        RunnerSetup runner = _runner with { Host = HostPreset.Find(board), CanRestartHost = CanRestartHost };
        _plan = new(Line, runner, Orders);
        if (_plan.Given.Has(RunOptions.Sweep))
        {
            Traces.SweepResult sweep = RunSweep.Run(_plan, runner);
            _sweep = (ReportText.Plain(FinalText.Of(sweep, _plan)), sweep.Passed);
            return WaitResult.RunEnded;
        }

        // The program prints straight to its standard error, so that can only be defused from another process.
        if (runner is { Errors: DefusedOutput, RunAfresh: { } runAfresh } && Orders is null && !_plan.Given.Has(RunOptions.Break)
            && runAfresh(_plan.Restart) is var run)
        {
            _sweep = (ReportText.Plain(run.Text), run.Report.FailingRules is []);
            return WaitResult.RunEnded;
        }
        (Restart shown, _addTrials) = Trials.Run(_plan, runner);
        if (_plan.Given.Has(RunOptions.Break))
        {
            shown = Orders is null ? BreakSearch.Plan(shown, _plan, runner, [.. runner.Command, .. Line.Arguments]) : shown;
            _breaks = new(shown.Breakpoints, isShown: Orders is null, runner.FramesOf);
        }
        _plan = shown == _plan.Restart ? _plan : new(Line, runner, shown);
        (_run, Front.Pins) = (new(_plan, runner), PinNames.Count);
        return WaitResult.Reached;
    }

    public override void Enter()
    {
        if (_run?.Board is not { } board)
            return;
        Front.Change* next = Front.Take(out Front.Change* end);
        for (; (next = Toggle(board, next, end)) < end; next++)
        {
            Front.Change change = *next;
            board.Timeline.AdvanceTo(new(change.Time));
            board.Caller = new((int)change.Detail);
            if (change.IsDelay)
                board.NoteDelay(change.Delay);
            else
                board.SetPin(change.Pin, change.Drive);
        }
        board.Timeline.AdvanceTo(new(Front.Now));
        board.Caller = new(Front.Caller);
    }

    public override void Leave()
    {
        if (_run?.Board is not { } board)
            return;
        (Front.Now, Front.Horizon) = (board.Now.Picoseconds, _run.Horizon.Picoseconds);
        if (_frontedRestarts != _run.Injector.Restarts)
            (_fronted, _frontedRestarts, Front.Caller) = (null, _run.Injector.Restarts, 0);
        if (board == _fronted && _run.Inputs.Count == 0 && _run.Polls.Round == _frontedRound)
            return;
        for (int pin = 0; pin < PinNames.Count; pin++)
            Describe(pin, board[pin]);
        (_fronted, _frontedRound) = (board, _run.Polls.Round);
    }

    /// <summary>Returns whether the horizon may have come nearer.</summary>
    public bool SetPin(int pin, Drive drive)
    {
        Run.Board.SetPin(pin, drive);
        Describe(pin, Run.Board[pin]);
        return Run.Board[pin].HasActiveTerminal;
    }

    public int ReadPin(int pin)
    {
        Run.Looks?.NoteLevel(pin, isTested: true);
        int level = Run.Board.Read([(byte)pin]);
        Front.Levels[pin] =
            Run.Board[pin].HasTerminals || (Plan.SeeksDevices && Run.Polls.WantsReads(pin)) ? Front.UnknownLevel : (byte)level;
        return level;
    }

    public int ReadPort(ReadOnlySpan<byte> pins)
    {
        foreach (byte pin in Run.Looks is null ? [] : pins)
            Run.Looks!.NoteLevel(pin, isTested: false);
        return Run.Board.Read(pins);
    }

    /// <summary>Prints the report. Returns whether the exit code is 0.</summary>
    public bool Finish()
    {
        Breakpoint[]? breakpoints = null;
        Report Conclude(Report report)
        {
            report = Amend(_addTrials(report));
            breakpoints = _breaks?.Conclude(report);
            return report;
        }

        var (text, passed) = _sweep ?? Printed(Run.Finish(Conclude));
        _runner.Output.Write(text);
        return passed;

        (string, bool) Printed(RunResult run) =>
            Orders is null ? (ReportText.Plain(run.Text), run.Report.FailingRules is [])
            : (FreshProcess.Reply(run with { Breakpoints = run.Breakpoints ?? breakpoints }), true);
    }

    /// <summary>Returns whether --break stops at this call, and says why.</summary>
    public bool Reach(int caller)
    {
        if (_breaks?.Reach(caller, Run.Board.Now) is not { } findings)
            return false;
        _runner.Errors.Write(findings);
        return true;
    }

    public override void Attach(DeviceKind own) =>
        _ownDevices.Add(_plan is null ? own : throw new ArgumentException("A device must be attached before the run starts."));

    public override void Close() => _run?.Dispose();

    protected override Report Assess() => Run.Report();

    /// <summary>Makes changes for as long as they can take the board's short cut, and returns the first that cannot.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Front.Change* Toggle(Board board, Front.Change* next, Front.Change* end)
    {
        long quietUntil = board.QuietUntil.Picoseconds;
        while (next < end && next->Time < quietUntil && !next->IsDelay
            && board.TryToggle(new(next->Time), new((int)next->Detail), next->Pin, next->Drive))
        {
            next++;
        }
        return next;
    }

    private static ArgumentException NotStarted() => new("The run has not started.");

    private void Describe(int pin, Net net) =>
        (Front.Drives[pin], Front.Levels[pin], Front.SkipsQueue[pin]) =
            ((byte)net.Host, Front.UnknownLevel, net.HasActiveTerminal || Run.Board.PinLog?.IsFresh(pin) == true);
}
