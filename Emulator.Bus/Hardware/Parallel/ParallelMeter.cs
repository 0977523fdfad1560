using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>Times the intervals of the AC characteristics at one controller's pins. It knows none of their limits.</summary>
internal struct ParallelMeter(EventStream events, int controller)
{
    public EventStream Events = events;

    // The triggers: only a shorter interval is told.
    private Duration _cycle = Limit.Unmeasured;
    private Duration _high = Limit.Unmeasured;
    private Duration _low = Limit.Unmeasured;
    private Duration _addressSetup = Limit.Unmeasured;
    private Duration _addressHold = Limit.Unmeasured;
    private Duration _dataSetup = Limit.Unmeasured;
    private Duration _dataHold = Limit.Unmeasured;

    private Stamp _rose = Stamp.LongAgo;
    private Stamp _fell = Stamp.LongAgo;
    private Stamp _addressMoved = Stamp.LongAgo;
    private Stamp _dataMoved = Stamp.LongAgo;
    private uint _movedAddress;
    private uint _writtenLines;

    /// <summary>While the last strobe is a read, the fall of E that ended the last write.</summary>
    private Stamp _wroteBefore;

    public bool IsLastStrobeRead { readonly get; private set; }

    public readonly Instant FellAt => _fell.At;

    private readonly Stamp LastWrite => IsLastStrobeRead ? _wroteBefore : _fell;

    private readonly bool HasAddressMovedInPulse => _addressMoved.At > _rose.At;

    /// <summary>Whether the Try methods may be used: the last strobe wrote these lines, and no address has moved under E.</summary>
    public readonly bool IsSteady(bool isHigh, uint dataLines) =>
        !IsLastStrobeRead && _writtenLines == dataLines && !(isHigh && HasAddressMovedInPulse);

    /// <summary><see cref="Rise"/>, unless it has something to tell. If it returns false, it has changed nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRise(Instant at)
    {
        if (EndsShortCycle(at) || EndsShortPause(at) || EndsShortAddressSetup(at))
            return false;
        _rose = Events.StampOf(at);
        return true;
    }

    /// <summary><see cref="Fall"/> and <see cref="Wrote"/> with no line undriven, unless they have something to tell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWrite(Instant at)
    {
        if (EndsShortPulse(at) || EndsShortDataSetup(at))
            return false;
        _fell = Events.StampOf(at);
        return true;
    }

    /// <summary><see cref="DataMoved"/> for lines that are in use, unless it has something to tell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryMoveData(Instant at)
    {
        if (at.Picoseconds - _fell.At.Picoseconds < _dataHold.Picoseconds)
            return false;
        _dataMoved = new(at, Events.LevelCaller);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Rise(Instant at, bool isRead)
    {
        if (EndsShortCycle(at))
            Tell(ref _cycle, Interval.ECycle, _rose, at);
        if (EndsShortPause(at))
            Tell(ref _low, Interval.ELow, _fell, at);
        if (EndsShortAddressSetup(at))
            TellAddressSetup(Events.StampOf(at), isRead);
        _rose = Events.StampOf(at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fall(Instant at, bool isRead)
    {
        (_wroteBefore, IsLastStrobeRead) = (LastWrite, isRead);
        _fell = Events.StampOf(at);
        if (EndsShortPulse(at))
            Tell(ref _high, Interval.EHigh, _rose, at);
        if (HasAddressMovedInPulse)
            TellAddressHold();
    }

    /// <summary>The fall of E was a write's.</summary>
    /// <param name="at">When.</param>
    /// <param name="dataLines">The DB lines that it took.</param>
    /// <param name="undriven">The lines that it took while they were undefined.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Wrote(Instant at, uint dataLines, uint undriven)
    {
        _writtenLines = dataLines;
        if (EndsShortDataSetup(at))
            Tell(ref _dataSetup, Interval.DataSetup, _dataMoved, at);
        if (undriven != 0)
            TellUndriven(undriven);
    }

    /// <summary>The last fall of E took these lines while they were undefined.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public readonly void TellUndriven(uint lines, bool wasNeverDriven = false) =>
        Events.Undriven.Emit(controller, new(_fell, lines, wasNeverDriven));

    /// <summary>A move while E is high is timed when E falls, unless it came in the very instant of the rise.</summary>
    public void AddressMoved(Instant at, uint lines, bool whileHigh, bool isRead)
    {
        (_addressMoved, _movedAddress) = (new(at, Events.LevelCaller), lines);
        if (!whileHigh && at.Since(_fell.At) < _addressHold)
            TellAddressHold();
        else if (whileHigh && at == _rose.At)
            TellAddressSetup(_rose, isRead);
    }

    /// <param name="at">When.</param>
    /// <param name="changed">All the lines that changed.</param>
    /// <param name="dataLines">The DB lines that the next write would take.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DataMoved(Instant at, uint changed, uint dataLines)
    {
        if ((changed & dataLines) != 0)
            _dataMoved = new(at, Events.LevelCaller);
        if ((changed & _writtenLines) != 0 && at.Since(LastWrite.At) < _dataHold)
            TellDataHold(at);
    }

    // In bare picoseconds, so that each compare reads its fields where they lie.
    private readonly bool EndsShortCycle(Instant at) => at.Picoseconds - _rose.At.Picoseconds < _cycle.Picoseconds;

    private readonly bool EndsShortPulse(Instant at) => at.Picoseconds - _rose.At.Picoseconds < _high.Picoseconds;

    private readonly bool EndsShortPause(Instant at) => at.Picoseconds - _fell.At.Picoseconds < _low.Picoseconds;

    private readonly bool EndsShortAddressSetup(Instant at) => at.Picoseconds - _addressMoved.At.Picoseconds < _addressSetup.Picoseconds;

    private readonly bool EndsShortDataSetup(Instant at) => at.Picoseconds - _dataMoved.At.Picoseconds < _dataSetup.Picoseconds;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly void Tell(ref Duration trigger, Interval kind, in Stamp from, Instant at) =>
        trigger = Events.Measured(controller, new(kind, from, Events.StampOf(at)));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TellAddressSetup(Stamp rise, bool isRead) =>
        _addressSetup = Events.Measured(controller, new(Interval.AddressSetup, _addressMoved, rise, _movedAddress, isRead));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TellAddressHold() => _addressHold = Events.Measured(controller, new(Interval.AddressHold, _fell, _addressMoved));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TellDataHold(Instant at) =>
        _dataHold = Events.Measured(controller, new(Interval.DataHold, LastWrite, new(at, Events.LevelCaller)));
}
