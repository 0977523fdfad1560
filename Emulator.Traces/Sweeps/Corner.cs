namespace LcdEmu.Traces;

/// <summary>One combination of conditions that the datasheets allow, and how the driver fared in it.</summary>
public sealed class Corner
{
    internal Corner(Conditions conditions, Report report, bool screenDiffers, string? failure) =>
        (Conditions, Report, ScreenDiffers, Failure) = (conditions, report, screenDiffers, failure);

    /// <summary>The module.</summary>
    public ModuleSpec Module => Conditions.Module;

    /// <summary>The chip's oscillator.</summary>
    public Frequency Oscillator => Conditions.Oscillator;

    /// <summary>The supply in volts.</summary>
    public double Vdd => Conditions.Vdd;

    /// <summary>The state that the module started in.</summary>
    public StartState Start => Conditions.Start;

    /// <summary>What the chip did with a write while it was busy.</summary>
    public OnBusy OnBusy => Conditions.OnBusy;

    /// <summary>The report of the run.</summary>
    public Report Report { get; }

    /// <summary>Whether the screen is not the one that the same module shows where no limit is broken.</summary>
    public bool ScreenDiffers { get; }

    /// <summary>Why a live driver did not finish: it hung, or it threw. Null if it finished.</summary>
    public string? Failure { get; }

    /// <summary>Whether the driver finished, the report passed, and the screen is the usual one.</summary>
    public bool Passed => Report.Passed && !ScreenDiffers && Failure is null;

    internal Conditions Conditions { get; }

    /// <summary>The ids of its errors and warnings.</summary>
    internal IEnumerable<string> Rules =>
        Report.Findings.Where(finding => finding.Severity > Severity.Note).Select(finding => finding.Rule);

    /// <summary>Why it failed, in a word each.</summary>
    internal IEnumerable<string> Causes
    {
        get
        {
            List<string> causes =
                [.. Report.Findings.Where(finding => finding.Severity >= Report.Threshold).Select(finding => finding.Rule)];
            return Failure is not null ? [.. causes, Failure] : causes.Count == 0 && ScreenDiffers ? ["another screen"] : causes;
        }
    }

    /// <summary>The conditions in words.</summary>
    public override string ToString() => string.Join(", ", Conditions.Axes.Select(axis => axis(Conditions)));

    /// <summary>
    /// Compares each run with the screen that the driver means: that of its module's first corner with no error, else of the typical one.
    /// </summary>
    internal static List<Corner> Compare(IEnumerable<(Conditions Conditions, Report Report, string? Failure)> runs) =>
    [
        .. from run in runs
           group run by run.Conditions.Module.Name into module
           let meant = module.FirstOrDefault(run => run.Report.Passed && run.Failure is null, module.First()).Report.Screen
           from run in module
           select new Corner(run.Conditions, run.Report, !SweepReport.AreAlike(run.Report.Screen, meant), run.Failure),
    ];
}
