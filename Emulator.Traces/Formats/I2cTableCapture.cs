namespace LcdEmu.Traces;

/// <summary>A recording that an analyser has already decoded into I²C bytes. It holds no edges.</summary>
internal abstract class I2cTableCapture(string name) : Capture(name)
{
    /// <summary>Streams the table from its beginning. Times never fall.</summary>
    /// <exception cref="TraceException">The file is malformed, or past a limit.</exception>
    public abstract IEnumerable<I2cRow> Read();
}

internal enum I2cRowKind
{
    Start,
    Address,
    Data,
    Stop,
}

/// <summary>One thing that happened on the bus.</summary>
/// <param name="Time">For a byte, its acknowledge clock, as nearly as the table tells.</param>
/// <param name="Kind">What happened.</param>
/// <param name="Value">The byte on the wire. For an address that is the 7-bit address, then the read bit.</param>
/// <param name="Acknowledged">Whether the byte was acknowledged.</param>
internal readonly record struct I2cRow(Instant Time, I2cRowKind Kind, byte Value = 0, bool Acknowledged = false);
