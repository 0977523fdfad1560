namespace LcdEmu;

// Many bytes in one call, with the same result as a call for each. Bytes that come when every part is ready are done in bulk.
public sealed partial class Controller
{
    /// <summary>Writes data bytes at an even pace.</summary>
    /// <param name="start">The time that the first wait counts from.</param>
    /// <param name="wait">The wait before each byte.</param>
    /// <param name="values">The bytes.</param>
    /// <returns>The time of the last byte.</returns>
    public Instant WriteData(Instant start, Duration wait, ReadOnlySpan<byte> values)
    {
        var (chip, at) = (_chip, start);
        ref Registers registers = ref chip.Registers;
        while (!values.IsEmpty)
        {
            // A plain run goes straight into RAM. Its last byte is then written as usual, to leave the registers and BF right.
            int plain = Math.Min(values.Length, registers.DdramCount - registers.Cell) - 1;
            if (plain > 0 && registers is { Increments: true, ShiftsOnWrite: false }
                && chip.Busy.IsSettledAt(at + wait) && wait >= chip.Times.Safe(Work.Data))
            {
                Widen(values.Slice(0, plain + 1), chip.Ram.AsSpan(registers.Cell, plain + 1));
                registers.Cell += plain;
                chip.WriteData(at += wait * (plain + 1), values[plain]);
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
        for (int i = 0; (i += _table.Run(_chip, ref at, operations.Slice(i))) < operations.Length; i++)
        {
            at += operations[i].Wait;
            Transfer transfer = operations[i].Transfer;
            if (transfer.IsRead)
            {
                byte value = transfer.IsData ? ReadData(at) : ReadStatus(at);
                if (readCount < reads.Length)
                    reads[readCount++] = value;
            }
            else
            {
                Send(at, transfer);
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
}
