namespace LcdEmu;

/// <summary>What I²C and SPI share behind their framing: whole bytes, write-only, with DL=1.</summary>
internal sealed class SerialInput(Board board)
{
    private readonly ChipLink _link = board.Links[0];

    public static Explanation Explain(Incident first) => new(
        $"Function Set 0x{first.Detail:X2} cleared DL, which must stay 1 over I²C and SPI.",
        $"Send 0x{first.Detail | 0x10:X2} instead, and leave out the 4-bit wake-up.",
        "RW1063 datasheet, Function Set");

    /// <summary>
    /// A serial host cannot see that a byte was lost, so the finding also gives the clock rate that paces the bytes by itself.
    /// </summary>
    public static Explanation ExplainBusy(Explanation words, Tally tally, Board board, BusKind bus)
    {
        Duration pace = Duration.Max(board.Times.Safe(Work.Instruction), board.Times.Safe(Work.Data));
        int clocksPerByte = bus == BusKind.I2c ? 9 : 8;
        var rate = Frequency.FromKilohertz(Math.Max(0.001, Math.Floor(clocksPerByte * 1e6 / pace.TotalNanoseconds)));
        bool needsPace = tally.Has((int)Work.Instruction) || tally.Has((int)Work.Data);
        bool isLost = tally.First.Rule == RuleId.WhileBusy && board.Times.OnBusy == OnBusy.Drop;
        return words with
        {
            Message = words.Message
                + (isLost && bus == BusKind.I2c ? " The chip acknowledged it all the same, and has no busy flag to read over I²C." : ""),
            Fix = words.Fix
                + (needsPace ? $" A clock of {rate} or less spaces the bytes enough, except after Clear Display and Return Home." : ""),
        };
    }

    /// <summary>Assumed: with DL=0 the chip goes on taking whole bytes.</summary>
    public void Take(Instant at, Transfer transfer)
    {
        if (transfer.Instruction == Instruction.FunctionSet && !transfer.Has(4))
            board.Log.Add(new(RuleId.SerialWidth, at, Detail: transfer.Value));
        _link.Deliver(at, transfer);
    }
}
