using System.Text;
using LcdEmu.Reports;

namespace LcdEmu.Runs;

/// <summary>The steps that look at the screen.</summary>
internal static class ScreenSteps
{
    private static readonly Duration UsualPatience = Duration.FromSeconds(2);

    /// <summary>How often a <c>wait</c> looks at the screen: about as long as two characters take.</summary>
    private static readonly Duration BetweenLooks = Duration.FromMicroseconds(100);

    public static StepSyntax[] Syntax { get; } =
    [
        new("wait", "wait \"TEXT\" within 1s", (words, _) => words switch
        {
            [{ IsQuoted: true } text] => new Await(Shown(text), UsualPatience),
            [{ IsQuoted: true } text, { Keyword: "within" }, _, ..] => new Await(Shown(text), Script.Time(words.AsSpan(2))),
            _ => null,
        }),
        new("expect", "expect \"TEXT\"", (words, _) => words is [{ IsQuoted: true } text] ? new Await(Shown(text), Duration.Zero) : null),
        new("snapshot", "snapshot FILE.png, or snapshot FILE.svg", (words, script) =>
            words is [var file] ? Drawn(file.Text, script) : null),
    ];

    public static string Shown(ScriptWord word) =>
        word.Text.Length > 0 ? word.Text : throw new FormatException("Every screen shows an empty text.");

    private static Drawing Drawn(string path, Script script) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        not (".png" or ".svg") =>
            throw new FormatException($"'{path}' must end in .png or .svg. To compare a screen, use expect snapshot."),
        _ when script.IsRepeating => throw new FormatException("Each turn of the repeat would overwrite the picture."),
        var kind => new(script.Outputs.Add(path, "another snapshot or output"), kind == ".svg"),
    };

    /// <summary>Runs until the screen shows a text. An <c>expect</c> is one that has no time.</summary>
    public sealed record Await(string Text, Duration Within) : ScriptStep
    {
        public override IEnumerable<Instant> Play(ScriptPlayer player)
        {
            string[] rows = ExpectedTextRule.RowsOf(Text);
            bool Shows(LcdModule display) => ExpectedTextRule.Shows(display.Screen.Lines, rows);

            (LcdModule?, long) seen = default;
            for (Instant deadline = player.Board.Now + Within; player.Board.Now < deadline;)
            {
                LcdModule module = player.Run.Glance();
                if (seen != (module, player.Board.Calls) && player.Run.Others.Modules.Prepend(module).Any(Shows))
                    yield break;
                seen = (module, player.Board.Calls);
                yield return player.Board.Now + Duration.Min(BetweenLooks, deadline - player.Board.Now);
            }
            if (Unmet(player.Run) is { } message)
                player.Fail(Within > Duration.Zero ? $"{message} The step waited {Within}." : message, ExpectedTextRule.Rule.Fix);
        }

        /// <summary>What is wrong, or null if the screen shows the text.</summary>
        public string? Unmet(Run run) => ExpectedTextRule.Check(run.Displays.ConvertAll(display => display.Screen), Text)?.Message;
    }

    public sealed record Drawing(OutputFile File, bool IsSvg) : ScriptStep
    {
        public override IEnumerable<Instant> Play(ScriptPlayer player)
        {
            if (player.Run.Plan.Restart.IsShown && player.Run.ReportOfDisplays() is var report)
                File.Write(IsSvg ? Encoding.UTF8.GetBytes(report.ToSvg()) : report.ToPng());
            return [];
        }
    }
}
