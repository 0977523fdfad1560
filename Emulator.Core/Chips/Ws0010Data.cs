namespace LcdEmu;

/// <summary>Winstar WS0010, the controller of character OLED modules, from datasheet rev A.</summary>
internal static class Ws0010Data
{
    private const int WakeUpZeros = 5;
    private const string TextMode = "Send 0x17: text mode, power on.";

    public static Chip Chip { get; } = new()
    {
        Name = "ws0010",
        Part = "WS0010",
        Oscillator = OscillatorRange.FromKilohertz(250, 250, 250),
        InstructionTime = new(10),
        DataTime = new(10),
        ClearTime = new(1550),
        HomeTakesClearTime = false, // Assumed.
        BlinkPhase = new(102_400),
        ResetTime = Duration.FromMilliseconds(10), // Assumed from the HD44780U.
        FirstWait = new(Duration.FromMilliseconds(500)),
        WakeUpZeros = WakeUpZeros,
        LineLength = 64,
        Behaviour = (times, events, index) => new Ws0010Hardware(times, events, index),
        IsOled = true,
        Supply = (3.0, 5.0, 5.3),
        Parallel = new(new ParallelTiming(Ns(500), Ns(250), Ns(20), Ns(0), Ns(40), Ns(20), Ns(180), Ns(10), EEdge: Ns(25))),
        InputHigh = new(InputLevel.OfSupply(0.9)),
        DefaultRom = "hd44780-a00",
        Assumptions =
        [
            "The ROM hd44780-a00 stands in for all four font tables, so characters outside ASCII may differ.",
            "The datasheet prints one oscillator, and a time for Clear Display alone. Any other byte is assumed to take 10 clocks.",
            "VIH is the level in its timing diagrams. The blink rate, the edge time of E and the addresses of rows 3 and 4 are assumed.",
            "Text is taken to be dim while the internal power is off. Graphic mode is not emulated.",
        ],
        CaveatOf = (code, instruction, isEightBit) => instruction switch
        {
            Instruction.ReturnHome when code.Has(0) => new("sets bit 0, a test bit", "Send 0x02."),
            Instruction.FunctionSet when code.Has(0) && !isEightBit =>
                new("selects a Western European font table, which is forbidden in 4-bit mode", "Clear bit 0, or use eight data wires."),
            Instruction.ModeAndPower when code.Has(3) => new("selects graphic mode, which is not emulated", TextMode),
            Instruction.ModeAndPower when !code.Has(2) =>
                new("turns the power off. Some modules then show dim text, but the datasheet promises none", TextMode,
                    IsHarmlessOnceUndone: true),
            _ => null,
        },
        IsSuggestedBy = traffic => traffic.Codes.Contains(0x17) || (traffic.OpeningZeros >= WakeUpZeros && traffic.Codes.Count > 0),
    };

    private static Duration Ns(int value) => Duration.FromNanoseconds(value);
}
