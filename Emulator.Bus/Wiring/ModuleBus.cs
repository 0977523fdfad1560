namespace LcdEmu;

/// <summary>The module's side of a bus: takes timed changes of the lines, checks them, and hands bytes to the controllers.</summary>
/// <remarks>All the lines of a bus are one <see cref="uint"/>, whose layout each bus defines.</remarks>
internal abstract class ModuleBus
{
    public abstract BusKind Kind { get; }

    public Instant ConnectedAt { get; private set; }

    public string Name => NameOf(Kind);

    /// <summary>The bus as it is used, for the head of a report: "4-bit parallel", "I²C at 0x3C".</summary>
    public abstract string Description { get; }

    /// <summary>The lines before the host has touched them.</summary>
    public abstract uint IdleLines { get; }

    /// <summary>The lines on which a pulse counts even if it lasts no time.</summary>
    public abstract uint ClockLines { get; }

    /// <summary>The parallel bus that leads to the controllers, if one does.</summary>
    public virtual ParallelBus? Parallel => null;

    public virtual bool CanPoll => true;

    public virtual bool? Backlight => null;

    public abstract IEnumerable<Gauge> Gauges { get; }

    public static string NameOf(BusKind bus) => bus switch
    {
        BusKind.Parallel => "parallel",
        BusKind.I2c => "I²C",
        BusKind.Spi => "SPI",
        _ => "PCF8574 backpack",
    };

    /// <exception cref="InvalidOperationException">The module has no such bus.</exception>
    public static ModuleBus Create(Board board, BusKind bus, Instant at)
    {
        if (!board.Spec.Has(bus))
        {
            string has = string.Join(" and ", board.Spec.Buses.Select(NameOf));
            throw new InvalidOperationException($"{board.Spec.Name} has no {NameOf(bus)} bus, only {has}.");
        }
        bool isSerial = bus is BusKind.I2c or BusKind.Spi;
        if (isSerial && board.Links.Length > 1)
            throw new InvalidOperationException($"{board.Spec.Name} has two controllers, which only the parallel bus can reach.");

        ModuleBus connected = bus switch
        {
            BusKind.Parallel => new ParallelBus(board, board.Options.IsRecorded ? LineSource.Recording : LineSource.LiveHost),
            BusKind.I2c => new I2cBus(board, new Rw1063Target(board)),
            BusKind.Spi => new SpiBus(board),
            _ => new I2cBus(board, new Pcf8574Target(board)),
        };
        if (board.Options.Start == StartState.Reset && (isSerial || board.Spec.Chip.HasWakeUpFlow))
        {
            foreach (ChipLink link in board.Links)
                link.InitFlow = new(board, link.Controller, isSerial);
        }
        connected.ConnectedAt = at;
        Electrics.Check(board, bus, at);
        return connected;
    }

    /// <summary>Takes the lines as they are found when a recording starts, with no edge.</summary>
    public abstract void Begin(uint lines);

    /// <summary>All the changes of one instant. Times never fall.</summary>
    /// <remarks>Keep it from being inlined: in a driver's loop it uses up the JIT's budget, and the checks in it stay calls.</remarks>
    public abstract void Apply(Instant at, uint lines);

    /// <summary>Forgets any transfer under way, as a power cycle does.</summary>
    public abstract void Reset();

    /// <summary>Adds the findings that can only be judged when the run ends. The bus itself does not change.</summary>
    public virtual void Conclude(FindingLog log, Instant end) { }

    /// <summary>The sentences for one of this bus's rules.</summary>
    public abstract Explanation Explain(Tally tally);
}
