namespace LcdEmu;

/// <summary>Closes the books on a run without disturbing it: the last findings, their sentences, and the margins.</summary>
internal static class Assessment
{
    public static Report Of(Board board, ModuleBus? bus, Screen screen)
    {
        FindingLog log = board.Log.Copy();
        bus?.Conclude(log, screen.Time);
        foreach (ChipLink link in board.Links)
            link.Advisor.Conclude(log);
        Advisor.FoldAfterEffects(log);
        PinMapAdvice.FoldAfterEffects(log, board.Options.IsRecorded);

        // Where the same waits are too short, and the same fix cures both, there is one story.
        if (log[RuleId.SlowOscillator] is { } slow && log[RuleId.WhileBusy]?.HasEveryVariantOf(slow) == true)
            log.Fold(RuleId.SlowOscillator, under: RuleId.WhileBusy);

        List<Finding> findings = log.Explain(tally => Explain(tally, board, bus));
        List<Gauge> gauges = [.. bus?.Gauges ?? []];
        foreach (ChipLink link in board.Links)
            AddGaugesOf(link, gauges);
        if (bus is not null && ResolutionNote(gauges, board.Times.Resolution) is { } note)
            findings.Add(new(RuleId.Resolution, bus.ConnectedAt, note));

        return new(board, bus, screen, findings, Margins(gauges), new Headroom(board));
    }

    private static Explanation Explain(Tally tally, Board board, ModuleBus? bus)
    {
        var controller = new ControllerWording(board.Times, bus!.CanPoll);
        bool isSerial = bus.Kind is BusKind.I2c or BusKind.Spi;
        return tally.First.Rule switch
        {
            RuleId.WhileBusy or RuleId.SlowOscillator when isSerial =>
                SerialInput.ExplainBusy(controller.Explain(tally), tally, board, bus.Kind),
            RuleId.WhileBusy or RuleId.SlowOscillator or RuleId.BusyRecovery or RuleId.PowerOnWait
                or RuleId.StaleRead or RuleId.DdramAddress =>
                controller.Explain(tally),
            RuleId.SupplyRange or RuleId.LogicLevel or RuleId.EEdge or RuleId.I2cEdge => Electrics.Explain(tally, board, bus.Kind),
            RuleId.InitWait => InitFlow.Explain(tally, board.Spec.Chip, isSerial),
            _ => Advisor.Explain(tally, board) ?? bus.Explain(tally),
        };
    }

    private static void AddGaugesOf(ChipLink link, List<Gauge> gauges)
    {
        ref BusyFlag busy = ref link.Controller.Busy;
        gauges.Add(new(RuleId.PowerOnWait, "wait after power-on", busy.FirstWait));
        gauges.AddRange(link.InitFlow?.Gauges ?? []);
        gauges.Add(new(RuleId.WhileBusy, "wait after Clear or Home", busy.GapsAfter(Work.ClearOrHome).Busy));
        gauges.Add(new(RuleId.WhileBusy, "wait after an instruction", busy.GapsAfter(Work.Instruction).Busy));
        gauges.Add(new(RuleId.WhileBusy, "wait after data", busy.GapsAfter(Work.Data).Busy));
    }

    /// <summary>One for each interval that was measured, the worse of two where two controllers measured it.</summary>
    private static List<Margin> Margins(List<Gauge> gauges)
    {
        var margins = new List<Margin>();
        foreach (Gauge gauge in gauges)
        {
            if (gauge.Limit.Shortest is not { } worst)
                continue;
            int known = margins.FindIndex(margin => margin.Interval == gauge.Interval);
            if (known < 0)
                margins.Add(new(gauge, worst));
            else if (worst < margins[known].Worst)
                margins[known] = new(gauge, worst);
        }
        return margins;
    }

    private static Explanation? ResolutionNote(List<Gauge> gauges, Duration resolution)
    {
        var rules = new List<string>();
        Duration finest = resolution;
        foreach (Gauge gauge in gauges)
        {
            if (!gauge.Limit.IsTooFine)
                continue;
            finest = Duration.Min(finest, gauge.Limit.Minimum);
            if (!rules.Contains(Rule.Of(gauge.Rule).Id))
                rules.Add(Rule.Of(gauge.Rule).Id);
        }
        return rules.Count == 0 ? null : new(
            $"With a resolution of {resolution}, the recording is too coarse to judge {Prose.List(rules)}.",
            $"To check those too, sample at {Frequency.ToFit(new(1), finest)} or faster.",
            "");
    }
}
