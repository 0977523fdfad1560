using System.CommandLine;
using LcdEmu.Reports;
using LcdEmu.Traces;

namespace LcdEmu.Cli;

/// <summary><c>lcdemu check</c>.</summary>
internal sealed class CheckCommand : TraceCommand
{
    private readonly Criteria _criteria = new();
    private readonly Option<string> _format = Usage.Format("text", "json", "junit");

    public CheckCommand(Terminal terminal) : base("check", "Show the screen, the findings and the margins. Exits with 0 (pass), 1 (fail) or 2 (could not check)", terminal)
    {
        foreach (Option option in (Option[])[.. _criteria.Options, _format])
            Add(option);
    }

    protected override int Run(ParseResult parsed)
    {
        Func<Report, Report> judge = _criteria.Read(parsed);
        string format = parsed.ReadFormat(_format);

        using TraceFile trace = Open(parsed);
        Report report = judge(Terminal.WithProgress(trace, "Checking", trace.Check));

        if (format == "text")
            Terminal.Write(ReportText.Lines(report, withMargins: true));
        else
            Terminal.Output.Write(format == "json" ? report.ToJson() : report.ToJUnit());
        return report.Passed ? Program.Passed : Program.Failed;
    }
}
