using System.Runtime.CompilerServices;

namespace LcdEmu;

//  SDA ‾‾╲___╱‾‾‾╲___ ··· ╱‾‾‾╲_______╱‾‾
//  SCL ‾‾‾‾╲__╱‾╲__╱‾ ··· _╱‾╲__╱‾╲_╱‾‾‾‾
//       START  1    2       8   ACK  STOP
//
// Not emulated: 10-bit addresses, the general call, arbitration, and targets that stretch the clock.

/// <summary>The I²C bus a bit at a time, apart from any device: conditions, bits, acknowledges, and the intervals between them.</summary>
/// <param name="transfers">Where whole bytes go.</param>
/// <param name="isRecorded">Whether SDA already holds the targets' answers, so that none may pull it.</param>
internal sealed class I2cEngine(I2cTransfers transfers, bool isRecorded)
{
    private const int AcknowledgeBit = 9;

    /// <summary>The intervals of a START and an address byte, kept until it is known whose transfer this is.</summary>
    private readonly (I2cInterval Kind, Duration Measured, Instant At)[] _early = new (I2cInterval, Duration, Instant)[48];
    private int _earlyCount;
    private I2cMeter? _meter;

    private Phase _phase;
    private int _bits;
    private int _incoming;
    private int _outgoing;
    private bool _pullsLow;
    private Instant _roseAt = Instant.LongAgo;
    private Instant _fellAt = Instant.LongAgo;
    private Instant _sdaMovedAt = Instant.LongAgo;
    private Instant _startedAt = Instant.LongAgo;
    private Instant _stoppedAt = Instant.LongAgo;
    private bool _isFirstClock;

    private enum Phase
    {
        Idle,
        Address,
        Write,
        Read,

        /// <summary>The transfer is for no target here, or the master has ended a read.</summary>
        Ignore,
    }

    public bool Scl { get; private set; } = true;

    /// <summary>The wire: low if the host or a target pulls it.</summary>
    public bool Sda { get; private set; } = true;

    public bool IsIdle => _phase == Phase.Idle;

    public void Begin(bool scl, bool sda) => (Scl, Sda, _phase, _pullsLow, _meter) = (scl, sda, Phase.Idle, false, null);

    /// <summary>SDA that changes together with SCL counts as changing while SCL is low.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(Instant at, bool scl, bool hostSda)
    {
        bool sda = hostSda && !_pullsLow;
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
                if (IsIdle && Sda && !sda && _stoppedAt >= _fellAt)
                    Condition(at, isStop: false);
                Fall(at);
                sda = hostSda && !_pullsLow;
            }
            if (sda != Sda)
                _sdaMovedAt = at;
            if (scl)
                Rise(at, sda);
        }
        (Scl, Sda) = (scl, sda);
    }

    private void Condition(Instant at, bool isStop)
    {
        // The rise of SCL that every condition needs has been counted as a bit.
        transfers.End(at, strayBits: _phase == Phase.Write && _bits < AcknowledgeBit ? _bits - 1 : 0);
        if (isStop)
        {
            _meter?.Check(I2cInterval.StopSetup, at - _roseAt, at);
            (_phase, _meter, _stoppedAt) = (Phase.Idle, null, at);
            return;
        }

        bool isRepeated = !IsIdle;
        (_phase, _meter, _bits, _earlyCount, _startedAt, _isFirstClock) = (Phase.Address, null, 0, 0, at, true);
        if (isRepeated)
            Measure(I2cInterval.StartSetup, at - _roseAt, at);
        else
            Measure(I2cInterval.BusFree, at - _stoppedAt, at);
    }

    private void Rise(Instant at, bool sda)
    {
        if (_phase == Phase.Address || _meter is not null)
        {
            Measure(I2cInterval.Low, at - _fellAt, at);
            if (!_isFirstClock)
                Measure(I2cInterval.Cycle, at - _roseAt, at);
            if (_sdaMovedAt >= _fellAt)
            {
                Measure(I2cInterval.DataSetup, at - _sdaMovedAt, at);
                Measure(I2cInterval.DataHold, _sdaMovedAt - _fellAt, _sdaMovedAt);
            }
        }
        (_roseAt, _isFirstClock) = (at, false);
        if (_phase is Phase.Idle or Phase.Ignore)
            return;

        if (++_bits == AcknowledgeBit)
        {
            Acknowledge(at, acknowledged: !sda);
            return;
        }
        _incoming = (_incoming << 1) | (sda ? 1 : 0);
        if (_bits == 8 && _phase == Phase.Address)
            ClaimTransfer();
    }

    private void Fall(Instant at)
    {
        if (_isFirstClock)
            Measure(I2cInterval.StartHold, at - _startedAt, at);
        else
            Measure(I2cInterval.High, at - _roseAt, at);
        _fellAt = at;
        if (_bits == AcknowledgeBit)
            _bits = 0;

        _pullsLow = !isRecorded && _phase switch
        {
            Phase.Write => _bits == 8 && transfers.Selected!.Acknowledges(isRead: false),
            Phase.Address => _bits == 8 && transfers.Find((byte)_incoming >> 1)?.Acknowledges(isRead: (_incoming & 1) != 0) == true,
            Phase.Read => _bits < 8 && (_outgoing & (0x80 >> _bits)) == 0,
            _ => false,
        };
    }

    /// <summary>Assumed: a target takes a byte at the rise of its acknowledge clock.</summary>
    private void Acknowledge(Instant at, bool acknowledged)
    {
        byte value = (byte)_incoming;
        if (_phase == Phase.Write)
        {
            transfers.Write(at, value, acknowledged);
            return;
        }

        if (_phase == Phase.Address)
            transfers.Address(at, value, acknowledged);
        else
            transfers.Selected!.WasRead(at, value);
        _phase = transfers.Selected is null || !acknowledged ? Phase.Ignore : transfers.IsRead ? Phase.Read : Phase.Write;
        if (_phase == Phase.Read)
            _outgoing = transfers.Selected!.Read(at);
    }

    /// <summary>Other devices may run the bus faster than this one could follow, so only the transfers that it hears are judged.</summary>
    private void ClaimTransfer()
    {
        _meter = transfers.Find((byte)_incoming >> 1) is { } target && target.Acknowledges(isRead: false) ? target.Meter : null;
        foreach (var (kind, measured, at) in _early.AsSpan(0, _earlyCount))
            _meter?.Check(kind, measured, at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Measure(I2cInterval kind, Duration measured, Instant at)
    {
        if (_meter is not null)
            _meter.Check(kind, measured, at);
        else if (_phase == Phase.Address && _bits < 8)
            _early[_earlyCount++] = (kind, measured, at);
    }
}
