using System.Runtime.CompilerServices;

namespace LcdEmu;

// The instruction table.
public sealed partial class Controller
{
    private void ExecuteInstruction(Instant at, byte code)
    {
        var instruction = new Transfer(code);
        if (code >= 0x80)
            SetDdramAddress(at, code & 0x7F);
        else if (code >= 0x40)
            SetAddress(Cells.FirstCgram + (code & 0x3F));
        else if (code >= 0x20)
            FunctionSet(instruction);
        else if (code >= 0x10)
            CursorOrDisplayShift(display: instruction.Has(3), right: instruction.Has(2));
        else if (code >= 0x08)
            _registers.Display = instruction;
        else if (code >= 0x04)
            EntryModeSet(increment: instruction.Has(1), shift: instruction.Has(0));
        else if (code >= 0x02)
            ReturnHome();
        else if (code == 0x01)
            ClearDisplay();

        // Assumed: 00 takes the ordinary time and does nothing.
        _busy.Start(at, instruction, ref code is >= 0x01 and <= 0x03 ? ref _busy.ClearsAndHomes : ref _busy.Instructions);
    }

    private void ClearDisplay()
    {
        _ram.AsSpan(0, Cells.DdramCount).Fill(Space);
        _registers.Step = 1;
        ReturnHome();
    }

    private void ReturnHome()
    {
        _registers.Cell = 0;
        _registers.Shift = 0;
        _registers.Data |= Registers.Stale;
    }

    private void EntryModeSet(bool increment, bool shift)
    {
        _registers.Step = increment ? 1 : -1;
        _registers.ShiftsOnWrite = shift;
    }

    private void CursorOrDisplayShift(bool display, bool right)
    {
        int step = right ? 1 : -1;
        if (display)
        {
            _registers.Shift = Cells.Next(_registers.Shift, -step);
            return;
        }
        _registers.Cell = Cells.Next(_registers.Cell, step);
        _registers.Data = Cells.IsCgram(_registers.Cell) ? _registers.Data | Registers.Stale : _ram[_registers.Cell];
    }

    /// <summary>AC keeps its number when N changes, so it may come to point at another cell.</summary>
    private void FunctionSet(Transfer instruction)
    {
        int address = Cells.AddressOf(_registers.Cell, _registers.TwoLines);
        _registers.Function = instruction;
        if (Cells.IsDdram(_registers.Cell))
            _registers.Cell = Cells.AtDdram(address, _registers.TwoLines);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetDdramAddress(Instant at, int address)
    {
        SetAddress(Cells.AtDdram(address, _registers.TwoLines));
        if (!Cells.IsInMap(address, _registers.TwoLines))
            Report(RuleId.DdramAddress, at, _registers.TwoLines ? 1 : 0, address);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetAddress(int cell)
    {
        _registers.Cell = cell;
        _registers.Data = _ram[cell];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ExecuteWrite(Instant at, byte value)
    {
        int cell = _registers.Cell;
        _ram[cell] = value;
        _registers.Data = value | Registers.Stale;
        _registers.Cell = Cells.Next(cell, _registers.Step);
        if (_registers.ShiftsOnWrite && !Cells.IsCgram(cell))
            _registers.Shift = Cells.Next(_registers.Shift, _registers.Step);
        _busy.Start(at, new(Transfer.Rs | value), ref _busy.Data);
    }

    private void ExecuteRead(Instant at)
    {
        if ((_registers.Data & Registers.Stale) != 0)
            Report(RuleId.StaleRead, at, 0, (byte)_registers.Data);
        SetAddress(Cells.Next(_registers.Cell, _registers.Step));
        _busy.Start(at, new(Transfer.Rs | Transfer.Rw), ref _busy.Data);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Report(RuleId rule, Instant at, int variant, int detail) => _log.Add(new(rule, at, Variant: variant, Detail: detail));
}
