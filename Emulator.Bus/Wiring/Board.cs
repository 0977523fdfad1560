namespace LcdEmu;

/// <summary>What is on the module whichever bus is used: controllers, glass, and the log that they all report to.</summary>
internal sealed class Board
{
    /// <exception cref="ArgumentException">An option is impossible.</exception>
    public Board(ModuleSpec spec, ModuleOptions options)
    {
        Spec = spec;
        Options = options with
        {
            Vdd = options.Vdd ?? spec.Supply.Typical,
            PowerOn = options.Start == StartState.Reset ? options.PowerOn : null,
        };
        Electrics.Validate(Options);
        if (options.PinTime < Duration.Zero)
            throw new ArgumentException("The time of a pin access cannot be negative.");
        Times = new(spec.Chip, Options);

        var controllers = new Controller[spec.Glass.Controllers];
        for (int i = 0; i < controllers.Length; i++)
        {
            controllers[i] = new(Times, Options.PowerOn, Log);
            if (options.Start == StartState.Running)
                controllers[i].AssumeRunning();
        }
        Display = new(spec.Glass, CharacterRom.Find(options.Rom ?? spec.Rom), controllers);
        Links = new ChipLink[controllers.Length];
        for (int i = 0; i < controllers.Length; i++)
            Links[i] = new(this, controllers[i], i);
    }

    public ModuleSpec Spec { get; }

    public ModuleOptions Options { get; }

    public ExecutionTimes Times { get; }

    public FindingLog Log { get; } = new();

    public Display Display { get; }

    public ChipLink[] Links { get; }

    /// <summary>Told of every byte, after the controller has dealt with it.</summary>
    public Action<BusEvent>? Journal { get; set; }

    public ParallelTiming ParallelTiming => Spec.Parallel.At(Times.Vdd);

    /// <summary>What SCL and SDA lead to.</summary>
    public BusKind I2cKind => Spec.Has(BusKind.I2c) && Options.Backpack is null ? BusKind.I2c : BusKind.Pcf8574;

    /// <summary>The supply comes up in the middle of a recording.</summary>
    public void PowerOn(Instant at, ModuleBus bus)
    {
        foreach (ChipLink link in Links)
            link.Controller.PowerOn(at);
        bus.Reset();
    }
}
