using System.Runtime.CompilerServices;
using static LcdEmu.ParallelLines;

namespace LcdEmu;

/// <summary>One controller's pins: finds the strobes on its enable line and checks the AC characteristics around them.</summary>
internal sealed class ParallelPort
{
    private readonly FindingLog _log;
    private readonly uint _enable;
    private readonly bool _holdsAnswers;

    private Limit _cycle;
    private Limit _pulse;
    private Limit _addressSetup;
    private Limit _addressHold;
    private Limit _dataSetup;
    private Limit _dataHold;

    private uint _lines;
    private Instant _roseAt = Instant.LongAgo;
    private Instant _fellAt = Instant.LongAgo;
    private Instant _wroteAt = Instant.LongAgo;
    private Instant _addressMovedAt = Instant.LongAgo;
    private Instant _dataMovedAt = Instant.LongAgo;
    private bool _isStray;

    public ParallelPort(ParallelBus bus, Board board, ChipLink link, Pins enable, LineSource source)
    {
        (_log, _enable, _holdsAnswers) = (board.Log, (uint)enable, source == LineSource.Recording);
        Interface = new(bus, board, link);
        Output = new(board, Interface, source);

        ParallelTiming table = board.ParallelTiming;
        Duration resolution = source == LineSource.Backpack ? Duration.Zero : board.Times.Resolution;
        _cycle = new(table.ECycle, resolution);
        _pulse = new(table.EPulse, resolution);
        _addressSetup = new(table.AddressSetup, resolution);
        _addressHold = new(table.AddressHold, resolution);
        _dataSetup = new(table.DataSetup, resolution);
        _dataHold = new(table.DataHold, resolution);
    }

    public MpuInterface Interface { get; }

    public OutputDriver Output { get; }

    public Instant FellAt => _fellAt;

    public Gauge[] Gauges =>
    [
        new(RuleId.ECycle, "E cycle", _cycle),
        new(RuleId.EPulse, "E high", _pulse),
        new(RuleId.AddressSetup, "address set-up", _addressSetup),
        new(RuleId.AddressHold, "address hold", _addressHold),
        new(RuleId.DataSetup, "data set-up", _dataSetup),
        new(RuleId.DataHold, "data hold", _dataHold),
    ];

    public void Begin(uint lines)
    {
        _lines = lines;
        _isStray = (lines & _enable) != 0;
    }

    public void Conclude(FindingLog log, Instant end) => Output.Conclude(log, end, DrivenIn(_lines));

    /// <summary>Most changes are of E alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(Instant at, uint lines)
    {
        uint before = _lines;
        _lines = lines;
        if ((before ^ lines) != _enable || Output.IsActive)
            ApplyAny(at, before, lines);
        else if ((lines & _enable) != 0)
            Rise(at, lines);
        else
            Fall(at, before, lines);
    }

    /// <summary>A fall of E comes before the other changes of its instant, and a rise after them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ApplyAny(Instant at, uint before, uint lines)
    {
        uint changed = before ^ lines;
        changed |= UndefinedIn(changed);

        // Taken first, since the strobe may change the width.
        uint data = Interface.DataLines;
        if (Output.IsActive)
            Output.Watch(at, DrivenIn(before));
        if ((before & ~lines & _enable) != 0)
            Fall(at, before, lines);
        if ((changed & Address) != 0)
            AddressMoved(at, whileHigh: (before & lines & _enable) != 0);
        if ((changed & data) != 0)
        {
            _dataMovedAt = at;
            Check(ref _dataHold, at - _wroteAt, RuleId.DataHold, at);
        }
        if ((lines & ~before & _enable) != 0)
            Rise(at, lines);
        if (Output.IsActive)
            Output.Take(at, DrivenIn(lines));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rise(Instant at, uint lines)
    {
        Check(ref _cycle, at - _roseAt, RuleId.ECycle, at);
        Check(ref _addressSetup, at - _addressMovedAt, RuleId.AddressSetup, at);
        _roseAt = at;
        if ((lines & Rw) != 0)
            Output.Start(at, isData: (lines & Rs) != 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Fall(Instant at, uint before, uint after)
    {
        if (_isStray || (UndefinedIn(after) & _enable) != 0)
        {
            IrregularFall(at, before, after);
            return;
        }

        _fellAt = at;
        Check(ref _pulse, at - _roseAt, RuleId.EPulse, at);
        if (_addressMovedAt > _roseAt)
            Check(ref _addressHold, _addressMovedAt - at, RuleId.AddressHold, at);
        if ((before & Rw) != 0)
        {
            EndRead(at, before);
            return;
        }

        _wroteAt = at;
        Check(ref _dataSetup, at - _dataMovedAt, RuleId.DataSetup, at);
        uint undriven = UndefinedIn(before) & (Address | Interface.DataLines);
        if (undriven != 0)
            ReportUndriven(at, undriven);
        Interface.Strobe(at, new((int)(before & (Rs | Data))));
    }

    private void EndRead(Instant at, uint before)
    {
        uint answer = Output.Stop(at);
        if (_holdsAnswers)
        {
            uint recorded = Data & ~UndefinedIn(before) & ~DrivenIn(before);
            answer = (before & recorded) | (answer & ~recorded);
        }
        Interface.Strobe(at, new((int)((before & Address) | answer)));
    }

    /// <summary>E going to x or z is no strobe. E that was high from the start is one, but not the driver's.</summary>
    private void IrregularFall(Instant at, uint before, uint after)
    {
        _isStray = false;
        Output.Abort();
        if ((UndefinedIn(after) & _enable) != 0)
            return;

        var strobe = new Transfer((int)(before & (Address | Data)));
        _log.Add(new(RuleId.StrayStrobe, at, Detail: strobe.Code), cause: null);
        Interface.StrayStrobe(at, strobe);
    }

    private void AddressMoved(Instant at, bool whileHigh)
    {
        _addressMovedAt = at;
        if (!whileHigh)
        {
            Check(ref _addressHold, at - _fellAt, RuleId.AddressHold, at);
        }
        else if (!_isStray)
        {
            if (at == _roseAt)
                Check(ref _addressSetup, Duration.Zero, RuleId.AddressSetup, at);
            if ((_lines & Rw) != 0)
                Output.Start(at, isData: (_lines & Rs) != 0);
            else
                Output.Abort();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Check(ref Limit limit, Duration measured, RuleId rule, Instant at)
    {
        if (measured < limit.Watch)
            _log.Measure(ref limit, measured, rule, at);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ReportUndriven(Instant at, uint lines) => _log.Add(new(RuleId.UndrivenInput, at, Detail: lines), cause: null);
}
