using System.CommandLine;

namespace LcdEmu.Cli;

/// <summary>The options that decide what fails a run.</summary>
internal sealed class Criteria
{
    private readonly Option<string[]> _expect = new("--expect")
    {
        HelpName = "TEXT",
        Description = @"Fail unless a row of the screen contains the text; \n starts the next row. May be repeated",
    };

    private readonly Option<string[]> _allow = new("--allow")
    {
        HelpName = "RULE",
        Description = "Let a rule be broken. May be repeated, or a list with commas",
    };
    private readonly Option<string> _failOn =
        Usage.Option("--fail-on", "error|warning", "The least severity that fails the run. Default: error");

    public Option[] Options => [_expect, _allow, _failOn];

    /// <summary>Reads the options now, so that a mistake in them is found before a long run rather than after it.</summary>
    public Func<Report, Report> Read(ParseResult parsed)
    {
        string[] expected = parsed.GetValue(_expect) ?? [];
        var allowed = new List<string>();
        foreach (string list in parsed.GetValue(_allow) ?? [])
            allowed.AddRange(list.Split(',', StringSplitOptions.TrimEntries).Select(id => Usage.Read(_allow, id, Rule.Find).Id));
        Severity threshold =
            parsed.Read(_failOn, text => ModuleSettings.Choice(text, "error", "warning")) == 0 ? Severity.Error : Severity.Warning;

        return report => expected
            .Aggregate(report, (judged, text) => judged.Expect(text.Replace(@"\n", "\n", StringComparison.Ordinal)))
            .Allow(allowed)
            .FailOn(threshold);
    }
}
