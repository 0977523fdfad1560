namespace LcdEmu.Traces;

/// <summary>An opened recording. Its body is streamed, and can be read any number of times.</summary>
/// <param name="name">What messages call the file.</param>
internal abstract class Capture(string name)
{
    public string Name { get; } = name;

    /// <summary>For people: "VCD", "sigrok session", "Saleae I²C table".</summary>
    public abstract string Format { get; }

    /// <summary>From 0 to 1: how far into the file the newest read has come.</summary>
    public abstract double Progress { get; }

    /// <summary>The place where the file stops in mid-line, such as "line 812", once a read has come that far.</summary>
    public string? CutOffAt { get; protected set; }

    internal void NoteCutOff(long line) => CutOffAt = $"line {line}";
}
