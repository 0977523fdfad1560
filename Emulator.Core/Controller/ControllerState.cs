namespace LcdEmu;

/// <summary>A controller's registers and RAM at one moment. It never changes.</summary>
public sealed class ControllerState
{
    internal ControllerState(ExecutionTimes times, ushort[] ram, Registers registers, BusyFlag busy, FindingLog log) =>
        (Times, Ram, Registers, Busy, Log) = (times, ram, registers, busy, log);

    /// <summary>AC. Null in a capture that starts mid-run, until an instruction sets it.</summary>
    public int? AddressCounter => Registers.Address;

    /// <summary>Whether AC points into CGRAM rather than DDRAM.</summary>
    public bool InCgram => Cells.IsCgram(Registers.Cell);

    /// <summary>DR: what the next data read returns.</summary>
    public byte DataRegister => (byte)Registers.Data;

    /// <summary>When BF falls, or fell.</summary>
    public Instant BusyUntil => Busy.FallsAt;

    /// <summary>I/D.</summary>
    public bool Increments => Registers.Step > 0;

    /// <summary>S.</summary>
    public bool ShiftsOnWrite => Registers.ShiftsOnWrite;

    /// <summary>How many cells the display is shifted left: 0 to 39, or to 79 in 1-line mode.</summary>
    public int DisplayShift => Registers.Shift % Registers.RingLength;

    /// <summary>D.</summary>
    public bool DisplayOn => Registers.DisplayOn;

    /// <summary>C.</summary>
    public bool Cursor => Registers.Cursor;

    /// <summary>B.</summary>
    public bool Blink => Registers.Blink;

    /// <summary>DL.</summary>
    public bool EightBit => Registers.EightBit;

    /// <summary>N.</summary>
    public bool TwoLines => Registers.TwoLines;

    /// <summary>Whether cells are 5x11 dots: F=1 with N=0.</summary>
    public bool TallFont => Registers.TallFont;

    /// <summary>The 80 cells of DDRAM, null where unknown. In 2-line mode, address 0x40 is cell 40.</summary>
    public IReadOnlyList<byte?> Ddram => field ??= Bytes(0, Cells.DdramCount);

    /// <summary>The 64 bytes of CGRAM, null where never written.</summary>
    public IReadOnlyList<byte?> Cgram => field ??= Bytes(Cells.FirstCgram, Cells.CgramCount);

    internal ExecutionTimes Times { get; }

    internal ushort[] Ram { get; }

    internal Registers Registers { get; }

    internal BusyFlag Busy { get; }

    internal FindingLog Log { get; }

    private byte?[] Bytes(int first, int count) =>
        Array.ConvertAll(Ram.AsSpan(first, count).ToArray(), word => word < Cells.Unwritten ? (byte?)word : null);
}
