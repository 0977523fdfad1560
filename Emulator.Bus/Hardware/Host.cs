using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>
/// A live host: the clock of its bus, and what it puts on the lines. Changes are gathered until time moves on, so one pin at a time
/// and all pins at once give the same result.
/// </summary>
internal sealed class Host(Duration pinTime)
{
    /// <summary>Those of the modules on the bus.</summary>
    private readonly List<EventStream> _streams = [];
    private Wires _wires = null!;
    private uint _clockLines;
    private Caller _caller;

    // Each of these sends a call down its slow path, so that the fast one needs a single test.
    private uint _costlyLines = pinTime == Duration.Zero ? 0 : uint.MaxValue;
    private uint _tracedLines;
    private long _unprobedBefore = Instant.End.Picoseconds;

    public Instant Now { get; set; }

    /// <summary>The lines as the host has set them. They cannot change before a bus is connected.</summary>
    public uint Lines { get; private set; }

    /// <summary>The lines as they were when time last moved on.</summary>
    public uint Applied { get; private set; }

    public IProbe? Probe
    {
        get;
        set => (field, _unprobedBefore) = (value, value is null && !IsUnplugged ? Instant.End.Picoseconds : 0);
    }

    /// <summary>Set by a <see cref="Probe"/> that can do without the edges of an I²C write.</summary>
    public WholeWriteListener? OnWholeWrite { get; set; }

    /// <summary>While it is set, the wires keep their levels, and a read finds nothing on them.</summary>
    public bool IsUnplugged
    {
        get;
        set => (field, HasChangedUnheard, _unprobedBefore) = (value, false, Probe is null && !value ? Instant.End.Picoseconds : 0);
    }

    /// <summary>Whether the host has changed a line since it was unplugged.</summary>
    public bool HasChangedUnheard { get; private set; }

    /// <summary>The lines as they reach the wires, pending changes included.</summary>
    public uint Heard => IsUnplugged ? Applied : Lines;

    /// <summary>Set it to have every event stamped with the call that made it.</summary>
    public ICallers? Callers
    {
        get;
        set
        {
            (field, _tracedLines) = (value, value is null ? 0 : uint.MaxValue);
            _costlyLines = pinTime == Duration.Zero ? _tracedLines : uint.MaxValue;
        }
    }

    private uint PendingEdges
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Lines ^ Applied) & _clockLines;
    }

    public void Connect(Wires wires) =>
        (_wires, _clockLines, Lines, Applied) = (wires, wires.ClockLines, wires.IdleLines, wires.IdleLines);

    /// <summary>A module has come on the bus.</summary>
    public void Serve(EventStream events) => _streams.Add(events);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Wait(Duration time)
    {
        // A sum that overflows is negative, which unsigned is past every limit.
        long end = Now.Picoseconds + time.Picoseconds;
        if (time.Picoseconds > 0 && (ulong)end < (ulong)_unprobedBefore)
            MoveOn(new(end), _wires);
        else
            WaitWatched(time);
    }

    /// <summary><see cref="Wait"/>, for a caller that keeps the time itself.</summary>
    /// <param name="time">When to go on.</param>
    /// <param name="wires">The host's own. A caller that knows their class saves a virtual call for each change.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WaitUntil(Instant time, Wires wires)
    {
        if (!TryMoveOn(time, wires) && time != Now)
            WaitWatched(time - Now);
    }

    /// <summary>The fast path of <see cref="WaitUntil"/>. Where that does not apply, it does nothing and returns false.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryMoveOn(Instant time, Wires wires)
    {
        if (time.Picoseconds <= Now.Picoseconds || (ulong)time.Picoseconds >= (ulong)_unprobedBefore)
            return false;
        MoveOn(time, wires);
        return true;
    }

    /// <summary><see cref="Set(uint)"/>, just after time has moved on, so that no edge is pending. It names no caller.</summary>
    public void SetAfterMovingOn(uint lines) => Lines = lines;

    /// <summary>The driver is about to access a pin, which takes its time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SpendPinTime()
    {
        if (_costlyLines != 0)
            WaitForPin();
    }

    /// <summary>What happens from now on is the doing of the call that is under way.</summary>
    public void StampCall() => _caller = Callers?.Stamp() ?? default;

    /// <summary><see cref="SpendPinTime"/> and <see cref="Set(uint)"/> in one test, if all they have to do is keep the lines.</summary>
    /// <param name="lines">All of them.</param>
    /// <param name="clocks">The clock lines among those that are written, which is most often a constant.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySetAtOnce(uint lines, uint clocks)
    {
        if ((((Lines ^ Applied) & clocks) | _costlyLines) != 0)
            return false;
        Lines = lines;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(uint lines)
    {
        if ((PendingEdges | _tracedLines) == 0)
            Lines = lines;
        else
            SetWatched(lines);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(uint line, bool high) => Set(high ? Lines | line : Lines & ~line);

    /// <summary><see cref="Set(uint)"/> for one line of a bus that serves one module, by a call that is known already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Toggle(uint line, Caller caller, EventStream events)
    {
        if ((line & _clockLines) == 0)
        {
            events.LevelCaller = caller;
        }
        else
        {
            if (((Lines ^ Applied) & line) != 0)
                Commit();
            events.Caller = caller;
        }
        Lines ^= line;
    }

    /// <summary>The host reads its pins. That is an act of its own, so what it has written so far comes before.</summary>
    /// <param name="dataLines">The data lines of a parallel bus that it reads.</param>
    public void Sample(uint dataLines = 0)
    {
        Commit();
        Attribute(_clockLines & _tracedLines);
        Probe?.Sampled(Now, dataLines);
    }

    /// <summary>Ends the instant for the lines, though not for the clock.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Commit()
    {
        if (Lines == Applied)
            return;
        if (IsUnplugged)
            HasChangedUnheard = true;
        else
            Apply(Lines);
    }

    /// <summary>Noise takes the wires through these states in no time. The last is the one that they had.</summary>
    public void Disturb(uint[] states) => Array.ForEach(states, Apply);

    /// <summary>The lines have been as they are now since the supply came up, so the bus sees no edge in them.</summary>
    public void BeginWithLines() => _wires.Begin(Applied = Lines);

    /// <summary>Lets a query see the byte that the host has just latched. No later event differs for it.</summary>
    public void LatchEarly()
    {
        if (Heard == Applied)
            return;
        Probe?.CatchUp(Now);
        _wires.LatchEarly(Now, Lines);
    }

    /// <inheritdoc cref="Wires.Preview"/>
    public void Preview(EventStream real, EventStream preview) => _wires.Preview(Now, Heard == Applied ? null : Lines, real, preview);

    /// <summary>Whether the bus may be handed this much of a waveform whole: nothing is pending, and nothing watches its edges.</summary>
    public bool CanSkip(Duration time) =>
        Lines == Applied && (_unprobedBefore != 0 || (OnWholeWrite is not null && !IsUnplugged)) && time <= Instant.End - Now;

    /// <summary>The bus is being handed a waveform whole, which takes this time and leaves these lines.</summary>
    public void Skip(Duration time, uint lines)
    {
        Attribute(_clockLines & _tracedLines);
        (Now, Lines, Applied) = (Now + time, lines, lines);
    }

    /// <summary>The wires are given their time, so the clock can move first, and the caller has nothing to keep across the call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveOn(Instant time, Wires wires)
    {
        var (then, lines) = (Now, Lines);
        Now = time;
        if (lines != Applied)
            wires.Apply(then, Applied = lines);
    }

    private void Apply(uint lines)
    {
        Probe?.CatchUp(Now);
        _wires.Apply(Now, Applied = lines);
        Probe?.Changed(Now);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WaitForPin()
    {
        Wait(pinTime);
        StampCall();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void SetWatched(uint lines)
    {
        uint changed = lines ^ Lines;
        bool undoesAnEdge = (changed & PendingEdges) != 0;
        if (undoesAnEdge)
            Commit();
        Attribute(changed & _tracedLines);
        Lines = lines;
    }

    private void Attribute(uint changed)
    {
        for (int i = 0; changed != 0 && i < _streams.Count; i++)
        {
            if ((changed & _clockLines) != 0)
                _streams[i].Caller = _caller;
            if ((changed & ~_clockLines) != 0)
                _streams[i].LevelCaller = _caller;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WaitWatched(Duration time)
    {
        if (time < Duration.Zero)
            throw new ArgumentOutOfRangeException(nameof(time), $"Time cannot go back, and the wait was {time}.");
        if (time > Instant.End - Now)
            throw new ArgumentOutOfRangeException(
                nameof(time), $"Waiting {time} at {Now} passes the 20 days that simulated time can span.");
        if (time > Duration.Zero)
            Commit();
        Now += time;
        Probe?.Waited();
    }
}
