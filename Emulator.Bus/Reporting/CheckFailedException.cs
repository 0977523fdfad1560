namespace LcdEmu;

/// <summary>A run did not pass. The message draws the screen and explains each finding.</summary>
public sealed class CheckFailedException : Exception
{
    internal CheckFailedException(Report report, string preface = "")
        : base(preface + ReportText.Plain(ReportText.Lines(report, withMargins: false))) => Report = report;

    /// <summary>The report that failed.</summary>
    public Report Report { get; }
}
