namespace LcdEmu;

/// <summary>How a module is put on a bus: the wires that the host drives, and what lies between them and the controllers.</summary>
internal sealed class Connection
{
    private readonly Board _board;

    /// <param name="board">The module.</param>
    /// <param name="kind">Its bus.</param>
    /// <param name="shared">An I²C bus to join, instead of making one.</param>
    /// <exception cref="InvalidOperationException">The module has no such bus.</exception>
    /// <exception cref="ArgumentException">The address or the backpack does not fit. Nothing has been changed.</exception>
    public Connection(Board board, BusKind kind, I2cBus? shared = null)
    {
        (_board, Kind) = (board, kind);
        Expander? expander = Expander.On(kind);
        I2c = kind == BusKind.I2c ? board.Spec.Chip.I2c : expander?.I2c;
        Spi = kind == BusKind.Spi ? board.Spec.Chip.Spi : expander?.Spi;
        Refuse(expander, shared);

        if (expander is not null)
            Ports = new(board, Parallel = NewParallelBus(LineSource.Expander));
        if (I2c is not null)
        {
            I2cBus bus = shared ?? new(board.Options.IsRecorded);
            Device = Ports is null ? new SerialI2cPort(Address, board.Interfaces[0]) : expander!.NewTarget!(Address, Ports);

            // In a recording in which the module never answered, whatever answers at its usual address is another chip.
            if (KnownAddress is null)
                bus.Transfers.Listen(board.Events);
            else
                bus.Transfers.Attach(Device, board.Events);
            foreach (int neighbour in I2c.Neighbours)
                bus.Transfers.Reserve(neighbour);
            Wires = bus;
        }
        else
        {
            Wires = Ports is not null ? expander!.NewWires!(Ports)
                : kind == BusKind.Spi ? new SpiBus(board.Interfaces[0])
                : Parallel = NewParallelBus(board.Options.IsRecorded ? LineSource.Recording : LineSource.LiveHost);
        }
    }

    public BusKind Kind { get; }

    public Wires Wires { get; }

    /// <summary>The parallel bus that leads to the controllers, if one does.</summary>
    public ParallelBus? Parallel { get; }

    /// <summary>The outputs of the expander, if there is one.</summary>
    public ExpanderPorts? Ports { get; }

    /// <summary>The module's part that is on an I²C bus, and its datasheet.</summary>
    public I2cTarget? Device { get; }

    public I2cPort? I2c { get; }

    /// <summary>The timing table of the module's part that is on SPI, if one is.</summary>
    public BySupply<SpiTiming>? Spi { get; }

    public int Address => _board.Options.Address ?? I2c!.UsualAddress;

    /// <summary>Null off I²C, and for a recording in which the module never answered.</summary>
    public int? KnownAddress => I2c is null || (_board.Options.IsRecorded && _board.Options.Address is null) ? null : Address;

    /// <summary>The bus as it is used, for the head of a report: "4-bit parallel", "I²C at 0x3C".</summary>
    public string Description =>
        (Ports is not null ? $"{_board.Backpack.ToString().Split(':')[^1]} {Kind.Title()}"
            : Parallel is null ? Kind.Title()
            : _board.Interfaces[0] is { IsEightBit: true, HasEightWires: true } ? "8-bit parallel" : "4-bit parallel")
        + (KnownAddress is { } address ? $" at 0x{address:X2}" : "");

    /// <summary>The supply comes up again. The host's lines are then to be given to <see cref="Wires.Begin"/>.</summary>
    public void PowerOn(Instant at)
    {
        foreach (MpuInterface controller in _board.Interfaces)
            controller.PowerOn(at);
        Parallel?.ExpectAnything();
        Device?.PowerOn(at);
        Wires.PowerOn(at);
    }

    private void Refuse(Expander? expander, I2cBus? shared)
    {
        ModuleSpec spec = _board.Spec;
        if (!spec.Has(Kind))
        {
            string has = string.Join(" and ", spec.Buses.Select(BusKinds.Title));
            throw new InvalidOperationException($"{spec.Name} has no {Kind.Title()} bus, only {has}.");
        }
        if (expander is not null && expander != _board.Backpack.Expander)
        {
            BusKind fitted = _board.Backpack.Expander.Bus;
            string asked = fitted.IsI2c() == Kind.IsI2c() ? $"the {Kind.Title()} bus" : Kind.IsI2c() ? "I²C" : "SPI";
            throw new InvalidOperationException($"{_board.Backpack} has the {_board.Backpack.Expander.Part}, so it is not on {asked}.");
        }
        if (spec.Glass.Controllers > 1 && Kind is BusKind.I2c or BusKind.Spi)
            throw new InvalidOperationException($"{spec.Name} has two controllers, which only the parallel bus can reach.");
        if (I2c?.Fits(Address) == false)
        {
            string hint = Address % 2 == 0 && I2c.Fits(Address / 2) ? $" It is the 8-bit form of 0x{Address / 2:X2}." : "";
            throw new ArgumentException($"{I2c.AddressesInWords}, not at 0x{Address:X2}.{hint}");
        }
        if (spec.Glass.Controllers > 1 && expander is not null && _board.Backpack.Map.PortsOf(ParallelLines.E2) == 0)
        {
            throw new ArgumentException(
                $"{spec.Name} has two enables. Give a backpack map with e2, such as rs=0,e2=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7.");
        }
        shared?.Transfers.RequireFree(Address);
    }

    private ParallelBus NewParallelBus(LineSource source)
    {
        StartState start = _board.Options.Start;
        foreach (MpuInterface controller in _board.Interfaces)
            controller.Assume(fourBit: start != StartState.Reset, halfway: start == StartState.HalfByte);
        bool isWidthOpen = start == StartState.Running && !_board.Options.IsRecorded;
        return new(_board.Interfaces, _board.ParallelTiming, source) { IsWidthOpen = isWidthOpen };
    }
}
