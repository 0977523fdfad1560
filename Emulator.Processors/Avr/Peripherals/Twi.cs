using LcdEmu.Runs;

namespace LcdEmu.Processors.Avr;

/// <summary>The master of "2-wire Serial Interface" in each datasheet. The board's controller makes the waveform.</summary>
/// <remarks>SCL stays low while the firmware prepares each byte, so an RW1063 gets the note i2c-data-hold.</remarks>
internal sealed class Twi : Peripheral
{
    private const int TWINT = 0x80, TWEA = 0x40, TWSTA = 0x20, TWSTO = 0x10, TWWC = 0x08, TWEN = 0x04, TWIE = 0x01, TWPS = 0x03;

    /// <summary>The status codes. That of a byte which is not acknowledged is <see cref="NotAcknowledged"/> higher.</summary>
    private const int Started = 0x08, Restarted = 0x10, WriteAddress = 0x18, DataSent = 0x28, ReadAddress = 0x40, DataReceived = 0x50;
    private const int NotAcknowledged = 0x08, ArbitrationLost = 0x38, Idle = 0xF8;

    private readonly int _control, _status, _data, _bitRate;
    private readonly Interrupt _interrupt;
    private readonly Pin.Claim[] _pins;
    private int _state = Idle, _hertz;
    private byte _received;
    private bool _hasBitRate, _awaitsFreeBus, _hasLostBus;

    public Twi(AvrProcessor cpu) : base(cpu)
    {
        (_control, _status, _data, _bitRate) = (Address("TWCR"), Address("TWSR"), Address("TWDR"), Address("TWBR"));
        _interrupt = AddInterrupt("TWI", new(_control, TWIE), new(_control, TWINT), entryClearsFlag: false);
        _pins = [Claim("SCL"), Claim("SDA")];
        (cpu.Io[_control].Flags, cpu.Io[_control].ReadOnly, cpu.Io[_control].Written) = (TWINT, TWWC, Write);
        (cpu.Io[_status].ReadOnly, cpu.Io[_data].Initial, Io("TWAR").Initial) = (~TWPS, 0xFF, 0xFE);
        cpu.Io[_bitRate].Written = (_, _) => _hasBitRate = true;

        Pin.Claim Claim(string line) =>
            PinOf(line)!.AddClaim("the TWI (I²C)", "Clear TWEN in TWCR while the module is written, or move the wire.");
    }

    public override void Reset()
    {
        Release();
        Enable(false);
    }

    protected override void OnAlarm(long cycle)
    {
        Cpu[new(_control, TWSTO)] = false;
        if (_awaitsFreeBus)
        {
            Act(Data[_control]);
            return;
        }
        if (_state == Idle && !_hasLostBus)
            return;
        if (_state is >= DataReceived and not Idle)
            Data[_data] = _received;
        Show(_hasLostBus ? ArbitrationLost : _state);
        _interrupt.Raise();
    }

    private void Show(int status) => Data[_status] = (byte)(status | (Data[_status] & TWPS));

    private void Release()
    {
        base.Reset();
        Show(_state = Idle);
        (_awaitsFreeBus, _hasLostBus) = (false, false);
    }

    private void Write(int before, int value)
    {
        if ((value & before & TWEN) == 0)
            Release();
        Enable((value & TWEN) != 0);
        if ((value & TWEN) == 0)
            return;

        // TWSTO stays set until the STOP is over.
        Data[_control] |= (byte)(before & TWSTO);
        if (!_interrupt.IsRaised && (_state == Idle ? (value & (TWSTA | TWSTO)) != 0 : (before & TWINT) != 0))
            Act(value);
    }

    private void Enable(bool isOn)
    {
        int period = 16 + (2 * Data[_bitRate] << (2 * (Data[_status] & TWPS)));
        int hertz = isOn ? (int)Math.Max(Cpu.Clock.Hertz / period, 1) : 0;
        if (hertz == _hertz)
            return;
        Cpu.BoardAt(Cpu.Cycle).I2c.Route((PinOf("SCL")!.Number, PinOf("SDA")!.Number) is (int scl, int sda) ? (scl, sda) : null);
        Cpu.BoardAt(Cpu.Cycle).I2c.Use(_hertz = hertz);
        foreach (Pin.Claim pin in _pins)
            pin.Set(isOn ? PinUse.Input : PinUse.None, Cpu.Cycle);
    }

    private void Act(int control)
    {
        Board board = Cpu.BoardAt(Cpu.Cycle);
        if ((control & TWSTO) != 0)
        {
            board.I2c.Stop();
            _state = Idle;
        }

        // A line that is held low looks like another master, which the TWI gives way to. It sends a START only once the bus is free.
        bool isBusy = board.I2c.IsStuck;
        (_awaitsFreeBus, _hasLostBus) = (isBusy && _state == Idle && (control & TWSTA) != 0, isBusy && _state != Idle);
        if (_hasLostBus)
        {
            board.I2c.Stop();
            _state = Idle;
        }
        else if ((control & TWSTA) != 0 && !isBusy)
        {
            Cpu.Socket.LacksI2cRate |= !_hasBitRate;
            board.I2c.Start();
            _state = _state == Idle ? Started : Restarted;
        }
        else if (_state is >= ReadAddress and not Idle)
        {
            _received = board.I2c.Receive((control & TWEA) != 0);
            _state = DataReceived + ((control & TWEA) != 0 ? 0 : NotAcknowledged);
        }
        else if (_state != Idle)
        {
            int step = _state > Restarted ? DataSent : (Data[_data] & 1) != 0 ? ReadAddress : WriteAddress;
            _state = step + (board.I2c.Send(Data[_data]) ? 0 : NotAcknowledged);
        }
        Show(Idle);
        Alarm.Set(_awaitsFreeBus ? Cpu.Cycle + (Cpu.Clock.Hertz / _hertz) : Cpu.CycleAt(board.Now));
    }
}
