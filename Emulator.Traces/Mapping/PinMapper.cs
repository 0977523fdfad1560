namespace LcdEmu.Traces;

/// <summary>Decides which channel is which line: as the user says, else by name, else from the traffic.</summary>
internal sealed class PinMapper
{
    private readonly LogicCapture _capture;
    private readonly ModuleSpec _module;
    private readonly BusKind? _bus;
    private readonly ChannelList _channels;
    private readonly NameMatcher _names;

    private PinMapper(LogicCapture capture, ModuleSpec module, BusKind? bus)
    {
        _capture = capture;
        _module = module;
        _bus = bus;
        _channels = new ChannelList(capture.Channels);
        _names = new NameMatcher(_channels, module);
    }

    /// <param name="capture">Its body is read only where names do not settle the map.</param>
    /// <param name="module">The module under test.</param>
    /// <param name="bus">The value of --bus.</param>
    /// <param name="pins">The value of --pins.</param>
    /// <exception cref="TraceException">No map is certain, or the module lacks the bus.</exception>
    public static PinMap Map(LogicCapture capture, ModuleSpec module, BusKind? bus, string? pins) =>
        new PinMapper(capture, module, bus).Map(pins ?? "");

    private PinMap Map(string pins)
    {
        if (_bus is { } bus && !_module.Has(bus))
            throw LacksBus(bus);

        List<Wiring> given = PinsOption.Parse(pins, _channels);
        if (_bus is { } chosen)
            given.RemoveAll(wiring => KindOf(wiring) != chosen);
        if (given.Count == 0)
            throw PinsOption.Refusal($"these are not the lines of the {Title(_bus.GetValueOrDefault())} bus that --bus names", _channels);
        if (given[0].Has(Role.E2) && _module.Glass.Controllers == 1)
            throw PinsOption.Refusal($"{_module} has no e2. Choose a module with two controllers, such as --module hd44780-40x4", _channels);

        List<Wiring> named = given.ConvertAll(_names.Fill);
        named = [.. named.FindAll(Fits), .. named.FindAll(wiring => !Fits(wiring))];
        bool isGiven = Array.Exists(given[0].Roles, role => role != Role.Vdd && given[0].Has(role));
        if (named.Find(IsWhole) is { } whole)
            return Finish(whole, isGiven ? PinMapOrigin.Given : PinMapOrigin.Names);
        if (isGiven)
            throw PinsOption.Refusal($"no channel is given or named for {string.Join(", ", named[0].Missing(_module).Select(PinsOption.Key))}", _channels);
        throw new TraceException($"{_capture.Name}: cannot tell which channel is which line of the LCD. {_channels.Describe()} "
            + $"Say which is which with --pins, for example --pins {Example(named[0].Bus)}");
    }

    private PinMap Finish(Wiring wiring, PinMapOrigin origin)
    {
        if (!Fits(wiring))
            throw LacksBus(KindOf(wiring));
        _names.Finish(wiring);
        return new PinMap(wiring, KindOf(wiring), origin, _channels);
    }

    private bool IsWhole(Wiring wiring) => wiring.Missing(_module).Length == 0;

    private bool Fits(Wiring wiring) => _module.Has(KindOf(wiring));

    private BusKind KindOf(Wiring wiring) =>
        wiring.Bus == BusKind.I2c && (_bus == BusKind.Pcf8574 || !_module.Has(BusKind.I2c)) ? BusKind.Pcf8574 : wiring.Bus;

    private TraceException LacksBus(BusKind bus)
    {
        string other = (bus is BusKind.I2c or BusKind.Spi ? "rw1063-" : "hd44780-") + _module.Glass.Name;
        string cause = _bus is null ? $"{_capture.Name}: the channels are those of the {Title(bus)} bus, which {_module} does not have"
            : $"{_module} has no {Title(bus == BusKind.Pcf8574 ? BusKind.Parallel : bus)} bus";
        string backpack = bus == BusKind.I2c ? ", or say --bus pcf8574 for an I²C backpack" : "";
        return new TraceException($"{cause}. Choose a module that has it, such as --module {other}{backpack}.");
    }

    private static string Title(BusKind bus) => bus switch
    {
        BusKind.Parallel => "parallel",
        BusKind.Spi => "SPI",
        _ => "I²C",
    };

    private string Example(BusKind bus) => bus switch
    {
        BusKind.Parallel => "rs=0,rw=1,e=2,d4=3,d5=4,d6=5,d7=6" + (_module.Glass.Controllers == 2 ? ",e2=7" : ""),
        BusKind.Spi => "csb=0,sclk=1,sid=2,rs=3",
        _ => "scl=0,sda=1",
    };
}
