using System.CommandLine;
using LcdEmu.Reports;
using LcdEmu.Traces;

namespace LcdEmu.Cli;

/// <summary><c>lcdemu check</c>.</summary>
internal sealed class CheckCommand : TraceCommand
{
    private const int FrameWidth = 2;

    public CheckCommand(Terminal terminal)
        : base("check", "Show the screen, the findings and the margins. Exits with 0 (pass), 1 (fail) or 2 (could not check)", terminal)
    {
        Add([.. Criteria.Settings, CheckOptions.Format, CheckOptions.Dots, .. ReportFiles.Settings, .. CiReports.Settings]);
    }

    protected override int Run(ParseResult parsed)
    {
        GivenOptions given = Given(parsed);
        Func<Report, Report> judge = Criteria.Read(given);
        string format = given.Choice(CheckOptions.Format);
        OutputFiles places = PlacesOf(parsed);
        var files = new ReportFiles(given, places);
        CiReports ci = CiReportsOf(parsed, places);

        using TraceFile trace = Open(parsed);
        var page = new CapturePage(trace);
        Func<Report> check = given.Has(CheckOptions.Html) ? page.Check : trace.Check;
        Report report = ci.Judge(judge(Terminal.WithProgress(trace, "Checking", check)));
        files.Write(report, () => Terminal.WithProgress(trace, "Writing the page", () => page.ToHtml(report)));
        ci.Write(report);

        IReadOnlyList<string>? dots =
            given.Has(CheckOptions.Dots) ? Picture.TerminalDots(report.Screen, Terminal.Width - FrameWidth) : null;
        if (format == "text")
            Terminal.Write(ReportText.Lines(report, withMargins: true, dots));
        else
            Terminal.Output.Write(ci.Print(report, format));
        return report.Passed ? Program.Passed : Program.Failed;
    }
}
