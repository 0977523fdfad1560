namespace LcdEmu.Iot;

/// <summary>What the computer that runs the driver is like.</summary>
public sealed record IotHostOptions
{
    /// <summary>
    /// For a driver that waits on the real clock, give <see cref="TimeProvider.System"/>: the time that passes on it between two
    /// accesses is added to simulated time. A slow host may then hide a fault, but cannot invent one. By default no clock is read.
    /// </summary>
    public TimeProvider? RealClock { get; init; }

    /// <summary>The simulated time that each write, read or change of mode of a GPIO pin takes. The default is 250 ns.</summary>
    public Duration PinTime { get; init; } = Duration.FromNanoseconds(250);

    /// <summary>How long the host takes to start. The default, 100 ms, is past every module's first wait, as any .NET host is.</summary>
    public Duration BootTime { get; init; } = Duration.FromMilliseconds(100);
}
