using System.Device.Gpio;
using System.Device.Spi;

namespace LcdEmu.Iot;

/// <summary>
/// A module on an SPI controller. It clocks as its settings say, so that a wrong mode or bit order goes as wrong as on hardware.
/// </summary>
internal sealed class LcdSpiDevice : SpiDevice
{
    private readonly IotHost _host;
    private readonly SpiPins _pins;

    public LcdSpiDevice(IotHost host, SpiConnectionSettings settings)
    {
        if (settings.DataBitLength != 8 || settings.ClockFrequency <= 0)
            throw new ArgumentException("The module takes words of eight bits, at a positive clock rate.", nameof(settings));
        (_host, _pins, ConnectionSettings) = (host, host.Module.Spi(), settings);
        _pins.WriteSclk(IdlesHigh);
    }

    public override SpiConnectionSettings ConnectionSettings { get; }

    private bool IdlesHigh => ConnectionSettings.Mode is SpiMode.Mode2 or SpiMode.Mode3;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        _host.CatchUp();
        Duration half = Frequency.FromHertz(ConnectionSettings.ClockFrequency).TimeOf(new(0.5));
        bool selectsHigh = ConnectionSettings.ChipSelectLineActiveState == PinValue.High;
        bool changesOnLeadingEdge = ConnectionSettings.Mode is SpiMode.Mode1 or SpiMode.Mode3;

        _host.Module.Wait(half);
        _pins.WriteCsb(selectsHigh);
        foreach (byte value in buffer)
        {
            for (int i = 0; i < 8; i++)
            {
                bool bit = (value & (ConnectionSettings.DataFlow == DataFlow.MsbFirst ? 0x80 >> i : 1 << i)) != 0;
                if (!changesOnLeadingEdge)
                    _pins.WriteSid(bit);
                _host.Module.Wait(half);
                _pins.WriteSclk(!IdlesHigh);
                _pins.WriteSid(bit);
                _host.Module.Wait(half);
                _pins.WriteSclk(IdlesHigh);
            }
        }
        _host.Module.Wait(half);
        _pins.WriteCsb(!selectsHigh);
    }

    /// <summary>The module has no output on this bus, so what is read is all ones.</summary>
    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        Write(writeBuffer);
        readBuffer.Fill(0xFF);
    }

    /// <summary>Reading clocks zeros out, and the module takes them.</summary>
    public override void Read(Span<byte> buffer)
    {
        buffer.Clear();
        TransferFullDuplex(buffer, buffer);
    }
}
