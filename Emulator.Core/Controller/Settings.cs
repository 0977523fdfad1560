namespace LcdEmu;

/// <summary>The flags that Entry Mode Set, Display Control and Function Set leave behind.</summary>
[Flags]
internal enum Settings
{
    None = 0,
    Blink = 1 << 0,
    Cursor = 1 << 1,
    DisplayOn = 1 << 2,

    /// <summary>F.</summary>
    TallFont = 1 << 3,

    /// <summary>DL.</summary>
    EightBit = 1 << 4,

    /// <summary>N=0. It has a flag of its own so that one mask can ask for either mode.</summary>
    OneLine = 1 << 5,

    /// <summary>No setting, but the bit of AC that says so, for masks that ask about both.</summary>
    InCgram = Cells.FirstCgram,

    /// <summary>I/D, N and S stand just above a cell's number, so that together they index <see cref="Moves"/>.</summary>
    Increments = 1 << 8,
    TwoLines = 1 << 9,
    ShiftsOnWrite = 1 << 10,

    EitherLineMode = OneLine | TwoLines,
}
