using System.Runtime.CompilerServices;
using static LcdEmu.ParallelLines;

namespace LcdEmu;

/// <summary>
/// The host's pins on the parallel bus. All changes between two waits happen at one instant, in whatever order they are made.
/// </summary>
/// <remarks>
/// Reading a pin shows the module the changes so far, so they come before the rest of that instant. Reading the screen or the report
/// does not.
/// </remarks>
public sealed class ParallelPins
{
    private readonly ParallelBus _bus;
    private readonly Host _host;

    internal ParallelPins(Host host, ParallelBus bus) => (_host, _bus) = (host, bus);

    /// <summary>Drives one or more lines to one level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(Pins lines, bool high) => Write(lines, high ? lines : Pins.None);

    /// <summary>Drives several lines, like a write to a port.</summary>
    /// <param name="lines">The lines to drive.</param>
    /// <param name="high">Those of them that go high. Cast a byte to give DB7 to DB0.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(Pins lines, Pins high)
    {
        if (!_host.TrySetAtOnce(Driving(_host.Lines, lines, high), (uint)lines & Enables))
            WriteInTime(lines, high);
    }

    /// <summary>Stops driving lines, as when pins are made inputs.</summary>
    public void Release(Pins lines)
    {
        _host.SpendPinTime();
        Float(lines);
    }

    /// <summary>Whether a line is high, or any of several. A line that the host drives reads as it is driven.</summary>
    public bool Read(Pins line)
    {
        _host.SpendPinTime();
        return Sample(line) != Pins.None;
    }

    /// <summary>DB7 to DB0 as one byte. A line that nothing drives reads 1.</summary>
    public byte ReadData()
    {
        _host.SpendPinTime();
        return (byte)Sample(Pins.Data);
    }

    /// <summary>The whole bus, once the host drives some of its lines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static uint Driving(uint bus, Pins lines, Pins high)
    {
        uint mask = (uint)lines & All;
        return (bus & ~(mask | (mask << UndefinedShift))) | (mask & (uint)high) | (mask << DrivenShift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Drive(Pins lines, Pins high) => _host.Set(Driving(_host.Lines, lines, high));

    internal void Float(Pins lines)
    {
        // A fall of E is a strobe even if the host lets go of the pin at once.
        uint mask = (uint)lines;
        if ((mask & Enables & _host.Applied & ~_host.Lines) != 0)
            _host.Commit();
        _host.Set((_host.Lines & ~Of(mask, driven: mask)) | Of(0, mask));
    }

    /// <summary>Those of the lines that are high.</summary>
    internal Pins Sample(Pins lines)
    {
        uint inputs = (uint)lines & Data & UndefinedIn(_host.Lines);
        if (_host.IsUnplugged)
            return (Pins)(_host.Lines | inputs) & lines;
        _host.Sample(inputs);
        return (Pins)(_host.Lines | (_bus.Sample(_host.Now, inputs) & inputs)) & lines;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteInTime(Pins lines, Pins high)
    {
        _host.SpendPinTime();
        Drive(lines, high);
    }
}
