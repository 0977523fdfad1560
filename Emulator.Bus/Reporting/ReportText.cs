using System.Text;

namespace LcdEmu;

/// <summary>Lays a report out as text: what was checked, the screen in a frame, the findings, the margins, the verdict.</summary>
internal static class ReportText
{
    public static string Plain(IEnumerable<TextLine> lines)
    {
        var text = new StringBuilder();
        foreach (TextLine line in lines)
        {
            text.Append(' ', line.Indent);
            foreach (TextRun run in line.Runs)
                text.Append(run.Text);
            text.Append('\n');
        }
        return text.ToString();
    }

    /// <param name="report">The report.</param>
    /// <param name="withMargins">Whether to add the table of margins.</param>
    /// <param name="picture">The rows to put in the frame, if not the screen's text.</param>
    public static List<TextLine> Lines(Report report, bool withMargins, IReadOnlyList<string>? picture = null)
    {
        List<TextLine> lines = [.. Heading(report), TextLine.Empty, .. ScreensFound(report)];
        foreach (Report display in report.Displays)
        {
            IReadOnlyList<string> rows = (display == report ? picture : null) ?? display.Screen.Lines;
            List<TextLine> earlier = report.Exploration is null ? ScreensShown(display) : [];
            lines.AddRange([.. NameOf(display), .. earlier, .. Framed(rows, Caption(display.Screen)), TextLine.Empty]);
        }
        foreach (Finding finding in report.Findings.Where(finding => !finding.NeedsNothing))
            lines.AddRange([.. Lines(finding), TextLine.Empty]);
        foreach (Report display in report.Displays.Where(display => withMargins && display.Margins.Count > 0))
            lines.AddRange([.. NameOf(display), .. Margins(display), TextLine.Empty]);
        if (report.Recovery is { } recovery)
            lines.AddRange([TextLine.Prose(0, new TextRun(recovery.ToString())), TextLine.Empty]);
        lines.Add(Verdict(report));
        return lines;
    }

    public static List<TextLine> Lines(Finding finding) =>
    [
        new(new(finding.SeverityName, ToneOf(finding.Severity)), new(" " + finding.Rule, Tone.Strong), new(finding.When, Tone.Faint)),
        .. Body(finding.Message, finding.Fix, finding.Source, finding.Aftermath),
        .. finding.Detail.Select(line => new TextLine(new TextRun(line)) { Indent = 2 }),
        .. finding.CallLines().Select(call =>
            new TextLine(new(call.Label, Tone.Faint), new(call.Place, call.IsInnermost ? Tone.Strong : Tone.Plain)) { Indent = 2 }),
        .. finding.ScriptLines.Take(1).Select(_ => new TextLine(new TextRun("This --script repeats it:", Tone.Faint)) { Indent = 2 }),
        .. finding.ScriptLines.Select(step => new TextLine(new TextRun(PlainText.Of(step))) { Indent = 4 }),
    ];

    /// <summary>What stands under the title of a finding or a rule.</summary>
    public static List<TextLine> Body(string message, string fix, string source, string aftermath = "")
    {
        List<TextLine> lines = [TextLine.Prose(2, new TextRun(message))];
        if (aftermath.Length > 0)
            lines.Add(TextLine.Prose(2, new TextRun(aftermath)));
        lines.Add(TextLine.Prose(2, new("Fix: ", Tone.Good), new(fix)));
        if (source.Length > 0)
            lines.Add(TextLine.Prose(2, new TextRun(source, Tone.Faint)));
        return lines;
    }

    public static TextLine Verdict(Report report) => new(Verdict(report.Passed), new(LcdEmu.Verdict.Of(report)));

    public static TextRun Verdict(bool passed) => passed ? new("PASS", Tone.Good) : new("FAIL", Tone.Error);

    public static Tone ToneOf(Severity severity) => severity switch
    {
        Severity.Error => Tone.Error,
        Severity.Warning => Tone.Warning,
        _ => Tone.Note,
    };

    /// <summary>The sentences under the table of margins.</summary>
    public static List<string> Headroom(Report report)
    {
        var sentences = new List<string>();
        if (report.SlowestOscillator is { } slowest)
        {
            string rounded = slowest.Hertz < 1000
                ? slowest.ToString()
                : Frequency.FromKilohertz(Math.Ceiling(slowest.Hertz / 100.0) / 10).ToString();
            sentences.Add($"The waits suit an oscillator of {rounded} or faster. "
                + $"The slowest part in spec has {report.Module.Chip.Oscillator.Minimum}.");
        }
        if (report.SpareWait > Duration.Zero)
            sentences.Add($"In all, {report.SpareWait} of waiting could go and that part would still keep up.");
        if (report.Origin?.Start == StartState.Reset && !report.Margins.Any(margin => margin.Interval == PowerOnWaitRule.GaugeName))
            sentences.Add("The wait after power-on was not checked. Record VDD, or give --power-on.");
        return sentences;
    }

    /// <summary>"2 errors, 1 warning", or "no findings".</summary>
    public static string Summary(Report report)
    {
        var counts = new List<string>();
        for (Severity severity = Severity.Error; severity >= Severity.Note; severity--)
        {
            int count = report.Findings.Count(finding => finding.Severity == severity && !finding.NeedsNothing);
            if (count > 0)
                counts.Add(Prose.Count(count, Finding.NameOf(severity)));
        }
        return counts.Count == 0 ? "no findings" : string.Join(", ", counts);
    }

    public static List<TextLine> Heading(Report report)
    {
        ModuleSpec module = report.Module;
        Origin? origin = report.Origin;
        string chosen = origin?.IsDefaultModule == true ? " (the default; choose with --module)" : "";
        string run = $"{report.BusDescription}, {Prose.Count(report.Instructions, "instruction")}, ends at {report.Screen.Time}";
        List<TextLine> lines =
        [
            TextLine.Prose(
                0,
                new(PlainText.Of(module.Name), Tone.Strong),
                new($"{chosen}: {module.Glass.Name}, {module.Chip} at {report.Times.Oscillator} "
                    + $"and {Quantity.Format(report.Times.Vdd, "V")}")),
            origin is null
                ? TextLine.Prose(0, new TextRun(run))
                : TextLine.Prose(0, new(PlainText.Of(origin.Name), Tone.Strong), new($": {origin.Format}, {run}")),
        ];
        lines.AddRange(report.Others.Select(other => TextLine.Prose(0, new TextRun(Describe(other)))));
        foreach (var (option, source) in origin?.Inferred ?? [])
            lines.Add(new(new($"{PlainText.Of(source)}: ", Tone.Note), new(option)));
        if (origin?.Pins is { } pins)
        {
            string value = PlainText.Of(pins);
            string quoted = value.IndexOfAny([' ', '[', '(', '$', '&', '<', '>', '|', ';', '*', '\\', '"']) < 0 ? value
                : Path.DirectorySeparatorChar == '\\' ? $"\"{value}\"" // cmd.exe has no single quotes.
                : $"'{value}'";
            lines.Add(origin.ArePinsInferred
                ? new(new("Worked out from the traffic: ", Tone.Note), new($"--pins {quoted}"))
                : new(new TextRun($"--pins {quoted}", Tone.Faint)));
        }
        foreach (string assumption in report.Assumptions)
            lines.Add(TextLine.Prose(0, new TextRun("Assumed: " + PlainText.Of(assumption), Tone.Faint)));
        return lines;
    }

    /// <summary>One of a board's other displays, in a line.</summary>
    public static string Describe(Report other) =>
        $"{other.DisplayName}: {PlainText.Of(other.Module.Name)}, {other.BusDescription}, {Prose.Count(other.Instructions, "instruction")}";

    public static List<TextLine> Framed(IReadOnlyList<string> rows, string caption)
    {
        string rule = new('─', rows[0].Length);
        TextRun side = new("│", Tone.Faint);
        List<TextLine> lines = [new(new TextRun($"┌{rule}┐", Tone.Faint))];
        foreach (string row in rows)
            lines.Add(new(side, new(row, Tone.Glass), side));
        lines.Add(new(new TextRun($"└{rule}┘{(caption.Length > 0 ? " " + caption : "")}", Tone.Faint)));
        return lines;
    }

    public static string Caption(Screen screen)
    {
        var facts = new List<string>();
        if (!screen.DisplayOn)
            facts.Add("display off");
        else if (screen.Cursor || screen.Blink)
            facts.Add((screen.Blink ? "blinking cursor" : "cursor") + (screen.AddressCounter is { } address ? $" at 0x{address:X2}" : ""));
        if (screen.Backlight == false)
            facts.Add("backlight off");
        return string.Join(", ", facts);
    }

    private static TextLine[] NameOf(Report display) => display.DisplayName is { } name ? [new(new TextRun(name, Tone.Strong))] : [];

    /// <summary>A line for each, with the rows side by side. None if the last screen is the only one.</summary>
    private static List<TextLine> ScreensShown(Report report)
    {
        if (report.Screens is not { Count: > 0 } screens || (screens.Count == 1 && !report.Screen.Lines.All(string.IsNullOrWhiteSpace)))
            return [];
        return
        [
            new(new TextRun("screens shown", Tone.Strong)),
            .. screens.Select(screen => new TextLine(new($"{screen.Time,13} ", Tone.Faint), new($"│{string.Join("│", screen.Lines)}│"))),
            TextLine.Empty,
        ];
    }

    /// <summary>A numbered line for each screen that --explore found, with the last step of the shortest way to it.</summary>
    private static List<TextLine> ScreensFound(Report report) => report.Exploration is not { } exploration ? [] :
    [
        TextLine.Prose(0, new TextRun(PlainText.Of(exploration.Sentence))),
        .. exploration.Tree().OrderBy(link => link.To).Select(link => new TextLine(
            new($"{link.To + 1,4} ", Tone.Faint), new($"│{string.Join("│", report.RowsOfFound(link.To))}│"),
            new($" from {(link.From < 0 ? "power-on" : link.From + 1)}: {PlainText.Of(link.Input)}", Tone.Faint))),
        TextLine.Empty,
    ];

    private static List<TextLine> Margins(Report report)
    {
        int width = report.Margins.Max(margin => margin.Interval.Length) + 2;
        List<TextLine> lines = [new(new("margins".PadRight(width), Tone.Strong), new($"{"worst",13}{"limit",13}{"slack",13}", Tone.Faint))];
        foreach (Margin margin in report.Margins)
        {
            lines.Add(new(
                new($"  {margin.Interval.PadRight(width - 2)}{margin.Worst,13}{margin.Limit,13}"),
                new($"{margin.SlackText,13}", margin.IsBroken ? Tone.Error : margin.IsUnproven ? Tone.Faint : Tone.Good)));
        }
        foreach (string sentence in Headroom(report))
            lines.Add(TextLine.Prose(2, new TextRun(sentence)));
        return lines;
    }
}
