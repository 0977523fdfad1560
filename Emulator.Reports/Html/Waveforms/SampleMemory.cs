using System.Runtime.CompilerServices;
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

    /// <summary>The latest changes, in two halves, so that the older can be forgotten without moving any.</summary>
    private List<Change> _older = [], _newer = [];
    private (List<Change>[] Halves, Instant Until)? _first;
    private List<Waveform> _saved = [];

    /// <summary>After the last change.</summary>
    private long _levels = -1;
    private int _pace;

    /// <summary>The latest changes serve the triggers after this time.</summary>
    private Instant _latestFrom = Instant.LongAgo;

    /// <summary>Whether it is time to <see cref="Trim"/>.</summary>
    public bool IsFull => _newer.Count >= AtEachEnd;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Sample sample) => Add(sample.Time, sample.High, sample.Unknown, sample.Floating);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Instant at, uint high, uint unknown = 0, uint floating = 0)
    {
        long levels = Change.BitsOf(high, unknown, floating);
        if (levels != _levels)
            _newer.Add(new(at, _levels = levels));
    }

    /// <summary>The lines have been steady since the last sample. The last edge of the write is to follow as a sample.</summary>
    public void Add(in WholeWrite write)
    {
        I2cPace pace = write.Pace;
        Instant at = write.At;
        uint others = (ushort)_levels & ~(I2cBus.Scl | I2cBus.Sda);
        if ((_paces is [] || _paces[_pace] != pace) && (_pace = _paces.IndexOf(pace)) < 0)
        {
            _pace = _paces.Count;
            _paces.Add(pace);
        }
        if (write.Address is { } address)
        {
            Add(at, others | I2cBus.Scl);
            Add(at += pace.High, others);
            AddByte(at += pace.Hold, others, address << 1);
            at += pace.ByteTime;
        }
        foreach (byte value in write.Bytes)
        {
            AddByte(at, others, value);
            at += pace.ByteTime;
        }
        _levels = others | I2cBus.Sda;
        if (write.Address is not null)
            Add(at, others);
    }

    /// <summary>Forgets the older half of the latest changes, and every waveform but those of these triggers.</summary>
    public void Trim(IEnumerable<Trigger> triggers, Instant now)
    {
        if (_older.Count > 0)
        {
            Instant from = _newer[Oscilloscope.LookBack].Time;
            _saved = Waveforms(triggers.Where(trigger => trigger.Time <= from), now);
            _latestFrom = from;
            if (_first is null)
                (_first, _older, _newer) = (([_older, _newer], from), [], [.. _newer]);
            _older.Clear();
        }
        (_older, _newer) = (_newer, _older);
        _newer.EnsureCapacity(_older.Count);
    }

    /// <summary>A trigger whose changes were forgotten before it was known has none.</summary>
    public List<Waveform> Waveforms(IEnumerable<Trigger> triggers, Instant now)
    {
        HashSet<Trigger> wanted = [.. triggers];
        List<Waveform> taken = _saved.FindAll(waveform => wanted.Remove(waveform.Trigger));
        if (_first is var (halves, until))
            taken.AddRange(Take([.. wanted.Where(trigger => trigger.Time <= until)], halves, halves[1][^1].Time));
        taken.AddRange(Take([.. wanted.Where(trigger => _first is null || trigger.Time > _latestFrom)], [_older, _newer], now));
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddByte(Instant at, uint others, int value) => _newer.Add(new(at, Change.BitsOfByte(others, value, _pace)));

    private List<Waveform> Take(Trigger[] triggers, List<Change>[] halves, Instant end)
    {
        if (triggers.Length == 0)
            return [];
        Oscilloscope scope = newScope(triggers);
        foreach (Change change in halves.SelectMany(half => half).TakeWhile(_ => !scope.IsDone))
        {
            if (change.IsByte)
                Draw(change, scope);
            else
                scope.Add(change.Sample);
        }
        return scope.Finish(end);
    }

    /// <summary>The edges of <see cref="I2cMaster"/>. The module pulls SDA from the eighth fall of SCL to the ninth.</summary>
    private void Draw(in Change whole, Oscilloscope scope)
    {
        I2cPace pace = _paces[whole.Pace];
        Instant at = whole.Time;
        for (int bit = 7; bit >= -1; bit--, at += pace.Period)
        {
            uint levels = whole.High | (bit >= 0 && (whole.Value >> bit & 1) != 0 ? I2cBus.Sda : 0);
            scope.Add(new(at, levels));
            scope.Add(new(at + pace.Low - pace.Hold, levels | I2cBus.Scl));
            scope.Add(new(at + pace.Period - pace.Hold, bit > 0 ? levels : bit == 0 ? whole.High : whole.High | I2cBus.Sda));
        }
    }

    /// <summary>A sample of up to 16 lines, or the start of a whole byte. It fits two registers, since a run makes millions.</summary>
    private readonly record struct Change(Instant Time, long Bits)
    {
        public bool IsByte => Bits < 0;

        /// <summary>During a byte, only the lines other than SCL and SDA.</summary>
        public uint High => (ushort)Bits;

        public Sample Sample => new(Time, High, (ushort)(Bits >> 16), (ushort)(Bits >> 32));

        public byte Value => (byte)(Bits >> 16);

        /// <summary>The index of the byte's pace.</summary>
        public int Pace => (int)(Bits >> 24);

        public static long BitsOf(uint high, uint unknown, uint floating) =>
            (ushort)high | ((long)(ushort)unknown << 16) | ((long)(ushort)floating << 32);

        public static long BitsOfByte(uint high, int value, int pace) => long.MinValue | high | ((long)value << 16) | ((long)pace << 24);
    }
}
