namespace LcdEmu;

/// <summary>What a piece of text is, so that a terminal can colour it.</summary>
internal enum Tone
{
    Plain,
    Strong,
    Faint,
    Glass,
    Good,
    Note,
    Warning,
    Error,
}

internal sealed record TextRun(string Text, Tone Tone = Tone.Plain);

/// <summary>One line of a report. Prose may be wrapped to the terminal; frames and tables may not.</summary>
internal sealed record TextLine(params TextRun[] Runs)
{
    public static TextLine Empty { get; } = new();

    public int Indent { get; init; }

    public bool IsProse { get; init; }

    public static TextLine Prose(int indent, params TextRun[] runs) => new(runs) { Indent = indent, IsProse = true };
}
