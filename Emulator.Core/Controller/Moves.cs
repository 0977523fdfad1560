using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>The ways in which AC and the display move.</summary>
internal enum Move
{
    None,
    CursorLeft,
    CursorRight,
    DisplayLeft,
    DisplayRight,
    AfterRead,
    AfterWrite,

    /// <summary>From a DDRAM address to its cell.</summary>
    FromAddress,

    /// <summary>AC keeps its number when N changes, so it may come to point at another cell.</summary>
    ToOneLine,
    ToTwoLines,
}

/// <summary>Where a move leaves AC, and how many cells it shifts the display to the left.</summary>
internal readonly record struct Landing(byte Cell, sbyte Shift);

/// <summary>
/// Where each <see cref="Move"/> leads from each of <see cref="Cells"/>, worked out once for each setting of I/D, N and S.
/// </summary>
internal static class Moves
{
    private const Settings Modes = Settings.Increments | Settings.TwoLines | Settings.ShiftsOnWrite;
    private const int RowLength = (int)Settings.Increments;

    private static readonly Landing[] Landings = WorkOut();

    public static int OffsetOf(Move move) => (int)move * ((int)Modes + RowLength);

    /// <summary>Where the move at <paramref name="offset"/> leads from a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref readonly Landing From(int cell, int offset, Settings settings) =>
        ref Landings[cell | (offset + (int)(settings & Modes))];

    private static Landing[] WorkOut()
    {
        var landings = new Landing[OffsetOf(Move.ToTwoLines + 1)];
        for (Move move = 0; move <= Move.ToTwoLines; move++)
        {
            for (int mode = 0; mode <= (int)Modes; mode += RowLength)
            {
                for (var from = new Registers { Settings = (Settings)mode }; from.Cell < Cells.Count; from.Cell++)
                    landings[OffsetOf(move) + mode + from.Cell] = new((byte)CellAfter(move, from), (sbyte)ShiftOf(move, from));
            }
        }
        return landings;
    }

    private static int CellAfter(Move move, in Registers from) => move switch
    {
        Move.CursorLeft => Cells.Next(from.Cell, -1),
        Move.CursorRight => Cells.Next(from.Cell, 1),
        Move.AfterRead or Move.AfterWrite => Cells.Next(from.Cell, from.Step),
        Move.FromAddress => Cells.AtDdram(from.Cell, from.TwoLines),
        Move.ToOneLine or Move.ToTwoLines when Cells.IsDdram(from.Cell) =>
            Cells.AtDdram(Cells.AddressOf(from.Cell, from.TwoLines), twoLines: move == Move.ToTwoLines),
        _ => from.Cell,
    };

    private static int ShiftOf(Move move, in Registers from) => move switch
    {
        Move.DisplayLeft => 1,
        Move.DisplayRight => -1,
        Move.AfterWrite when from.WriteShifts => from.Step,
        _ => 0,
    };
}
