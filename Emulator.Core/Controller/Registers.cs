namespace LcdEmu;

/// <summary>Everything that the instructions set, apart from RAM and BF.</summary>
internal struct Registers
{
    /// <summary>Set in <see cref="Data"/> while DR does not hold the cell under AC.</summary>
    public const int Stale = 0x200;

    /// <summary>AC, as one of <see cref="Cells"/>.</summary>
    public int Cell;

    /// <summary>DR.</summary>
    public int Data;

    /// <summary>I/D, as +1 or -1.</summary>
    public int Step;

    /// <summary>S.</summary>
    public bool ShiftsOnWrite;

    /// <summary>How many cells the display has moved left, from 0 to 79.</summary>
    public int Shift;

    /// <summary>The last Display Control: 0 0 0 0 1 D C B.</summary>
    public Transfer Display;

    /// <summary>The last Function Set: 0 0 1 DL N F - -.</summary>
    public Transfer Function;

    public static Registers AfterReset => new() { Data = Stale, Step = 1, Display = new(0x08), Function = new(0x30) };

    public readonly bool DisplayOn => Display.Has(2);

    public readonly bool Cursor => Display.Has(1);

    public readonly bool Blink => Display.Has(0);

    public readonly bool EightBit => Function.Has(4);

    public readonly bool TwoLines => Function.Has(3);

    /// <summary>5x11 dots. N=1 ignores F.</summary>
    public readonly bool TallFont => Function.Has(2) && !TwoLines;

    /// <summary>The cells round which a line turns as the display shifts.</summary>
    public readonly int RingLength => TwoLines ? Glass.LineLength : Cells.DdramCount;

    public readonly int? Address => Cell == Cells.Nowhere ? null : Cells.AddressOf(Cell, TwoLines);

    /// <summary>The DDRAM cell that a line shows at an offset into the window.</summary>
    public readonly int CellAt(int line, int offset)
    {
        int along = Shift + offset;
        return TwoLines || line > 0 ? (line * Glass.LineLength) + (along % Glass.LineLength) : along % Cells.DdramCount;
    }
}
