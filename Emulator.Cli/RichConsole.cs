using Spectre.Console;
using Spectre.Console.Rendering;

namespace LcdEmu.Cli;

/// <summary>Writes report lines to a terminal, in as much colour as it and NO_COLOR allow.</summary>
/// <param name="writer">The terminal.</param>
/// <param name="takesEscapes">If not, colours are set through the console's own functions.</param>
internal sealed class RichConsole(TextWriter writer, bool takesEscapes)
{
    /// <summary>Prose is hard to read across a very wide window.</summary>
    private const int WidestProse = 110;

    private readonly IAnsiConsole _console =
        AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(writer), Ansi = takesEscapes ? AnsiSupport.Detect : AnsiSupport.No });

    public void Write(IEnumerable<TextLine> lines)
    {
        foreach (TextLine line in lines)
            _console.Write(new Line(line));
    }

    private static Style StyleOf(Tone tone) => tone switch
    {
        Tone.Strong => new(decoration: Decoration.Bold),
        Tone.Faint => new(decoration: Decoration.Dim),
        Tone.Glass => new(Color.Grey3, Color.DarkOliveGreen3_2),
        Tone.Good => new(Color.Green, decoration: Decoration.Bold),
        Tone.Note => new(Color.Teal, decoration: Decoration.Bold),
        Tone.Warning => new(Color.Olive, decoration: Decoration.Bold),
        Tone.Error => new(Color.Red, decoration: Decoration.Bold),
        _ => Style.Plain,
    };

    /// <summary>Text goes out as segments, never as markup, so nothing in a user's file can style itself.</summary>
    private sealed class Line(TextLine line) : Renderable
    {
        protected override IEnumerable<Segment> Render(RenderOptions options, int maxWidth)
        {
            var indent = new Segment(new string(' ', line.Indent));
            if (!line.IsProse)
                return [indent, .. line.Runs.Select(run => new Segment(run.Text, StyleOf(run.Tone))), Segment.LineBreak];

            var paragraph = new Paragraph();
            foreach (TextRun run in line.Runs)
                paragraph.Append(run.Text, StyleOf(run.Tone));
            IEnumerable<Segment> wrapped =
                ((IRenderable)paragraph).Render(options, Math.Max(20, Math.Min(maxWidth, WidestProse) - line.Indent));
            return Segment.SplitLines(wrapped).SelectMany(row => row.AsEnumerable().Prepend(indent).Append(Segment.LineBreak));
        }
    }
}
