using System.Device.Gpio;

namespace LcdEmu.Iot;

/// <summary>
/// GPIO pins that lead to a module. A pin is an input until it is made an output, and then drives the level last written.
/// </summary>
internal sealed class LcdGpioDriver(IotHost host, Dictionary<int, Pins> wiring) : GpioDriver
{
    private readonly Dictionary<int, PinMode> _modes = [];
    private readonly HashSet<int> _high = [];

    protected override int PinCount => Math.Max(64, wiring.Keys.DefaultIfEmpty().Max() + 1);

    protected override void OpenPin(int pinNumber) { }

    /// <summary>A closed pin keeps its level, as on a Raspberry Pi.</summary>
    protected override void ClosePin(int pinNumber) { }

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    /// <summary><see cref="GpioController"/> drops a write unless this answers <see cref="PinMode.Output"/>.</summary>
    protected override PinMode GetPinMode(int pinNumber) => _modes.GetValueOrDefault(pinNumber, PinMode.Input);

    protected override void SetPinMode(int pinNumber, PinMode mode)
    {
        _modes[pinNumber] = mode;
        Update(pinNumber);
    }

    protected override void SetPinMode(int pinNumber, PinMode mode, PinValue initialValue)
    {
        Latch(pinNumber, initialValue);
        SetPinMode(pinNumber, mode);
    }

    protected override void Write(int pinNumber, PinValue value)
    {
        Latch(pinNumber, value);
        Update(pinNumber);
    }

    protected override PinValue Read(int pinNumber)
    {
        host.SpendPinTime();
        bool isFromModule = GetPinMode(pinNumber) != PinMode.Output && host.Module.Bus is not SpiBus;
        return isFromModule && wiring.TryGetValue(pinNumber, out Pins line) ? host.Module.Parallel().Read(line) : _high.Contains(pinNumber);
    }

    protected override WaitForEventResult WaitForEvent(int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
        throw NoEvents();

    protected override void AddCallbackForPinValueChangedEvent(int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) =>
        throw NoEvents();

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) => throw NoEvents();

    private static NotSupportedException NoEvents() => new("A character LCD raises no pin events.");

    private void Latch(int pinNumber, PinValue value)
    {
        if (value == PinValue.High)
            _high.Add(pinNumber);
        else
            _high.Remove(pinNumber);
    }

    private void Update(int pinNumber)
    {
        host.SpendPinTime();
        if (!wiring.TryGetValue(pinNumber, out Pins line))
            return;
        bool isOutput = GetPinMode(pinNumber) == PinMode.Output;
        if (host.Module.Bus is SpiBus)
        {
            if (line == Pins.RS && isOutput)
                host.Module.Spi().WriteRs(_high.Contains(pinNumber));
        }
        else if (isOutput)
        {
            host.Module.Parallel().Write(line, _high.Contains(pinNumber));
        }
        else
        {
            host.Module.Parallel().Release(line);
        }
    }
}
