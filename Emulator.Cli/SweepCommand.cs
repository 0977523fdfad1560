using System.CommandLine;
using LcdEmu.Reports;
using LcdEmu.Traces;

namespace LcdEmu.Cli;

/// <summary><c>lcdemu sweep</c>.</summary>
internal sealed class SweepCommand : TraceCommand
{
    private readonly Criteria _criteria = new();
    private readonly Option<bool> _allModules = new("--all-modules")
    {
        Description = "Add every other module and chip with the same glass and bus",
    };
    private readonly Option<string> _format = Usage.Format("text", "json", "junit");

    public SweepCommand(Terminal terminal)
        : base("sweep", "Give the verdict at every corner: oscillator, supply, starting state and busy writes", terminal)
    {
        foreach (Option option in (Option[])[_allModules, .. _criteria.Options, _format])
            Add(option);
    }

    protected override int Run(ParseResult parsed)
    {
        Func<Report, Report> judge = _criteria.Read(parsed);
        string format = parsed.ReadFormat(_format);
        using TraceFile trace = Open(parsed);
        SweepReport sweep = Terminal.WithProgress(trace, "Sweeping", () => trace.Sweep(parsed.GetValue(_allModules))).With(judge);

        if (format == "text")
            Terminal.Write(SweepText.Lines(sweep));
        else
            Terminal.Output.Write(format == "json" ? sweep.ToJson() : sweep.ToJUnit());
        return sweep.Passed ? Program.Passed : Program.Failed;
    }
}
