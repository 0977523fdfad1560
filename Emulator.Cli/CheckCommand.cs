using System.CommandLine;
using System.Text;
using LcdEmu.Reports;
using LcdEmu.Traces;

namespace LcdEmu.Cli;

/// <summary><c>lcdemu check</c>.</summary>
internal sealed class CheckCommand : TraceCommand
{
    private const int FrameWidth = 2;

    private readonly Criteria _criteria = new();
    private readonly Option<string> _format = Usage.Format("text", "json", "junit");
    private readonly Option<bool> _dots = new("--dots") { Description = "Draw the screen dot by dot" };
    private readonly Option<string> _png = Usage.Option("--png", "FILE", "Draw the module as a PNG");
    private readonly Option<string> _svg = Usage.Option("--svg", "FILE", "Draw the module as an SVG");
    private readonly Option<string> _html =
        Usage.Option("--html", "FILE", "Write a page with the screen over time, the findings and their waveforms");

    public CheckCommand(Terminal terminal)
        : base("check", "Show the screen, the findings and the margins. Exits with 0 (pass), 1 (fail) or 2 (could not check)", terminal)
    {
        foreach (Option option in (Option[])[.. _criteria.Options, _format, _dots, _png, _svg, _html])
            Add(option);
    }

    protected override int Run(ParseResult parsed)
    {
        Func<Report, Report> judge = _criteria.Read(parsed);
        string format = parsed.ReadFormat(_format);
        OutputFile? Target(Option<string> option) => parsed.Read(option, path => new OutputFile(path, PathOf(parsed)));
        var (png, svg, html) = (Target(_png), Target(_svg), Target(_html));

        using TraceFile trace = Open(parsed);
        Report report = judge(Terminal.WithProgress(trace, "Checking", trace.Check));
        html?.Write(Encoding.UTF8.GetBytes(Terminal.WithProgress(trace, "Writing the page", () => trace.ToHtml(report))));
        png?.Write(report.ToPng());
        svg?.Write(Encoding.UTF8.GetBytes(report.ToSvg()));

        IReadOnlyList<string>? dots = parsed.GetValue(_dots) ? Picture.TerminalDots(report.Screen, Terminal.Width - FrameWidth) : null;
        if (format == "text")
            Terminal.Write(ReportText.Lines(report, withMargins: true, dots));
        else
            Terminal.Output.Write(format == "json" ? report.ToJson() : report.ToJUnit());
        return report.Passed ? Program.Passed : Program.Failed;
    }
}
