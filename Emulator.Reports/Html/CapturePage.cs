using LcdEmu.Traces;

namespace LcdEmu.Reports;

/// <summary>Checks a trace and gathers the lines of its <see cref="HtmlReport"/> in the same pass.</summary>
internal sealed class CapturePage(TraceFile trace)
{
    private Excerpt? _excerpt;

    /// <inheritdoc cref="TraceFile.Check"/>
    public Report Check()
    {
        (Player player, _excerpt) = WatchedReplay.Listen(trace, known: null);
        return trace.WithWrites(player.Report());
    }

    /// <summary>The trace is played again only if a finding was proved after the lines near it had been dropped.</summary>
    /// <param name="report">From <see cref="Check"/>, with any expectations and allowances.</param>
    public string ToHtml(Report report)
    {
        _excerpt!.Finish(report);
        if (!_excerpt.HoldsAllNear(report.Findings.SelectMany(finding => finding.Places)))
            return trace.ToHtml(report);
        _excerpt.AddLateRules(report);
        return HtmlReport.Page(report, _excerpt, WatchedReplay.Waveforms(trace, report));
    }
}
