using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>Turns whole I²C transfers into waveforms, and lets their time pass. The waveform is legal for its clock rate.</summary>
public sealed class I2cMaster
{
    private readonly I2cEngine _engine;
    private readonly Host _host;
    private I2cPace _pace;

    /// <summary>Connects to the module's I²C bus.</summary>
    /// <param name="module">The module.</param>
    /// <param name="clock">The rate of SCL. The default is 100 kHz.</param>
    /// <exception cref="InvalidOperationException">The module has no such bus, or another is already connected.</exception>
    public I2cMaster(LcdModule module, Frequency? clock = null)
        : this((module ?? throw new ArgumentNullException(nameof(module))).Host, module.I2c().Bus, clock) { }

    internal I2cMaster(Host host, I2cBus bus, Frequency? clock = null)
    {
        (_host, _engine) = (host, bus.Engine);
        Clock = clock ?? Frequency.FromKilohertz(100);
    }

    /// <summary>The rate of SCL.</summary>
    public Frequency Clock
    {
        get;
        set
        {
            // 52 % low meets both the standard-mode table at 100 kHz and the fast-mode table at 400 kHz.
            Duration period = value.Period;
            Duration low = period * 52 / 100;
            _pace = new(low, period - low, Hold: Duration.Min(Duration.FromNanoseconds(300), low / 4));
            field = value;
        }
    }

    /// <summary>Whether a transfer has been left open, so that the next one begins with a repeated START.</summary>
    internal bool IsOpen => (_host.Lines & I2cBus.Scl) == 0;

    /// <summary>After a write that has failed: 0 if its address was refused, 1 if its first byte was, and so on.</summary>
    internal int RefusedPlace { get; private set; }

    /// <summary>Sends a START, the address and the bytes. It stops at the first one that is not acknowledged.</summary>
    /// <param name="address">The 7-bit address.</param>
    /// <param name="bytes">What to write. With none, this probes the address.</param>
    /// <param name="stop">False leaves the transfer open for a repeated START, unless it failed.</param>
    /// <returns>Whether everything was acknowledged.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The address has more than seven bits.</exception>
    public bool Write(int address, ReadOnlySpan<byte> bytes, bool stop = true)
    {
        Prepare(address);
        if (stop && TryWriteWhole(address, bytes))
            return true;
        bool acknowledged = Open(address, isRead: false);
        for (RefusedPlace = 0; RefusedPlace < bytes.Length && acknowledged; RefusedPlace++)
            acknowledged = ClockOut(bytes[RefusedPlace]);
        return Close(acknowledged, stop);
    }

    /// <summary>Sends a START and the address, and reads bytes. With no answer the buffer is filled with 0xFF.</summary>
    /// <param name="address">The 7-bit address.</param>
    /// <param name="bytes">Receives the bytes. With no room, one is read and dropped, since a target that answers starts to send.</param>
    /// <param name="stop">False leaves the transfer open for a repeated START, unless it failed.</param>
    /// <returns>Whether the address was acknowledged.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The address has more than seven bits.</exception>
    public bool Read(int address, Span<byte> bytes, bool stop = true)
    {
        Prepare(address);
        bool acknowledged = Open(address, isRead: true);
        bytes.Fill(0xFF);
        if (acknowledged && bytes.IsEmpty)
            ClockIn(acknowledge: false);
        for (int i = 0; i < bytes.Length && acknowledged; i++)
            bytes[i] = ClockIn(acknowledge: i < bytes.Length - 1);
        return Close(acknowledged, stop);
    }

    internal static void CheckAddress(int address)
    {
        if (address is < 0 or > 0x7F)
            throw new ArgumentOutOfRangeException(nameof(address), $"An I²C address has seven bits, and 0x{address:X2} has more.");
    }

    internal void Start()
    {
        ReleaseLines();
        ClockStart();
    }

    internal void Stop()
    {
        _host.StampCall();
        ClockStop();
    }

    internal bool Send(byte value)
    {
        _host.StampCall();
        return ClockOut(value);
    }

    internal byte Receive(bool acknowledge)
    {
        _host.StampCall();
        return ClockIn(acknowledge);
    }

    /// <summary>Clocks part of a byte, highest bit first. Returns what SDA carried.</summary>
    internal int Shift(int bits, int count)
    {
        _host.StampCall();
        int levels = 0;
        for (int bit = count - 1; bit >= 0; bit--)
            levels = (levels << 1) | (ClockBit((bits >> bit & 1) != 0) ? 1 : 0);
        return levels;
    }

    private void Prepare(int address)
    {
        CheckAddress(address);
        ReleaseLines();
    }

    /// <summary>What comes before a START: the bus-free time, or for a repeated one, both lines going high.</summary>
    private void ReleaseLines()
    {
        _host.StampCall();
        if (IsOpen)
            RaiseClock(sda: true);
        else
            _host.Wait(_pace.Low);
    }

    private void ClockStart()
    {
        Step(I2cBus.Sda, false, _pace.High);
        Step(I2cBus.Scl, false, _pace.Hold);
    }

    private void ClockStop()
    {
        RaiseClock(sda: false);
        _host.Set(I2cBus.Sda, true);
    }

    /// <summary>Once a clock rate has been measured, its edges tell nothing new, and a transfer can go whole.</summary>
    private bool TryWriteWhole(int address, ReadOnlySpan<byte> bytes)
    {
        Instant now = _host.Now;
        if (!_engine.CanTakeTransfer(now, address, _pace))
            return false;
        Duration time = _pace.High + (_pace.ByteTime * (1L + bytes.Length)) + _pace.Period;
        if (!_host.CanSkip(time))
            return false;
        _host.Skip(time, _host.Lines & ~I2cBus.Sda);
        _engine.TakeTransfer(now, address, bytes, _pace);
        _host.OnWholeWrite?.Invoke(new(now, _pace, address, bytes));
        _host.Set(I2cBus.Sda, true);
        return true;
    }

    /// <summary>Sends a byte, whole if the bus can take it so and else bit by bit. Returns whether it was acknowledged.</summary>
    private bool ClockOut(byte value)
    {
        Instant now = _host.Now;
        if (_host.CanSkip(_pace.ByteTime) && _engine.CanTakeWhole(now, value, _pace))
        {
            _host.Skip(_pace.ByteTime, _host.Lines | I2cBus.Sda);
            _engine.TakeWhole(now, value, _pace);
            _host.OnWholeWrite?.Invoke(new(now, _pace, address: null, [value]));
            return true;
        }
        for (int bit = 0x80; bit != 0; bit >>= 1)
            ClockBit((value & bit) != 0);
        return !ClockBit(true);
    }

    private byte ClockIn(bool acknowledge)
    {
        int value = 0;
        for (int i = 0; i < 8; i++)
            value = (value << 1) | (ClockBit(true) ? 1 : 0);
        ClockBit(!acknowledge);
        return (byte)value;
    }

    private bool Open(int address, bool isRead)
    {
        ClockStart();
        return ClockOut((byte)((address << 1) | (isRead ? 1 : 0)));
    }

    private bool Close(bool acknowledged, bool stop)
    {
        if (stop || !acknowledged)
            ClockStop();
        return acknowledged;
    }

    /// <summary>One clock. Returns SDA as it was while SCL was high.</summary>
    private bool ClockBit(bool sda)
    {
        RaiseClock(sda);
        bool level = _engine.Sda;
        Step(I2cBus.Scl, false, _pace.Hold);
        return level;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RaiseClock(bool sda)
    {
        Step(I2cBus.Sda, sda, _pace.Low - _pace.Hold);
        Step(I2cBus.Scl, true, _pace.High);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Step(uint line, bool high, Duration thenWait)
    {
        _host.Set(line, high);
        _host.Wait(thenWait);
    }
}
