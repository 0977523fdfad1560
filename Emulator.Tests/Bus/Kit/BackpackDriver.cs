using static LcdEmu.Tests.BusKit;

namespace LcdEmu.Tests;

/// <summary>A driver for a backpack. The masks are the ports of each pin, by default those of the common board.</summary>
internal sealed class BackpackDriver(LcdModule lcd, int rs = 0x01, int rw = 0x02, int e = 0x04, int dataShift = 4)
{
    public I2cMaster Master { get; } = new(lcd);

    public int Address { get; init; } = 0x27;

    public int Enable { get; set; } = e;

    /// <summary>Ports that stay high, for the backlight.</summary>
    public int Light { get; set; } = 0x08;

    public static BackpackDriver Mjkdz(LcdModule lcd) => new(lcd, rs: 0x40, rw: 0x20, e: 0x10, dataShift: 0) { Light = 0 };

    public void Port(int ports) => Master.Write(Address, [(byte)(ports | Light)]);

    public int ReadPort()
    {
        Span<byte> ports = stackalloc byte[1];
        Master.Read(Address, ports);
        return ports[0];
    }

    public BackpackDriver Initialize()
    {
        lcd.Wait(Ms(50));
        Port(0);
        foreach (int nibble in new[] { 3, 3, 3, 2 })
        {
            Nibble(false, nibble);
            lcd.Wait(Ms(5));
        }
        foreach (byte code in new byte[] { 0x28, 0x0C, 0x01, 0x06 })
            Write(false, code);
        return this;
    }

    public void Write(bool isData, byte value, bool waits = true)
    {
        Nibble(isData, value >> 4);
        Nibble(isData, value & 15);
        if (waits && !isData && value < 4)
            lcd.Wait(Ms(3));
    }

    public void Print(string text)
    {
        foreach (char c in text)
            Write(true, (byte)c);
    }

    public int Read(bool isData) => (ReadNibble(isData) << 4) | ReadNibble(isData);

    private void Nibble(bool isData, int value)
    {
        int ports = (isData ? rs : 0) | (value << dataShift) | Light;
        Master.Write(Address, [(byte)ports, (byte)(ports | Enable), (byte)ports]);
    }

    private int ReadNibble(bool isData)
    {
        int ports = (isData ? rs : 0) | rw | (15 << dataShift);
        Port(ports);
        Port(ports | Enable);
        int value = (ReadPort() >> dataShift) & 15;
        Port(ports);
        return value;
    }
}
