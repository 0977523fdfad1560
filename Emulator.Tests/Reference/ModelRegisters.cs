namespace LcdEmu.Tests;

/// <summary>What each instruction does, with no thought of time. Addresses are the datasheet's. Null is an undefined byte.</summary>
internal sealed class ModelRegisters
{
    public byte?[] Ddram { get; } = [.. Enumerable.Repeat<byte?>(0x20, 80)];
    public byte?[] Cgram { get; } = new byte?[64];
    public int Ac { get; private set; }
    public bool InCgram { get; private set; }
    public byte? Dr { get; private set; }
    public bool DrIsLoaded { get; private set; }
    public bool Increments { get; private set; } = true;
    public bool ShiftsOnWrite { get; private set; }
    public int ShiftsLeft { get; private set; }
    public bool DisplayOn { get; private set; }
    public bool Cursor { get; private set; }
    public bool Blink { get; private set; }
    public bool EightBit { get; private set; } = true;
    public bool TwoLines { get; private set; }
    public bool TallFont { get; private set; }

    public int LineLength => TwoLines ? 40 : 80;

    private ref byte? Addressed => ref InCgram ? ref Cgram[Ac] : ref Ddram[CellOf(Ac)];

    public bool IsInMap(int address) => TwoLines ? address is <= 0x27 or (>= 0x40 and <= 0x67) : address <= 0x4F;

    /// <summary>2-line address 40+k is the cell that 1-line mode calls 28+k.</summary>
    public int CellOf(int address) => TwoLines && address >= 0x40 ? address - 0x40 + 0x28 : address;

    public void Execute(byte code)
    {
        bool Bit(int n) => ((code >> n) & 1) == 1;

        if (Bit(7))
        {
            (InCgram, Ac) = (false, IntoMap(code - 0x80));
            LoadDr();
        }
        else if (Bit(6))
        {
            (InCgram, Ac) = (true, code - 0x40);
            LoadDr();
        }
        else if (Bit(5))
        {
            (EightBit, TwoLines, TallFont) = (Bit(4), Bit(3), Bit(2) && !Bit(3));
            if (!InCgram)
                Ac = IntoMap(Ac);
        }
        else if (Bit(4) && Bit(3))
        {
            ShiftDisplay(left: !Bit(2));
        }
        else if (Bit(4))
        {
            MoveAc(up: Bit(2));
            DrIsLoaded = false;
            if (!InCgram)
                LoadDr();
        }
        else if (Bit(3))
        {
            (DisplayOn, Cursor, Blink) = (Bit(2), Bit(1), Bit(0));
        }
        else if (Bit(2))
        {
            (Increments, ShiftsOnWrite) = (Bit(1), Bit(0));
        }
        else if (Bit(1))
        {
            GoHome();
        }
        else if (Bit(0))
        {
            Array.Fill(Ddram, (byte)0x20);
            Increments = true;
            GoHome();
        }
    }

    public void Write(byte value)
    {
        Addressed = value;
        (Dr, DrIsLoaded) = (value, false);
        if (ShiftsOnWrite && !InCgram)
            ShiftDisplay(left: Increments);
        MoveAc(up: Increments);
    }

    public void Read()
    {
        MoveAc(up: Increments);
        LoadDr();
    }

    private void GoHome() => (InCgram, Ac, ShiftsLeft, DrIsLoaded) = (false, 0, 0, false);

    private void LoadDr() => (Dr, DrIsLoaded) = (Addressed, true);

    private void ShiftDisplay(bool left) => ShiftsLeft = (ShiftsLeft + (left ? 1 : 79)) % 80;

    private int IntoMap(int address) => (TwoLines, address) switch
    {
        (true, >= 0x28 and <= 0x3F) => address - 0x28 + 0x40,
        (true, >= 0x68) => address - 0x68,
        (false, >= 0x50) => address - 0x50,
        _ => address,
    };

    private void MoveAc(bool up) => Ac = InCgram ? (Ac + (up ? 1 : 63)) % 64 : (TwoLines, up, Ac) switch
    {
        (false, true, 0x4F) => 0x00,
        (false, false, 0x00) => 0x4F,
        (true, true, 0x27) => 0x40,
        (true, false, 0x40) => 0x27,
        (true, true, 0x67) => 0x00,
        (true, false, 0x00) => 0x67,
        _ => up ? Ac + 1 : Ac - 1,
    };
}
