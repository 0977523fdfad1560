namespace LcdEmu;

/// <summary>What one byte does to the <see cref="Registers"/>. Each register becomes <c>(old &amp; Kept) | Set</c>, or the like.</summary>
/// <remarks>A processor cannot predict which instruction comes next, so masks are faster than a branch for each.</remarks>
internal readonly record struct Effect()
{
    private const int All = -1;

    public Settings SettingsKept { get; private init; } = ~Settings.None;

    public Settings SettingsSet { get; private init; }

    public int CellKept { get; private init; } = All;

    /// <summary>The <see cref="Move"/> that follows, plus the cell to start it from if AC is not kept.</summary>
    public int CellMove { get; private init; }

    public long ShiftKept { get; private init; } = All;

    /// <summary>Added to AC to give the place where the byte is stored. Only a data write stores it in RAM.</summary>
    public int StoreOffset { get; private init; } = Cells.Scratch;

    public int DataKept { get; private init; } = All;

    /// <summary>The bits of DR that come from the cell under the new AC.</summary>
    public int DataLoaded { get; private init; }

    public int DataSet { get; private init; }

    public Work Work { get; init; }

    /// <summary>In any of these states the controller has more to do than masks can say.</summary>
    public Settings IsSpecialIn { get; init; }

    public Effect Setting(Settings flag, bool isOn) =>
        this with { SettingsKept = SettingsKept & ~flag, SettingsSet = isOn ? SettingsSet | flag : SettingsSet };

    public Effect PointingAt(int cell) => this with { CellKept = 0, CellMove = CellMove + cell };

    public Effect Moving(Move move) => this with { CellMove = CellMove + Moves.OffsetOf(move) };

    public Effect Unshifting() => this with { ShiftKept = 0 };

    public Effect LoadingDr() => this with { DataKept = 0, DataLoaded = All };

    public Effect LeavingDrStale() => this with { DataSet = Registers.Stale };

    public Effect Storing(byte value) => this with { StoreOffset = 0, DataKept = 0, DataSet = value | Registers.Stale };
}
