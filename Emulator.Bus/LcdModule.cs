using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>An emulated module with its own simulated clock. Connect one bus, drive it, then read the screen and the report.</summary>
/// <remarks>
/// A driver's mistake becomes a finding in the <see cref="Report"/>; a caller's mistake throws. Time passes only in
/// <see cref="Wait(Duration)"/> and in the bus masters. Looking at the screen, a controller or the report changes nothing. An
/// instance is not thread-safe.
/// </remarks>
public sealed class LcdModule
{
    private DriverStream _driverEvents = new();
    private object? _pins;
    private bool _isAttached;

    private LcdModule(ModuleSpec spec, ModuleOptions options) =>
        (Hardware, Host) = (new(spec, options), new(options.PinTime) { Callers = options.NamesCallers ? new StackCallers() : null });

    /// <summary>What the module is.</summary>
    public ModuleSpec Spec => Hardware.Spec;

    /// <summary>Its character ROM.</summary>
    public CharacterRom Rom => Hardware.Display.Rom;

    /// <summary>The simulated time.</summary>
    public Instant Now => Host.Now;

    /// <summary>What the glass shows now.</summary>
    public Screen Screen => ScreenAt(Now);

    internal ModuleHardware Hardware { get; }

    /// <summary>Null until a bus is connected, like the next two.</summary>
    internal Connection? Connection { get; private set; }

    internal Wires? Bus => Connection?.Wires;

    internal Judge? Judge { get; private set; }

    /// <summary>The clock and the host's side of the bus. Modules on one I²C bus share it.</summary>
    internal Host Host { get; private set; }

    /// <summary>A module by Midas part number, or by a generic name such as <c>hd44780-20x4</c>.</summary>
    /// <exception cref="ArgumentException">The name is unknown, or an option is impossible.</exception>
    public static LcdModule Create(string name, ModuleOptions? options = null) => Create(ModuleSpec.Find(name), options);

    /// <summary>A module from its description.</summary>
    /// <exception cref="ArgumentException">An option is impossible.</exception>
    public static LcdModule Create(ModuleSpec spec, ModuleOptions? options = null) =>
        new(spec ?? throw new ArgumentNullException(nameof(spec)), options ?? new());

    /// <summary>The pins of the parallel bus. They float until the host writes them.</summary>
    /// <exception cref="InvalidOperationException">The module has no such bus, or another is already connected.</exception>
    public ParallelPins Parallel() => _pins as ParallelPins ?? Keep(new ParallelPins(Host, Connect(BusKind.Parallel).Parallel!));

    /// <summary>The pins of the I²C bus: the controller's own, or else those of a backpack.</summary>
    /// <exception cref="InvalidOperationException">The module has no such bus, or another is already connected.</exception>
    /// <exception cref="ArgumentException">The address does not fit the device.</exception>
    public I2cPins I2c() => _pins as I2cPins ?? Keep(new I2cPins(this, (I2cBus)Connect(Hardware.I2cKind).Wires));

    /// <summary>The pins of the SPI bus: those of a 74HC595 backpack if one is fitted, or else the controller's own four.</summary>
    /// <exception cref="InvalidOperationException">The module has no such bus, or another is already connected.</exception>
    public SpiPins Spi()
    {
        if (_pins is SpiPins pins)
            return pins;
        Connect(Hardware.SpiKind);
        return Keep(new SpiPins(Host));
    }

    /// <summary>Holds down a button of the backpack, or lets it go. The driver sees that when it next reads the port.</summary>
    /// <param name="button">select, right, down, up or left, in any letter case.</param>
    /// <param name="isPressed">True while it is held down.</param>
    /// <exception cref="ArgumentException">The backpack has no such button.</exception>
    /// <exception cref="InvalidOperationException">The module is not yet on the backpack's bus.</exception>
    public void SetButton(string button, bool isPressed)
    {
        if (!Hardware.Backpack.Map.Buttons.TryGetValue(button?.ToLowerInvariant() ?? "", out int port))
            throw new ArgumentException($"The backpack {Hardware.Backpack} has no button '{PlainText.Of(button ?? "")}'.", nameof(button));
        ExpanderPorts ports = Connection?.Ports ?? throw new InvalidOperationException("Connect the backpack's bus first.");
        ports.SetButton(port, isPressed);
    }

    /// <summary>Lets simulated time pass. It costs nothing, however long.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is negative, or takes the clock past 20 days.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Wait(Duration time) => Host.Wait(time);

    /// <inheritdoc cref="Wait(Duration)"/>
    public void Wait(TimeSpan time) => Wait(Duration.FromTimeSpan(time));

    /// <summary>What the glass will show at a later time if nothing more is sent. Only the blink phase can differ.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time has passed.</exception>
    public Screen ScreenAt(Instant time)
    {
        if (time < Now)
            throw new ArgumentOutOfRangeException(nameof(time), $"It is {Now} already, and the module keeps no past screens.");
        Host.LatchEarly();
        return new(Hardware.Display, time, Connection?.Ports?.Backlight);
    }

    /// <summary>Writes the present <see cref="Screen.Dots"/> into a buffer without allocating, and returns how many there are.</summary>
    /// <exception cref="ArgumentException">The buffer is too short. 55 bytes for each character are always enough.</exception>
    public int DrawDots(Span<byte> dots)
    {
        Host.LatchEarly();
        return Hardware.Display.Draw(Now, dots);
    }

    /// <summary>A copy of a controller's registers and RAM.</summary>
    /// <param name="controller">0, or 1 for the lower half of a 40x4 module.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such controller.</exception>
    public ControllerState Inspect(int controller = 0)
    {
        if ((uint)controller >= Hardware.Controllers.Length)
            throw new ArgumentOutOfRangeException(nameof(controller), $"{Spec.Name} has no controller {controller}.");
        Host.LatchEarly();
        return new(Hardware.Controllers[controller]);
    }

    /// <summary>The screen, the findings and the margins so far. The run can go on afterwards.</summary>
    public Report Report() => Assessment.Of(this);

    /// <summary>The module's supply, and its backpack's, goes down and comes up again now. A live host's lines stay as they are.</summary>
    /// <remarks>The controllers are reset, and the first wait is judged again. The findings so far are kept.</remarks>
    public void PowerCycle()
    {
        Host.Commit();
        if (Connection is null)
        {
            Array.ForEach(Hardware.Interfaces, controller => controller.PowerOn(Now));
            return;
        }
        Host.Probe?.CatchUp(Now);
        Connection.PowerOn(Now);
        if (Connection.Device is null)
            Connection.Wires.Begin(Host.Applied);
        Host.Probe?.PowerCycled(Now);
    }

    internal TrafficSample Traffic { get; } = new();

    /// <summary>Null until a fault is injected.</summary>
    internal ModuleFaults? Faults { get; private set; }

    /// <inheritdoc cref="ModuleFaults.Inject"/>
    internal void Inject(InjectedFault fault, int newestChain = int.MaxValue) => (Faults ??= new(this)).Inject(fault, newestChain);

    /// <summary>Replaces the judge by one that finds the module running, and has the findings of one that has concluded.</summary>
    internal void JudgeAfresh(Judge concluded, Instant at, bool isInitialised)
    {
        // Every listener in the judge's assembly is the judge's.
        Hardware.Events.RemoveListeners(listener => listener.Target?.GetType().Assembly == typeof(Judge).Assembly);
        foreach (MpuInterface controller in Hardware.Interfaces)
        {
            controller.Log.Unmute();
            controller.Log.Drain();
        }
        _driverEvents = new() { LostBytes = _driverEvents.LostBytes };
        Circuit circuit = Judge!.Circuit with { Past = Past.Running, IsReinitialised = isInitialised, ConnectedAt = at };
        Action<Rule, Incident>? listener = Judge.Ledger.Listener;
        Judge = new(circuit, Hardware.Events, _driverEvents) { MutesNothing = Judge.MutesNothing };
        Judge.Inherit(concluded);
        Judge.Ledger.Listener = listener;
    }

    /// <summary>Listens to the lines of the instruction log: the bytes that the chip deals with, and the driver's that it loses.</summary>
    internal void HearBytes(Listener<BusEvent> listener)
    {
        Hardware.Events.Bytes.Add(listener);
        _driverEvents.LostBytes.Add(listener);
    }

    internal void StopHearingBytes(Listener<BusEvent> listener)
    {
        Hardware.Events.Bytes.Remove(listener);
        _driverEvents.LostBytes.Remove(listener);
    }

    internal Connection Connect(BusKind bus)
    {
        if (_isAttached)
            throw new InvalidOperationException("The module is attached to another's I²C bus. Drive it through that one's pins.");
        if (Connection is null)
            Host.Connect(Join(new(Hardware, bus)).Wires);
        return Connection!.Kind == bus
            ? Connection
            : throw new InvalidOperationException($"The module is already on its {Connection.Kind.Title()} bus, and it can use only one.");
    }

    /// <summary>Goes on an I²C bus that is there already, and takes its time from there. If it is refused, nothing has changed.</summary>
    internal void Follow(Host host, I2cBus bus)
    {
        var connection = new Connection(Hardware, Hardware.I2cKind, bus);
        (Host, _isAttached) = (host, true);
        Join(connection);
    }

    private Connection Join(Connection connection)
    {
        (Connection, Judge) = (connection, Assessment.JudgeOf(Hardware, connection, _driverEvents, Now));
        _driverEvents.Sent.Add((in sent) => Traffic.Add(sent.Byte));
        Hardware.Events.I2cAddresses.Add((in call) => Traffic.Add(call.Address));
        Host.Serve(Hardware.Events);
        return connection;
    }

    /// <summary>The present <see cref="Screen.Lines"/>, without the cost of the dots.</summary>
    internal string[] Lines()
    {
        Host.LatchEarly();
        return Hardware.Display.Lines();
    }

    private T Keep<T>(T pins) where T : class => (T)(_pins = pins);
}
