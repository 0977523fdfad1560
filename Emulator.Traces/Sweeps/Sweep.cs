namespace LcdEmu.Traces;

/// <summary>Runs a driver afresh at every corner of the datasheet, so that one that polls is judged by what it would really do.</summary>
public static class Sweep
{
    /// <summary>How long the host is held in reset: longer than any instruction that it may have left running.</summary>
    private static readonly Duration ResetTime = Duration.FromMilliseconds(10);

    /// <summary>Sweeps a module given by name.</summary>
    /// <inheritdoc cref="Run(ModuleSpec, Action{LcdModule}, SweepOptions?)"/>
    public static SweepReport Run(string module, Action<LcdModule> driver, SweepOptions? options = null) =>
        Run(ModuleSpec.Find(module), driver, options);

    /// <summary>Sweeps the oscillator, the supply, the starting state and what the chip does with a busy write.</summary>
    /// <param name="module">The module.</param>
    /// <param name="driver">
    /// Initialises the module and draws on it, the same way each time. It is stopped by an exception when it is cut off or hangs.
    /// What it throws in typical conditions goes to the caller; at any other corner it fails that corner.
    /// </param>
    /// <param name="options">How far to go.</param>
    public static SweepReport Run(ModuleSpec module, Action<LcdModule> driver, SweepOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(driver);
        options ??= new();
        var trial = LcdModule.Create(module, options.ModuleOptions);
        var typical = new Supervisor(trial, maxAccesses: long.MaxValue);
        driver(trial);
        Screen usual = trial.Screen;

        // Polling a part at half the speed takes twice the accesses. A driver that takes a hundred times as many has hung.
        long maxAccesses = 100_000 + (100 * typical.Accesses);
        BusKind? bus = trial.Bus?.Kind;
        ModuleOptions fitted = options.ModuleOptions with
        {
            Backpack = options.ModuleOptions.Backpack ?? (bus == BusKind.Pcf8574 ? Backpack.Common : null),
        };
        List<Corner> corners = Corner.Compare(
            from spec in Conditions.Modules(module, bus, options.AllModules, fitted.Vdd)
            from conditions in Conditions.Of(spec, bus, fitted, start: null, onBusy: null)
            let lcd = LcdModule.Create(spec, conditions.ApplyTo(fitted))
            let failure = new Supervisor(lcd, maxAccesses).Run(driver)
            select (conditions, lcd.Report(), failure));

        int restarts = options.Restarts ? typical.Strobes : 0;
        bool Recovers(int strobe)
        {
            var lcd = LcdModule.Create(module, fitted);
            new Supervisor(lcd, maxAccesses, cutAfter: strobe).Run(driver);
            ResetHost(lcd);

            // Text from before the cut may still stand, so the chip must also be where the driver thinks it is.
            return new Supervisor(lcd, maxAccesses).Run(driver) is null && SweepReport.AreAlike(lcd.Screen, usual)
                && Stance(lcd) == Stance(trial);
        }
        return new(corners, restarts, [.. Enumerable.Range(1, restarts).Where(strobe => !Recovers(strobe))]);
    }

    private static (int? Address, bool EightBit, bool? IsHalfway) Stance(LcdModule lcd) =>
        (lcd.Screen.AddressCounter, lcd.Inspect().EightBit, lcd.Bus?.Parallel?.Ports[0].Interface.IsHalfway);

    /// <summary>
    /// The host lets go of its pins. An I²C transfer that it leaves open is taken to be cleared, as its I²C block would do.
    /// </summary>
    private static void ResetHost(LcdModule lcd)
    {
        if (lcd.Bus is not { } bus)
            return;
        lcd.Wait(ResetTime);
        if (bus is I2cBus)
            bus.Begin(bus.IdleLines);
        lcd.Host.Set(bus.IdleLines);
        lcd.Wait(ResetTime);
    }
}
