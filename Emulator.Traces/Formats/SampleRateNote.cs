namespace LcdEmu.Traces;

/// <summary>The sample rate as tools note it in a header: <c>; Samplerate: 500 kHz</c>, <c>#Sample rate: 2e+06Hz</c>.</summary>
internal static class SampleRateNote
{
    /// <summary>The sample period, or null when the line states none.</summary>
    public static TimeUnit? Parse(string line)
    {
        int at = line.IndexOf("sample", StringComparison.OrdinalIgnoreCase);
        if (at < 0)
            return null;
        var rest = line.AsSpan(at + "sample".Length).TrimStart(" _");
        // A spreadsheet quotes such a line, and pads it with separators.
        return rest.StartsWith("rate", StringComparison.OrdinalIgnoreCase)
            ? TimeUnit.ParseRate(rest["rate".Length..].Trim(":=,;\t \"").ToString())
            : null;
    }

    public static TraceException Missing(ByteSource source) => source.Error(
        "the file states no sample rate. Give the time between samples with --resolution, such as --resolution 1us for 1 MHz.");
}
