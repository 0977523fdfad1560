using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>The chip's interface to its host: strobes go in, through the busy gate, and come out as bytes.</summary>
internal sealed class MpuInterface(ControllerHardware controller)
{
    private readonly EventStream _events = controller.Events;
    private readonly DataRun _run = controller.Events.RunOf(controller.Index);
    private NibblePair _pair;

    /// <summary>What is odd about the high nibble that is waiting.</summary>
    private StrobeFlags _highFlags;

    public ControllerHardware Controller { get; } = controller;

    public bool IsEightBit => Controller.Registers.EightBit;

    public bool IsHalfway => _pair.IsHalfway;

    /// <summary>Whether DB0-DB3 are connected to anything.</summary>
    public bool HasEightWires { get; set; }

    /// <summary>Puts the interface in the state that an earlier program left it in.</summary>
    public void Assume(bool fourBit, bool halfway, StrobeFlags highNibble = StrobeFlags.EndsStrayByte)
    {
        Controller.Registers.EightBit = !fourBit;
        (_pair, _highFlags) = (new() { IsHalfway = halfway }, highNibble);
    }

    /// <summary>The host is reset, so half a byte that it has sent is nobody's.</summary>
    public void Disown()
    {
        _run.Close();
        _highFlags = StrobeFlags.EndsStrayByte;
    }

    public void PowerOn(Instant at)
    {
        _pair = default;
        Controller.PowerOn(at);
    }

    /// <summary>What the chip puts on DB7-DB0 during a read. In 4-bit mode DB3-DB0 stay high.</summary>
    public byte Answer(Instant at, bool isData)
    {
        byte value = isData ? (byte)Controller.Registers.Data : Controller.StatusAt(at);
        return IsEightBit ? value : (byte)((IsHalfway ? value << 4 : value) | 0x0F);
    }

    /// <summary>E has fallen. For a read, <paramref name="lines"/> holds what the host was shown.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Strobe(Instant at, Transfer lines, StrobeFlags flags = StrobeFlags.None) => Take(at, lines, _pair.Next(IsEightBit), flags);

    /// <summary><see cref="Strobe"/> for a write. Each part of a byte is compiled by itself, which leaves few tests to run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(Instant at, uint lines)
    {
        var written = new Transfer((int)lines & (Transfer.Rs | 0xFF));
        if (IsEightBit)
            TellByte(at, written);
        else if (IsHalfway)
            TellLowNibble(at, written);
        else
            TellHighNibble(at, written);
    }

    /// <summary><see cref="Write"/> with RS high, and with no event if the judge needs none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteData(Instant at, byte lines)
    {
        if (IsHalfway)
            TakeLowNibble(at, lines);
        else
            TakeFirstStrobe(at, lines);
    }

    /// <summary>A serial port has a byte. Assumed: it stays whole even with DL=0.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void TakeByte(Instant at, Transfer transfer)
    {
        if (transfer.IsDataWrite && _run.Takes(at.Since(Controller.Busy.LatchedAt), isWhole: true))
            LatchQuietly(at, transfer.Value);
        else
            TellByte(at, transfer);
    }

    /// <summary>A status read has been answered.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void ShowStatus(Instant at, bool isReady)
    {
        _run.Close();
        Controller.Busy.Show(at, isReady);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TakeFirstStrobe(Instant at, byte lines)
    {
        var (run, controller, written) = (_run, Controller, Transfer.Write(isData: true, lines));
        if (controller.Registers.EightBit)
        {
            TakeByte(at, written);
        }
        else if (run.Takes(at.Since(controller.Busy.LatchedAt), isWhole: false))
        {
            run.NoteHighNibble(_events.StampOf(at), written);
            _pair.Take(BytePart.HighNibble, ref written);
            _highFlags = StrobeFlags.None;
        }
        else
        {
            TellHighNibble(at, written);
        }
    }

    /// <summary>Any event closes the run, so while it is open the high nibble has had none.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TakeLowNibble(Instant at, byte lines)
    {
        var written = Transfer.Write(isData: true, lines);
        if (!_run.IsOpen)
        {
            Strobe(at, written);
            return;
        }
        _run.NoteLowNibble(at);
        _pair.Take(BytePart.LowNibble, ref written);
        LatchQuietly(at, written.Value);
    }

    /// <summary>A character that the judge needs no event for. It has said so only of gaps at which the busy gate lets it in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LatchQuietly(Instant at, byte value)
    {
        ControllerHardware controller = Controller;
        _run.Add(new(at, controller.Busy.LatchedBy = _events.Caller), value, controller);
        controller.WriteData(at, value);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TellByte(Instant at, Transfer transfer) => Take(at, transfer, BytePart.Whole, StrobeFlags.None);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TellHighNibble(Instant at, Transfer lines) => Take(at, lines, BytePart.HighNibble, StrobeFlags.None);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TellLowNibble(Instant at, Transfer lines) => Take(at, lines, BytePart.LowNibble, StrobeFlags.None);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(Instant at, Transfer lines, BytePart part, StrobeFlags flags)
    {
        ControllerHardware controller = Controller;
        if (part == BytePart.LowNibble)
            flags |= _highFlags;

        // A byte meets the busy gate once, with its first strobe that is no status read.
        if (lines.IsStatusRead)
        {
            if (part != BytePart.LowNibble)
                ShowStatus(at, isReady: !lines.Has(7));
        }
        else if ((part != BytePart.LowNibble || _pair.High.IsStatusRead) && !controller.Admits(at, lines))
        {
            // Assumed: a dropped strobe does not move the nibble phase.
            Tell(at, lines, part, flags | StrobeFlags.Dropped);
            return;
        }
        Tell(at, lines, part, flags);
        if (!_pair.Take(part, ref lines))
            _highFlags = flags == StrobeFlags.None ? flags : StrobeFlags.EndsStrayByte;
        else if (lines.IsStatusRead || (flags & StrobeFlags.Unknown) != 0)
            PassOver(at, lines, flags);
        else
            controller.Latch(at, lines, isStray: flags != StrobeFlags.None);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Tell(Instant at, Transfer lines, BytePart part, StrobeFlags flags) =>
        _events.Strobes.Emit(Controller.Index, new(at, lines, _pair.High, part, flags));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void PassOver(Instant at, Transfer transfer, StrobeFlags flags)
    {
        if ((flags & StrobeFlags.Unknown) != 0)
            return;
        int index = Controller.Index;
        _events.Bytes.Emit(index, new(at, index, transfer, Instruction.ReadStatus, Outcome.Executed, Controller.Registers.Cell));
    }
}
