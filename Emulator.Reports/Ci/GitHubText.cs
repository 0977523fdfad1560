using System.Globalization;
using System.Text;
using LcdEmu.Traces;

namespace LcdEmu.Reports;

/// <summary>--format github: the workflow commands of GitHub Actions, and other text kept from being taken for one.</summary>
/// <remarks>Its runner reads both output streams. A command is a line that starts with <c>::</c>, or has <c>##[</c> anywhere.</remarks>
internal sealed class GitHubText
{
    /// <summary>The characters of the present line so far, after any leading blanks: how many, and the last two.</summary>
    private (long Count, char BeforeLast, char Last) _line;

    public static string Annotation(FindingDigest finding, SourceLine place)
    {
        string level = finding.OwnSeverity == Severity.Note ? "notice" : Finding.NameOf(finding.OwnSeverity);
        string text = string.Join('\n', ((string[])[finding.Message, .. finding.Detail, "Fix: " + finding.Fix]).Select(PlainText.Of));
        return $"::{level} file={Property(place.File)},line={place.Line},title={finding.Rule}::{Data(text)}\n";
    }

    /// <summary>Why a run is refused, as one line. It may come before --format has been read, so it is always defused.</summary>
    public static string Refusal(string message) => new GitHubText().Defuse(PlainText.Of(message));

    /// <summary>Spells the character that would make a command as <c>\xNN</c>. The text may come in any pieces.</summary>
    public string Defuse(string text)
    {
        var safe = new StringBuilder();
        foreach (char c in text)
        {
            bool startsCommand = (_line, c) is ((1, _, ':'), ':') or ((_, '#', '#'), '[');
            if (startsCommand)
                safe.Append(CultureInfo.InvariantCulture, $"\\x{(int)c:X2}");
            else
                safe.Append(c);
            if (c is '\n' or '\r')
                _line = default;
            else if (_line.Count > 0 || !(char.IsWhiteSpace(c) || c == '\uFEFF'))
                _line = (_line.Count + 1, _line.Last, c);
        }
        return safe.ToString();
    }

    private static string Data(string text) => new StringBuilder(text).Replace("%", "%25").Replace("\n", "%0A").ToString();

    private static string Property(string text) =>
        new StringBuilder(Data(PlainText.Of(text))).Replace(":", "%3A").Replace(",", "%2C").ToString();
}
