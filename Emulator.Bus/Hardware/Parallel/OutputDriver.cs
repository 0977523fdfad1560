using static LcdEmu.ParallelLines;

namespace LcdEmu;

/// <summary>The chip's side of a read: drives DB from the read delay after E rises to the read hold after it falls.</summary>
internal sealed class OutputDriver(MpuInterface mpu, ParallelTiming table, LineSource source)
{
    private EventStream _events = mpu.Controller.Events;
    private Noise _noise = new();

    /// <summary>The rise of E that started the read, and then the fall that ended it.</summary>
    private Stamp _edge;
    private Instant _from = Instant.LongAgo;
    private Instant _until = Instant.LongAgo;
    private Instant _missedAt = Instant.LongAgo;
    private Instant _watchedUntil;
    private uint _lines;
    private uint _sampled;
    private uint _held;
    private bool _isData;
    private bool _isOpen;
    private bool _hasFought;

    /// <summary>Whether a read is under way, so that the host's drive has to be watched.</summary>
    public bool IsActive { get; private set; }

    /// <summary>When the drive starts and ends.</summary>
    public (Instant From, Instant Until) Window => (_from, _until);

    public void Start(Instant at, bool isData)
    {
        (_edge, _from, _until, _watchedUntil) = (_events.StampOf(at), at + table.ReadDelay, Instant.End, at);
        (_lines, _isData, _isOpen, _hasFought, IsActive) = (mpu.IsEightBit ? Data : HighNibble, isData, true, false, true);
        if (!mpu.IsHalfway)
            _sampled = 0;
    }

    /// <summary>E falls. Returns what the chip showed just before.</summary>
    public uint Stop(Instant at)
    {
        _held = mpu.Answer(at - new Duration(1), _isData);
        (_edge, _until, _isOpen) = (_events.StampOf(at), at + table.ReadHold, false);
        return _held;
    }

    public void Abort() => (_from, _until, _isOpen, IsActive) = (Instant.LongAgo, Instant.LongAgo, false, false);

    /// <summary>The host has driven these lines since the last change.</summary>
    public void Watch(Instant at, uint driven)
    {
        Instant start = Instant.Max(_watchedUntil, _from);
        if (IsActive && start < at && start < _until)
            Fight(new(start, _edge.Caller), driven);
        _watchedUntil = at;
    }

    /// <summary>The host drives these lines from now on.</summary>
    /// <remarks>An expander's ports take far longer to turn than the read hold lasts, so they cannot fight it.</remarks>
    public void Take(Instant at, uint driven)
    {
        if (at >= _until || (!_isOpen && source == LineSource.Expander))
            IsActive = false;
        else if (at >= _from)
            Fight(new(at, _events.LevelCaller), driven);
    }

    /// <summary>The lines that the chip drives at a time since the last change, and their levels.</summary>
    public (uint Lines, uint Levels) DriveAt(Instant at) => at < _from || at >= _until ? (0u, 0u) : (_lines, AnswerAt(at) & _lines);

    /// <summary>The host looks at some lines. Just outside the chip's window it gets noise. Null if it is no look at a read.</summary>
    public uint? Sample(Instant at, uint lines, bool isLastStrobeRead)
    {
        lines &= _lines;
        if (at >= _from && at <= _until)
        {
            _sampled |= lines;
            return AnswerAt(at) | (Data & ~_lines);
        }

        // Long after a read the host may look at the port for other reasons, so only a line that it has missed counts as late.
        bool isLate = at > _until && _until != Instant.LongAgo && isLastStrobeRead && (lines & ~_sampled) != 0;
        if (lines == 0 || !(at < _from || isLate))
            return null;
        Miss(at, isLate ? SampleTiming.AfterTheReadHold : SampleTiming.BeforeTheReadDelay);
        return _noise.Next() | (Data & ~_lines);
    }

    /// <summary>Pins that are read one by one at the same instant are one sample.</summary>
    public void Miss(Instant at, SampleTiming timing)
    {
        if (at != _missedAt)
            _events.MistimedSamples.Emit(mpu.Controller.Index, new(_events.StampOf(at), timing, _edge));
        _missedAt = at;
    }

    public OutputDriver CopyFor(EventStream events)
    {
        var copy = (OutputDriver)MemberwiseClone();
        copy._events = events;
        return copy;
    }

    private uint AnswerAt(Instant at) => _isOpen ? mpu.Answer(at, _isData) : _held;

    private void Fight(Stamp stamp, uint driven)
    {
        if (_hasFought || (driven & _lines) == 0)
            return;
        _hasFought = true;
        _events.Contentions.Emit(mpu.Controller.Index, new(stamp, driven & _lines));
    }
}
