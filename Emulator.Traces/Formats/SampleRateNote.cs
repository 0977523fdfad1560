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
        if (!rest.StartsWith("rate", StringComparison.OrdinalIgnoreCase))
            return null;

        // A spreadsheet quotes such a line, and may put more cells after it.
        int hertz = rest.IndexOf("Hz", StringComparison.OrdinalIgnoreCase);
        var rate = hertz > 0 ? rest["rate".Length..(hertz + 2)] : rest["rate".Length..];
        return TimeUnit.ParseRate(rate.Trim(":=,;\t \"").ToString());
    }

    public static TraceException Missing(ByteSource source) => source.Error(
        "the file states no sample rate. Give the time between samples with --resolution, such as --resolution 1us for 1 MHz.");
}
