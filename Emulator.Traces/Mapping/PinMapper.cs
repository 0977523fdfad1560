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

        List<Wiring> given = Given(pins);
        List<Wiring> named = given.ConvertAll(_names.Fill);
        named = [.. named.FindAll(Fits), .. named.FindAll(wiring => !Fits(wiring))];
        if (!Array.Exists(given[0].Roles, role => role != Role.Vdd && given[0].Has(role)))
            return WorkOut(named);
        if (named.Find(IsWhole) is { } whole)
            return Finish(whole, PinMapOrigin.Given);
        string missing = string.Join(", ", named[0].Missing(_module).Select(PinsOption.Key));
        throw PinsOption.Refusal($"no channel is given or named for {missing}", _channels);
    }

    /// <summary>What the options say, on each bus that they allow.</summary>
    private List<Wiring> Given(string pins)
    {
        List<Wiring> given = PinsOption.Parse(pins, _channels);
        if (_bus is { } bus && given.RemoveAll(wiring => KindOf(wiring) != bus) > 0 && given.Count == 0)
            throw PinsOption.Refusal($"these are not the lines of the {Title(bus)} bus that --bus names", _channels);
        if (given[0].Has(Role.E2) && _module.Glass.Controllers == 1)
            throw PinsOption.Refusal($"{_module} has no e2. Choose a module that has, such as --module hd44780-40x4", _channels);
        return given;
    }

    /// <param name="named">What the names say of each bus, the module's own buses first.</param>
    private PinMap WorkOut(List<Wiring> named)
    {
        Wiring? byName = named.Find(IsWhole);
        if (named.FindAll(wiring => IsWhole(wiring) && Fits(wiring)) is { Count: > 1 } several)
            byName = several.Find(IsClocked) ?? byName;
        if (byName is not null && !named.Exists(other => Contests(other, byName)))
            return Finish(byName, PinMapOrigin.Names);

        var traffic = new TrafficMatcher(_capture, _channels);
        List<Reading> doubtful = [];
        foreach (Wiring names in named)
        {
            List<Reading> readings = traffic.Find(names);
            if (IsWhole(names) && readings.Exists(reading => reading.Wiring[names.Clock] == names[names.Clock]))
                return Finish(names, PinMapOrigin.Names);
            if (readings is [{ IsClear: true } only] && Completed(only.Wiring, names) is var found && IsWhole(found))
                return Finish(found, PinMapOrigin.Traffic);
            if (doubtful.Count == 0)
                doubtful = readings;
        }
        return byName is not null && doubtful.Count == 0 ? Finish(byName, PinMapOrigin.Names) : throw Undecided(named[0].Bus, doubtful);
    }

    /// <summary>Whether the names also point to another bus: RS and E with unnamed data lines, or SCL and SDA as lines of SPI.</summary>
    private bool Contests(Wiring other, Wiring chosen) => other != chosen && Fits(other) && other.Has(other.Clock)
        && (IsWhole(other) ? other[other.Clock] == chosen[chosen.Clock] : other.Has(Role.Rs) && other.Has(Role.E));

    private bool IsClocked(Wiring wiring)
    {
        using ISampleReader reader = _capture.Read([wiring[wiring.Clock]]);
        Span<Sample> samples = stackalloc Sample[4];
        int total = 0;
        for (int count; total < samples.Length && (count = reader.Read(samples)) > 0;)
            total += count;
        return total >= samples.Length;
    }

    /// <summary>Adds the lines that traffic cannot show, from the user or from names that it has borne out.</summary>
    private static Wiring Completed(Wiring found, Wiring names)
    {
        foreach (Role role in (Role[])[Role.Rw, Role.E2, Role.Csb, Role.Vdd])
        {
            bool isTrusted = role == Role.Vdd || found[found.Clock] == names[found.Clock];
            if (names[role] == Wiring.Unwired || (isTrusted && !found.Has(role) && names.Has(role) && !found.Uses(names[role])))
                found[role] = names[role];
        }
        return found;
    }

    private TraceException Undecided(BusKind bus, List<Reading> readings)
    {
        string cause = "neither the names nor the traffic show which channels are the lines of an LCD", example = Example(bus);
        if (readings.Count > 0)
        {
            Wiring likeliest = readings[0].Wiring;
            bool needsE2 = likeliest.Bus == BusKind.Parallel && _module.Glass.Controllers == 2;
            if (needsE2 && readings.Count > 1)
                likeliest[Role.E2] = readings[1].Wiring[Role.E];
            example = PinsOption.Format(likeliest, _channels) + (needsE2 && readings.Count == 1 ? ",e2=CHANNEL" : "");
            cause = (needsE2, readings.Count) switch
            {
                (true, 1) => $"{_module} needs e2, and only one channel behaves like a strobe",
                (true, _) => "the traffic does not tell which strobe is for the upper rows (e) and which for the lower (e2)",
                (false, 1) => "the traffic is an LCD's, but it fits more than one wiring",
                (false, _) => "the traffic is that of more than one LCD controller, clocked by channels "
                    + _channels.Describe(readings.ConvertAll(reading => reading.Wiring[likeliest.Clock])),
            };
        }
        return new TraceException(
            $"{_capture.Name}: {cause}. {_channels.Describe()} Say which is which with --pins, for example --pins {example}");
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

    private static string Title(BusKind bus) => ModuleBus.NameOf(bus == BusKind.Pcf8574 ? BusKind.I2c : bus);

    private string Example(BusKind bus) => bus switch
    {
        BusKind.Parallel => "rs=0,e=1,d4=2,d5=3,d6=4,d7=5" + (_module.Glass.Controllers == 2 ? ",e2=6" : ""),
        BusKind.Spi => "csb=0,sclk=1,sid=2,rs=3",
        _ => "scl=0,sda=1",
    };
}
