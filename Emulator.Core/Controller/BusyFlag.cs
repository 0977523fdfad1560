using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>BF as a deadline, and the rules about the gap from one latch to the next.</summary>
/// <remarks>
/// All those rules and their margins hide behind one compare: a gap of at least <see cref="Watch"/> passes every one of them and is
/// no new shortest gap, so only shorter gaps reach <see cref="Judge"/>.
/// </remarks>
internal struct BusyFlag
{
    /// <summary>Stands for the internal reset in <see cref="Last"/>.</summary>
    private const int Reset = -1;

    private readonly ExecutionTimes _times;
    private Instant _poweredAt;
    private bool _awaitsFirstStrobe;
    private Instant _lookedAt;
    private Instant _readyShownAt;

    /// <summary>It is ready for use after <see cref="PowerOn"/>.</summary>
    public BusyFlag(ExecutionTimes times)
    {
        _times = times;
        _lookedAt = Instant.LongAgo;
        AllGaps = [new(times, Work.Instruction), new(times, Work.Data), new(times, Work.ClearOrHome)];
        FirstWait = new(times.FirstWait, times.Resolution);
    }

    public Instant LatchedAt;
    public Transfer Last;
    public Duration Watch;
    public Limit FirstWait;

    /// <summary>By <see cref="Work"/>.</summary>
    public Gaps[] AllGaps { readonly get; private init; }

    /// <summary>When BF falls.</summary>
    public readonly Instant FallsAt => WasShownReady && _readyShownAt < Deadline ? _readyShownAt : Deadline;

    /// <summary>The blink phase counts from here.</summary>
    public readonly Instant Epoch => _poweredAt == Instant.LongAgo ? Instant.Zero : _poweredAt;

    public readonly bool IsResetting => Last.Code == Reset;

    /// <summary>Whether a status read has shown BF=0 since the last latch.</summary>
    public readonly bool WasShownReady => _readyShownAt > LatchedAt;

    private readonly Instant Deadline => LatchedAt + (IsResetting ? _times.Chip.ResetTime : _times.Busy(ExecutionTimes.WorkOf(Last)));

    public readonly ref Gaps GapsAfter(Work work) => ref AllGaps[(int)work];

    public readonly BusyFlag Copy() => this with { AllGaps = (Gaps[])AllGaps.Clone() };

    public void PowerOn(Instant? at)
    {
        LatchedAt = _poweredAt = at ?? Instant.LongAgo;
        _readyShownAt = Instant.LongAgo;
        _awaitsFirstStrobe = at is not null;
        Last = new(Reset);
        Watch = Limit.Unmeasured;
    }

    /// <summary>Raises BF.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start(Instant at, Transfer transfer, Work work)
    {
        LatchedAt = at;
        Last = transfer;
        Watch = GapsAfter(work).Latch();
    }

    /// <summary>A status read: it only moves time on, unless it shows BF=0.</summary>
    public void Poll(Instant at, bool showsReady)
    {
        MoveTo(at);
        if (showsReady && !WasShownReady)
        {
            _readyShownAt = at;
            if (!IsResetting)
                GapsAfter(ExecutionTimes.WorkOf(Last)).Exempt++;
        }
        Watch = Duration.Max(Watch, at - LatchedAt);
    }

    /// <summary>Whether the chip takes a write or a data read now. Reports what is wrong with the gap before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(Instant at, Transfer next, FindingLog log) => at - LatchedAt >= Watch || Judge(at, next, log);

    /// <summary>Whether data bytes at this pace, the first at this time, need no judging.</summary>
    public readonly bool PassesRun(Instant first, Duration pace) => first - LatchedAt >= Watch && pace >= GapsAfter(Work.Data).Watch;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Judge(Instant at, Transfer next, FindingLog log)
    {
        MoveTo(at);
        if (_awaitsFirstStrobe && !JudgeFirstWait(at, next, log))
            return false;
        if (IsResetting)
            return true;

        Work work = ExecutionTimes.WorkOf(Last);
        Duration gap = at - LatchedAt;
        Duration busy = _times.Busy(work);
        var incident = new Incident(RuleId.WhileBusy, at, gap, busy, (int)work, BusyDetail.Pack(next, Last));
        if (!WasShownReady)
        {
            if (!log.IsFolding)
                GapsAfter(work).Measure(gap);
            if (gap < _times.Passing(busy))
            {
                bool isLost = _times.OnBusy == OnBusy.Drop;
                log.Add(incident, losesInstruction: isLost && !next.IsData);
                return !isLost;
            }
            if (gap < _times.Passing(_times.Slowest(work)))
                log.Add(incident with { Rule = RuleId.SlowOscillator, Limit = _times.Slowest(work) });
        }

        // A recorded chip that answered early does not tell when its BF fell.
        Duration pause = at - Deadline;
        Duration recovery = _times.Recovery(work);
        if (recovery > Duration.Zero && FallsAt == Deadline && pause < _times.Passing(recovery))
            log.Add(incident with { Rule = RuleId.BusyRecovery, Measured = pause, Limit = recovery });
        return true;
    }

    private bool JudgeFirstWait(Instant at, Transfer next, FindingLog log)
    {
        Duration waited = at - _poweredAt;
        bool isLost = IsResetting && !WasShownReady && waited < _times.Passing(_times.Chip.ResetTime);
        if (!log.IsMuted)
        {
            _awaitsFirstStrobe = isLost;
            if (FirstWait.IsBrokenBy(waited) || isLost)
                log.Add(new(RuleId.PowerOnWait, at, waited, FirstWait.Minimum, isLost ? 1 : 0), losesInstruction: isLost && !next.IsData);
        }
        return !isLost;
    }

    private void MoveTo(Instant at)
    {
        // A capture may hold strobes from before the power-on time that its user gave.
        Instant latest = IsResetting ? _lookedAt : Instant.Max(_lookedAt, LatchedAt);
        if (at < latest)
            throw new ArgumentOutOfRangeException(nameof(at), $"Time went backwards, from {latest} to {at}.");
        _lookedAt = at;
    }
}
