using System.Runtime.CompilerServices;

namespace LcdEmu;

// Executing one byte. What each does to the registers is in InstructionTable.
public sealed partial class Controller
{
    /// <summary>Any write, by the table.</summary>
    private void ExecuteAny(Instant at, Transfer code)
    {
        ref readonly Effect effect = ref InstructionTable.Effects[code.Code];
        if (_registers.IsInAny(effect.IsSpecialIn))
            ExecuteSpecial(at, code);
        else
            _registers.Apply(effect, _ram);
        _busy.Start(at, code, effect.Work);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ExecuteSpecial(Instant at, Transfer code)
    {
        Effect effect = InstructionTable.Effects[code.Code];
        switch (code.Instruction)
        {
            case Instruction.ClearDisplay:
                _ram.AsSpan(0, Cells.DdramCount).Fill(Space);
                break;
            case Instruction.Shift when Cells.IsCgram(_registers.Cell):
                effect = InstructionTable.CursorShiftInCgram(code);
                break;
            case Instruction.SetDdramAddress:
                Report(RuleId.DdramAddress, at, _registers.TwoLines ? 1 : 0, code.Value & 0x7F);
                break;
        }
        _registers.Apply(effect, _ram);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ExecuteWrite(Instant at, byte value)
    {
        _registers.Store(value, _ram);
        _busy.Start(at, new(Transfer.Rs | value), Work.Data);
    }

    private void ExecuteRead(Instant at)
    {
        if ((_registers.Data & Registers.Stale) != 0)
            Report(RuleId.StaleRead, at, 0, (byte)_registers.Data);
        _registers.Apply(InstructionTable.Effects[Transfer.Rs | Transfer.Rw], _ram);
        _busy.Start(at, new(Transfer.Rs | Transfer.Rw), Work.Data);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Report(RuleId rule, Instant at, int variant, int detail) => _log.Add(new(rule, at, Variant: variant, Detail: detail));
}
