namespace LcdEmu;

// Many bytes in one call, with the same result as a call for each. Bytes that need no judging are done in bulk.
public sealed partial class Controller
{
    /// <summary>Writes data bytes at an even pace.</summary>
    /// <param name="start">The time that the first wait counts from.</param>
    /// <param name="wait">The wait before each byte.</param>
    /// <param name="values">The bytes.</param>
    /// <returns>The time of the last byte.</returns>
    public Instant WriteData(Instant start, Duration wait, ReadOnlySpan<byte> values)
    {
        Instant at = start;
        while (!values.IsEmpty)
        {
            // A plain run goes straight into RAM. Its last byte is then written as usual, to leave the registers and BF right.
            int plain = Math.Min(values.Length, Cells.DdramCount - _registers.Cell) - 1;
            if (plain > 0 && _registers is { Step: 1, ShiftsOnWrite: false } && _busy.PassesRun(at + wait, wait))
            {
                Widen(values.Slice(0, plain + 1), _ram.AsSpan(_registers.Cell, plain + 1));
                _registers.Cell += plain;
                _busy.GapsAfter(Work.Data).Latches += plain;
                ExecuteWrite(at += wait * (plain + 1), values[plain]);
                values = values.Slice(plain + 1);
            }
            else
            {
                WriteData(at += wait, values[0]);
                values = values.Slice(1);
            }
        }
        return at;
    }

    /// <summary>Runs operations in order.</summary>
    /// <param name="start">The time that the first wait counts from.</param>
    /// <param name="operations">The steps.</param>
    /// <param name="reads">Receives the value of each read in turn, for as many as fit.</param>
    /// <returns>The time of the last operation.</returns>
    public Instant Run(Instant start, ReadOnlySpan<Operation> operations, Span<byte> reads = default)
    {
        Instant at = start;
        int readCount = 0;
        for (int i = 0; (i += RunRoutine(ref at, operations.Slice(i))) < operations.Length; i++)
        {
            at += operations[i].Wait;
            Transfer transfer = operations[i].Transfer;
            if (transfer.IsRead)
            {
                byte value = transfer.IsData ? ReadData(at) : ReadStatus(at);
                if (readCount < reads.Length)
                    reads[readCount++] = value;
            }
            else if (_busy.Admits(at, transfer, _log))
            {
                Execute(at, transfer);
            }
        }
        return at;
    }

    private static void Widen(ReadOnlySpan<byte> values, Span<ushort> cells)
    {
#if NET
        // Latin-1 is the identity from bytes to 16-bit words, and the runtime has it vectorised.
        System.Text.Encoding.Latin1.GetChars(values, System.Runtime.InteropServices.MemoryMarshal.Cast<ushort, char>(cells));
#else
        for (int i = 0; i < values.Length; i++)
            cells[i] = values[i];
#endif
    }

    /// <summary>
    /// Runs operations for as long as they need no judging and nothing but their <see cref="Effect"/>. Returns how many did.
    /// </summary>
    private int RunRoutine(ref Instant time, ReadOnlySpan<Operation> operations)
    {
        var (registers, ram, gaps) = (_registers, _ram, _busy.AllGaps);
        var (at, watch) = (time, _busy.Watch - (time - _busy.LatchedAt));
        int count = 0;
        for (; count < operations.Length; count++)
        {
            Operation operation = operations[count];
            ref readonly Effect effect = ref InstructionTable.Effects[operation.Transfer.Code];
            if (operation.Wait < watch || registers.IsInAny(effect.IsSpecialIn))
                break;
            at += operation.Wait;
            registers.Apply(effect, ram);
            watch = gaps[(int)effect.Work].Latch();
        }

        if (count > 0)
            (_registers, time, _busy.LatchedAt, _busy.Last, _busy.Watch) = (registers, at, at, operations[count - 1].Transfer, watch);
        return count;
    }
}
