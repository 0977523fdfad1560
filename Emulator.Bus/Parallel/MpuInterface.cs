using System.Runtime.CompilerServices;
using static LcdEmu.ParallelLines;

namespace LcdEmu;

/// <summary>Turns strobes into bytes: one each in 8-bit mode, and two, high nibble first, in 4-bit mode.</summary>
/// <remarks>
/// It follows the driver's nibble phase beside the chip's. While they differ the bytes are not the driver's, and what is wrong with
/// them is folded under the finding that set them apart.
/// </remarks>
internal sealed class MpuInterface
{
    private readonly ParallelBus _bus;
    private readonly FindingLog _log;
    private readonly ChipLink _link;
    private readonly Controller _controller;

    private Transfer _firstHalf;
    private Half _half;
    private bool _driverIsHalfway;

    /// <summary>Whether the next strobe needs more than <see cref="Strobe"/>'s short path.</summary>
    private bool _isUnsettled = true;
    private Instant _lostAt;

    /// <summary>A live module that is already running takes its width from the wires that the first strobe finds driven.</summary>
    private bool _isWidthOpen;

    /// <summary>
    /// The rule that has put this controller out of step. The log knows of it only during its strobes, as another may share the log.
    /// </summary>
    private RuleId? _garbling;

    public MpuInterface(ParallelBus bus, Board board, ChipLink link)
    {
        (_bus, _log, _link, _controller) = (bus, board.Log, link, link.Controller);
        StartState start = board.Options.Start;
        WarmReset = new(board.Log, isJudged: start != StartState.Running);
        _isWidthOpen = start == StartState.Running && !board.Options.IsRecorded;
        if (start != StartState.Reset)
            _controller.AssumeFourBit();
        if (start == StartState.HalfByte)
            (_half, _driverIsHalfway) = (Half.Foreign, true);
        FollowWidth();
    }

    /// <summary>Where the first half of the byte under way came from.</summary>
    private enum Half
    {
        None,
        Driver,

        /// <summary>A stray strobe, or an earlier program. Nothing is reported about such a byte.</summary>
        Foreign,

        /// <summary>It went by before the recording started.</summary>
        Unknown,
    }

    public WarmReset WarmReset { get; }

    public bool IsEightBit => _controller.Registers.EightBit;

    public bool IsHalfway => _half != Half.None;

    /// <summary>The DB lines that the chip uses in its present mode.</summary>
    public uint DataLines { get; private set; }

    public bool LastStrobeWasRead { get; private set; }

    /// <summary>The driver's first nibble was dropped, and its second is due.</summary>
    private bool HasLostHalf => _driverIsHalfway && !IsHalfway && _log.Garbling is null;

    public void AssumeRunning(bool fourBit, bool midByte)
    {
        _isWidthOpen = false;
        _controller.AssumeRunning();
        if (fourBit)
            _controller.AssumeFourBit();
        (_half, _driverIsHalfway) = (midByte ? Half.Unknown : Half.None, midByte);
        FollowWidth();
    }

    public void Reset()
    {
        (_half, _driverIsHalfway, _garbling) = (Half.None, false, null);
        FollowWidth();
    }

    /// <summary>What the chip puts on DB during a read.</summary>
    public uint Answer(Instant at, bool isData)
    {
        uint value = isData ? (byte)_controller.Registers.Data : _controller.StatusAt(at);
        return IsEightBit ? value : ((IsHalfway ? value << 4 : value) & HighNibble) | LowNibble;
    }

    /// <summary>A recorded port read showed DB7 low in the middle of a status strobe.</summary>
    public void ShowReady(Instant at)
    {
        if (!IsHalfway)
            _controller.Busy.Poll(at, showsReady: true);
    }

    /// <summary>E has fallen. For a read, <paramref name="strobe"/> holds what the host was shown.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Strobe(Instant at, Transfer strobe)
    {
        // A driver that is in step and writes to a chip that is ready needs none of the bookkeeping.
        if (!_isUnsettled && !strobe.IsRead && DataLines == HighNibble)
        {
            if (_half == Half.None && at - _controller.Busy.LatchedAt >= _controller.Busy.Watch)
            {
                (_firstHalf, _half, _driverIsHalfway) = (strobe, Half.Driver, true);
                return;
            }
            if (_half == Half.Driver && (strobe.Code ^ _firstHalf.Code) < Transfer.Rs)
            {
                (_half, _driverIsHalfway) = (Half.None, false);
                Execute(at, Join(_firstHalf, strobe));
                return;
            }
        }
        AnyStrobe(at, strobe);
    }

    public void StrayStrobe(Instant at, Transfer strobe)
    {
        _log.IsMuted = true;
        AnyStrobe(at, strobe);
        _log.IsMuted = false;
        if (_half == Half.Driver)
            _half = Half.Foreign;

        // The first wait after power-on is still to be judged.
        _controller.Busy.Watch = Limit.Unmeasured;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Transfer Join(Transfer high, Transfer low) => new((low.Code & (int)Address) | (high.Value & 0xF0) | (low.Value >> 4));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AnyStrobe(Instant at, Transfer strobe)
    {
        if (_isWidthOpen)
            AssumeRunning(fourBit: !_bus.HasEightWires, midByte: false);
        if (!WarmReset.IsOver && (!_log.IsMuted || strobe.Instruction == Instruction.FunctionSet))
            WarmReset.Observe(at, strobe);
        LastStrobeWasRead = strobe.IsRead;

        _log.Garbling = _garbling;
        if (IsEightBit)
            WholeByte(at, strobe);
        else
            Nibble(at, strobe);

        if (IsEightBit)
            _driverIsHalfway = false;

        // Garbled bytes can make a Function Set for 8 bits, which over four wires is still out of step.
        _garbling = _driverIsHalfway == IsHalfway && (!IsEightBit || _bus.HasEightWires) ? null : _log.Garbling;
        _log.Garbling = null;
        _isUnsettled = !WarmReset.IsOver || strobe.IsRead || _driverIsHalfway || IsHalfway;
    }

    private void WholeByte(Instant at, Transfer strobe)
    {
        if (strobe.IsStatusRead)
        {
            _controller.Busy.Poll(at, showsReady: !strobe.Has(7));
            Finish(at, strobe);
            return;
        }
        if (strobe.IsDataWrite && !_bus.HasEightWires)
            _log.Add(new(RuleId.LineMode, at, Variant: LineModeAdvice.EightBitOverFourWires));
        _link.Deliver(at, strobe);
        FollowWidth();
    }

    private void Nibble(Instant at, Transfer strobe)
    {
        bool isTaken;
        if (HasLostHalf)
            isTaken = AdmitAfterLostHalf(at, strobe);
        else if (strobe.IsStatusRead || (IsHalfway && !_firstHalf.IsStatusRead))
            isTaken = true;
        else
            isTaken = _link.Admits(at, strobe.With((byte)(strobe.Value & 0xF0)));

        _driverIsHalfway = !_driverIsHalfway;
        if (!isTaken)
            Drop(at, strobe);
        else if (IsHalfway)
            SecondHalf(at, strobe);
        else
            FirstHalf(at, strobe);
    }

    /// <summary>The byte has been reported already. Its second nibble completes the report, whether or not it is lost too.</summary>
    private bool AdmitAfterLostHalf(Instant at, Transfer strobe)
    {
        _log.IsMuted = true;
        bool isTaken = strobe.IsStatusRead || _link.Admits(at, strobe);
        _log.IsMuted = false;

        _log.Amend(RuleId.WhileBusy, _lostAt, (uint)(strobe.Value >> 4) | (isTaken ? BusyDetail.OutOfStepFlag : 0));
        _link.Tell(_lostAt, Join(_firstHalf, strobe), Outcome.Lost, _controller.Registers.Cell);
        if (isTaken)
            _log.Garble(RuleId.WhileBusy);
        return isTaken;
    }

    /// <summary>Assumed: a dropped strobe does not move the nibble phase.</summary>
    private void Drop(Instant at, Transfer strobe)
    {
        if (HasLostHalf)
            (_firstHalf, _lostAt) = (strobe, at);
        else if (_driverIsHalfway != IsHalfway)
            _log.Garble(RuleId.WhileBusy);
    }

    private void FirstHalf(Instant at, Transfer strobe)
    {
        (_firstHalf, _half, _lostAt) = (strobe, Half.Driver, at);
        if (strobe.IsStatusRead)
            _controller.Busy.Poll(at, showsReady: !strobe.Has(7));
    }

    /// <summary>Assumed: where the halves differ, the second one's RS and R/W count.</summary>
    private void SecondHalf(Instant at, Transfer strobe)
    {
        Half half = _half;
        _half = Half.None;
        if (half == Half.Unknown)
            return;

        // With busy writes accepted, the byte was reported when its first half came.
        _log.Amend(RuleId.WhileBusy, _lostAt, (uint)strobe.Value >> 4);
        if (half == Half.Driver && (strobe.Code ^ _firstHalf.Code) >= Transfer.Rs)
        {
            _log.Add(new(RuleId.NibbleMismatch, at, Detail: BusyDetail.Pack(strobe, _firstHalf)));
            _log.Garble(RuleId.NibbleMismatch);
            _driverIsHalfway = true;
        }

        bool wasMuted = _log.IsMuted;
        _log.IsMuted |= half == Half.Foreign;
        Finish(at, Join(_firstHalf, strobe));
        _log.IsMuted = wasMuted;
    }

    private void Finish(Instant at, Transfer transfer)
    {
        if (transfer.IsStatusRead)
            _link.Tell(at, transfer, Outcome.Executed, _controller.Registers.Cell);
        else
            Execute(at, transfer);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Execute(Instant at, Transfer transfer)
    {
        _link.Execute(at, transfer);
        FollowWidth();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FollowWidth() => DataLines = IsEightBit ? Data : HighNibble;
}
