namespace LcdEmu;

/// <summary>Spots text that goes on at another address than its writer left, because a handler or a task came between.</summary>
internal sealed class TwoWritersRule() : RuleObserver<TwoWritersRule.Evidence>(Rule)
{
    public static readonly Rule Rule = new(
        "two-writers", Severity.Error, Layer.Bytes, Sources.AddressMap,
        "A handler or a second task wrote to the module inside another's text, which went astray. Writers that take turns, each "
            + "setting its address, do not count.",
        "Write to the module from one place, or hold the other writer off from the address to the last character.",
        () => new TwoWritersRule());

    /// <summary>A writer that pauses for longer has ended its text, and means to go on wherever the cursor is.</summary>
    private static readonly Duration LongestPause = Duration.FromMilliseconds(50);

    private Stamp _last = Stamp.LongAgo;

    /// <summary>The writers that another has followed, and that have not gone on yet.</summary>
    private Dictionary<int, Interruption>? _interrupted;
    private (Stamp From, Stamp To)? _lastChange;
    private LoneNibbleEvent? _firstLone;
    private bool _hasSplitByte;

    public override void Listen()
    {
        DriverEvents.Commands.Add(OnCommand, Index);
        DriverEvents.Texts.Add(OnText, Index);
        DriverEvents.LoneNibbles.Add(OnLoneNibble, Index);
    }

    public override void Detach() => _interrupted = _interrupted is null ? null : new(_interrupted);

    public override Explanation Explain(in Incident first, in Evidence evidence) => first.Stamp.Caller.IsInHandler
        ? new(
            $"An interrupt handler wrote to the module {evidence.Outcome}.",
            "Set a flag in the handler, and write from the main loop. Or turn interrupts off from the address to the last character.",
            Sources.AddressMapOf(Circuit))
        : new(
            $"A second task wrote to the module {evidence.Outcome}.",
            "Write from one task, or hold a mutex from the address to the last character.",
            Sources.AddressMapOf(Circuit));

    /// <summary>The two also spoil each other's waits, levels and nibbles.</summary>
    public override bool Spoils(Tally<Evidence> own, Tally other) =>
        other.Rule.Layer is Layer.Pins or Layer.Controller or Layer.Bytes or Layer.Text
        && other.First.At > own.First.Earlier!.Value.At && other.LastAt <= Instant.Max(own.LastAt, own.Evidence.ResumedAt) + LongestPause;

    public override void Merge(ref Evidence first, in Evidence later) =>
        first = first with { ResumedAt = Instant.Max(first.ResumedAt, later.ResumedAt) };

    private static bool AreAllBy(int writer, ReadOnlySpan<DataWrite> writes)
    {
        foreach (ref readonly DataWrite write in writes)
        {
            if (write.Caller.Writer != writer)
                return false;
        }
        return true;
    }

    /// <summary>Only a program whose calls are told apart can have two writers.</summary>
    private void OnCommand(in CommandEvent command)
    {
        if (command.Stamp.Caller.Token == 0)
            return;
        Follow(command.Stamp, Controller.Registers.Cell);
        if ((Damage.SetBy(command.Instruction) & Aspects.Address) != 0)
            _interrupted?.Remove(command.Stamp.Caller.Writer);
        foreach (int writer in _interrupted is { Count: > 0 } ? _interrupted.Keys.ToList() : [])
            _interrupted![writer] = _interrupted[writer] with { HasInstruction = true };
    }

    private void OnText(in TextEvent text)
    {
        if (text.Last.Caller.Token == 0)
            return;
        if (_interrupted is not { Count: > 0 } && AreAllBy(_last.Caller.Writer, text.Writes))
        {
            _last = text.Last.Stamp;
            return;
        }
        foreach (DataWrite write in text.Writes)
        {
            bool comesAtOnce = write.At - _last.At <= LongestPause;
            Follow(write.Stamp, write.Cell);
            if (_interrupted is null || !_interrupted.TryGetValue(write.Caller.Writer, out Interruption by))
                continue;
            _interrupted.Remove(write.Caller.Writer);
            if (comesAtOnce && write.Cell != by.Cell && (by.HasInstruction || by.Own.Caller == write.Caller))
                Report(new(by.Other) { Earlier = by.Own }, new(write.At));
        }
    }

    private void OnLoneNibble(in LoneNibbleEvent lone)
    {
        _firstLone ??= lone;
        if (lone.Lone.Caller.Writer != lone.Next.Caller.Writer && lone.Next.At <= lone.Lone.At + LongestPause)
            _lastChange = (lone.Lone, lone.Next);
        ReportSplitByte();
    }

    /// <summary>The run's first lone nibble has come just before or just after one writer followed another.</summary>
    private void ReportSplitByte()
    {
        if (_hasSplitByte || _firstLone is not { } lone || _lastChange is not var (own, other)
            || other.At > lone.Next.At + LongestPause || lone.Next.At > other.At + LongestPause)
        {
            return;
        }

        // If the other's byte was the first of its text, it shows only once the handler has returned.
        if (own.Caller.IsInHandler)
            (own, other) = (other, own);
        _hasSplitByte = true;
        Stamp earlier = new(own.At < lone.Lone.At ? own.At : lone.Lone.At, own.Caller);
        Report(new(new(lone.Next.At, other.Caller)) { Earlier = earlier }, new(Instant.End, SplitsByte: true));
    }

    /// <summary>Notes a byte, and where AC stood before it.</summary>
    private void Follow(Stamp stamp, int cell)
    {
        if (stamp.Caller.Writer != _last.Caller.Writer && stamp.At <= _last.At + LongestPause)
        {
            (_interrupted ??= [])[_last.Caller.Writer] = new(_last, stamp, cell, HasInstruction: false);
            _lastChange = (_last, stamp);
            ReportSplitByte();
        }
        _last = stamp;
    }

    /// <param name="ResumedAt">When the last text that was broken into went on. After a split byte it never does.</param>
    /// <param name="SplitsByte">Whether the first time was inside a byte.</param>
    internal readonly record struct Evidence(Instant ResumedAt, bool SplitsByte = false)
    {
        public string Outcome => SplitsByte
            ? "between the two halves of another's byte, which left 4-bit mode out of step"
            : "in the middle of another text, whose rest then went to the wrong address";
    }

    /// <param name="Own">The writer's last byte.</param>
    /// <param name="Other">The first byte of the one that followed it.</param>
    /// <param name="Cell">Where the writer had left AC.</param>
    /// <param name="HasInstruction">Whether any has come since. Characters alone may be meant to go on from another's.</param>
    private readonly record struct Interruption(Stamp Own, Stamp Other, int Cell, bool HasInstruction);
}
