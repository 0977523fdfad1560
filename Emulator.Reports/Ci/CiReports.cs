using System.Text;
using LcdEmu.Traces;

namespace LcdEmu.Reports;

/// <summary>What a check, a run or a sweep gives to a CI server or an editor. The files are checked before the run.</summary>
internal sealed class CiReports(GivenOptions given, OutputFiles files, TestName test)
{
    /// <summary>Stands for a rule where a corner of a sweep fails with no finding.</summary>
    public const string SweepRule = "sweep";

    private readonly Checkout _checkout = new();
    private readonly Baseline? _baseline =
        given.Read(CheckOptions.Baseline, path => new Baseline(files.Store(path, "baseline"), test, files.Updates))
        ?? (files.Updates && test.Script is null ? throw new FormatException("--update: there is no baseline or script to update.") : null);
    private readonly OutputFile? _junit = given.Read(CheckOptions.JUnit, path => files.Add(path, "--junit"));
    private readonly OutputFile? _sarif = given.Read(CheckOptions.Sarif, path => files.Add(path, "--sarif"));

    public static Setting[] Settings => [CheckOptions.Baseline, CheckOptions.Update, CheckOptions.Label, .. Files];

    public static Setting[] Files => [CheckOptions.JUnit, CheckOptions.Sarif];

    private string SuiteName => test.InFullFrom(_checkout.Root);

    /// <summary>The report with the findings of the baseline allowed.</summary>
    public Report Judge(Report report) => _baseline is null ? report : report.WithBaseline(_baseline.Knows);

    /// <summary>What to print for a --format other than text.</summary>
    public string Print(Report report, string format) => format switch
    {
        "json" => report.ToJson(),
        "junit" => JUnitReport.Of(report, PlaceOf),
        _ => Annotate(FindingDigest.Of(report), ReportText.Plain([ReportText.Verdict(report)]), format),
    };

    /// <inheritdoc cref="Print(Report, string)"/>
    public string Print(SweepResult sweep, string format) => format switch
    {
        "json" => sweep.ToJson(),
        "junit" => JUnitReport.Of(sweep, PlaceOf),
        _ => Annotate(FindingsOf(sweep), $"{ReportText.Verdict(sweep.Passed).Text}: {sweep.Conclusion}\n", format),
    };

    /// <exception cref="IOException">A file could not be written.</exception>
    public void Write(Report report, IEnumerable<StepResult>? steps = null) =>
        Write(new(() => FindingDigest.Of(report)), () => JUnitReport.Of(report, PlaceOf, SuiteName, steps));

    /// <exception cref="IOException">A file could not be written.</exception>
    public void Write(SweepResult sweep) => Write(new(() => FindingsOf(sweep)), () => JUnitReport.Of(sweep, PlaceOf, SuiteName));

    /// <summary>Each finding once, as the first corner that has it tells of it.</summary>
    private static FindingDigest[] FindingsOf(SweepResult sweep) =>
    [
        .. from corner in sweep.Corners
           let findings = corner is { Passed: false, Report.FailingRules: [] } or { Failure: not null }
               ? corner.Report.Findings.Append(FailureOf(corner))
               : corner.Report.Findings
           from alike in findings.GroupBy(each =>
               (each.Rule, each.OwnSeverity, each.IsAllowed, each.Lines.FirstOrDefault(), string.Concat(each.BaselineEntries)))
           from numbered in alike.Index()
           group (corner, finding: numbered.Item) by (alike.Key, numbered.Index) into same
           let first = same.First()
           let count = same.Count()
           orderby first.finding.IsAllowed, first.finding.OwnSeverity descending
           let corners = $"Found at {count} of {sweep.Corners.Count} corners, first {PlainText.Of(first.corner.ToString())}."
           select first.finding with { Message = $"{first.finding.Message} {corners}" },
    ];

    private static FindingDigest FailureOf(CornerResult corner) => new(
        SweepRule, Severity.Error,
        corner.Failure is { } failure
            ? $"The run did not finish: {failure}."
            : $"The screen is not the usual one: it shows {ExpectedTextRule.QuotedScreen(corner.Report.Lines)}.",
        "Run that corner by itself.")
    { FailsRun = true };

    /// <summary>A finding with no source line is shown at the top of the capture or the program.</summary>
    private SourceLine PlaceOf(IEnumerable<SourceLine> lines) => _checkout.Shown(lines.DefaultIfEmpty(new(test.Program, 1)))!;

    private string Annotate(FindingDigest[] findings, string verdict, string format)
    {
        IEnumerable<FindingDigest> counted = findings.Where(finding => !finding.IsAllowed);
        return format == "github"
            ? string.Concat(counted.Select(finding => GitHubText.Annotation(finding, PlaceOf(finding.Lines))))
                + new GitHubText().Defuse(verdict)
            : string.Concat(
                from finding in counted
                let line = finding.Lines.FirstOrDefault(new SourceLine(test.Program, 1))
                select ShortText.Line(finding, line with { File = _checkout.NearPathOf(line.File) })) + ShortText.Ascii(verdict);
    }

    private void Write(Lazy<FindingDigest[]> findings, Func<string> junit)
    {
        _baseline?.Write(findings.Value);
        _junit?.Write(Encoding.UTF8.GetBytes(junit()));
        _sarif?.Write(Encoding.UTF8.GetBytes(SarifReport.Of(findings.Value, SuiteName, PlaceOf)));
    }
}
