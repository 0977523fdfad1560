using static LcdEmu.Tests.BusKit;

namespace LcdEmu.Tests;

/// <summary>A bit-banging I²C master whose every interval can be set. The defaults suit both tables with room to spare.</summary>
internal sealed class I2cBanger(LcdModule lcd)
{
    private bool _isOpen;

    public I2cPins Pins { get; } = lcd.I2c();

    public Duration Low { get; set; } = Us(12);

    public Duration High { get; set; } = Us(12);

    /// <summary>From the fall of SCL to the change of SDA.</summary>
    public Duration Hold { get; set; } = Ns(100);

    public Duration StartSetup { get; set; } = Us(12);

    public Duration StartHold { get; set; } = Us(12);

    public Duration StopSetup { get; set; } = Us(12);

    public Duration BusFree { get; set; } = Us(12);

    /// <summary>Whether to put the target's acknowledge on the wire too, as a recording has it.</summary>
    public bool PlaysTarget { get; set; }

    public void Start()
    {
        if (_isOpen)
            Raise(sda: true);
        lcd.Wait(_isOpen ? StartSetup : BusFree);
        Pins.WriteSda(false);
        lcd.Wait(StartHold);
        Pins.WriteScl(false);
        _isOpen = true;
    }

    public void Stop()
    {
        Raise(sda: false);
        lcd.Wait(StopSetup);
        Pins.WriteSda(true);
        _isOpen = false;
    }

    public bool Bit(bool sda)
    {
        Raise(sda);
        lcd.Wait(High);
        bool level = Pins.ReadSda();
        Pins.WriteScl(false);
        return level;
    }

    public void Bits(int value, int count = 8)
    {
        for (int i = 0; i < count; i++)
            Bit((value & (0x80 >> i)) != 0);
    }

    /// <summary>Returns whether the byte was acknowledged.</summary>
    public bool Byte(int value)
    {
        Bits(value);
        return !Bit(!PlaysTarget);
    }

    /// <summary>A whole transfer, the address byte first.</summary>
    public void Transfer(params int[] bytes)
    {
        Start();
        foreach (int value in bytes)
            Byte(value);
        Stop();
    }

    private void Raise(bool sda)
    {
        lcd.Wait(Hold);
        Pins.WriteSda(sda);
        lcd.Wait(Low - Hold);
        Pins.WriteScl(true);
    }
}
