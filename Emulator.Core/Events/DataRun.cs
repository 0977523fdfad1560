using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>The data writes that one controller has latched since its last instruction.</summary>
/// <remarks>
/// Most characters are no news to the judge. So, as with a meter's trigger, it can say at which gaps the next ones need no event.
/// The chip's interface then only notes them here, and the judge catches up at the next event.
/// </remarks>
internal sealed class DataRun
{
    private const int Capacity = 80;
    private const long Never = long.MaxValue;

    private readonly DataWrite[] _writes = new DataWrite[Capacity];
    private long _firstFrom = Never;
    private long _laterFrom = Never;
    private long _repeatedGap = Never;
    private int _marks;

    public int Length { get; private set; }

    public bool IsFull => Length == Capacity;

    public ReadOnlySpan<DataWrite> Writes => _writes.AsSpan(0, Length);

    public TextEvent Text => new(_writes, Length, _marks);

    public bool IsOpen { get; private set; }

    /// <summary>Whether a high nibble with no event has come since the last write.</summary>
    public bool EndsHalfway => HighStamp.At > (Length == 0 ? Instant.LongAgo : _writes[Length - 1].At);

    /// <summary>The last high nibble that had no event.</summary>
    public Transfer High { get; private set; }

    public Stamp HighStamp { get; private set; }

    /// <summary>From high to low nibble, in the last two bytes that had no event.</summary>
    public (Duration Last, Duration Before) Splits { get; private set; }

    /// <summary>Until <see cref="Close"/>, a character needs no event if it starts late enough after the byte before it.</summary>
    /// <param name="first">The shortest such gap before the first write of the run.</param>
    /// <param name="later">Likewise between two of them.</param>
    /// <param name="repeated">One shorter gap between two at which a byte that comes in one strobe needs no event either.</param>
    public void Open(Duration first, Duration later, Duration? repeated)
    {
        (_firstFrom, _laterFrom, _repeatedGap) = (first.Picoseconds, later.Picoseconds, repeated?.Picoseconds ?? Never);
        (IsOpen, HighStamp) = (true, Stamp.LongAgo);
    }

    public void Close() => (_firstFrom, _laterFrom, _repeatedGap, IsOpen) = (Never, Never, Never, false);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Takes(Duration gap, bool isWhole) => (uint)(Length - 1) < Capacity - 1
        ? gap.Picoseconds >= _laterFrom || (isWhole && gap.Picoseconds == _repeatedGap)
        : Length == 0 && gap.Picoseconds >= _firstFrom;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteHighNibble(Stamp stamp, Transfer lines) => (HighStamp, High) = (stamp, lines);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteLowNibble(Instant at) => Splits = (at.Since(HighStamp.At), Splits.Last);

    /// <summary>The chip is about to write a byte under AC.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Stamp stamp, byte code, ControllerHardware chip)
    {
        int cell = chip.Registers.Cell;
        _writes[Length++] = new(stamp.At, stamp.Caller, code, (byte)cell, chip.Ram[cell]);
        _marks |= TextEvent.MarksOf(code);
    }

    public void Clear() => (Length, _marks) = (0, 0);

    /// <summary>The copy shares the writes, so nothing may be added to it.</summary>
    public DataRun Copy() => (DataRun)MemberwiseClone();
}
