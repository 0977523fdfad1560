namespace LcdEmu.Runs;

/// <summary>Where a run prints.</summary>
internal interface IRunOutput
{
    bool IsTerminal { get; }

    /// <exception cref="IOException">The text could not be written.</exception>
    void Write(string text);
}

/// <summary>What a runner says of itself, as against what its user's options say.</summary>
/// <param name="Host">The board that it is made for, unless --board names another.</param>
/// <param name="Output">Where the report goes.</param>
/// <param name="Errors">Where --watch draws if the report is not text.</param>
internal sealed record RunnerSetup(HostPreset Host, IRunOutput Output, IRunOutput Errors)
{
    public const string WhyNoRestart = "this runner cannot restart its program. A test fixture cannot, "
        + "nor can a program that is built for the PC with a sanitizer or without glibc.";

    /// <summary>The <see cref="UsualLength"/> of every runner but <c>lcdemu run</c>.</summary>
    public static Duration ShortRun { get; } = Duration.FromSeconds(2);

    /// <summary>The files that are being run, which no output may replace.</summary>
    public string[] Command { get; init; } = [];

    /// <summary>The path of the project that <c>lcdemu run</c> has made the <see cref="Command"/> from, if it has.</summary>
    public string? Project { get; init; }

    /// <summary>A CPU simulator: the clock starts at 0, with the board's start-up time before it.</summary>
    public bool CountsCycles { get; init; }

    /// <summary>A test fixture: without --for, the run goes on until it is finished.</summary>
    public bool IsEndless { get; init; }

    /// <summary>Whether it starts its program over when a wait returns <see cref="WaitResult.Restarted"/>.</summary>
    public bool CanRestartHost { get; init; }

    /// <summary>How long a run lasts with neither --for nor a script.</summary>
    public Duration UsualLength { get; init; } = ShortRun;

    /// <summary>What the runner has worked out, and what it takes for granted.</summary>
    public IReadOnlyList<Inference> Inferred { get; init; } = [];

    /// <inheritdoc cref="Inferred"/>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>Adds to the module's report what only the runner can know.</summary>
    public Func<Report, Report> Diagnose { get; init; } = report => report;

    public Func<Caller, IReadOnlyList<CallFrame>> FramesOf { get; init; } = _ => [];

    /// <inheritdoc cref="IWaits.Sample"/>
    public Func<IReadOnlyList<(Instant, Instant)>, IReadOnlyList<IReadOnlyList<CallFrame>>>? SampleWaits { get; init; }

    /// <summary>Each makes a device beside the module, afresh for each board.</summary>
    public IReadOnlyList<Func<Device>> Devices { get; init; } = [];

    public OwnDevices? OwnDevices { get; init; }

    /// <summary>Whether the program is this process's own code, which a debugger can stop.</summary>
    public bool CanBreak { get; init; }

    /// <summary>Runs the program again from its start, if it can be. It throws <see cref="ProgramStoppedException"/>.</summary>
    public Func<Restart, RunResult>? RunAfresh { get; init; }

    /// <summary>Whether its runs can touch nothing outside their boards, so that a sweep may make them in any order, or skip one.</summary>
    public bool AreRunsIsolated { get; init; }
}
