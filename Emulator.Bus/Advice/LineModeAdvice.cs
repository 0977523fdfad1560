namespace LcdEmu;

/// <summary>Spots text that is written in a mode that does not fit the glass.</summary>
internal sealed class LineModeAdvice(Board board, Controller controller)
{
    /// <summary>The variant that the parallel bus reports, since only it knows the wiring.</summary>
    public const int EightBitOverFourWires = 1;

    private Suspicion? _first;

    public static Explanation Explain(Incident first, ModuleSpec spec)
    {
        string source = $"{spec.Chip} datasheet, Function Set";
        return first.Variant == EightBitOverFourWires
            ? new(
                "Text was written in 8-bit mode, but only DB4-DB7 are wired. The chip takes each strobe for a whole byte that ends in 0xF.",
                "After the wake-up, send one strobe of 0x2 to enter 4-bit mode, then Function Set 0x28.",
                source)
            : new(
                $"Text was written in 1-line mode, in which {(spec.Rows == 2 ? "row 2 stays" : "rows 2 and 4 stay")} "
                    + $"dark on this {spec.Glass.Name}.",
                "Set N=1: Function Set 0x28 over four data wires, else 0x38. "
                    + "With an Arduino library, call begin() with the size of the glass.",
                source);
    }

    public void Text(Instant at)
    {
        if (!controller.Registers.TwoLines && board.Spec.Rows > 1)
            _first ??= new(new(RuleId.LineMode, at), board.Log);
    }

    /// <summary>A later Function Set that chooses two lines makes up for an earlier one.</summary>
    public void ModeChanged()
    {
        if (controller.Registers.TwoLines)
            _first = null;
    }

    public void Conclude(FindingLog final) => _first?.Report(final);
}
