using LcdEmu.Traces;

namespace LcdEmu.Runs;

internal enum RestartKind
{
    /// <summary>The one run that the command line asks for.</summary>
    Sole,

    /// <summary>A sweep's first corner, or a run that is done again: it writes the files, and what the program prints is shown.</summary>
    Typical,

    /// <summary>Only its result counts.</summary>
    Trial,

    /// <summary>A trial that only looks for the wiring, and so goes on past a step of the script that fails.</summary>
    Survey,
}

/// <summary>How a run that another has started differs from what the command line says.</summary>
/// <param name="Arguments">Options that override the user's.</param>
/// <param name="Kind">What it is for.</param>
/// <param name="InferredPins">The wiring that an earlier run worked out. Empty if the module is on no pins.</param>
internal sealed record Restart(string[] Arguments, RestartKind Kind = RestartKind.Typical, string? InferredPins = null)
{
    /// <summary>The options that earlier runs have worked out for <c>auto</c>. Null if that has yet to be done.</summary>
    public Inference[]? Inferred { get; init; }

    /// <summary>Whether the module, or the devices, are still to be worked out though <see cref="Inferred"/> is given.</summary>
    public bool SeeksModule { get; init; }

    /// <inheritdoc cref="SeeksModule"/>
    public bool SeeksDevices { get; init; }

    /// <summary>The values of --device that an earlier run has tried, and has found wrong. Null for none.</summary>
    public string[]? RuledOut { get; init; }

    /// <summary>The values of --device that stay though this run may not use them, since another has. Null for none.</summary>
    public string[]? Kept { get; init; }

    /// <summary>The text of a script that is played in place of the user's.</summary>
    public string? Script { get; init; }

    /// <summary>For --break. Null until a trial has found them.</summary>
    public Breakpoint[]? Breakpoints { get; init; }

    /// <summary>Null unless it is a run of --explore.</summary>
    public WalkOrders? Walk { get; init; }

    /// <summary>Whether a person is to work the board's inputs, so that none may be taken to stay idle.</summary>
    public bool IsWorkedByHand { get; init; }

    public bool IsShown => Kind <= RestartKind.Typical;

    /// <summary>Set for a trial that hands back its history: the margin of a <see cref="ScreenHistoryRecorder"/>, in picoseconds.</summary>
    public long? HistoryMargin { get; init; }

    public bool IgnoresFailedSteps => Kind == RestartKind.Survey || HistoryMargin is not null;
}

/// <summary>What a finished run comes to. It is plain data, of a size that does not depend on the run's length.</summary>
/// <param name="Text">The report, in the format that was asked for.</param>
/// <param name="Report">The report, for a sweep.</param>
/// <param name="Bus">The bus that the module was on.</param>
/// <param name="Pins">The value of --pins that it had or found.</param>
/// <param name="CallTiming">Equal for runs whose calls came at the same times.</param>
/// <param name="IsCutShort">Whether the program still made calls in the second half of the run.</param>
/// <param name="Fit">How well the module suits it.</param>
internal sealed record RunResult(
    List<TextLine> Text, ReportDigest Report, BusKind? Bus, string? Pins, long CallTiming, bool IsCutShort, ModuleFit Fit)
{
    /// <inheritdoc cref="Restart.Breakpoints"/>
    public Breakpoint[]? Breakpoints { get; init; }

    /// <inheritdoc cref="Run.MayHaveDroppedWrite"/>
    public bool MayHaveDroppedWrite { get; init; }

    /// <summary>Null unless it is a run of --explore.</summary>
    public WalkResult? Walk { get; init; }

    /// <summary>Only for a trial that asks for it, since it grows with the run.</summary>
    public ScreenHistory? History { get; init; }
}

/// <summary>A program that was run afresh ended without a result.</summary>
/// <param name="reason">Its last message, or its exit code.</param>
internal sealed class ProgramStoppedException(string reason) : FormatException($"The program stopped: {reason}")
{
    public string Reason => reason;
}
