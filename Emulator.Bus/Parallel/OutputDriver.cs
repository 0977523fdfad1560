using static LcdEmu.ParallelLines;

namespace LcdEmu;

/// <summary>The chip's side of a read: drives DB from the read delay after E rises to the read hold after it falls.</summary>
internal sealed class OutputDriver(Board board, MpuInterface mpu, LineSource source)
{
    public const int TooEarly = 0;
    private const int TooLate = 1;

    private readonly ParallelTiming _table = board.ParallelTiming;
    private Noise _noise = new();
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

    public void Start(Instant at, bool isData)
    {
        (_from, _until, _watchedUntil) = (at + _table.ReadDelay, Instant.End, at);
        (_lines, _isData, _isOpen, _hasFought, IsActive) = (mpu.DataLines, isData, true, false, true);
        if (!mpu.IsHalfway)
            _sampled = 0;
    }

    /// <summary>E falls. Returns what the chip showed just before.</summary>
    public uint Stop(Instant at)
    {
        _held = mpu.Answer(at - new Duration(1), _isData);
        (_until, _isOpen) = (at + _table.ReadHold, false);
        return _held;
    }

    public void Abort() => (_from, _until, _isOpen, IsActive) = (Instant.LongAgo, Instant.LongAgo, false, false);

    /// <summary>The host has driven these lines since the last change.</summary>
    public void Watch(Instant at, uint driven)
    {
        Instant start = Instant.Max(_watchedUntil, _from);
        if (start < at && start < _until)
            Fight(start, driven);
        _watchedUntil = at;
    }

    /// <summary>The host drives these lines from now on.</summary>
    /// <remarks>A backpack's ports take far longer to turn than the read hold lasts, so they cannot fight it.</remarks>
    public void Take(Instant at, uint driven)
    {
        if (at >= _until || (!_isOpen && source == LineSource.Backpack))
            IsActive = false;
        else if (at >= _from)
            Fight(at, driven);
    }

    /// <summary>The run ends, and the host has driven these lines since the last change.</summary>
    public void Conclude(FindingLog log, Instant end, uint driven)
    {
        if (IsActive && _from < end && _from < _until && ContentionAt(_from, driven) is { } fight)
            log.Add(fight, cause: null);
    }

    /// <summary>The lines that the chip drives at a time since the last change, and their levels.</summary>
    public (uint Lines, uint Levels) DriveAt(Instant at) =>
        at < _from || at >= _until ? (0u, 0u) : (_lines, (_isOpen ? mpu.Answer(at, _isData) : _held) & _lines);

    /// <summary>When the drive starts and ends.</summary>
    public (Instant From, Instant Until) Window => (_from, _until);

    /// <summary>The host looks at some lines. Outside the chip's window it gets noise.</summary>
    public uint Sample(Instant at, uint lines)
    {
        lines &= _lines;
        if (at >= _from && at <= _until)
        {
            _sampled |= lines;
            return (_isOpen ? mpu.Answer(at, _isData) : _held) | (Data & ~_lines);
        }

        // Long after a read the host may look at the port for other reasons, so only a line that it has missed counts as late.
        bool isLate = at > _until && _until != Instant.LongAgo && mpu.LastStrobeWasRead && (lines & ~_sampled) != 0;
        if (lines == 0 || !(at < _from || isLate))
            return Data;

        // Pins that are read one by one at the same instant are one sample.
        if (at != _missedAt)
        {
            board.Log.Add(
                isLate
                    ? new(RuleId.ReadTiming, at, at - _until + _table.ReadHold, _table.ReadHold, TooLate)
                    : new(RuleId.ReadTiming, at, at - _from + _table.ReadDelay, _table.ReadDelay, TooEarly),
                cause: null);
        }
        _missedAt = at;
        return _noise.Next() | (Data & ~_lines);
    }

    private void Fight(Instant at, uint driven)
    {
        if (ContentionAt(at, driven) is not { } fight)
            return;
        _hasFought = true;
        board.Log.Add(fight, cause: null);
    }

    private Incident? ContentionAt(Instant at, uint driven) =>
        _hasFought || (driven & _lines) == 0 ? null : new(RuleId.BusContention, at, Detail: driven & _lines);
}
