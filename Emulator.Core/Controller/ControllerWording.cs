namespace LcdEmu;

/// <summary>The sentences for the controller's own rules.</summary>
/// <param name="times">The controller's timing.</param>
/// <param name="canPoll">Whether the bus can read BF.</param>
internal sealed class ControllerWording(ExecutionTimes times, bool canPoll)
{
    private Chip Chip => times.Chip;

    private string InstructionTable => $"{Chip} datasheet, instruction table";

    public static string Describe(Work work) => work switch
    {
        Work.ClearOrHome => "Clear Display or Return Home",
        Work.Data => "a data byte",
        _ => "an ordinary instruction",
    };

    public Explanation Explain(Tally tally) => tally.First.Rule switch
    {
        RuleId.WhileBusy => WhileBusy(tally),
        RuleId.SlowOscillator => SlowOscillator(tally),
        RuleId.BusyRecovery => BusyRecovery(tally.First),
        RuleId.PowerOnWait => PowerOnWait(tally),
        RuleId.StaleRead => new(
            $"A data read returned 0x{tally.First.Detail:X2}, which was left over in DR. It is not the cell at the address counter.",
            "Set the address before the first read, and again after any write, Clear Display or Return Home.",
            $"{Chip} datasheet, Read Data from RAM"),
        _ => DdramAddress(tally.First),
    };

    private static string Subject(Transfer transfer) =>
        transfer.IsRead ? "Data was read"
        : !transfer.IsData ? $"{transfer.Name} (0x{transfer.Value:X2}) was written"
        : transfer.Value is >= 0x20 and < 0x7E ? $"'{(char)transfer.Value}' was written"
        : $"Data 0x{transfer.Value:X2} was written";

    private static string Cause(Incident incident) =>
        BusyDetail.Of(incident).Previous is { IsData: false } instruction ? instruction.Name : "a data byte";

    private Explanation WhileBusy(Tally tally)
    {
        Incident first = tally.First;
        BusyDetail detail = BusyDetail.Of(first);
        string outcome = times.OnBusy == OnBusy.Accept ? "It was executed all the same, as on a part that is faster than its datasheet."
            : detail.OutOfStep ? "Its first nibble was lost, which leaves 4-bit mode out of step."
            : detail.Next.IsRead ? "The read did not happen."
            : "The write was lost.";
        return new(
            $"{Subject(detail.Next)} {first.Measured} after {Cause(first)}, which takes {first.Limit} at {times.Oscillator}. {outcome}",
            Waits(tally),
            InstructionTable);
    }

    private Explanation SlowOscillator(Tally tally) => new(
        $"The driver went on {tally.First.Measured} after {Cause(tally.First)}. That is enough at {times.Oscillator}, "
            + $"but a part at {Chip.Oscillator.Minimum} is in spec and takes {tally.First.Limit}.",
        Waits(tally),
        $"{Chip} datasheet, oscillator frequency and instruction table");

    private Explanation BusyRecovery(Incident first) => new(
        $"A byte was latched {first.Measured} after the busy flag fell. "
            + $"The {Chip} wants half a clock there, {first.Limit} at {times.Oscillator}.",
        canPoll
            ? $"Wait {Chip.Oscillator.Minimum.TimeOf(Chip.Recovery).RoundedUp()} more after the busy flag falls."
            : $"Wait {times.Safe((Work)first.Variant).RoundedUp()} after {Cause(first)}.",
        $"{Chip} datasheet, note on the busy flag");

    private Explanation PowerOnWait(Tally tally)
    {
        Incident first = tally.First;
        bool wasLost = tally.Has(variant: 1);
        string when = first.Measured < Duration.Zero ? $"{-first.Measured} before" : $"{first.Measured} after";
        return new(
            $"The driver started {when} power-on. " + (wasLost
                ? $"The internal reset takes {Chip.ResetTime}, and what is sent during it is lost."
                : $"The internal reset was over, but the flow chart asks for {first.Limit}."),
            $"Wait {first.Limit} after power-on before the first instruction.",
            $"{Chip} datasheet, initialisation",
            wasLost ? Severity.Error : Severity.Warning);
    }

    private Explanation DdramAddress(Incident first)
    {
        bool twoLines = first.Variant == 1;
        int taken = Cells.AddressOf(Cells.AtDdram((int)first.Detail, twoLines), twoLines);
        return new(
            $"DDRAM has no address 0x{first.Detail:X2} in {(twoLines ? 2 : 1)}-line mode. It was taken as 0x{taken:X2}; real chips differ.",
            twoLines
                ? "Keep to 0x00-0x27 for the first line and 0x40-0x67 for the second."
                : "Keep to 0x00-0x4F, or set 2-line mode (N=1) in the Function Set.",
            $"{Chip} datasheet, Set DDRAM Address");
    }

    private string Waits(Tally tally)
    {
        var waits = ExecutionTimes.AllWork
            .Where(work => tally.Has((int)work))
            .GroupBy(work => times.Safe(work).RoundedUp())
            .Select(same => $"{same.Key} after {string.Join(" or ", same.Select(Describe))}");
        return $"Wait {string.Join(", and ", waits)} (enough for the slowest part in spec){(canPoll ? ", or poll the busy flag" : "")}.";
    }
}
