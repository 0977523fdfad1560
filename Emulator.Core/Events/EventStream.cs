namespace LcdEmu;

/// <summary>All that happens in one module, as typed events. It is the only way from the hardware to the judge.</summary>
internal sealed class EventStream
{
    // From the wires.
    public Channel<IntervalEvent> Intervals;
    public Channel<UndrivenEvent> Undriven;
    public Channel<ContentionEvent> Contentions;
    public Channel<SampleEvent> MistimedSamples;
    public Channel<I2cAddressEvent> I2cAddresses;
    public Channel<ControlByteEvent> ControlBytes;
    public Channel<CutByteEvent> CutBytes;

    // From an expander.
    public Channel<ExpanderByteEvent> ExpanderBytes;
    public Channel<LatchEvent> Latches;
    public Channel<OverrunEvent> Overruns;
    public Channel<PortsEvent> Ports;

    // From a controller.
    public Channel<PowerOnEvent> PowerOns;
    public Channel<ArrivalEvent> Arrivals;
    public Channel<StrobeEvent> Strobes;
    public Channel<DataReadEvent> DataReads;
    public Channel<AddressWrapEvent> AddressWraps;
    public Channel<BusEvent> Bytes;

    // From the judge's reading of those.
    public Channel<FirstByteEvent> FirstBytes;
    public Channel<WaitEvent> Waits;
    public Channel<RepeatEvent> RepeatedWaits;
    public Channel<SentEvent> Sent;
    public Channel<LoneNibbleEvent> LoneNibbles;
    public Channel<StrobeEvent> OpeningStrobes;
    public Channel<StrobeEvent> StrayStrobes;
    public Channel<WakeUpEvent> WakeUps;
    public Channel<CommandEvent> Commands;
    public Channel<TextEvent> Texts;

    private readonly Duration[] _triggers = new Duration[(int)Interval.Count];
    private readonly DataRun?[] _runs = new DataRun?[2];

    /// <summary>The call that last moved a clock line, or that started the transfer under way.</summary>
    public Caller Caller { get; set; }

    /// <summary>The call that last moved any other line.</summary>
    public Caller LevelCaller { get; set; }

    public Stamp StampOf(Instant at) => new(at, Caller);

    public DataRun RunOf(int controller) => _runs[controller] ??= new();

    /// <summary>Adds a listener to <see cref="Bytes"/>. From then on every character has its events.</summary>
    public void HearBytes(Listener<BusEvent> listener)
    {
        Bytes.Add(listener);
        Array.ForEach(_runs, run => run?.Close());
    }

    /// <summary>As on a logic analyser: from now on this interval makes an event only if it is on the wrong side of this length.</summary>
    public void SetTrigger(Interval interval, Duration length) => _triggers[(int)interval] = length;

    /// <summary>Tells of an interval, and returns its trigger. The caller keeps that, so that most intervals cost one compare.</summary>
    public Duration Measured(int controller, in IntervalEvent interval)
    {
        Intervals.Emit(controller, interval);
        return _triggers[(int)interval.Kind];
    }
}
