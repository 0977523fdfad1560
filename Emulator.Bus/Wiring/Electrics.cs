namespace LcdEmu;

/// <summary>The rules about the stated operating point: supply, logic level and edge times.</summary>
internal static class Electrics
{
    private const int OverCapacitance = 1;

    /// <summary>PCF8574 datasheet, recommended operating conditions.</summary>
    private static readonly InputLevel BackpackInputHigh = InputLevel.OfSupply(0.7);

    /// <exception cref="ArgumentException">A value is impossible.</exception>
    public static void Validate(ModuleOptions options)
    {
        Require(options.LogicHigh is null or (> 0 and <= 100), "The logic high level must be above 0 V and at most 100 V.");
        Require(options.PullUp is null or (> 0 and <= 1e9), "The pull-up must be above 0 Ω and at most 1 GΩ.");
        Require(options.BusCapacitance is null or (> 0 and <= 1e6), "The bus capacitance must be above 0 pF and at most 1 µF.");
        Require(!(options.EdgeTime < Duration.Zero), "The edge time cannot be negative.");
        Require(
            options.PullUp is null || options.BusCapacitance is not null,
            "A pull-up gives an edge time only together with the bus capacitance.");
        Require(options.PullUp is null || options.EdgeTime is null, "Give the edge time or the pull-up, not both.");
    }

    public static void Check(Board board, BusKind bus, Instant at)
    {
        ModuleOptions options = board.Options;
        double vdd = board.Times.Vdd;
        if (vdd < board.Spec.Supply.Minimum || vdd > board.Spec.Supply.Maximum)
            board.Log.Add(new(RuleId.SupplyRange, at));
        if (options.LogicHigh < InputHigh(board, bus))
            board.Log.Add(new(RuleId.LogicLevel, at));

        if (bus == BusKind.Parallel && options.EdgeTime is { } eEdge && eEdge > board.ParallelTiming.EEdge)
            board.Log.Add(new(RuleId.EEdge, at, eEdge, board.ParallelTiming.EEdge));
        if (bus is BusKind.I2c or BusKind.Pcf8574)
            CheckI2cEdges(board, I2cTable(board, bus), at);
    }

    public static Explanation Explain(Tally tally, Board board, BusKind bus)
    {
        ModuleSpec spec = board.Spec;
        string dcTable = $"{spec.Datasheet} datasheet, electrical characteristics";
        Incident first = tally.First;
        return first.Rule switch
        {
            RuleId.SupplyRange => new(
                $"The supply is {Volts(board.Times.Vdd)}, "
                    + $"and {spec.Name} is made for {Volts(spec.Supply.Minimum)} to {Volts(spec.Supply.Maximum)}.",
                $"Supply it with {Volts(spec.Supply.Typical)}, or use a module made for {Volts(board.Times.Vdd)}.",
                dcTable),
            RuleId.LogicLevel => new(
                $"The host's high level is {Volts(board.Options.LogicHigh!.Value)}, "
                    + $"and the {(bus == BusKind.Pcf8574 ? "PCF8574" : "module")} "
                    + $"needs {Volts(InputHigh(board, bus))} at a supply of {Volts(board.Times.Vdd)}.",
                "Add a level shifter, or use a module made for the host's supply.",
                bus == BusKind.Pcf8574 ? "PCF8574 datasheet, recommended operating conditions" : dcTable),
            RuleId.EEdge => new(
                $"E takes {first.Measured} to rise and fall, and the most allowed is {first.Limit}.",
                "Drive E from a push-pull output, with a short wire and no filter.",
                $"{spec.Datasheet} datasheet, AC characteristics"),
            _ => ExplainI2cEdge(tally, I2cTable(board, bus), board.Options.BusCapacitance),
        };
    }

    public static I2cTiming I2cTable(Board board, BusKind bus) =>
        bus == BusKind.I2c ? board.Spec.Chip.I2c!.At(board.Times.Vdd) : I2cTiming.Pcf8574;

    private static void CheckI2cEdges(Board board, I2cTiming table, Instant at)
    {
        double picofarads = board.Options.BusCapacitance ?? 0;
        Duration? stated = board.Options.PullUp is { } ohms ? I2cTiming.RiseTime(ohms, picofarads) : board.Options.EdgeTime;
        if (stated is { } edge && (edge > table.MaxEdge || edge < table.MinEdge(picofarads)))
            board.Log.Add(new(RuleId.I2cEdge, at, edge, edge > table.MaxEdge ? table.MaxEdge : table.MinEdge(picofarads)));
        if (picofarads > I2cTiming.MaxPicofarads)
            board.Log.Add(new(RuleId.I2cEdge, at, Variant: OverCapacitance));
    }

    private static Explanation ExplainI2cEdge(Tally tally, I2cTiming table, double? capacitance)
    {
        Incident first = tally.First;
        bool isSlow = first.Measured > first.Limit;
        string message = first.Variant == OverCapacitance
            ? ""
            : $"SCL and SDA take {first.Measured} to rise, and the {(isSlow ? "most" : "least")} allowed is {first.Limit}. ";
        if (tally.Has(OverCapacitance))
        {
            return new(
                $"{message}The bus capacitance is {Quantity.Format(capacitance!.Value, "pF")}, and the most allowed is 400 pF.",
                "Shorten the bus, or split it with a buffer.",
                table.Source);
        }

        string fix = isSlow ? "Use a smaller pull-up, or a shorter bus." : "Use a larger pull-up, or a slower output driver.";
        if (capacitance is { } picofarads)
        {
            double hundreds = 10 * first.Limit.TotalNanoseconds / I2cTiming.RiseTime(1000, picofarads).TotalNanoseconds;
            double kilohms = (isSlow ? Math.Floor(hundreds) : Math.Ceiling(hundreds)) / 10;
            fix = $"Use a pull-up of at {(isSlow ? "most" : "least")} {Quantity.Format(kilohms, "kΩ")}.";
        }
        return new(message.TrimEnd(), fix, table.Source);
    }

    private static double InputHigh(Board board, BusKind bus) =>
        (bus == BusKind.Pcf8574 ? BackpackInputHigh : board.Spec.InputHigh.At(board.Times.Vdd)).At(board.Times.Vdd);

    private static string Volts(double value) => Quantity.Format(value, "V");

    private static void Require(bool condition, string otherwise)
    {
        if (!condition)
            throw new ArgumentException(otherwise);
    }
}
