using System.Buffers;
using System.Text;
using System.Text.Json;
using LcdEmu.Traces;

namespace LcdEmu.Reports;

/// <summary>What the page's script reads, as JSON. Times are in nanoseconds.</summary>
internal static class PageData
{
    /// <summary>With room for these from the start, the buffer seldom has to grow.</summary>
    private const int UsualBytes = 1 << 16, UsualBytesPerEntry = 20;

    public static string Of(Report report, Excerpt excerpt)
    {
        History history = excerpt.History;

        // The default encoder escapes < and &, so no string can end the script element.
        var bytes = new ArrayBufferWriter<byte>(UsualBytes + (UsualBytesPerEntry * (excerpt.Lines.Length + history.Changes.Length)));
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteNumber("start", history.Start.TotalNanoseconds);
            json.WriteNumber("end", Instant.Max(history.Start, report.Screen.Time).TotalNanoseconds);
            WriteModule(json, report);
            WriteMemory(json, report.Module.Chip);
            WriteLooks(json, report.Module, history.UsesTallFont ? Display.TallCell : Display.ShortCell);
            WriteChanges(json, history.Changes);
            WriteListing(json, excerpt);
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    private static void WriteModule(Utf8JsonWriter json, Report report)
    {
        Glass glass = report.Module.Glass;
        json.WriteNumber("columns", glass.Columns);
        json.WriteNumber("controllers", glass.Controllers);
        json.WriteBoolean("needsTwoLines", glass.NeedsTwoLines);
        json.WriteNumber("blinkPhase", report.Times.BlinkPhase.TotalNanoseconds);
        json.WriteBase64String("rom", report.Rom.Dots);
        json.WriteString("characters", string.Concat(Enumerable.Range(0, 256).Select(code => report.Rom.CharacterOf((byte)code))));
        WriteRows(json, "places", Enumerable.Range(0, glass.Rows * glass.Columns)
            .Select(i => glass.Locate(i / glass.Columns, i % glass.Columns))
            .Select(place => new double[] { place.Controller, place.Line, place.Offset }));
    }

    /// <summary>How to read a controller's words in the <see cref="History"/>, so that the script knows no layout of its own.</summary>
    private static void WriteMemory(Utf8JsonWriter json, Chip chip)
    {
        json.WriteStartObject("memory");
        json.WriteNumber("lineLength", chip.LineLength);
        json.WriteNumber("firstCgram", Cells.FirstCgram);
        json.WriteNumber("firstIcon", Cells.FirstIcon);
        json.WriteNumber("nowhere", Cells.Nowhere);
        json.WriteNumber("cellCount", Cells.Count);
        json.WriteNumber("unwritten", Cells.Unwritten);
        json.WriteNumber("firstRomCode", Display.FirstRomCode);
        json.WriteStrings("fields", History.Fields.Select(field => field.Name));

        // Each for the flag off, then on.
        Registers[] modes = [new(chip.LineLength), new(chip.LineLength) { TwoLines = true, TallFont = true }];
        WriteRows(json, "addresses", modes.Select(mode => Enumerable.Range(0, Cells.Nowhere).Select(cell => (double)mode.AddressOf(cell))));
        WriteRows(
            json, "glyphs", modes.Select(mode => Enumerable.Range(0, Display.FirstRomCode).Select(code => (double)mode.GlyphOf(code))));
        WriteRows(json, "firstRows",
            modes.Select(mode => Enumerable.Range(0, Display.FirstRomCode).Select(code => (double)mode.FirstRowOf(code))));
        json.WriteEndObject();
    }

    private static void WriteLooks(Utf8JsonWriter json, ModuleSpec module, int fontHeight)
    {
        var layout = Layout.InMicrometres(module, fontHeight);
        json.WriteNumber("rise", module.Appearance.Rise.TotalNanoseconds);
        json.WriteNumber("fall", module.Appearance.Fall.TotalNanoseconds);
        json.WriteNumber("cellHeight", layout.CellHeight);
        json.WriteBoolean("hasCursorRow", module.Appearance.HasCursorRow);
        json.WriteNumber("boxLevel", Palette.BoxLevel);
        int[][] sizes = [[layout.Width, layout.Height], [layout.DotWidth, layout.DotHeight], layout.Lefts, layout.Tops];
        WriteRows(json, "layout", sizes.Select(row => row.Select(size => (double)size)));
        json.WriteObjects("palettes", [Palette.Of(module.Appearance, false), Palette.Of(module.Appearance, true)], (_, palette) =>
        {
            json.WriteNumber("off", palette.Off.Value);
            json.WriteNumber("on", palette.On.Value);
            WriteRows(json, "frame", layout.Frame(palette).Select(
                plate => new double[] { plate.X, plate.Y, plate.Width, plate.Height, plate.Radius, plate.Colour.Value }));
        });
    }

    /// <summary>A row is a time, and then each word that changed with its new value.</summary>
    private static void WriteChanges(Utf8JsonWriter json, ReadOnlySpan<WordChange> changes)
    {
        json.WriteStartArray("changes");
        for (int i = 0; i < changes.Length;)
        {
            json.WriteStartArray();
            WriteNumber(json, changes[i].At.TotalNanoseconds);
            do
            {
                json.WriteNumberValue(changes[i].Word);
                WriteNumber(json, changes[i].Value);
            }
            while (++i < changes.Length && changes[i].IsWithPrevious);
            json.WriteEndArray();
        }
        json.WriteEndArray();
    }

    /// <summary>A driver sends the same few bytes again and again, so each line is a time and the number of a wording.</summary>
    private static void WriteListing(Utf8JsonWriter json, Excerpt excerpt)
    {
        var wordings = new List<DecodedInstruction>();
        var byWords = new Dictionary<(Transfer, int, string, bool, long, int), int>();
        var byContent = new Dictionary<(long, long, int), int>();
        int NumberOf(in ListedByte listed)
        {
            if (byContent.TryGetValue(listed.Content, out int number))
                return number;
            DecodedInstruction line = excerpt.Describe(listed);
            var words = (line.Event.Transfer, line.Controller, line.Meaning, line.IsLost, line.Count, listed.Rules);
            if (byWords.TryAdd(words, wordings.Count))
                wordings.Add(line);
            return byContent[listed.Content] = byWords[words];
        }

        int[] numbers = new int[excerpt.Lines.Length];
        for (int i = 0; i < numbers.Length; i++)
            numbers[i] = NumberOf(excerpt.Lines[i]);
        json.WriteObjects("wordings", wordings, (_, line) =>
        {
            json.WriteNumber("controller", line.Controller);
            json.WriteNumber("value", line.Value);
            json.WriteString("name", line.Name);
            json.WriteString("meaning", line.Meaning + (line.Count > 1 ? FormattableString.Invariant($" ({line.Count} times)") : ""));
            json.WriteBoolean("lost", line.IsLost);
            json.WriteStrings("rules", line.Rules);
        });
        json.WriteStartArray("lines");
        for (int i = 0; i < numbers.Length; i++)
        {
            json.WriteStartArray();
            WriteNumber(json, excerpt.Lines[i].Time.TotalNanoseconds);
            json.WriteNumberValue(numbers[i]);
            json.WriteEndArray();
        }
        json.WriteEndArray();
        WriteRows(json, "omissions", excerpt.Omissions.Select(
            gap => new[] { gap.From.TotalNanoseconds, gap.To.TotalNanoseconds, gap.Lines, gap.Next }));
    }

    private static void WriteRows(Utf8JsonWriter json, string name, IEnumerable<IEnumerable<double>> rows)
    {
        json.WriteStartArray(name);
        foreach (IEnumerable<double> row in rows)
        {
            json.WriteStartArray();
            foreach (double number in row)
                WriteNumber(json, number);
            json.WriteEndArray();
        }
        json.WriteEndArray();
    }

    /// <summary>Most are whole, and an integer is written several times as fast as a double.</summary>
    private static void WriteNumber(Utf8JsonWriter json, double number)
    {
        if (number == (long)number)
            json.WriteNumberValue((long)number);
        else
            json.WriteNumberValue(number);
    }
}
