namespace LcdEmu;

/// <summary>A device on the I²C bus, seen a byte at a time. Each time is that of the acknowledge clock.</summary>
internal interface II2cTarget
{
    int Address { get; }

    /// <summary>Takes the timing of the transfers that are addressed to this device, if it has a table.</summary>
    I2cMeter? Meter { get; }

    /// <summary>Whether it pulls SDA low after its address, or after a byte that is written to it.</summary>
    bool Acknowledges(bool isRead);

    /// <summary>Its address has gone by. Returns whether it takes part in the transfer.</summary>
    bool Begin(Instant at, bool isRead, bool wasAcknowledged);

    void Write(Instant at, byte value);

    /// <summary>The next byte to send.</summary>
    byte Read(Instant at);

    /// <summary>The byte that was on the wire, which in a recording is the real device's.</summary>
    void WasRead(Instant at, byte value);

    /// <summary>A START or STOP came after only <paramref name="bits"/> bits of a byte.</summary>
    void Cut(Instant at, int bits);
}
