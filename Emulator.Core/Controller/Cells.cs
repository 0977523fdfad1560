using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>
/// Numbers every place that AC can point at. DDRAM is one ring of 80 cells in either line mode, which is why AC wraps 4F↔00 in
/// 1-line mode and 27↔40, 67↔00 in 2-line mode. CGRAM is a second ring of 64.
/// </summary>
internal static class Cells
{
    public const int DdramCount = 80;
    public const int CgramCount = 64;
    public const int FirstCgram = 128;

    /// <summary>Where AC points in a capture that starts mid-run, until an instruction sets it.</summary>
    public const int Nowhere = 200;

    public const int Count = Nowhere + 1;

    /// <summary>Where a copy of all the cells begins that nothing reads, so that a byte can be stored whether or not it is data.</summary>
    public const int Scratch = Count;

    /// <summary>Set in a RAM word that nothing has written: CGRAM after power-on, and all RAM in a capture that starts mid-run.</summary>
    public const int Unwritten = 0x100;

    private const int SecondLine = 0x40;

    public static bool IsDdram(int cell) => (uint)cell < DdramCount;

    public static bool IsCgram(int cell) => (uint)(cell - FirstCgram) < CgramCount;

    public static bool IsInMap(int address, bool twoLines) => twoLines ? (address & 0x3F) < Glass.LineLength : address < DdramCount;

    /// <summary>
    /// Assumed: 2-line address 40+k is the cell that 1-line mode calls 28+k, and an address outside the map counts on round the ring.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AtDdram(int address, bool twoLines)
    {
        int cell = twoLines ? (address & 0x3F) + ((address >> 6) * Glass.LineLength) : address;
        return cell < DdramCount ? cell : cell - DdramCount;
    }

    public static int AddressOf(int cell, bool twoLines) =>
        cell >= FirstCgram ? cell & (CgramCount - 1)
        : twoLines && cell >= Glass.LineLength ? cell - Glass.LineLength + SecondLine
        : cell;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Next(int cell, int step)
    {
        int next = cell + step;
        return IsDdram(next) ? next
            : cell < FirstCgram ? next - (step * DdramCount)
            : cell == Nowhere ? Nowhere
            : FirstCgram | (next & (CgramCount - 1));
    }
}
