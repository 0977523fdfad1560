namespace LcdEmu.Runs;

/// <summary>All that a person sees on the module, as lines of text. Users store them, so the form of none may change.</summary>
/// <remarks>
/// A line with a colon starts a part, such as a row or a glyph, and names it. Blinking makes no difference to any. The parts are as in
/// "row 0: |Set 24          |", "cursor: 0 5, underline", "backlight: on", and "glyph 0:" above its rows of dots, such as ".##..".
/// </remarks>
internal sealed class Snapshot(IEnumerable<string> lines)
{
    private const int MostPartsNamed = 4, MostLinesShown = 100;

    public string[] Lines { get; } = [.. lines.Where(line => line != "")];

    /// <summary>The parts of each display after the first have its number before their names.</summary>
    public static Snapshot Of(List<LcdModule> displays) => new(displays.SelectMany((display, index) =>
        Of(display).Lines.Select(line =>
            index > 0 && line.Contains(':', StringComparison.Ordinal) ? $"display {index + 1} {line}" : line)));

    public static Snapshot Of(LcdModule module)
    {
        Screen screen = module.Screen;
        Display display = module.Hardware.Display;
        string style = screen.Cursor && screen.Blink ? "underline and blinking" : screen.Blink ? "blinking" : "underline";
        List<string> lines =
        [
            .. screen.Lines.Select((line, row) => $"row {row}: |{line}|"),
            ExpectSteps.Cursor.ShownOn(screen) is var (row, column) ? $"cursor: {row} {column}, {style}" : "cursor: off",
            "backlight: " + screen.Backlight switch { true => "on", false => "off", null => "not switched" },
        ];
        if (display.Foremost.Registers.DoubleHeight || screen.CellHeight == Display.TallCell)
            lines.Add(display.Foremost.Registers.DoubleHeight ? "font: double height" : "font: 5x11");
        return new([.. lines, .. GlyphsOn(display).OrderBy(glyph => glyph[0], StringComparer.Ordinal).SelectMany(glyph => glyph)]);
    }

    /// <summary>Null if there is none. Otherwise the parts that differ, in words and line by line.</summary>
    public (string Parts, string[] Lines)? DifferenceFrom(Snapshot stored)
    {
        ILookup<string, string> before = stored.Parts(), now = Parts();
        List<string> changed =
            [.. now.Concat(before).Select(part => part.Key).Distinct().Where(name => !before[name].SequenceEqual(now[name]))];
        if (changed is [])
            return null;

        string Words(string name) => (before[name].ToArray(), now[name].ToArray()) switch
        {
            ([], _) => $"{name} is new",
            (_, []) => $"{name} is gone",
            ([var old], [var line]) => $"{name} is{line.Split(':', 2)[^1]}, not{old.Split(':', 2)[^1]}",
            _ => $"{name} has changed",
        };
        string more = changed.Count > MostPartsNamed ? $"; and {changed.Count - MostPartsNamed} more" : "";
        IEnumerable<string> lines = changed.SelectMany(name => LineByLine([.. before[name]], [.. now[name]])).Take(MostLinesShown);
        return (
            PlainText.Of(string.Join("; ", changed.Take(MostPartsNamed).Select(Words))) + more,
            ["--- the snapshot", "+++ the screen", .. lines.Select(PlainText.Of)]);
    }

    private static IEnumerable<string> LineByLine(string[] before, string[] now)
    {
        for (int i = 0; i < Math.Max(before.Length, now.Length); i++)
        {
            bool isSame = before.ElementAtOrDefault(i) == now.ElementAtOrDefault(i);
            if (i < before.Length)
                yield return (isSame ? "  " : "- ") + before[i];
            if (i < now.Length && !isSame)
                yield return "+ " + now[i];
        }
    }

    /// <summary>The dots of each custom glyph that shows, and the code of each other character that the text cannot tell.</summary>
    private static IEnumerable<string[]> GlyphsOn(Display display) => (
        from row in Enumerable.Range(0, display.Glass.Rows)
        from column in Enumerable.Range(0, display.Glass.Columns)
        let place = display.PlaceOf(row, column)
        where place is { IsLit: true, Code: not null }
        let code = place.Code!.Value
        where code < Display.FirstRomCode || display.Rom.CharacterOf(code) == '\uFFFD'
        select code < Display.FirstRomCode ? GlyphOf(place.Controller, code) : [$"code at {row} {column}: {code:X2}"])
        .DistinctBy(glyph => glyph[0]);

    private static string[] GlyphOf(ControllerHardware chip, byte code)
    {
        static string Dots(int row) => row >= Cells.Unwritten
            ? "?????"
            : string.Concat(Enumerable.Range(0, Screen.CellWidth).Select(x => (row & (0x10 >> x)) != 0 ? '#' : '.'));
        int height = chip.Registers.TallFont ? Display.TallCell : Display.ShortCell;
        return
        [
            $"glyph {chip.Registers.GlyphOf(code)}{(chip.Index > 0 ? " of the lower half" : "")}:",
            .. chip.Ram.Skip(chip.Registers.FirstRowOf(code)).Take(height).Select(row => Dots(row)),
        ];
    }

    private ILookup<string, string> Parts()
    {
        string name = "the top";
        return Lines.ToLookup(line => name = line.IndexOf(':', StringComparison.Ordinal) is >= 0 and int end ? line[..end] : name);
    }
}
