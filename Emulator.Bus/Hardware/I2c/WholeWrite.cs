namespace LcdEmu;

/// <summary>Bytes that a master has handed to the bus without their edges. A module has acknowledged each.</summary>
/// <param name="at">When they began.</param>
/// <param name="pace">The master's.</param>
/// <param name="address">For a transfer from its START to the rise of SCL before its STOP. Null for bytes inside a transfer.</param>
/// <param name="bytes">Those after any address.</param>
internal readonly ref struct WholeWrite(Instant at, in I2cPace pace, int? address, ReadOnlySpan<byte> bytes)
{
    public readonly Instant At = at;
    public readonly I2cPace Pace = pace;
    public readonly int? Address = address;
    public readonly ReadOnlySpan<byte> Bytes = bytes;
}

internal delegate void WholeWriteListener(in WholeWrite write);
