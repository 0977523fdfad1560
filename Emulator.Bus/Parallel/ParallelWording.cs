namespace LcdEmu;

/// <summary>The sentences for the rules of the parallel bus.</summary>
internal static class ParallelWording
{
    /// <param name="tally">The incidents.</param>
    /// <param name="board">The module.</param>
    /// <param name="throughPort">Whether a backpack drives the lines, so that the cure is another port write rather than a delay.</param>
    public static Explanation Explain(Tally tally, Board board, bool throughPort)
    {
        Incident first = tally.First;
        ParallelTiming table = board.ParallelTiming;
        string source = $"{board.Spec.Datasheet} datasheet, AC characteristics";
        string Cure(string direct, string byPort) => throughPort ? byPort : direct;
        string Offset(string side, string edge) =>
            first.Measured == Duration.Zero ? $"just as E {edge}" : $"{first.Measured} {side} E {edge}";
        Explanation Short(string what, string interval, string fix) =>
            new($"{what}, and the {interval} must be at least {first.Limit}.", fix, source);

        return first.Rule switch
        {
            RuleId.ECycle => Short(
                $"E rose {first.Measured} after its last rise", "cycle", $"Leave {first.Limit} from one rise of E to the next."),
            RuleId.EPulse => Short($"E was high for {first.Measured}", "pulse", $"Keep E high for {first.Limit}."),
            RuleId.AddressSetup => Short(
                $"RS or R/W changed {Offset("before", "rose")}",
                "set-up time",
                Cure(
                    $"Set RS and R/W, wait {first.Limit}, then raise E.",
                    "Set RS and R/W in one port write with E low, and raise E in the next.")),
            RuleId.AddressHold => Short(
                first.Measured < Duration.Zero
                    ? $"RS or R/W changed while E was high, {-first.Measured} before it fell"
                    : $"RS or R/W changed {Offset("after", "fell")}",
                "hold time after the fall",
                Cure(
                    $"Keep RS and R/W steady from before E rises until {first.Limit} after it falls.",
                    "Lower E in a port write that changes nothing else.")),
            RuleId.DataSetup => Short(
                $"A data line changed {first.Measured} before E fell",
                "set-up time",
                $"Put the data on the bus {first.Limit} before lowering E."),
            RuleId.DataHold => Short(
                $"A data line changed {Offset("after", "fell")}",
                "hold time",
                Cure($"Lower E, wait {first.Limit}, then change the data.", "Lower E in a port write that changes nothing else.")),
            RuleId.ReadTiming => new(
                first.Variant == OutputDriver.TooEarly
                    ? $"DB was sampled {first.Measured} after E rose, and the chip may take {first.Limit} to answer. The host got noise."
                    : $"DB was sampled {first.Measured} after E fell, and the chip holds its answer for only {first.Limit}. "
                        + "The host got noise.",
                Cure(
                    $"Raise E, wait {table.ReadDelay}, sample, and only then lower E.",
                    "Read the port between the write that raises E and the one that lowers it."),
                source),
            RuleId.BusContention => new(
                $"The host drove {ParallelLines.Name((uint)first.Detail)} while the chip was answering a read.",
                Cure(
                    $"Make the data pins inputs before raising E for a read, and outputs no sooner than {table.ReadHold} after E falls.",
                    "Write 1 to the four data ports before a read, and keep them so until E is low again."),
                source),
            RuleId.UndrivenInput => new(
                $"A write latched {ParallelLines.Name((uint)first.Detail)} while floating or unknown.",
                "Make every wired pin an output and set its level before strobing E.",
                $"{board.Spec.Datasheet} datasheet, interface pins"),
            RuleId.NibbleMismatch => NibbleMismatch(BusyDetail.Of(first), board.Spec.Chip),
            RuleId.WarmReset => WarmReset.Explain(tally, board.Spec.Chip),
            _ => new(
                $"E was high from the start, and then fell. The chip takes that for {KindOf(new((int)first.Detail))}.",
                throughPort
                    ? "Nothing: a PCF8574 comes up with all ports high, and the wake-up strobes undo it."
                    : "Usually nothing, as the wake-up strobes undo it. A pull-down on E prevents it.",
                ""),
        };
    }

    private static Explanation NibbleMismatch(BusyDetail halves, Chip chip) => new(
        $"A byte began as {KindOf(halves.Previous)} and ended as {KindOf(halves.Next)}. That leaves 4-bit mode out of step.",
        halves.Previous.IsStatusRead
            ? "Strobe E twice for a status read, even if only the busy flag is wanted."
            : "Strobe E twice for every byte, and keep RS and R/W steady across both strobes.",
        $"{chip} datasheet, 4-bit interface");

    private static string KindOf(Transfer strobe) =>
        strobe.IsStatusRead ? "a status read" : strobe.IsRead ? "a data read" : strobe.IsData ? "a data write" : "an instruction";
}
