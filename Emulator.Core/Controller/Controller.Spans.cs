namespace LcdEmu;

// Many bytes in one call, with the same result as a call for each.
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
        foreach (byte value in values)
            WriteData(at += wait, value);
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
        foreach (Operation operation in operations)
        {
            at += operation.Wait;
            Transfer transfer = operation.Transfer;
            if (transfer.IsDataWrite)
            {
                WriteData(at, transfer.Value);
            }
            else if (!transfer.IsRead)
            {
                WriteInstruction(at, transfer.Value);
            }
            else
            {
                byte value = transfer.IsData ? ReadData(at) : ReadStatus(at);
                if (readCount < reads.Length)
                    reads[readCount++] = value;
            }
        }
        return at;
    }
}
