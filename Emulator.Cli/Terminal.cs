using System.Text;
using LcdEmu.Traces;

namespace LcdEmu.Cli;

/// <summary>The three standard streams. Output is plain in a pipe, and coloured and wrapped on a terminal.</summary>
/// <remarks>No Spectre.Console type appears here, so a run in a pipe does not pay for loading it.</remarks>
internal sealed class Terminal(
    Func<Stream> openInput, TextWriter output, TextWriter error, bool isOutputShown = false, bool isErrorShown = false)
{
    private RichConsole? _rich;

    public TextWriter Output { get; } = output;

    public TextWriter Error { get; } = error;

    public bool IsOutputShown => isOutputShown;

    /// <summary>Whether escape sequences can move the cursor of standard output.</summary>
    public bool CanRedraw => isOutputShown && TakesEscapes;

    /// <summary>Columns. A pipe, or a terminal that does not tell, is taken to have 120.</summary>
    public int Width => isOutputShown && Console.WindowWidth > 0 ? Console.WindowWidth : 120;

    private static bool TakesEscapes => !OperatingSystem.IsWindows() || WindowsConsole.TakesEscapes;

    /// <summary>A file or a pipe gets the same bytes on every system: UTF-8, with a line feed after each line.</summary>
    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        bool isOutputShown = !Console.IsOutputRedirected, isErrorShown = !Console.IsErrorRedirected;
        Encoding shown = OperatingSystem.IsWindows() && (isOutputShown || isErrorShown) ? WindowsConsole.UseUtf16() : utf8;
        return new(
            StandardStreams.OpenInput,
            new StreamWriter(StandardStreams.OpenOutput(), isOutputShown ? shown : utf8, bufferSize: 1 << 14) { NewLine = "\n" },
            new StreamWriter(StandardStreams.OpenError(), isErrorShown ? shown : utf8) { NewLine = "\n", AutoFlush = true },
            isOutputShown,
            isErrorShown);
    }

    public Stream OpenInput() => openInput();

    public void Write(IEnumerable<TextLine> lines)
    {
        if (isOutputShown)
            (_rich ??= new(Console.Out, TakesEscapes)).Write(lines);
        else
            Output.Write(ReportText.Plain(lines));
    }

    /// <summary>Runs one pass over a trace, with a progress bar if someone is watching and it takes a while.</summary>
    public T WithProgress<T>(TraceFile trace, string title, Func<T> pass) =>
        isErrorShown && TakesEscapes ? ProgressBar.Run(trace, title, pass) : pass();
}
