using System.Device.I2c;

namespace LcdEmu.Iot;

/// <summary>One address on a module's I²C bus.</summary>
internal sealed class LcdI2cDevice(IotHost host, I2cMaster master, I2cConnectionSettings settings) : I2cDevice
{
    public override I2cConnectionSettings ConnectionSettings => settings;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        host.CatchUp();
        Require(master.Write(settings.DeviceAddress, buffer));
    }

    public override void Read(Span<byte> buffer)
    {
        host.CatchUp();
        Require(master.Read(settings.DeviceAddress, buffer));
    }

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        host.CatchUp();
        Require(master.Write(settings.DeviceAddress, writeBuffer, stop: false) && master.Read(settings.DeviceAddress, readBuffer));
    }

    private void Require(bool wasAcknowledged)
    {
        if (!wasAcknowledged)
            throw new IOException($"Nothing acknowledged the I²C transfer to 0x{settings.DeviceAddress:X2}. The module's report says why.");
    }
}
