using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>An emulated module with its own simulated clock. Connect one bus, drive it, then read the screen and the report.</summary>
/// <remarks>
/// A driver's mistake becomes a finding in the <see cref="Report"/>; a caller's mistake throws. Time passes only in
/// <see cref="Wait(Duration)"/> and in the bus masters. An instance is not thread-safe.
/// </remarks>
public sealed class LcdModule
{
    private Host? _host;
    private object? _pins;
    private Instant _now;

    /// <summary>The module whose clock and host this one goes by: itself, unless it is attached to another's I²C bus.</summary>
    private LcdModule _leader;

    private LcdModule(ModuleSpec spec, ModuleOptions options) => (Board, _leader) = (new(spec, options), this);

    /// <summary>What the module is.</summary>
    public ModuleSpec Spec => Board.Spec;

    /// <summary>The simulated time.</summary>
    public Instant Now
    {
        get => _leader._now;
        internal set => _leader._now = value;
    }

    /// <summary>What the glass shows now.</summary>
    public Screen Screen => ScreenAt(Now);

    internal Board Board { get; }

    /// <summary>The bus, once one is connected.</summary>
    internal ModuleBus? Bus { get; private set; }

    /// <summary>Watches the bus, now or once it is connected.</summary>
    internal IProbe? Probe
    {
        get;
        set
        {
            field = value;
            _host?.Probe = value;
        }
    }

    /// <summary>The host's side of the bus, once one is connected.</summary>
    internal Host Host => _host ?? throw new InvalidOperationException("No bus is connected yet. Call Parallel(), I2c() or Spi() first.");

    /// <summary>A module by Midas part number, or by a generic name such as <c>hd44780-20x4</c>.</summary>
    /// <exception cref="ArgumentException">The name is unknown, or an option is impossible.</exception>
    public static LcdModule Create(string name, ModuleOptions? options = null) => Create(ModuleSpec.Find(name), options);

    /// <summary>A module from its description.</summary>
    /// <exception cref="ArgumentException">An option is impossible.</exception>
    public static LcdModule Create(ModuleSpec spec, ModuleOptions? options = null) =>
        new(spec ?? throw new ArgumentNullException(nameof(spec)), options ?? new());

    /// <summary>The pins of the parallel bus. They float until the host writes them.</summary>
    /// <exception cref="InvalidOperationException">The module has no such bus, or another is already connected.</exception>
    public ParallelPins Parallel() => _pins as ParallelPins ?? Keep(new ParallelPins(this, (ParallelBus)Connect(BusKind.Parallel)));

    /// <summary>The pins of the I²C bus: the controller's own, or else those of a PCF8574 backpack.</summary>
    /// <exception cref="InvalidOperationException">The module has no such bus, or another is already connected.</exception>
    /// <exception cref="ArgumentException">The address does not fit the device.</exception>
    public I2cPins I2c() => _pins as I2cPins ?? Keep(new I2cPins(this, (I2cBus)Connect(Board.I2cKind)));

    /// <summary>The pins of the 4-line SPI bus.</summary>
    /// <exception cref="InvalidOperationException">The module has no such bus, or another is already connected.</exception>
    public SpiPins Spi()
    {
        if (_pins is SpiPins pins)
            return pins;
        Connect(BusKind.Spi);
        return Keep(new SpiPins(this));
    }

    /// <summary>Lets simulated time pass. It costs nothing, however long.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is negative, or takes the clock past 20 days.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Wait(Duration time)
    {
        if ((ulong)time.Picoseconds > (ulong)(Instant.End - Now).Picoseconds)
            ThrowImpossibleWait(time);
        if (time == Duration.Zero)
            return;
        Commit();
        Now += time;
    }

    /// <inheritdoc cref="Wait(Duration)"/>
    public void Wait(TimeSpan time) => Wait(Duration.FromTimeSpan(time));

    /// <summary>What the glass will show at a later time if nothing more is sent. Only the blink phase can differ.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time has passed.</exception>
    public Screen ScreenAt(Instant time)
    {
        if (time < Now)
            throw new ArgumentOutOfRangeException(nameof(time), $"It is {Now} already, and the module keeps no past screens.");
        Commit();
        return new(Board.Display, time, Bus?.Backlight);
    }

    /// <summary>Writes the present <see cref="Screen.Dots"/> into a buffer without allocating, and returns how many there are.</summary>
    /// <exception cref="ArgumentException">The buffer is too short. 55 bytes for each character are always enough.</exception>
    public int DrawDots(Span<byte> dots)
    {
        Commit();
        return Board.Display.Draw(Now, dots);
    }

    /// <summary>A copy of a controller's registers and RAM.</summary>
    /// <param name="controller">0, or 1 for the lower half of a 40x4 module.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such controller.</exception>
    public ControllerState Inspect(int controller = 0)
    {
        if ((uint)controller >= Board.Links.Length)
            throw new ArgumentOutOfRangeException(nameof(controller), $"{Spec.Name} has no controller {controller}.");
        Commit();
        return Board.Links[controller].Controller.Save();
    }

    /// <summary>The screen, the findings and the margins so far. The run can go on afterwards.</summary>
    public Report Report() => Assessment.Of(Board, Bus, Screen);

    internal ModuleBus Connect(BusKind bus)
    {
        if (_leader != this)
            throw new InvalidOperationException("The module is attached to another's I²C bus. Drive it through that one's pins.");
        if (Bus is not null)
        {
            return Bus.Kind == bus
                ? Bus
                : throw new InvalidOperationException($"The module is already on its {Bus.Name} bus, and it can use only one.");
        }
        Bus = ModuleBus.Create(Board, bus, Now);
        _host = new(Bus) { Probe = Probe };
        return Bus;
    }

    /// <summary>Goes on the I²C bus of another module, and takes its time from there.</summary>
    internal void Follow(LcdModule leader)
    {
        ((I2cBus)Connect(Board.I2cKind)).Join((I2cBus)leader.Bus!);
        _leader = leader;
    }

    /// <summary>The cost of one access to a pin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void SpendPinTime()
    {
        if (Board.PinTime != Duration.Zero)
            Wait(Board.PinTime);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Commit() => _leader._host?.Commit(Now);

    private T Keep<T>(T pins) where T : class => (T)(_pins = pins);

    [DoesNotReturn]
    private void ThrowImpossibleWait(Duration time) => throw new ArgumentOutOfRangeException(
        nameof(time),
        time < Duration.Zero
            ? $"Time cannot go back, and the wait was {time}."
            : $"Waiting {time} at {Now} passes the 20 days that simulated time can span.");
}
