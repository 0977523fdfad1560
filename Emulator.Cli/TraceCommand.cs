using System.CommandLine;
using LcdEmu.Traces;

namespace LcdEmu.Cli;

/// <summary>What check, decode and sweep share: a trace, and the options that describe it.</summary>
internal abstract class TraceCommand : Command
{
    private readonly Argument<string> _trace = new("TRACE") { Description = "A VCD, sigrok .sr or CSV file, or - for standard input" };
    private readonly Option<string> _module =
        Usage.Option("--module", "NAME", "A part number, a name such as hd44780-20x4, or a JSON file. Default: MC21605AB6W-GPTLY");
    private readonly Option<string> _bus = Usage.Option("--bus", "parallel|i2c|spi|pcf8574", "Default: from the module and the channels");
    private readonly Option<string> _pins = Usage.Option(
        "--pins", "MAP", "Channels by name or position, as in rs=0,e=LCDE,d4=data[4]. Default: by name, then from the traffic");
    private readonly Option<string> _powerOn =
        Usage.Option("--power-on", "TIME", "When the supply came up, as in -65ms. Default: a VDD channel, else long ago");
    private readonly Option<string> _start =
        Usage.Option("--start", "auto|reset|running", "The module's state when the trace starts; also 4-bit or half-byte. Default: auto");
    private readonly Option<string> _onBusy =
        Usage.Option("--on-busy", "drop|accept", "What the chip does with a write while busy. Default: drop");
    private readonly Option<string> _resolution = Usage.Option("--resolution", "TIME", "The sample period. Default: from the file");
    private readonly Option<string> _at = Usage.Option("--at", "TIME", "Stop at this time");

    /// <summary>Each sets the <see cref="ModuleSettings"/> key of the same name.</summary>
    private readonly Option<string>[] _settings =
    [
        Usage.Option("--address", "0xNN", "The module's 7-bit I²C address. Default: the one that answers and fits"),
        Usage.Option(
            "--backpack", "common|mjkdz|MAP", "The PCF8574's ports, as in rs=0,rw=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7. Default: common"),
        Usage.Option("--rom", "NAME", "The character ROM, such as a00, a02, european or cyrillic. Default: the module's"),
        Usage.Option("--vdd", "VOLTS", "The supply. Default: the module's typical one"),
        Usage.Option("--fosc", "RATE", "The chip's oscillator, as in 190kHz. Default: its typical one"),
        Usage.Option("--logic-high", "VOLTS", "The host's high level, to check against VIH"),
        Usage.Option("--edge-time", "TIME", "The rise and fall time of E, or of SCL and SDA, to check"),
        Usage.Option("--pull-up", "OHMS", "The I²C pull-up, as in 4.7k. Needs --bus-capacitance"),
        Usage.Option("--bus-capacitance", "PF", "The capacitance of each I²C line, as in 100pF"),
    ];

    protected TraceCommand(string name, string description, Terminal terminal) : base(name, description)
    {
        Terminal = terminal;
        Add(_trace);
        foreach (Option option in (Option[])[_module, _bus, _pins, .. _settings, _powerOn, _start, _onBusy, _resolution, _at])
            Add(option);
        SetAction(Run);
    }

    protected Terminal Terminal { get; }

    protected string PathOf(ParseResult parsed) => parsed.GetRequiredValue(_trace);

    protected abstract int Run(ParseResult parsed);

    protected TraceFile Open(ParseResult parsed)
    {
        var fitted = new ModuleOptions();
        ModuleOptions? Read(Option<string> setting) => parsed.Read(setting, text => ModuleSettings.Apply(fitted, setting.Name[2..], text));
        foreach (Option<string> setting in _settings)
            fitted = Read(setting) ?? fitted;

        bool isStartAuto = "auto".Equals(parsed.GetValue(_start), StringComparison.OrdinalIgnoreCase);
        var options = new TraceOptions
        {
            Module = parsed.GetValue(_module) is { } module ? ModuleFile.Resolve(module) : null,
            Bus = parsed.Read<BusKind?>(_bus, text => (BusKind)ModuleSettings.Choice(text, _bus.HelpName!.Split('|'))),
            Pins = parsed.GetValue(_pins),
            PowerOn = Read(_powerOn)?.PowerOn,
            Start = isStartAuto ? null : Read(_start)?.Start,
            OnBusy = Read(_onBusy)?.OnBusy,
            Resolution = parsed.Read<Duration?>(_resolution, text => Duration.Parse(text)),
            At = parsed.Read<Instant?>(_at, text => Instant.Zero + Duration.Parse(text)),
            ModuleOptions = fitted,
        };
        string path = PathOf(parsed);
        return path == "-" ? TraceFile.Open(Terminal.OpenInput(), "standard input", options) : TraceFile.Open(path, options);
    }
}
