using System.Runtime.CompilerServices;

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

    public Settings Settings;

    /// <summary>Shifts to the left less shifts to the right, since the display was last at home.</summary>
    public long Shifts;

    /// <summary>8-bit, 1 line, 5x8, display off, increment, no shift.</summary>
    public static Registers AfterReset => new() { Data = Stale, Settings = Settings.EightBit | Settings.OneLine | Settings.Increments };

    /// <summary>As a capture that starts mid-run is taken to find them.</summary>
    public static Registers Running => new()
    {
        Cell = Cells.Nowhere,
        Data = Cells.Unwritten,
        Settings = Settings.EightBit | Settings.TwoLines | Settings.DisplayOn | Settings.Increments,
    };

    public readonly bool DisplayOn => (Settings & Settings.DisplayOn) != 0;

    public readonly bool Cursor => (Settings & Settings.Cursor) != 0;

    public readonly bool Blink => (Settings & Settings.Blink) != 0;

    public readonly bool EightBit => (Settings & Settings.EightBit) != 0;

    public readonly bool TwoLines => (Settings & Settings.TwoLines) != 0;

    /// <summary>5x11 dots. N=1 ignores F.</summary>
    public readonly bool TallFont => (Settings & Settings.TallFont) != 0;

    public readonly bool ShiftsOnWrite => (Settings & Settings.ShiftsOnWrite) != 0;

    /// <summary>With S=1, only a write to DDRAM shifts the display.</summary>
    public readonly bool WriteShifts => ShiftsOnWrite && !Cells.IsCgram(Cell);

    /// <summary>I/D, as +1 or -1.</summary>
    public readonly int Step => ((int)(Settings & Settings.Increments) >> 7) - 1;

    /// <summary>How many cells the display stands to the left, from 0 to 79.</summary>
    public readonly int Shift => (int)((Shifts % Cells.DdramCount) + Cells.DdramCount) % Cells.DdramCount;

    /// <summary>The cells round which a line turns as the display shifts.</summary>
    public readonly int RingLength => TwoLines ? Glass.LineLength : Cells.DdramCount;

    public readonly int? Address => Cell == Cells.Nowhere ? null : Cells.AddressOf(Cell, TwoLines);

    /// <summary>The DDRAM cell that a line shows at an offset into the window.</summary>
    public readonly int CellAt(int line, int offset)
    {
        int along = Shift + offset;
        return TwoLines || line > 0 ? (line * Glass.LineLength) + (along % Glass.LineLength) : along % Cells.DdramCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsInAny(Settings states) => ((int)states & ((int)Settings | (Cell & Cells.FirstCgram))) != 0;

    /// <summary>The effect of a data write, spelt out. Most bytes are data, and a caller that says so has done the deciding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(byte value, ushort[] ram)
    {
        var (cell, step) = (Cell, Step);
        if (WriteShifts)
            Shifts += step;
        Cell = Cells.Next(cell, step);
        Data = value | Stale;
        ram[cell] = value;
    }

    /// <summary>Carries an effect out, with no branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(in Effect effect, ushort[] ram)
    {
        ref readonly Landing landing = ref Moves.From(Cell & effect.CellKept, effect.CellMove, Settings);
        ram[Cell + effect.StoreOffset] = (byte)effect.DataSet;
        Cell = landing.Cell;
        Shifts = (Shifts + landing.Shift) & effect.ShiftKept;
        Data = (Data & effect.DataKept) | (ram[Cell] & effect.DataLoaded) | effect.DataSet;
        Settings = (Settings & effect.SettingsKept) | effect.SettingsSet;
    }
}
