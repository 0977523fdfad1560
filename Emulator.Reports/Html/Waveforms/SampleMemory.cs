using System.Runtime.InteropServices;
using LcdEmu.Traces;

namespace LcdEmu.Reports;

/// <summary>
/// Lets a waveform be taken after its samples have gone by, in bounded space. It holds the first and the latest changes of a live
/// run, and the waveforms that were due among those between.
/// </summary>
/// <remarks>A byte that went over I²C whole counts as one change. Its edges are worked out only for a waveform.</remarks>
/// <param name="newScope">Makes an oscilloscope for these lines.</param>
internal sealed class SampleMemory(Func<IEnumerable<Trigger>, Oscilloscope> newScope)
{
    /// <summary>At least this many changes are held at each end.</summary>
    public const int AtEachEnd = 50_000;

    private readonly List<I2cPace> _paces = [];
    private List<Change> _latest = [];
    private (List<Change> Changes, Instant Until)? _first;
    private List<Waveform> _saved = [];
    private Sample _last = new(Instant.LongAgo, uint.MaxValue, uint.MaxValue, uint.MaxValue);
    private int _pace;

    /// <summary>The latest changes serve the triggers after this time.</summary>
    private Instant _latestFrom = Instant.LongAgo;

    /// <summary>Whether it is time to <see cref="Trim"/>.</summary>
    public bool IsFull => _latest.Count >= 2 * AtEachEnd;

    public void Add(in Sample sample)
    {
        if (_last.Differences(sample) == 0)
            return;
        _last = sample;
        _latest.Add(new(sample.Time, sample.High, sample.Unknown, sample.Floating, Change.NoByte));
    }

    /// <summary>The lines have been steady since the last sample. The last edge of the write is to follow as a sample.</summary>
    public void Add(in WholeWrite write)
    {
        I2cPace pace = write.Pace;
        Instant at = write.At;
        uint others = _last.High & ~(I2cBus.Scl | I2cBus.Sda);
        if ((_paces is [] || _paces[_pace] != pace) && (_pace = _paces.IndexOf(pace)) < 0)
        {
            _pace = _paces.Count;
            _paces.Add(pace);
        }
        if (write.Address is { } address)
        {
            Add(new Sample(at, others | I2cBus.Scl));
            Add(new Sample(at += pace.High, others));
            AddByte(at += pace.Hold, address << 1);
            at += pace.ByteTime;
        }
        foreach (byte value in write.Bytes)
        {
            AddByte(at, value);
            at += pace.ByteTime;
        }
        _last = new(at - pace.Hold, others | I2cBus.Sda);
        if (write.Address is not null)
            Add(new Sample(at, others));

        void AddByte(Instant start, int value) => _latest.Add(new(start, others, 0, 0, (_pace << 8) | value));
    }

    /// <summary>Forgets the older half of the latest changes, and every waveform but those of these triggers.</summary>
    public void Trim(IEnumerable<Trigger> triggers, Instant now)
    {
        Instant from = _latest[AtEachEnd + Oscilloscope.LookBack].Time;
        _saved = Waveforms(triggers.Where(trigger => trigger.Time <= from), now);
        _latestFrom = from;
        if (_first is not null)
        {
            _latest.RemoveRange(0, AtEachEnd);
            return;
        }
        _first = (_latest, from);
        _latest = new(_latest.Capacity);
        _latest.AddRange(CollectionsMarshal.AsSpan(_first.Value.Changes)[AtEachEnd..]);
    }

    /// <summary>A trigger whose changes were forgotten before it was known has none.</summary>
    public List<Waveform> Waveforms(IEnumerable<Trigger> triggers, Instant now)
    {
        HashSet<Trigger> wanted = [.. triggers];
        List<Waveform> taken = _saved.FindAll(waveform => wanted.Remove(waveform.Trigger));
        if (_first is var (changes, until))
            taken.AddRange(Take([.. wanted.Where(trigger => trigger.Time <= until)], changes, changes[^1].Time));
        taken.AddRange(Take([.. wanted.Where(trigger => _first is null || trigger.Time > _latestFrom)], _latest, now));
        return taken;
    }

    private List<Waveform> Take(Trigger[] triggers, List<Change> changes, Instant end)
    {
        if (triggers.Length == 0)
            return [];
        Oscilloscope scope = newScope(triggers);
        for (int i = 0; i < changes.Count && !scope.IsDone; i++)
        {
            Change change = changes[i];
            if (change.Byte == Change.NoByte)
                scope.Add(new(change.Time, change.High, change.Unknown, change.Floating));
            else
                Draw(change, scope);
        }
        return scope.Finish(end);
    }

    /// <summary>The edges that <see cref="I2cMaster"/> gives a byte. The module holds SDA low from the eighth fall of SCL to the ninth.</summary>
    private void Draw(in Change whole, Oscilloscope scope)
    {
        I2cPace pace = _paces[whole.Byte >> 8];
        Instant at = whole.Time;
        for (int bit = 7; bit >= -1; bit--, at += pace.Period)
        {
            uint levels = whole.High | (bit >= 0 && (whole.Byte >> bit & 1) != 0 ? I2cBus.Sda : 0);
            scope.Add(new(at, levels));
            scope.Add(new(at + pace.Low - pace.Hold, levels | I2cBus.Scl));
            scope.Add(new(at + pace.Period - pace.Hold, bit > 0 ? levels : bit == 0 ? whole.High : whole.High | I2cBus.Sda));
        }
    }

    /// <summary>A sample, or the start of a whole byte, whose value is in <paramref name="Byte"/> below the index of its pace.</summary>
    private readonly record struct Change(Instant Time, uint High, uint Unknown, uint Floating, int Byte)
    {
        public const int NoByte = -1;
    }
}
