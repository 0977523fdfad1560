using System.Runtime.CompilerServices;

namespace LcdEmu;

//  SDA ‾‾╲___╱‾‾‾╲___ ··· ╱‾‾‾╲_______╱‾‾
//  SCL ‾‾‾‾╲__╱‾╲__╱‾ ··· _╱‾╲__╱‾╲_╱‾‾‾‾
//       START  1    2       8   ACK  STOP
//
// Not emulated: 10-bit addresses, the general call, arbitration, and devices that stretch the clock.

/// <summary>The I²C bus a bit at a time, apart from any device: conditions, bits, acknowledges, and the intervals between them.</summary>
/// <param name="transfers">Where whole bytes go.</param>
internal sealed class I2cEngine(I2cTransfers transfers)
{
    private const int AcknowledgeBit = 9;

    /// <summary>The intervals of a START and an address byte, kept until it is known whose transfer this is.</summary>
    private (Interval Kind, Stamp From, Instant To)[] _early = new (Interval, Stamp, Instant)[48];
    private int _earlyCount;

    private I2cTransfers _transfers = transfers;
    private I2cMeter? _meter;
    private Phase _phase;
    private int _bits;
    private int _incoming;
    private int _outgoing;
    private Stamp _rose = Stamp.LongAgo;
    private Stamp _fell = Stamp.LongAgo;
    private Stamp _sdaMoved = Stamp.LongAgo;
    private Stamp _started = Stamp.LongAgo;
    private Stamp _stopped = Stamp.LongAgo;
    private bool _isFirstClock;

    private enum Phase
    {
        Idle,
        Address,
        Write,
        Read,

        /// <summary>The transfer is for no device here, or the master has ended a read.</summary>
        Ignore,
    }

    public bool Scl { get; private set; } = true;

    /// <summary>The wire: low if the host or a device pulls it.</summary>
    public bool Sda { get; private set; } = true;

    /// <summary>Whether a device pulls SDA low.</summary>
    public bool IsPulledLow { get; private set; }

    public bool IsIdle => _phase == Phase.Idle;

    /// <summary>Whether a device is holding SDA low for an acknowledge clock that has yet to rise.</summary>
    public bool IsAcknowledging => !Scl && IsPulledLow && _bits == 8;

    public void Begin(bool scl, bool sda) => (Scl, Sda, _phase, IsPulledLow, _meter) = (scl, sda, Phase.Idle, false, null);

    /// <summary>Assumed: SDA that changes together with SCL changes while SCL is low.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(Instant at, bool scl, bool hostSda)
    {
        bool sda = hostSda && !IsPulledLow;
        if (scl && Scl)
        {
            if (sda != Sda)
                Condition(at, isStop: sda);
        }
        else
        {
            if (Scl)
            {
                // Only on a bus that is known to be free can both lines falling at once be a START.
                if (IsIdle && Sda && !sda && _stopped.At >= _fell.At)
                    Condition(at, isStop: false);
                Fall(at);
                sda = hostSda && !IsPulledLow;
            }
            if (sda != Sda)
                _sdaMoved = StampOf(at);
            if (scl)
                Rise(at, sda);
        }
        (Scl, Sda) = (scl, sda);
    }

    /// <summary>
    /// Whether a master's next byte could go to <see cref="TakeWhole"/>: it is a write that a module will acknowledge, its first
    /// bit follows on at the same pace, and the meter has already judged intervals of the same lengths.
    /// </summary>
    public bool CanTakeWhole(Instant now, byte value, in I2cPace pace)
    {
        if (Scl || _bits != 0 || now.Since(_fell.At) != pace.Hold || (!_isFirstClock && _fell.At.Since(_rose.At) != pace.High))
            return false;
        if (_phase == Phase.Write)
            return _meter?.IsSilentAt(pace) == true && _transfers is { IsRecorded: false, AcknowledgesByte: true };
        return _phase == Phase.Address && (value & 1) == 0 && AcknowledgesAddress(value)
            && _transfers.MeterFor(value >> 1)?.IsSilentAt(pace) == true;
    }

    /// <summary>Goes straight to the last two edges of a byte, with the same result as all of them.</summary>
    public void TakeWhole(Instant now, byte value, in I2cPace pace)
    {
        Instant lastFall = new(now.Picoseconds + pace.ByteTime.Picoseconds - pace.Hold.Picoseconds);
        _incoming = value;
        if (_phase == Phase.Address)
            ClaimTransfer();
        (_fell, _rose, _isFirstClock) = (new(lastFall - pace.Period), StampOf(lastFall - pace.High), false);
        Acknowledge(_rose.At, acknowledged: true);
        (_fell, _sdaMoved, Sda) = (StampOf(lastFall), StampOf(lastFall), true);
    }

    /// <summary>Whether <see cref="TakeTransfer"/> may be used: the bus is free, and a module at this address takes every byte.</summary>
    public bool CanTakeTransfer(Instant now, int address, in I2cPace pace) =>
        IsIdle && Scl && Sda && !_transfers.IsRecorded && _transfers.Find(address) is { BytesBeforeNack: < 0 }
        && _transfers.MeterFor(address) is { } meter && meter.IsSilentAt(pace) && meter.IsSilentAtStart(now.Since(_stopped.At), pace);

    /// <summary>A whole write, from its START to the rise of SCL before its STOP, with the same result as all the edges.</summary>
    public void TakeTransfer(Instant now, int address, ReadOnlySpan<byte> values, in I2cPace pace)
    {
        Instant addressed = now + pace.ByteTime;
        Instant lastFall = addressed + (pace.ByteTime * values.Length) + pace.High;
        _meter = _transfers.MeterFor(address);
        _transfers.Address(addressed, (byte)(address << 1), acknowledged: true);
        _transfers.Selected!.Write(addressed + pace.ByteTime, values, pace);
        (_fell, _sdaMoved, _rose) = (StampOf(lastFall), StampOf(lastFall + pace.Hold), StampOf(lastFall + pace.Low));
        (_phase, _bits, _isFirstClock, Sda) = (Phase.Write, 1, false, false);
    }

    /// <summary>A copy that reaches no device, and tells <paramref name="preview"/> what it would tell <paramref name="real"/>.</summary>
    public I2cEngine CopyFor(EventStream real, EventStream preview)
    {
        var copy = (I2cEngine)MemberwiseClone();
        (copy._transfers, copy._meter) = (_transfers.CopyFor(real, preview), _meter?.Events == real ? new(preview) : null);
        copy._early = [.. _early];
        return copy;
    }

    private Stamp StampOf(Instant at) => new(at, _meter?.Events.Caller ?? default);

    private void Condition(Instant at, bool isStop)
    {
        // The rise of SCL that every condition needs has been counted as a bit.
        if (_phase == Phase.Write && _bits is > 1 and < AcknowledgeBit)
            _meter?.Events.CutBytes.Emit(new(StampOf(at), _bits - 1));
        _transfers.End(at);
        if (isStop)
        {
            _meter?.Take(Interval.StopSetup, _rose, at);
            (_stopped, _phase, _meter) = (StampOf(at), Phase.Idle, null);
            return;
        }
        bool isRepeated = !IsIdle;
        (_phase, _meter, _bits, _earlyCount, _started, _isFirstClock) = (Phase.Address, null, 0, 0, new(at), true);
        if (isRepeated)
            Measure(Interval.StartSetup, _rose, at);
        else
            Measure(Interval.BusFree, _stopped, at);
    }

    private void Rise(Instant at, bool sda)
    {
        if (_phase == Phase.Address || _meter is not null)
        {
            Measure(Interval.SclLow, _fell, at);
            if (!_isFirstClock)
                Measure(Interval.SclCycle, _rose, at);
            if (_sdaMoved.At >= _fell.At)
            {
                Measure(Interval.SdaSetup, _sdaMoved, at);
                Measure(Interval.SdaHold, _fell, _sdaMoved.At);
            }
        }
        (_rose, _isFirstClock) = (StampOf(at), false);
        if (_phase is Phase.Idle or Phase.Ignore)
            return;
        if (++_bits == AcknowledgeBit)
        {
            // A host that holds SDA low itself sees an acknowledge, but a device that gave none has not taken the byte.
            Acknowledge(at, acknowledged: _phase == Phase.Write && !_transfers.IsRecorded ? IsPulledLow : !sda);
            return;
        }
        _incoming = (_incoming << 1) | (sda ? 1 : 0);
        if (_bits == 8 && _phase == Phase.Address)
            ClaimTransfer();
    }

    private void Fall(Instant at)
    {
        if (_isFirstClock)
            Measure(Interval.StartHold, _started, at);
        else
            Measure(Interval.SclHigh, _rose, at);
        _fell = StampOf(at);
        if (_bits == AcknowledgeBit)
            _bits = 0;
        IsPulledLow = _phase switch
        {
            Phase.Write => _bits == 8 && !_transfers.IsRecorded && _transfers.AcknowledgesByte
                && _transfers.Selected!.TakesByte(at, (byte)_incoming),
            Phase.Address => _bits == 8 && AcknowledgesAddress((byte)_incoming)
                && _transfers.Find((byte)_incoming >> 1)!.TakesAddress(at, isRead: (_incoming & 1) != 0),
            Phase.Read => _bits < 8 && !_transfers.IsRecorded && (_outgoing & (0x80 >> _bits)) == 0,
            _ => false,
        };
    }

    private bool AcknowledgesAddress(byte value) =>
        !_transfers.IsRecorded && _transfers.Find(value >> 1)?.Answers(isRead: (value & 1) != 0) == true;

    private void Acknowledge(Instant at, bool acknowledged)
    {
        byte value = (byte)_incoming;
        if (_phase == Phase.Write)
        {
            _transfers.Write(new(value, at, _fell.At), acknowledged);
            return;
        }
        if (_phase == Phase.Address)
            _transfers.Address(at, value, acknowledged);
        else
            _transfers.WasRead(at, value);
        _phase = _transfers.Selected is null || !acknowledged ? Phase.Ignore : _transfers.IsRead ? Phase.Read : Phase.Write;
        if (_phase == Phase.Read)
            _outgoing = _transfers.Selected!.Read(at);
    }

    private void ClaimTransfer()
    {
        _meter = _transfers.MeterFor((byte)_incoming >> 1);
        foreach (var (kind, from, to) in _early.AsSpan(0, _earlyCount))
            _meter?.Take(kind, from, to);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Measure(Interval kind, in Stamp from, Instant to)
    {
        if (_meter is not null)
            _meter.Take(kind, from, to);
        else if (_phase == Phase.Address && _bits < 8)
            _early[_earlyCount++] = (kind, from, to);
    }
}
