namespace LcdEmu;

/// <summary>Plays the initialisation's strobes from each state that a reset of the host alone can leave the interface in.</summary>
internal sealed class WarmReset(FindingLog log, bool isJudged)
{
    private const int FromFourBit = 1;
    private const int FromHalfByte = 2;

    private Model _cold = new(0x30, isHalfway: false);
    private Model _fourBit = new(0x20, isHalfway: false);
    private Model _halfByte = new(0x20, isHalfway: true);
    private Instant? _startedAt;

    public bool IsOver { get; private set; } = !isJudged;

    public static Explanation Explain(Tally tally, Chip chip)
    {
        string state = tally.First.Detail switch
        {
            FromFourBit => "in 4-bit mode",
            FromHalfByte => "in 4-bit mode with half a byte sent",
            _ => "in 4-bit mode, with or without half a byte sent",
        };
        return new(
            $"The initialisation works after power-on, but not if it finds the chip {state}. A reset of the host alone can leave it so.",
            $"Open with three single strobes of 0x3 on DB7-DB4, waiting {InitFlow.AfterFirstWakeUp} and {InitFlow.AfterStep} between them. "
                + "Then set the bus width, the lines and the font.",
            $"{(chip.HasWakeUpFlow ? chip : Chip.Hd44780)} datasheet, initialisation by instruction");
    }

    /// <summary>The initialisation ends with the first data write.</summary>
    public void Observe(Instant at, Transfer strobe)
    {
        _startedAt ??= at;
        if (strobe.IsDataWrite)
        {
            IsOver = true;
            Judge(log);
            return;
        }
        _cold.Strobe(strobe);
        _fourBit.Strobe(strobe);
        _halfByte.Strobe(strobe);
    }

    /// <summary>With no data yet, the initialisation counts as complete once it has turned the display on.</summary>
    public void Conclude(FindingLog final)
    {
        if (!IsOver && _cold.Display.Has(2) && !_cold.IsHalfway)
            Judge(final);
    }

    private void Judge(FindingLog into)
    {
        int failing = (_fourBit.IsLike(_cold) ? 0 : FromFourBit) | (_halfByte.IsLike(_cold) ? 0 : FromHalfByte);
        if (failing != 0)
            into.Add(new(RuleId.WarmReset, _startedAt!.Value, Detail: failing), cause: null);
    }

    /// <summary>The interface alone, with no timing.</summary>
    private struct Model(int function, bool isHalfway)
    {
        private int _function = function;
        private int _high;

        public bool IsHalfway { get; private set; } = isHalfway;

        public Transfer Display { get; private set; }

        public readonly bool IsLike(Model other) => (_function, IsHalfway, Display) == (other._function, other.IsHalfway, other.Display);

        public void Strobe(Transfer strobe)
        {
            if ((_function & 0x10) == 0)
            {
                IsHalfway = !IsHalfway;
                if (IsHalfway)
                {
                    _high = strobe.Value & 0xF0;
                    return;
                }
                strobe = strobe.With((byte)(_high | (strobe.Value >> 4)));
            }

            // Only DL and N: F counts for nothing with two lines, and the last two bits never do.
            if (strobe.Instruction == Instruction.FunctionSet)
                _function = strobe.Value & (strobe.Has(3) ? 0x38 : 0x3C);
            else if (strobe.Instruction == Instruction.DisplayControl)
                Display = strobe;
        }
    }
}
