namespace LcdEmu;

/// <summary>Sitronix ST7032 and ST7032i, from datasheet V1.4.</summary>
/// <remarks>The glass is taken to wire EXT and both OPR pins low: table 1 is there, and codes 00 to 0F show CGRAM.</remarks>
internal static class St7032Data
{
    private const string SpiSource = "ST7032 datasheet, serial interface timing";

    /// <summary>The AiP31068L prints the same figures.</summary>
    public static BySupply<I2cTiming> I2cTable(string source) => new(
        I2cTiming.Rw1063.FiveVolt with { Source = source, DataSetup = Ns(100) },
        I2cTiming.Rw1063.LowVolt with { Source = source, DataSetup = Ns(180) });

    public static Chip Chip { get; } = new()
    {
        Name = "st7032",
        Part = "ST7032",
        Oscillator = OscillatorRange.FromKilohertz(380, 540, 700), // Assumed from the instruction table. The AC table allows 350 to 1100.
        InstructionTime = new(10),
        DataTime = new(10),
        ClearTime = new(410),
        BlinkPhase = new(64 * 3400), // Assumed.
        ResetTime = Duration.FromMilliseconds(40),
        FirstWait = new(Duration.FromMilliseconds(40)),
        WakeUp = new(Duration.FromMilliseconds(1.6), Duration.FromMicroseconds(26.3)) { IsOnlyForFourWires = true },
        Behaviour = (times, events, index) => new St7032Hardware(times, events, index),
        HasFollower = true,
        LargestGlass = (16, 2),
        Parallel = new(
            new(Ns(280), Ns(120), Ns(20), Ns(20), Ns(80), Ns(20), Ns(400), ReadHold: Ns(5), EEdge: Ns(20)) { ELow = Ns(130) },
            new(Ns(400), Ns(200), Ns(20), Ns(20), Ns(100), Ns(40), Ns(500), ReadHold: Ns(5), EEdge: Ns(20)) { ELow = Ns(150) }),
        I2c = new("ST7032i", I2cTable("ST7032 datasheet, I²C timing"), [(0x3E, 0x3E)], 0x3E, "ST7032 datasheet, I²C interface protocol"),
        Spi = new(
            new(SpiSource, Ns(100), Ns(20), Ns(10), Ns(150), Ns(10), Ns(20), Ns(20), Ns(200)) { Low = Ns(120) },
            new(SpiSource, Ns(200), Ns(20), Ns(10), Ns(250), Ns(10), Ns(10), Ns(20), Ns(350)) { Low = Ns(160) }),
        InputHigh = new(InputLevel.Fixed(2.7), InputLevel.Fixed(1.9)),
        DefaultRom = "hd44780-a00",
        Assumptions =
        [
            "The ROM hd44780-a00 stands in for the ST7032's own, so characters outside ASCII may differ.",
            "The oscillator is that of the instruction table, whatever F2-F0 select.",
            "EXT, OPR1 and OPR2 are taken to be low. The hold time of read data is assumed.",
            "Unless a module file gives glassVolts, the glass is taken to suit any V0 from 4.5 V to the chip's maximum of 7 V.",
        ],
        CaveatOf = (code, instruction, _) => instruction != Instruction.FunctionSet ? null
            : code.Has(3) && code.Has(2) ? new("sets N and DH together, which is forbidden", "Clear bit 2: here it is DH, not F.")
            : code.Has(1) ? new("sets bit 1, a test bit", "Clear bit 1.")
            : null,

        // Function Set with IS=1, and the follower turned on before the next one.
        IsSuggestedBy = traffic => traffic.Codes
            .SkipWhile(code => (code & 0xE3) != 0x21)
            .TakeWhile(code => (code & 0xE1) != 0x20)
            .Any(code => code is >= 0x68 and <= 0x6F),
    };

    private static Duration Ns(int value) => Duration.FromNanoseconds(value);
}
