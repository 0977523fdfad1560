using System.Runtime.CompilerServices;

namespace LcdEmu.Runs;

/// <summary>Where a program, a script and the devices meet: the nets, the I²C and SPI buses, and the clock.</summary>
/// <remarks>Each call happens at the present time of the <see cref="Timeline"/>. Only transfers move it on.</remarks>
internal sealed class Board : ICallers, IWaits
{
    /// <summary>The host's pins are the first nets. After them come the SPI controller's two, and a backpack's buttons.</summary>
    public const int SpiClock = PinNames.Count, SpiData = SpiClock + 1, FirstButton = SpiData + 1;

    private readonly Func<Caller, IReadOnlyList<CallFrame>> _framesOf;
    private readonly Net[] _nets;
    private readonly int?[] _analog = new int?[PinNames.Count];
    private Device[] _devices = [];
    private Func<Instant>? _beforeCall;
    private Instant _nextNotice;
    private DelayLog? _delays;
    private long _callsAtDelay = -1;

    /// <summary>The module that <see cref="Net.SoleLine"/> speaks of.</summary>
    private (Host Host, ParallelBus Bus, EventStream Events) _module;

    /// <param name="framesOf">Tells what the tokens in <see cref="Caller"/> stand for.</param>
    public Board(Func<Caller, IReadOnlyList<CallFrame>> framesOf)
    {
        _framesOf = framesOf;
        _nets = [.. Enumerable.Range(0, FirstButton + PortMap.ButtonKeys.Length).Select(number => new Net(this, number))];
        (I2c, Spi, Lost) = (new(this), new(this), new(this));
        I2c.StartLog();
    }

    public Timeline Timeline { get; } = new();

    public Instant Now => Timeline.Now;

    public I2cController I2c { get; }

    public SpiController Spi { get; }

    public LostTransfers Lost { get; }

    public ReadOnlySpan<Device> Devices => _devices;

    /// <summary>The place in the program that makes the calls from now on.</summary>
    public Caller Caller { get; set; }

    /// <inheritdoc cref="IWaits.Sample"/>
    public Func<IReadOnlyList<(Instant, Instant)>, IReadOnlyList<IReadOnlyList<CallFrame>>>? SampleWaits { get; init; }

    /// <summary>Hears the number and the new level of a net that a device or a script has moved.</summary>
    public Action<int, bool>? OnEdge { get; set; }

    /// <summary>While there is one, every call goes on it.</summary>
    public Tape? Tape { get; set; }

    /// <summary>Null unless devices are worked out from the traffic.</summary>
    public PinLog? PinLog { get; set; }

    public long Calls { get; private set; }

    public Instant LastCallAt { get; private set; }

    /// <summary>A hash of the times of all the calls.</summary>
    public long CallTiming { get; private set; }

    /// <summary>The highest chain that has called outside a handler. Chains are numbered as they come, so it rises with new code.</summary>
    public int NewestChain { get; private set; }

    /// <summary>Until this time no event is due, and no call is to be told of or put on a tape.</summary>
    public Instant QuietUntil => Tape is not null ? Instant.Zero : Timeline.Next < _nextNotice ? Timeline.Next : _nextNotice;

    public Net this[int number] => _nets[number];

    public void Add(Device device)
    {
        _devices = [.. _devices, device];
        device.Connect(this);
    }

    /// <param name="listener">Hears of a call before it acts, and returns the time until which it need not hear of another.</param>
    public void TellBeforeCalls(Func<Instant> listener)
    {
        _beforeCall = _beforeCall is not { } other ? listener : () => new(Math.Min(other().Picoseconds, listener().Picoseconds));
        _nextNotice = Instant.Zero;
    }

    /// <summary>Has <see cref="TryToggle"/> serve the first display, if that is on parallel pins.</summary>
    public void ToggleLinesOf(LcdModule module) => _module = (module.Host, module.Connection!.Parallel!, module.Hardware.Events);

    public void SetPin(int pin, Drive drive)
    {
        if (Now < QuietUntil && TryToggle(Now, Caller, pin, drive))
            return;
        BeginCall()?.Add(new Step.SetPin(pin, drive));
        PinLog?.Add(pin, drive);
        _nets[pin].SetHost(drive);
    }

    /// <summary>
    /// The short cut for most of a program's calls: a <see cref="SetPin"/> that takes a <see cref="Net.SoleLine"/> from low to high or
    /// back, from a place that has called before. For any other it returns false, and has changed nothing.
    /// </summary>
    /// <param name="at">The clock moves on to this time, which is before <see cref="QuietUntil"/>.</param>
    /// <param name="caller">The place.</param>
    /// <param name="pin">The pin.</param>
    /// <param name="drive">Its new drive.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryToggle(Instant at, Caller caller, int pin, Drive drive)
    {
        Net net = _nets[pin];
        Pins line = net.SoleLine;
        if (line == Pins.None || caller.Chain > NewestChain || !net.TryToggle(drive))
            return false;
        Timeline.SkipTo(at);
        Count(at);
        PinLog?.AddToggle(line, drive);
        Host host = _module.Host;
        host.WaitUntil(at, _module.Bus);
        host.Toggle((uint)line, caller, _module.Events);
        return true;
    }

    /// <summary>The host reads up to 30 pins at once. Bit i is the level of pins[i].</summary>
    public int Read(ReadOnlySpan<byte> pins)
    {
        Tape? tape = BeginCall();
        int levels = 0;
        for (int i = 0; i < pins.Length; i++)
            levels |= _nets[pins[i]].IsHigh ? 1 << i : 0;
        levels &= ~I2c.OnRead(pins);
        foreach (Device device in _devices)
            levels &= ~device.OnRead(pins);
        tape?.Add(new Step.Read(pins.ToArray(), levels));
        return levels;
    }

    /// <summary>A script or a test holds a net at a level.</summary>
    public void Hold(int net, bool isHigh)
    {
        BeginCall()?.Add(new Step.Hold(net, isHigh));
        _nets[net].SetSwitch(isHigh ? Drive.High : Drive.Low);
    }

    /// <summary>Puts a pull-up or a pull-down resistor on a net.</summary>
    public void Fit(int net, Drive resistor)
    {
        BeginCall()?.Add(new Step.Fit(net, resistor));
        _nets[net].SetSwitch(resistor);
    }

    /// <summary>The ADC counts of a pin, or null if nothing has set them.</summary>
    public int? Analog(int pin) => _analog[pin];

    public void SetAnalog(int pin, int counts)
    {
        BeginCall()?.Add(new Step.SetAnalog(pin, counts));
        _analog[pin] = counts;
    }

    /// <summary>The <see cref="Caller"/> is about to wait. That moves no clock, and only serves to name a wait that is too short.</summary>
    public void NoteDelay(Duration length)
    {
        bool followsLast = _callsAtDelay == Calls;
        (_delays ??= new()).Add(Now, length < Instant.End - Now ? Now + length : Instant.End, Caller, followsLast);
        Tape?.AddDelay(Now, Caller, length);
        _callsAtDelay = Calls;
    }

    /// <summary>Counts a call. Returns the tape that it belongs on, if any.</summary>
    public Tape? BeginCall()
    {
        if (Now >= _nextNotice)
            _nextNotice = _beforeCall?.Invoke() ?? Instant.End;
        Count(Now);
        if (Caller.Chain > NewestChain && !Caller.IsInHandler)
            NewestChain = Caller.Chain;
        Tape?.Begin(Now, Caller);
        return Tape;
    }

    Caller ICallers.Stamp() => Caller;

    public IReadOnlyList<CallFrame> FramesOf(Caller caller) => _framesOf(new(caller.Chain));

    Caller IWaits.DelayBetween(Instant from, Instant until) => _delays?.LongestBetween(from, until) ?? default;

    IReadOnlyList<IReadOnlyList<CallFrame>>? IWaits.Sample(IReadOnlyList<(Instant From, Instant Until)> intervals) =>
        SampleWaits?.Invoke(intervals);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(Instant call)
    {
        Calls++;
        (LastCallAt, CallTiming) = (call, unchecked((CallTiming * 1_000_003) + call.Picoseconds));
    }
}
