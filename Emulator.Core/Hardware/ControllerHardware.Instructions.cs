using System.Runtime.CompilerServices;

namespace LcdEmu;

// The instruction set, in the order of the datasheet's table.
internal partial class ControllerHardware
{
    /// <summary>The row of the instruction table that a byte is, in the chip's present mode.</summary>
    public virtual Instruction Decode(Transfer transfer) => transfer.Instruction;

    /// <summary>What an instruction's bits ask of this chip, in words.</summary>
    public virtual string OperandsOf(Transfer code, Instruction instruction) => code.OperandsAs(instruction);

    /// <summary>Carries out a write or a data read, and raises BF.</summary>
    public void Execute(Instant at, Transfer code, Instruction instruction)
    {
        switch (instruction)
        {
            case Instruction.ClearDisplay:
                ClearDisplay();
                break;
            case Instruction.ReturnHome:
                ReturnHome();
                break;
            case Instruction.EntryModeSet:
                EntryModeSet(increments: code.Has(1), shifts: code.Has(0));
                break;
            case Instruction.DisplayControl:
                DisplayControl(display: code.Has(2), cursor: code.Has(1), blink: code.Has(0));
                break;
            case Instruction.CursorShift:
                CursorShift(toTheRight: code.Has(2));
                break;
            case Instruction.DisplayShift:
                DisplayShift(toTheRight: code.Has(2));
                break;
            case Instruction.FunctionSet:
                FunctionSet(code);
                break;
            case Instruction.SetCgramAddress:
                SetCgramAddress(code.Value & 0x3F);
                break;
            case Instruction.SetDdramAddress:
                SetDdramAddress(at, code.Value & 0x7F);
                break;
            case Instruction.WriteData:
                WriteData(at, code.Value);
                return;
            case Instruction.ReadData:
                ReadData(at);
                break;
            case Instruction.NoOperation:
                NoOperation();
                break;
            default:
                ExecuteExtended(code, instruction);
                break;
        }
        Busy.Raise(at, code, Times.Chip.WorkOf(code));
    }

    /// <summary>With S=1, only a write to DDRAM shifts the display. The byte stays in DR.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteData(Instant at, byte value)
    {
        var (cell, step) = (Registers.Cell, Registers.Step);
        if (Registers.ShiftsOnWrite && !Cells.HoldsDots(cell))
            Registers.Shifts += step;
        Registers.Cell = Registers.Next(cell, step);
        Registers.Data = value | Registers.Stale;
        Ram[cell] = value;
        Busy.Raise(at, new(Transfer.Rs | value), Work.Data);
    }

    /// <summary>The internal reset: cleared, 8-bit, 1 line, 5x8, display off, increment, no shift. CGRAM comes up undefined.</summary>
    protected virtual void Reset()
    {
        Registers = new(Times.Chip.LineLength) { EightBit = true };
        ClearDisplay();
        var noise = new Noise();
        foreach (ref ushort row in Cgram)
            row = (ushort)(Cells.Unwritten | noise.Next());
    }

    /// <summary>Assumed: it takes effect whenever it comes, and AC keeps its number when N changes, so may point at another cell.</summary>
    protected virtual void FunctionSet(Transfer code)
    {
        int address = Registers.AddressOf(Registers.Cell);
        Registers.EightBit = code.Has(4);
        Registers.TwoLines = code.Has(3);
        Registers.TallFont = code.Has(2) && !code.Has(3);
        if (Cells.IsDdram(Registers.Cell))
            Registers.Cell = Registers.CellOf(address);
    }

    /// <summary>Assumed: 00 takes the ordinary time and does nothing.</summary>
    protected virtual void NoOperation() { }

    protected void LoadDr() => Registers.Data = Ram[Registers.Cell];

    /// <summary>An instruction that only a relative's <see cref="Decode"/> gives.</summary>
    protected virtual void ExecuteExtended(Transfer code, Instruction instruction) =>
        throw new InvalidOperationException($"The {Times.Chip} has no instruction {instruction}.");

    /// <summary>S stays as it is.</summary>
    private void ClearDisplay()
    {
        Ddram.Fill(Space);
        Registers.Increments = true;
        ReturnHome();
    }

    private void ReturnHome()
    {
        Registers.Cell = 0;
        Registers.Shifts = 0;
        LeaveDrStale();
    }

    private void EntryModeSet(bool increments, bool shifts) => (Registers.Increments, Registers.ShiftsOnWrite) = (increments, shifts);

    private void DisplayControl(bool display, bool cursor, bool blink) =>
        (Registers.DisplayOn, Registers.Cursor, Registers.Blink) = (display, cursor, blink);

    private void CursorShift(bool toTheRight)
    {
        Registers.Cell = Registers.Next(Registers.Cell, toTheRight ? 1 : -1);
        if (Cells.HoldsDots(Registers.Cell))
            LeaveDrStale();
        else
            LoadDr();
    }

    private void DisplayShift(bool toTheRight) => Registers.Shifts += toTheRight ? -1 : 1;

    private void SetCgramAddress(int address)
    {
        Registers.Cell = Cells.FirstCgram + address;
        LoadDr();
    }

    private void SetDdramAddress(Instant at, int address)
    {
        Registers.Cell = Registers.CellOf(address);
        LoadDr();
        if (!Registers.IsInMap(address))
            Events.AddressWraps.Emit(Index, new(Events.StampOf(at), address, Registers, IsStray));
    }

    /// <summary>The host has had DR. AC moves on, and DR is loaded for the next read.</summary>
    private void ReadData(Instant at)
    {
        Events.DataReads.Emit(Index, new(Events.StampOf(at), Registers.Data, IsStray));
        Registers.Cell = Registers.Next(Registers.Cell, Registers.Step);
        LoadDr();
    }

    /// <summary>Assumed for Clear Display, Return Home and a cursor shift in CGRAM.</summary>
    private void LeaveDrStale() => Registers.Data |= Registers.Stale;
}
