namespace LcdEmu;

/// <summary>The RW1063's own I²C interface. It only receives, and it acknowledges even a byte that it drops as busy (assumed).</summary>
internal sealed class Rw1063Target(Board board) : ModuleTarget(board, BusKind.I2c)
{
    private const int BadControlByte = 0;
    private const int CutByte = 1;

    private readonly Board _board = board;
    private readonly SerialInput _input = new(board);
    private readonly ControlBytes _framing = new();

    /// <summary>CSB.</summary>
    public bool IsDeselected { get; set; }

    public override string AdviseOnAddress(int tried) =>
        IsAddressKnown && tried == Address ? "Tie CSB low: the chip is deaf while it is high."
        : IsAddressKnown ? $"Use 0x{Address:X2}. The address is 0x3C + 2·SA1 + SA0."
        : "The address is 0x3C + 2·SA1 + SA0. Check those pins, and that CSB is low.";

    public override bool Acknowledges(bool isRead) => !isRead && !IsDeselected;

    public override bool Begin(Instant at, bool isRead, bool wasAcknowledged)
    {
        _framing.Restart();
        if (isRead && !IsDeselected)
            _board.Log.Add(new(RuleId.SerialRead, at));
        return wasAcknowledged && !isRead;
    }

    public override void Write(Instant at, byte value)
    {
        if (_framing.Take(value) is { } transfer)
            _input.Take(at, transfer);
        else if (!ControlBytes.IsWellFormed(value))
            _board.Log.Add(new(RuleId.I2cControlByte, at, Variant: BadControlByte, Detail: value));
    }

    public override void Cut(Instant at, int bits) => _board.Log.Add(new(RuleId.I2cControlByte, at, Variant: CutByte, Detail: bits));

    public override Explanation Explain(Tally tally) => tally.First switch
    {
        { Rule: RuleId.SerialWidth } first => SerialInput.Explain(first),
        { Rule: RuleId.SerialRead } => new(
            "The host tried to read the RW1063, which only receives over I²C.",
            $"Wait {_board.Times.Safe(Work.ClearOrHome).RoundedUp()} after Clear Display or Return Home instead of polling, "
                + "and keep a copy of the screen in the host.",
            "RW1063 datasheet, Read Busy Flag and Address"),
        { Variant: CutByte } first => new(
            $"A transfer was cut after {Prose.Count(first.Detail, "bit")} of a byte. The byte was lost.",
            "Send all eight bits and the acknowledge clock before a STOP or a repeated START.",
            AddressSource),
        var first => new(
            $"0x{first.Detail:X2} was taken as a control byte, but its bits 5-0 are not zero. The control byte was probably left out.",
            "Start each transfer with 0x00 for instructions or 0x40 for data.",
            AddressSource),
    };
}
