using LcdEmu.Traces;

namespace LcdEmu.Reports;

/// <summary>Takes a waveform round each finding as the samples go by, in constant space.</summary>
internal sealed class Oscilloscope
{
    /// <summary>The most changes before its trigger that a waveform can need.</summary>
    public const int LookBack = 56;

    /// <summary>A pause this many times longer than the traffic after it would squeeze that traffic out of sight.</summary>
    private const int LongPause = 8;

    private readonly Lane[] _lanes;
    private readonly uint _mask;
    private readonly int _depth;
    private readonly Queue<Sample> _recent = new();
    private readonly Queue<(Instant At, Trigger Trigger)> _armed;
    private readonly List<Waveform> _taken = [];
    private Sample _last = new(Instant.LongAgo, uint.MaxValue, uint.MaxValue);
    private Instant _busyUntil = Instant.LongAgo;

    public Oscilloscope(Lane[] lanes, BusKind bus, IEnumerable<Trigger> triggers)
    {
        (_lanes, _mask) = (lanes, lanes.Aggregate(0u, (mask, lane) => mask | lane.Mask));

        // The changes in about two bytes.
        _depth = bus switch { BusKind.Parallel => 14, BusKind.Spi => 40, _ => LookBack };
        _armed = new(triggers
            .Where(trigger => lanes.Length > 0 || Breach.Of(trigger.Incident) is not null)
            .Select(trigger => (trigger.Time, trigger))
            .OrderBy(armed => armed.Time));
    }

    /// <summary>Whether no later sample can change a waveform.</summary>
    public bool IsDone => _armed.Count == 0 && (_taken.Count == 0 || _last.Time > _busyUntil);

    public void Add(in Sample sample)
    {
        if (IsDone)
            return;
        var shown = new Sample(sample.Time, sample.High & _mask, sample.Unknown & _mask, sample.Floating & _mask);
        if (shown == _last with { Time = sample.Time })
            return;

        while (_armed.Count > 0 && _armed.Peek().At < sample.Time)
            Open(_armed.Dequeue().Trigger);
        for (int i = 0; i < _taken.Count && sample.Time <= _busyUntil; i++)
            _taken[i].Add(shown);
        _recent.Enqueue(_last = shown);
        if (_recent.Count > _depth)
            _recent.Dequeue();
    }

    public List<Waveform> Finish(Instant end)
    {
        while (_armed.Count > 0)
            Open(_armed.Dequeue().Trigger);
        _taken.ForEach(waveform => waveform.RecordingEnd = end);
        return _taken;
    }

    private void Open(Trigger trigger)
    {
        // The two halves of a mismatched byte belong in one picture, however far apart they are.
        var (from, to) = Breach.Of(trigger.Incident)?.Window
            ?? BurstBefore(trigger.Incident.At, spansPauses: trigger.Rule == NibbleMismatchRule.Rule);
        var waveform = new Waveform(trigger, _lanes, from, to);
        foreach (Sample sample in _recent)
            waveform.Add(sample);
        _taken.Add(waveform);
        _busyUntil = Instant.Max(_busyUntil, to);
    }

    private (Instant From, Instant To) BurstBefore(Instant at, bool spansPauses)
    {
        Duration length = Duration.Zero;
        int changes = 0;

        // The oldest sample only tells the levels that the others start from.
        foreach (Sample sample in _recent.Skip(1).Reverse())
        {
            if (++changes > 2 && !spansPauses && length > Duration.Zero && (at - sample.Time) / LongPause > length)
                break;
            length = at - sample.Time;
        }
        length = length > Duration.Zero ? length : Duration.FromMicroseconds(1);
        Instant oldest = _recent.Count == _depth ? _recent.Peek().Time : Instant.LongAgo;
        return (Instant.Max(at - length - (length / 8), oldest), at + (length / 2));
    }
}
