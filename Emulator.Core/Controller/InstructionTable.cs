namespace LcdEmu;

/// <summary>The datasheet's instruction table, decoded once for every byte.</summary>
internal static class InstructionTable
{
    /// <summary>By <see cref="Transfer.Code"/>, for every write, and for the two reads with a value of 0.</summary>
    public static readonly Effect[] Effects = Decode();

    /// <summary>A cursor shift loads DR in DDRAM only.</summary>
    public static Effect CursorShiftInCgram(Transfer code) => CursorShift(code).LeavingDrStale();

    private static Effect[] Decode()
    {
        var effects = new Effect[(Transfer.Rs | Transfer.Rw) + 1];
        for (int code = 0; code < effects.Length; code++)
            effects[code] = Decode(new(code));
        return effects;
    }

    private static Effect Decode(Transfer code) => code.Instruction switch
    {
        Instruction.ClearDisplay => ClearDisplay(),
        Instruction.ReturnHome => ReturnHome(),
        Instruction.EntryModeSet => EntryModeSet(code),
        Instruction.DisplayControl => DisplayControl(code),
        Instruction.Shift when code.Has(3) => new Effect().Moving(code.Has(2) ? Move.DisplayRight : Move.DisplayLeft),
        Instruction.Shift => CursorShift(code).LoadingDr() with { IsSpecialIn = Settings.InCgram },
        Instruction.FunctionSet => FunctionSet(code),
        Instruction.SetCgramAddress => new Effect().PointingAt(Cells.FirstCgram + (code.Value & 0x3F)).LoadingDr(),
        Instruction.SetDdramAddress => SetDdramAddress(code.Value & 0x7F),
        Instruction.WriteData => new Effect { Work = Work.Data }.Storing(code.Value).Moving(Move.AfterWrite),
        Instruction.ReadData => new Effect { IsSpecialIn = Settings.EitherLineMode }.Moving(Move.AfterRead).LoadingDr(),
        Instruction.ReadStatus => new() { IsSpecialIn = Settings.EitherLineMode },

        // Assumed: 00 takes the ordinary time and does nothing.
        _ => new(),
    };

    /// <summary>The controller also fills DDRAM with spaces. S stays.</summary>
    private static Effect ClearDisplay() => ReturnHome().Setting(Settings.Increments, true) with { IsSpecialIn = Settings.EitherLineMode };

    private static Effect ReturnHome() => new Effect { Work = Work.ClearOrHome }.PointingAt(0).Unshifting().LeavingDrStale();

    private static Effect EntryModeSet(Transfer code) => new Effect()
        .Setting(Settings.Increments, code.Has(1))
        .Setting(Settings.ShiftsOnWrite, code.Has(0));

    private static Effect DisplayControl(Transfer code) => new Effect()
        .Setting(Settings.DisplayOn, code.Has(2))
        .Setting(Settings.Cursor, code.Has(1))
        .Setting(Settings.Blink, code.Has(0));

    private static Effect CursorShift(Transfer code) => new Effect().Moving(code.Has(2) ? Move.CursorRight : Move.CursorLeft);

    private static Effect FunctionSet(Transfer code) => new Effect()
        .Setting(Settings.EightBit, code.Has(4))
        .Setting(Settings.TwoLines, code.Has(3))
        .Setting(Settings.OneLine, !code.Has(3))
        .Setting(Settings.TallFont, code.Has(2) && !code.Has(3))
        .Moving(code.Has(3) ? Move.ToTwoLines : Move.ToOneLine);

    /// <summary>The controller also reports an address that is outside the map.</summary>
    private static Effect SetDdramAddress(int address) => new Effect().PointingAt(address).Moving(Move.FromAddress).LoadingDr() with
    {
        IsSpecialIn = (Cells.IsInMap(address, twoLines: false) ? 0 : Settings.OneLine)
            | (Cells.IsInMap(address, twoLines: true) ? 0 : Settings.TwoLines),
    };
}
