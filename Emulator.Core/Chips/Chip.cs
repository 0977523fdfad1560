namespace LcdEmu;

/// <summary>A controller chip, as its datasheet describes it.</summary>
public sealed record Chip
{
    internal Chip() { }

    /// <summary>Sunplus SPLC780D, from datasheet v1.2.</summary>
    public static Chip Splc780 { get; } = new()
    {
        Name = "splc780",
        Part = "SPLC780D",
        Oscillator = OscillatorRange.FromKilohertz(190, 270, 350),
        InstructionTime = new(10),
        DataTime = new(10),
        ClearTime = new(410),
        BlinkPhase = new(102_400), // Assumed from the HD44780U.
        ResetTime = Duration.FromMilliseconds(10), // Assumed from the HD44780U.
        FirstWait = new(Duration.FromMilliseconds(15), Duration.FromMilliseconds(40)),
        WakeUp = InitialisationFlow.WakeUp,
        Parallel = new(ParallelTiming.FiveVolt, ParallelTiming.LowVolt),
        InputHigh = new(InputLevel.Fixed(2.2), InputLevel.OfSupply(0.7)),
        DefaultRom = "splc780-english-japanese",
        IsDropIn = true,
    };

    /// <summary>Hitachi HD44780U, from datasheet ADE-207-272.</summary>
    public static Chip Hd44780 { get; } = Splc780 with
    {
        Name = "hd44780",
        Part = "HD44780U",
        AddressDelay = new(1.5),
        Parallel = new(ParallelTiming.FiveVoltHd44780, ParallelTiming.LowVolt),
        DefaultRom = "hd44780-a00",
    };

    /// <summary>Samsung KS0066U.</summary>
    /// <remarks>Its bus timing, supply range, reset time and blink rate are assumed to be those of <see cref="Splc780"/>.</remarks>
    public static Chip Ks0066 { get; } = Splc780 with
    {
        Name = "ks0066",
        Part = "KS0066U",
        InstructionTime = new(10.5),
        DataTime = new(11.5),
        ClearTime = new(413),
        Recovery = new(0.5),
        FirstWait = new(Duration.FromMilliseconds(30), Duration.FromMilliseconds(40)), // 40 ms is assumed.
        WakeUp = null,
    };

    /// <summary>RockWorks RW1063, from datasheet rev 0.4. It also has I²C and 4-line SPI.</summary>
    /// <remarks>Its parallel bus timing, supply range and reset time are assumed to be those of <see cref="Splc780"/>.</remarks>
    public static Chip Rw1063 { get; } = Splc780 with
    {
        Name = "rw1063",
        Part = "RW1063",
        Oscillator = OscillatorRange.FromKilohertz(380, 540, 700),
        BlinkPhase = new(99_900), // Assumed.
        Recovery = new(0.5),
        FirstWait = new(Duration.FromMilliseconds(40)),
        SerialFlow = new(Long: Duration.FromMilliseconds(10), Short: Duration.FromMicroseconds(100)),
        NeedsDlOnSerialBus = true,
        I2c = new("RW1063", I2cTiming.Rw1063, [(0x3C, 0x3F)], UsualAddress: 0x3C, "RW1063 datasheet, IIC interface protocol")
        {
            HasChipSelect = true,
            Advise = (tried, own) => own is null ? "The address is 0x3C + 2·SA1 + SA0. Check those pins, and that CSB is low."
                : tried == own ? "Tie CSB low: the chip is deaf while it is high."
                : $"Use 0x{own:X2}. The address is 0x3C + 2·SA1 + SA0.",
        },
        Spi = SpiTiming.Rw1063,
        InputHigh = new(InputLevel.Fixed(2.5), InputLevel.OfSupply(0.7)), // The low-voltage level is assumed.
        DefaultRom = "rw1063-english-japanese",
    };

    /// <summary>Sitronix ST7032 and ST7032i, which make the supply of their glass, and have a second instruction table to set it.</summary>
    public static Chip St7032 => St7032Data.Chip;

    /// <summary>I-CORE AiP31068L, on I²C.</summary>
    public static Chip Aip31068 => Aip31068Data.Chip;

    /// <summary>Winstar WS0010, for character OLED modules.</summary>
    public static Chip Ws0010 => Ws0010Data.Chip;

    /// <summary>The name in generic module names, such as <c>hd44780</c>.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The oscillator of the slowest part in spec.</summary>
    public Frequency SlowestOscillator => Oscillator.Minimum;

    /// <summary>The oscillator that the instruction table's times are printed for.</summary>
    public Frequency TypicalOscillator => Oscillator.Typical;

    /// <summary>The oscillator of the fastest part in spec.</summary>
    public Frequency FastestOscillator => Oscillator.Maximum;

    /// <summary>The wait after any byte but Clear Display and Return Home that suits every part in spec.</summary>
    public Duration SafeWait => new ExecutionTimes(this, new()).SafePace.RoundedUp();

    /// <summary>The wait after Clear Display and Return Home that suits every part in spec.</summary>
    public Duration SafeClearWait => new ExecutionTimes(this, new()).Safe(Work.ClearOrHome).RoundedUp();

    /// <summary>The wait from power-on to the first instruction that suits every supply.</summary>
    public Duration SafePowerOnWait => Duration.Max(FirstWait.At(5), FirstWait.At(3));

    internal static IReadOnlyList<Chip> All => field ??= [Splc780, Hd44780, Ks0066, Rw1063, St7032, Aip31068, Ws0010];

    /// <summary>The name on the datasheet.</summary>
    internal string Part { get; init; } = "";

    internal OscillatorRange Oscillator { get; init; } = null!;

    /// <summary>How long BF stays high after any instruction but Clear Display and Return Home.</summary>
    internal Clocks InstructionTime { get; init; }

    /// <summary>After a data write or read.</summary>
    internal Clocks DataTime { get; init; }

    /// <summary>After Clear Display and Return Home.</summary>
    internal Clocks ClearTime { get; init; }

    internal bool HomeTakesClearTime { get; init; } = true;

    /// <summary>The pause that the chip wants between the fall of BF and the next latch.</summary>
    internal Clocks Recovery { get; init; }

    /// <summary>tADD: from the fall of BF until a status read shows the AC that a data transfer moved.</summary>
    internal Clocks AddressDelay { get; init; }

    /// <summary>Half a period of the blinking cursor.</summary>
    internal Clocks BlinkPhase { get; init; }

    /// <summary>How long the internal reset holds BF high after power-on.</summary>
    internal Duration ResetTime { get; init; }

    /// <summary>The flow chart's wait from power-on to the first instruction.</summary>
    internal BySupply<Duration> FirstWait { get; init; } = null!;

    /// <summary>The waits of the three Function Sets that open the parallel flow chart, if it has them.</summary>
    internal InitialisationFlow? WakeUp { get; init; }

    /// <summary>How many strobes of 0 open its flow chart instead, if any do.</summary>
    internal int WakeUpZeros { get; init; }

    /// <summary>The waits of the serial flow chart, if they are longer than the instructions take.</summary>
    internal InitialisationFlow? SerialFlow { get; init; }

    /// <summary>Whether a Function Set must keep DL=1 over I²C and SPI.</summary>
    internal bool NeedsDlOnSerialBus { get; init; }

    /// <summary>The cells in one line of DDRAM in 2-line mode.</summary>
    internal int LineLength { get; init; } = 40;

    /// <summary>Makes the controller of a relative whose instructions differ from the HD44780's.</summary>
    internal Func<ExecutionTimes, EventStream, int, ControllerHardware>? Behaviour { get; init; }

    internal bool HasPlainInstructions => Behaviour is null && LineLength == Hd44780.LineLength;

    /// <summary>Whether it is sold in an HD44780's place, so that a driver for one must expect it.</summary>
    internal bool IsDropIn { get; init; }

    /// <summary>Whether the driver sets the contrast, through a <see cref="Follower"/>.</summary>
    internal bool HasFollower { get; init; }

    /// <summary>The V0 that the module's glass is made for, if that is known.</summary>
    internal double? GlassVolts { get; init; }

    internal bool IsOled { get; init; }

    internal (int Columns, int Rows) LargestGlass { get; init; } = (Glass.LineLength, 4);

    /// <summary>What is wrong with a byte, given its row of the table and whether the interface has eight bits.</summary>
    internal Func<Transfer, Instruction, bool, Caveat?>? CaveatOf { get; init; }

    /// <summary>Whether a driver's traffic has the marks of one that was written for this chip.</summary>
    internal Func<TrafficSample, bool>? IsSuggestedBy { get; init; }

    /// <summary>Sentences that say which figures its datasheet does not give.</summary>
    internal IReadOnlyList<string> Assumptions { get; init; } = [];

    internal (double Minimum, double Typical, double Maximum) Supply { get; init; } = (2.7, 5.0, 5.5);

    internal bool HasParallelBus { get; init; } = true;

    internal BySupply<ParallelTiming> Parallel { get; init; } = null!;

    internal I2cPort? I2c { get; init; }

    internal BySupply<SpiTiming>? Spi { get; init; }

    internal BySupply<InputLevel> InputHigh { get; init; } = null!;

    /// <summary>The name of the character ROM that the chip usually carries.</summary>
    internal string DefaultRom { get; init; } = "";

    /// <summary>The name on the datasheet, such as <c>SPLC780D</c>.</summary>
    public override string ToString() => Part;

    /// <summary>Only the parallel bus can reach two controllers.</summary>
    internal bool Drives(Glass glass) =>
        glass.Columns <= LargestGlass.Columns && glass.Rows <= LargestGlass.Rows && (HasParallelBus || glass.Controllers == 1);

    /// <summary>The instructions that give the glass its voltage, from table 0 and back to it. Most chips need none.</summary>
    internal byte[] ContrastSteps(byte functionSet, double vdd) =>
        HasFollower ? [(byte)(functionSet | 1), .. Follower.For(vdd, GlassVolts).Codes, functionSet] : [];

    /// <summary>A byte's name, for a sentence about a time at which the chip's mode is not known.</summary>
    internal string NameOf(Transfer code) =>
        Behaviour is not null && code.Code is (>= 0x10 and < 0x20) or (>= 0x40 and < 0x80) ? "Instruction" : code.Name;

    /// <summary>Which of the execution times a write or a data read takes.</summary>
    internal Work WorkOf(Transfer transfer) =>
        transfer.IsData ? Work.Data
        : transfer.Code == 0x01 || (transfer.Code is 0x02 or 0x03 && HomeTakesClearTime) ? Work.ClearOrHome
        : Work.Instruction;

    /// <summary>A relative with another clock. Its part name says so, lest a finding cite this datasheet for figures not in it.</summary>
    internal Chip WithClock(OscillatorRange oscillator, Clocks instruction, Clocks data, Clocks clear)
    {
        var chip = this with { Oscillator = oscillator, InstructionTime = instruction, DataTime = data, ClearTime = clear };
        return chip == this ? this : chip with { Part = "modified " + Part };
    }
}
