using LcdEmu.Traces;

namespace LcdEmu.Reports;

/// <summary>Lays decoded instructions out as columns: time, direction and register, byte, meaning, findings.</summary>
internal static class DecodeText
{
    public static TextLine Line(DecodedInstruction instruction, bool hasTwoControllers)
    {
        string time = FormattableString.Invariant($"{instruction.Time.Picoseconds / 1e9m,15:0.000000} ms  ");
        string enable = hasTwoControllers ? $"E{instruction.Controller + 1} " : "";
        string register = (instruction.IsRead, instruction.IsData) switch
        {
            (false, false) => "W IR",
            (false, true) => "W DR",
            (true, false) => "R BF",
            (true, true) => "R DR",
        };
        List<TextRun> runs =
            [new(time + enable + register, Tone.Faint), new($" {instruction.Value:X2}  ", Tone.Strong), new(instruction.ToString())];
        if (instruction.Count > 1)
            runs.Add(new($" ({instruction.Count} times)", Tone.Faint));
        if (instruction.IsLost)
            runs.Add(new("  LOST", Tone.Error));
        runs.AddRange(instruction.Rules.Select(rule => new TextRun($"  [{rule}]", ReportText.ToneOf(Rule.Find(rule).Severity))));
        return new([.. runs]);
    }
}
