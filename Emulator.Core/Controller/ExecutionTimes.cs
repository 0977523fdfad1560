namespace LcdEmu;

/// <summary>The three execution times of the instruction table.</summary>
internal enum Work
{
    Instruction,
    Data,
    ClearOrHome,
}

/// <summary>A chip's clock counts as times, at one oscillator frequency and supply.</summary>
internal sealed class ExecutionTimes
{
    private readonly Duration[] _busy;
    private readonly Duration[] _slowest;
    private readonly Duration[] _recovery;

    /// <exception cref="ArgumentException">The oscillator or the supply is impossible.</exception>
    public ExecutionTimes(Chip chip, ControllerOptions options)
    {
        Chip = chip;
        Oscillator = options.Oscillator ?? chip.Oscillator.Typical;
        Vdd = options.Vdd ?? 5;
        if (Oscillator.Hertz is < 1_000 or > 100_000_000)
        {
            throw new ArgumentException(
                $"The oscillator must be from 1 kHz to 100 MHz, not {Oscillator}. The {chip} runs at {chip.Oscillator.Typical}.");
        }
        if (Vdd is not (> 0 and <= 100))
            throw new ArgumentException($"The supply must be above 0 V and at most 100 V, not {Quantity.Format(Vdd, "V")}.");

        OnBusy = options.OnBusy;
        Resolution = options.Resolution;
        _busy = TimesAt(Oscillator);
        _slowest = TimesAt(chip.Oscillator.Minimum);
        _recovery = [After(Work.Instruction, chip.Recovery), After(Work.Data, chip.Recovery), After(Work.ClearOrHome, chip.Recovery)];
        AddressDelay = After(Work.Data, chip.AddressDelay);
    }

    public static IReadOnlyList<Work> AllWork { get; } = [Work.ClearOrHome, Work.Instruction, Work.Data];

    public Chip Chip { get; }

    public Frequency Oscillator { get; }

    public double Vdd { get; }

    public OnBusy OnBusy { get; }

    public Duration Resolution { get; }

    public Duration AddressDelay { get; }

    public Duration BlinkPhase => Oscillator.TimeOf(Chip.BlinkPhase);

    public Duration FirstWait => Chip.FirstWait.At(Vdd);

    public static Work WorkOf(Transfer transfer) =>
        transfer.IsData ? Work.Data : transfer.Code is >= 0x01 and <= 0x03 ? Work.ClearOrHome : Work.Instruction;

    public Clocks ClocksFor(Work work) => work switch
    {
        Work.Data => Chip.DataTime,
        Work.ClearOrHome => Chip.ClearTime,
        _ => Chip.InstructionTime,
    };

    /// <summary>How long BF stays high.</summary>
    public Duration Busy(Work work) => _busy[(int)work];

    /// <summary>How long BF stays high on the slowest part in spec.</summary>
    public Duration Slowest(Work work) => _slowest[(int)work];

    /// <summary>The pause that the chip wants after BF falls.</summary>
    public Duration Recovery(Work work) => _recovery[(int)work];

    /// <summary>The wait that suits this part and every part in spec, with the pause after BF falls.</summary>
    public Duration Safe(Work work) =>
        Duration.Max(Busy(work) + Recovery(work), Slowest(work) + Chip.Oscillator.Minimum.TimeOf(Chip.Recovery));

    /// <summary>The shortest measurement that does not prove <paramref name="minimum"/> broken.</summary>
    public Duration Passing(Duration minimum) => Limit.ShortestPassing(minimum, Resolution);

    /// <summary>Counted from the latch and rounded once: two rounded times could add up to a picosecond too many.</summary>
    private Duration After(Work work, Clocks more) => Oscillator.TimeOf(new(ClocksFor(work).Count + more.Count)) - Busy(work);

    private Duration[] TimesAt(Frequency rate) =>
        [rate.TimeOf(Chip.InstructionTime), rate.TimeOf(Chip.DataTime), rate.TimeOf(Chip.ClearTime)];
}
