using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>
/// Tells the rules what the driver sends to one controller, and how soon. <see cref="DriverFraming"/> finds the driver's bytes among the
/// strobes, and <see cref="Blame"/> knows why the chip gets others.
/// </summary>
internal sealed class DriverReader : Observer
{
    /// <summary>The codes from here to the reads are Set DDRAM Address and the data writes.</summary>
    private const int FirstDdramAddress = 0x80;

    private DriverFraming _framing = new();
    private Blame _blame;
    private bool _wasLastByteNibble;
    private bool _awaitsFirstByte;
    private bool _hasSelectedFourBit;

    /// <summary>Whether the initialisation is over, driver and chip agree on where bytes begin, and no early byte is under way.</summary>
    private bool _isSteady;

    /// <summary>The strobe in hand, if it came early; and the byte under way, if it did.</summary>
    private ArrivalEvent _arrival;
    private bool _hasArrival;
    private WaitEvent _wait;
    private bool _hasWait;
    private RepeatedWait _repeated;

    /// <summary>The last strobe in idle time that was taken for half of an instruction, and <see cref="DataWrites"/> then.</summary>
    private (Stamp? Strobe, long DataWrites) _idle;

    /// <summary>While the chip's log is muted, the index in it of the first write to make no event. Else -1.</summary>
    private int _firstMuted = -1;

    public Pace Pace { get; private set; } = null!;

    public Transcript Transcript { get; private set; } = null!;

    /// <inheritdoc cref="Blame.OutOfStep"/>
    public Harm? OutOfStep => _blame.OutOfStep;

    /// <summary>How many data bytes the driver has written, whether or not the chip took them.</summary>
    public long DataWrites { get; private set; }

    /// <summary>Whether the driver has sent a Function Set since the supply last came up.</summary>
    public bool HasSetMode { get; private set; }

    /// <summary>Whether it has eight data lines and has never selected 4-bit mode, so that it cannot leave the chip in that.</summary>
    public bool StaysInEightBitMode => !Circuit.IsSerial && Controller.HasEightWires && !_hasSelectedFourBit;

    /// <summary>Why the chip may not be getting the bytes that the driver means, if there is a reason.</summary>
    private Harm? Cause => OutOfStep ?? (IsSendingNibbles ? Harm.WrongBusWidth : null);

    private int Number => Index!.Value;

    private Initialisation Initialisation => Judge.Initialisations[Number];

    private bool IsOverFourWires => !Circuit.IsSerial && !Controller.HasEightWires;

    /// <summary>Whether each strobe is a byte of which only the upper half is wired.</summary>
    private bool IsSendingNibbles => _framing.IsEightBit && IsOverFourWires;

    public override void Listen()
    {
        Events.Strobes.Add(OnStrobe, Index);
        Events.Arrivals.Add(OnArrival, Index);
        Events.PowerOns.Add(OnPowerOn, Index);
    }

    public override void Start()
    {
        (Pace, Transcript) = (new(Times), new(Controller, DriverEvents));
        if (Circuit.Past == Past.Reset && Controller.PoweredAt is not null)
            AwaitInitialisation();
    }

    public override void Conclude(Instant end)
    {
        CatchUp();
        _repeated.End(DriverEvents, Number);
        if (_framing.IsHalfway && (IsEarlyAndAlone(end) || _framing.IsOverdue(end, Times.SafePace)))
            GiveUpHalfByte(new(end), _framing.High, LoneSign.End, isFault: !Initialisation.IsOpen);
        EndWaitAtHalfByte();
        Transcript.Flush();
    }

    public override void Detach() => (Pace, Transcript) = (Pace.Copy(), Transcript.CopyFor(DriverEvents));

    private void OnArrival(in ArrivalEvent arrival)
    {
        _arrival = arrival;
        (_hasArrival, _isSteady) = (true, false);
    }

    private void OnStrobe(in StrobeEvent strobe)
    {
        CatchUp();
        if (!_isSteady || strobe.Flags != StrobeFlags.None || strobe.Part != _framing.Next)
            OnIrregularStrobe(strobe);
        else if (strobe.Part == BytePart.HighNibble)
            TakeSteadyStrobe(strobe, BytePart.HighNibble);
        else if (strobe.Part == BytePart.Whole)
            OnWholeByte(strobe);
        else if (strobe.Lines.IsSameKindAs(_framing.High))
            OnLowNibble(strobe);
        else
            OnIrregularStrobe(strobe);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void OnWholeByte(in StrobeEvent strobe) => TakeSteadyStrobe(strobe, BytePart.Whole);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void OnLowNibble(in StrobeEvent strobe) => TakeSteadyStrobe(strobe, BytePart.LowNibble);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeSteadyStrobe(in StrobeEvent strobe, BytePart part)
    {
        var (stamp, sent) = (Events.StampOf(strobe.At), strobe.Lines);
        if (!_framing.Take(stamp, part, isChipInStep: true, ref sent))
            return;
        Read(new(sent), strobe.At);
        Transcript.Executes(stamp, new(sent), garbledBy: null);
        if (sent.Code is >= FirstDdramAddress and < Transfer.Rw)
            MuteTextAfter(sent);
    }

    /// <summary>A character needs an event only if the wait before it is too short for some part, or is the shortest so far.</summary>
    private void MuteTextAfter(Transfer sent)
    {
        if (Judge.MutesNothing)
            return;

        // A listener to the ledger wants each incident by itself, and muted repeats are entered together.
        Duration? repeated = Judge.Ledger.Listener is null && _repeated.Gap >= Pace.ShortestAfter(Work.Data) ? _repeated.Gap : null;
        Transcript.Log.Mute(Pace.UsualAfter(Work.Instruction), Pace.UsualAfter(Work.Data), repeated);

        // The chip logs a write after its event.
        _firstMuted = Transcript.Log.Length + (sent.IsDataWrite ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CatchUp()
    {
        if (_firstMuted >= 0)
            ReadMutedWrites();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ReadMutedWrites()
    {
        WriteLog log = Transcript.Log;
        int count = log.Length - _firstMuted;
        if (count > 0)
        {
            DataWrites += count;
            Pace.SentData(count, log.Writes[^1].At);
            if (_framing.IsEightBit)
                _repeated.CountIn(log.Writes.Slice(Math.Max(_firstMuted - 1, 0)));
        }
        _framing.TakeMuted(log, count);
        _firstMuted = -1;
        log.Unmute();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void OnIrregularStrobe(in StrobeEvent strobe)
    {
        if (Initialisation.IsOpen)
            DriverEvents.OpeningStrobes.Emit(Number, strobe);
        if (strobe.IsInStrayByte)
            OnStray(strobe);
        else
            OnDriversStrobe(strobe);
        _hasArrival = false;
        _isSteady = !Initialisation.IsOpen && _framing.IsLocked && !_awaitsFirstByte && !_hasWait && (_blame.Missed ?? Cause) is null;
        if (_isSteady && strobe is { Flags: StrobeFlags.None, Part: BytePart.Whole, Lines.IsDataWrite: true })
            MuteTextAfter(strobe.Lines);
    }

    private void OnStray(in StrobeEvent strobe)
    {
        if (strobe.IsStray)
            DriverEvents.StrayStrobes.Emit(Number, strobe);
        Transcript.ExecutesStray(strobe);
        _framing.SkipStray();
    }

    private void OnDriversStrobe(in StrobeEvent strobe)
    {
        Stamp stamp = Events.StampOf(strobe.At);
        _framing.Lock(strobe, IsOverFourWires);
        FindLoneNibble(strobe, stamp);
        if (OutOfStep is not null)
            _framing.Resynchronise(strobe, stamp.Caller, IsOverFourWires);
        BytePart part = _framing.Next;
        _blame.Compare(strobe, part, Controller.IsResetting);
        if (_hasArrival && !_hasWait)
        {
            _wait.Arrival = _arrival;
            (_wait.FollowsNibble, _wait.Cause, _hasWait) = (_wasLastByteNibble, Cause, true);
        }
        if (_awaitsFirstByte && !strobe.IsDropped && !strobe.Lines.IsStatusRead)
        {
            DriverEvents.FirstBytes.Emit(Number, new(stamp, Controller.PoweredAt!.Value));
            _awaitsFirstByte = Initialisation.MayBeProbe;
        }

        Harm? garbledBy = strobe.Lines.IsData ? Cause : OutOfStep;
        Transfer transfer = strobe.Lines;
        if (_framing.Take(stamp, part, isChipInStep: OutOfStep is null, ref transfer))
            EndByte(new(transfer, IsSendingNibbles), strobe);
        if (!strobe.IsDropped && strobe.Part != BytePart.HighNibble)
            Transcript.Executes(stamp, new(strobe.Byte, strobe.Part == BytePart.Whole && IsOverFourWires), garbledBy);
        _framing.Remember(strobe);
    }

    private void EndByte(SentByte sent, in StrobeEvent last)
    {
        // A character that is lost whole leaves the rest of the text as the driver wrote it.
        bool isLostCharacter =
            sent.Transfer.IsDataWrite && last.IsDropped && _hasWait && _wait.Cause is null && !Cells.IsCgram(Controller.Registers.Cell);
        bool isHarmless = _hasWait && (sent.IsNibble ? OutOfStep : _wait.Cause) is null && last.IsDropped == _wait.Arrival.IsDropped
            && RepeatsStepOfWakeUp(sent);
        if (_blame.Missed is { } cause && !isLostCharacter && !isHarmless)
            Transcript.Misses(sent.Transfer, cause);
        EndWait(sent, last.IsDropped, isHarmless);
        Read(sent, last.At, isHarmless || Initialisation.IsInWakeUp(sent.Transfer));
    }

    /// <summary>
    /// Whether a byte that finds the chip busy with a step of a later wake-up is that step again. Some drivers send the strobes 3, 3, 3
    /// and 2 as the bytes 03, 03, 03 and 02, each of which is Return Home in 4-bit mode.
    /// </summary>
    private bool RepeatsStepOfWakeUp(SentByte sent)
    {
        if (Circuit.IsSerial || !_wait.Arrival.IsBusy || _wait.Arrival.Work == Work.Reset || Initialisation.IsInWakeUp(sent.Transfer))
            return false;
        var (last, code) = (_wait.Arrival.Last.Code, sent.Transfer.Code);
        return last == 0x03 ? code is 0x03 or 0x02 && IsOverFourWires : last >> 4 == 3 && (sent.IsNibble ? code >> 4 == 3 : code == last);
    }

    /// <summary>Reports the nibble before this strobe, if this one shows that it has no partner.</summary>
    private void FindLoneNibble(in StrobeEvent strobe, Stamp stamp)
    {
        if (_framing.IsHalfway && IsEarlyAndAlone(strobe.At))
            GiveUpHalfByte(stamp, strobe.Lines, LoneSign.Pause, isFault: true);
        else if (_framing.IsHalfway && !strobe.Lines.IsSameKindAs(_framing.High))
            GiveUpHalfByte(stamp, strobe.Lines, LoneSign.Address, isFault: strobe.JoinsUnlikeHalves || OutOfStep == Harm.LoneNibble);
        else if (strobe.JoinsUnlikeHalves)
            DriverEvents.LoneNibbles.Emit(Number, new(stamp, strobe.High, stamp, strobe.Lines, LoneSign.Address, false, OutOfStep));
    }

    /// <summary>Whether the waiting nibble came hard on the last byte and then got no partner, which makes three strobes or one.</summary>
    private bool IsEarlyAndAlone(Instant now) =>
        _hasWait && _wait is { Cause: null, Arrival.IsBusy: true } && _framing.IsAlone(_wait.Arrival.Gap, now);

    private void GiveUpHalfByte(Stamp next, Transfer nextLines, LoneSign sign, bool isFault)
    {
        if (IsEarlyAndAlone(next.At))
            (_hasWait, sign, isFault) = (false, LoneSign.Pause, true);
        EndWaitAtHalfByte();
        if (isFault)
        {
            Stamp? earlier = _idle.DataWrites == DataWrites ? _idle.Strobe : null;
            DriverEvents.LoneNibbles.Emit(Number, new(_framing.Began, _framing.High, next, nextLines, sign, IsDrivers: true, OutOfStep)
            {
                InIdleTime = StandsInIdleTime(next.At) ? _framing.Began : earlier,
            });
            _blame.LoneNibble();
            Transcript.Misses(_framing.High, _blame.Missed!.Value);

            // The instructions since an earlier lone strobe were garbled, and the driver's address was most likely among them.
            Transcript.Damage.Mark(earlier is null ? Aspects.None : Aspects.Address, _blame.Missed!.Value);
        }
        _framing.DropHalfByte();
        Pace.Forget();
    }

    /// <summary>Whether the bus was idle both before the first strobe of the byte under way and from then until now.</summary>
    private bool StandsInIdleTime(Instant now) =>
        _framing.IsIdle(now - _framing.Began.At) && _framing.IsIdle(_framing.Began.At - Pace.LastEnd);

    private void EndWaitAtHalfByte() => EndWait(new(_framing.High, IsNibble: true), isLastDropped: true);

    /// <summary>Tells of the byte that came early, now that all of it is known.</summary>
    private void EndWait(SentByte sent, bool isLastDropped, bool isHarmless = false)
    {
        if (!_hasWait)
            return;
        ref readonly ArrivalEvent arrival = ref _wait.Arrival;
        (_wait.Byte, _wait.LosesStep) = (sent, arrival.IsDropped && !isLastDropped);
        (_wait.IsInWakeUp, _wait.IsHarmlessRepeat, _hasWait) = (Initialisation.IsInWakeUp(sent.Transfer), isHarmless, false);
        DriverEvents.Waits.Emit(Number, _wait);
        if (_framing.IsEightBit && RepeatedWait.CanRepeat(_wait) && !Initialisation.IsOpen)
            _repeated.Replace(_wait, DriverEvents, Number);
        if (arrival.IsDropped && arrival.Stamp.At == _framing.Began.At)
        {
            DriverEvents.LostBytes.Emit(Number, new(
                arrival.Stamp.At, Number, sent.Transfer, Controller.Decode(sent.Transfer), Outcome.Lost, Controller.Registers.Cell));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Read(SentByte sent, Instant end, bool isInWakeUp = false)
    {
        _wasLastByteNibble = sent.IsNibble;
        if (sent.Transfer.IsDataWrite)
        {
            DataWrites++;
            Pace.Sent(Work.Data, _framing.Began.At, end);
        }
        else
        {
            ReadCommand(sent, end, isInWakeUp);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ReadCommand(SentByte sent, Instant end, bool isInWakeUp)
    {
        Transfer transfer = sent.Transfer;
        if (StandsInIdleTime(end))
            _idle = (_framing.Began, DataWrites);
        if (transfer.IsStatusRead)
            Pace.Polled(showsReady: !transfer.Has(7));
        else if (Judge.MayBeProbe(Index))
            Pace.Forget();
        else
            Pace.Sent(Chip.WorkOf(transfer), _framing.Began.At, end, isInWakeUp);

        Instruction instruction = Controller.Decode(transfer);
        DriverEvents.Sent.Emit(Number, new(Events.StampOf(end), sent, instruction));
        HasSetMode |= instruction == Instruction.FunctionSet;
        _hasSelectedFourBit |= instruction == Instruction.FunctionSet && !transfer.Has(4);

        // A wake-up of zeros works from anywhere in a byte, so a driver that sends one has no framing of its own.
        if (instruction == Instruction.NoOperation && Chip.WakeUpZeros > 0)
        {
            _framing.FollowChip();
            _isSteady = false;
        }
        else if (instruction == Instruction.FunctionSet && !Circuit.IsSerial)
        {
            _isSteady &= !_framing.TakeFunctionSet(transfer, IsOverFourWires);
        }
    }

    private void OnPowerOn(in PowerOnEvent _)
    {
        CatchUp();
        _repeated.End(DriverEvents, Number);
        EndWaitAtHalfByte();
        _framing.PowerCycle();
        _blame.PowerCycle();
        Pace.Forget();
        AwaitInitialisation();
    }

    private void AwaitInitialisation()
    {
        (_awaitsFirstByte, _isSteady, HasSetMode) = (true, false, false);
        Transcript.Resets();
    }
}
