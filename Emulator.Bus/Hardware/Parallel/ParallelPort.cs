using System.Runtime.CompilerServices;
using static LcdEmu.ParallelLines;

namespace LcdEmu;

/// <summary>One controller's pins: finds the strobes on its enable line, and shows every edge to its meter.</summary>
internal sealed class ParallelPort(MpuInterface mpu, uint enable, ParallelTiming table, LineSource source)
{
    /// <summary>No change of the 32 lines equals this, not even one of them all.</summary>
    private const long NoFastEnable = -1;

    private readonly ControllerHardware _controller = mpu.Controller;
    private ParallelMeter _meter = new(mpu.Controller.Events, mpu.Controller.Index);

    /// <summary>E has been high since before the driver started.</summary>
    private bool _isStray;

    /// <summary>What <see cref="Rewire"/> has still to tell the chip.</summary>
    private (bool HasEightWires, bool SetsWidth)? _wiring;

    // While the host only writes, TryApply takes a change of E, or of the DB lines that are in use and have a level. The rest are slow.
    private long _fastEnable = NoFastEnable;
    private uint _slowLines = uint.MaxValue;
    private uint _undefined;
    private uint _neverDriven = All;

    /// <summary>The lines as the bus was given them, and the bits in which <see cref="Lines"/> differ.</summary>
    private uint _given;
    private uint _pulled;

    public MpuInterface Interface => mpu;

    public OutputDriver Output { get; private set; } = new(mpu, table, source);

    /// <summary>The lines as the chip sees them, after its pull-ups.</summary>
    public uint Lines => _given ^ _pulled;

    /// <summary>The lines as the bus was last given them.</summary>
    public uint Given => _given;

    public Instant FellAt => _meter.FellAt;

    private bool IsRecorded => source is LineSource.Recording or LineSource.RecordingWithHostDrives;

    /// <summary>The DB lines that the chip uses in its present mode.</summary>
    private uint DataLines => _controller.Registers.EightBit ? Data : HighNibble;

    public void Begin(uint lines, uint given)
    {
        (_given, _pulled, _isStray) = (given, given ^ lines, (lines & enable) != 0);
        CloseFastPath();
        TakeWiring();
    }

    /// <summary>The change that is about to be applied connects more lines, or leaves others undefined.</summary>
    public void Rewire(uint undefined, bool hasEightWires, bool setsWidth)
    {
        (_undefined, _wiring) = (undefined, (hasEightWires, setsWidth));
        _neverDriven &= undefined;
        CloseFastPath();
    }

    /// <summary>Makes <see cref="TryApply"/> refuse every change, until <see cref="Apply"/> has taken one.</summary>
    public void CloseFastPath() => (_fastEnable, _slowLines) = (NoFastEnable, uint.MaxValue);

    /// <summary>
    /// The fast path, for a change of E alone or of DB alone, in a write, that trips no trigger of the meter. For any other it returns
    /// false, and has changed nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryApply(Instant at, uint lines)
    {
        uint changed = _given ^ lines;
        if (changed != _fastEnable)
        {
            if (changed == 0)
                return _fastEnable == enable;
            if ((changed & _slowLines) != 0 || !_meter.TryMoveData(at))
                return false;
            _given = lines;
        }
        else if ((lines & changed) != 0)
        {
            if (!_meter.TryRise(at))
                return false;
            _given = lines;
        }
        else
        {
            if (!_meter.TryWrite(at))
                return false;
            _given = lines;
            if ((lines & Rs) != 0)
                Write(at, Lines);
            else
                WriteInstruction(at);
        }
        return true;
    }

    /// <summary>Applies a fall of E among these lines, and nothing else.</summary>
    public void FallEarly(Instant at, uint lines)
    {
        if ((Lines & ~lines & ~UndefinedIn(lines) & enable) != 0)
            Apply(at, Lines & ~enable, _given & ~enable);
    }

    /// <inheritdoc cref="OutputDriver.Sample"/>
    public uint? Sample(Instant at, uint lines) => Output.Sample(at, lines, _meter.IsLastStrobeRead);

    /// <summary>A copy that tells another stream. It shares the chip, so it must be shown no fall of E.</summary>
    public ParallelPort CopyFor(EventStream events)
    {
        var copy = (ParallelPort)MemberwiseClone();
        (copy._meter.Events, copy.Output, copy._wiring) = (events, Output.CopyFor(events), null);
        return copy;
    }

    /// <summary>Assumed: a fall of E comes before the other changes of its instant, and a rise after them.</summary>
    /// <param name="at">When.</param>
    /// <param name="lines">As the chip sees them.</param>
    /// <param name="given">As the bus was given them.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Apply(Instant at, uint lines, uint given)
    {
        uint before = Lines;
        uint changed = before ^ lines;
        (_given, _pulled) = (given, given ^ lines);
        changed |= UndefinedIn(changed);
        if (source == LineSource.RecordingWithHostDrives)
            changed = (changed & ~Data) | MovedByHost(before, lines, changed);
        if (Output.IsActive)
            Output.Watch(at, DrivenIn(before));
        if ((before & ~lines & enable) != 0)
            Fall(at, before, lines);
        if (_wiring is not null)
            TakeWiring();
        if ((changed & Address) != 0)
            AddressMoved(at, changed & Address, whileHigh: (before & lines & enable) != 0);
        _meter.DataMoved(at, changed, DataLines);
        if ((lines & ~before & enable) != 0)
            Rise(at, lines);
        if (Output.IsActive)
            Output.Take(at, DrivenIn(lines));
        bool isIrregular = Output.IsActive || _isStray || (lines & Of(Rw, undefined: Address | Data | enable)) != 0
            || !_meter.IsSteady(isHigh: (lines & enable) != 0, DataLines);
        if (isIrregular)
            CloseFastPath();
        else
            (_fastEnable, _slowLines) = (enable, ~(DataLines & ~_undefined));
    }

    /// <summary>DB also changes when the chip takes hold of it or lets go. While both drive a line, it is recorded as unknown.</summary>
    private static uint MovedByHost(uint before, uint after, uint changed)
    {
        uint held = DrivenIn(before) & DrivenIn(after) & ~UndefinedIn(before | after);
        return (changed & held) | (DrivenIn(before ^ after) & (changed | UndefinedIn(before)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(Instant at, uint lines) => mpu.Strobe(at, new((int)(lines & (Rs | Data))));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteInstruction(Instant at)
    {
        uint data = DataLines;
        Write(at, Lines);
        if (DataLines != data)
            CloseFastPath();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TakeWiring()
    {
        if (_wiring is not { } wiring)
            return;
        (mpu.HasEightWires, _wiring) = (wiring.HasEightWires, null);
        if (wiring.SetsWidth && _controller.Busy.IsResetting && !mpu.IsHalfway)
            mpu.Assume(fourBit: !wiring.HasEightWires, halfway: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rise(Instant at, uint lines)
    {
        _meter.Rise(at, isRead: (lines & Rw) != 0);
        if ((lines & Rw) != 0)
            Output.Start(at, isData: (lines & Rs) != 0);
    }

    /// <summary>Assumed: E going to x or z is no strobe.</summary>
    private void Fall(Instant at, uint before, uint after)
    {
        if ((UndefinedIn(after) & enable) != 0)
        {
            _isStray = false;
            Output.Abort();
        }
        else if (_isStray || (before & Rw) != 0)
        {
            EndStrayOrRead(at, before);
        }
        else
        {
            uint data = DataLines;
            _meter.Fall(at, isRead: false);
            _meter.Wrote(at, data, undriven: UndefinedIn(before) & (Address | data));
            Write(at, before);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void EndStrayOrRead(Instant at, uint before)
    {
        uint lines = before & (Address | Data);

        // A driver whose E comes out of reset high sends its first Function Set by setting the other lines and lowering E.
        bool isDrivers = !_isStray || (_controller.Busy.IsResetting && new Transfer((int)lines).Instruction == Instruction.FunctionSet
            && (UndefinedIn(before) & (Address | HighNibble)) == 0);
        StrobeFlags flags = isDrivers ? StrobeFlags.None : StrobeFlags.Stray;
        if (_isStray)
        {
            Output.Abort();
        }
        else
        {
            // In a recording, the wires hold the real chip's answer.
            uint recorded = IsRecorded ? Data & ~UndefinedIn(before) & ~DrivenIn(before) : 0;
            _meter.Fall(at, isRead: true);
            if ((UndefinedIn(before) & Rw) != 0)
                _meter.TellUndriven(Rw, wasNeverDriven: (_neverDriven & Rw) != 0);
            lines = (before & (Address | recorded)) | (Output.Stop(at) & ~recorded);
        }
        _isStray = false;
        mpu.Strobe(at, new((int)lines), flags);
    }

    private void AddressMoved(Instant at, uint moved, bool whileHigh)
    {
        bool isRead = (Lines & Rw) != 0;
        _meter.AddressMoved(at, moved, whileHigh, isRead);
        if (!whileHigh || _isStray)
            return;
        if (isRead)
            Output.Start(at, isData: (Lines & Rs) != 0);
        else
            Output.Abort();
    }
}
