namespace LcdEmu;

/// <summary>Sets every rule that applies to watch a module's events, and keeps what they find.</summary>
internal sealed class Judge
{
    private readonly List<Observer> _observers = [];

    /// <summary>In a fork, the observers that its own are copies of, in the same order.</summary>
    private List<Observer> _originals = [];

    /// <summary>Starts to judge a module that has just been connected.</summary>
    public Judge(Circuit circuit, EventStream events, DriverStream driverEvents) : this(circuit, events, driverEvents, new())
    {
        int controllers = circuit.Controllers.Length;
        Drivers = [.. Enumerable.Range(0, controllers).Select(i => Add(new DriverReader(), i))];
        Initialisations = [.. Enumerable.Range(0, controllers).Select(i => Add(new Initialisation(), i))];
        for (int i = 0; i < controllers; i++)
            Add(new WrongBits(), i);
        foreach (Rule rule in RuleBook.Rules)
        {
            bool isPerController = rule.Layer is Layer.Pins or Layer.Controller or Layer.Bytes or Layer.Text;
            for (int i = 0; i < (isPerController ? controllers : 1); i++)
                Add(rule, isPerController ? i : null);
        }
        Start();
    }

    private Judge(Circuit circuit, EventStream events, DriverStream driverEvents, Ledger ledger) =>
        (Circuit, Events, DriverEvents, Ledger) = (circuit, events, driverEvents, ledger);

    public Circuit Circuit { get; }

    public EventStream Events { get; }

    public DriverStream DriverEvents { get; }

    /// <summary>Set for a listener that needs the event of every strobe.</summary>
    public bool MutesNothing { get; set; }

    public Ledger Ledger { get; set; }

    /// <summary>One for each controller of a module.</summary>
    public DriverReader[] Drivers { get; private set; } = [];

    /// <summary>That of the run before a gap in its recording.</summary>
    public Headroom? Earlier { get; private set; }

    public Initialisation[] Initialisations { get; private set; } = [];

    /// <summary>Starts to judge a controller that has no bus and no glass.</summary>
    public static Judge OfBareController(ExecutionTimes times, EventStream events)
    {
        var judge = new Judge(new(times), events, new(), new());
        foreach (Rule rule in RuleBook.Rules.Where(rule => rule.Layer == Layer.Controller))
            judge.Add(rule, null);
        judge.Start();
        events.Arrivals.Add(judge.OnBareArrival);
        return judge;
    }

    /// <summary>Whether what happens at a controller now may be a library's probe of the expander.</summary>
    public bool MayBeProbe(int? controller) => controller is { } index && Initialisations[index].MayBeProbe;

    /// <summary>The initialisation that holds a controller's incidents back until it is known what the wake-up undoes, if any.</summary>
    public Initialisation? HolderFor(int? controller) =>
        controller is { } index && Initialisations[index].IsOpen ? Initialisations[index] : null;

    /// <summary>A copy that hears only a stream of its own, so that it can conclude while the run goes on.</summary>
    public Judge Fork()
    {
        var fork = new Judge(Circuit, Events.ForPreview(), new(), new()) { Earlier = Earlier, _originals = _observers };
        fork._observers.AddRange(_observers.Select(observer => observer.CopyFor(fork)));
        fork.Ledger = Ledger.Copy(fork);
        fork.Drivers = [.. fork._observers.OfType<DriverReader>()];
        fork.Initialisations = [.. fork._observers.OfType<Initialisation>()];
        fork._observers.ForEach(observer => observer.Detach());
        fork._observers.ForEach(observer => observer.Listen());
        return fork;
    }

    /// <summary>A fork's copy of an observer. One from before a gap in the recording has concluded, and stands for itself.</summary>
    public T CounterpartOf<T>(T original) where T : Observer =>
        _originals.IndexOf(original) is >= 0 and int index ? (T)_observers[index] : original;

    /// <summary>Takes over the findings and margins of a judge that has concluded, and none of its observers' state.</summary>
    public void Inherit(Judge earlier)
    {
        for (Interval interval = 0; interval < Interval.Count; interval++)
            earlier.Ledger[interval] ??= Ledger[interval];
        (Ledger, Earlier) = (earlier.Ledger, new(earlier));
    }

    /// <summary>Ends the run. The readers go first, since the rules have yet to hear what those still hold.</summary>
    public void Conclude(Instant end) => _observers.ForEach(observer => observer.Conclude(end));

    /// <summary>A controller with no bus gets whole bytes, so each arrival is one of the driver's bytes as it stands.</summary>
    private void OnBareArrival(in ArrivalEvent arrival)
    {
        DriverEvents.Waits.Emit(new() { Arrival = arrival, Byte = new(arrival.Lines) });
        if (arrival is { IsDropped: false, PoweredAt: { } poweredAt })
            DriverEvents.FirstBytes.Emit(new(arrival.Stamp, poweredAt));
    }

    private T Add<T>(T observer, int index) where T : Observer
    {
        observer.Join(this, index);
        _observers.Add(observer);
        return observer;
    }

    private void Add(Rule rule, int? index)
    {
        RuleObserver? observer = rule.NewObserver?.Invoke();
        observer?.Join(this, index);
        if (observer is { Applies: true })
            _observers.Add(observer);
    }

    private void Start()
    {
        _observers.ForEach(observer => observer.Listen());
        _observers.ForEach(observer => observer.Start());
    }
}
