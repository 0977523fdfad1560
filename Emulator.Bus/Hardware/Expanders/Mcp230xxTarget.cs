namespace LcdEmu;

//           ┌──────────┐
//  SCL ────▶│ MCP23008 │ GP0-GP7, or GPA0-GPA7 ◀──▶ RS, R/W, E, DB4-DB7,
//  SDA ◀───▶│ MCP23017 │ GPB0-GPB7             ◀──▶ backlight, buttons
//           └──────────┘
//
// Not emulated: interrupts (INTF and INTCAP read 0), RESET, and the output delay, which is the same for all ports
// and at most 500 ns.
// Assumed: an address with no register reads 0 and ignores writes. With BANK = 1 the pointer steps from OLATA to IODIRB.

/// <summary>Eleven registers for each side of eight ports. The first byte of a write says which is next.</summary>
internal sealed class Mcp230xxTarget : I2cExpander
{
    private const int RegisterCount = 11;
    private const int Bank = 0x80;
    private const int Seqop = 0x20;

    /// <summary>Where side B starts with BANK = 1.</summary>
    private const int SecondBank = 0x10;

    private readonly int _sides;

    /// <summary>By <see cref="Register"/>, with side A in the low byte.</summary>
    private readonly int[] _registers = new int[RegisterCount];
    private int _pointer;

    /// <summary>False for a chip that was set up before the run began. It is taken to be set up for what it is sent.</summary>
    /// <remarks>Assumed: the module's ports are outputs, BANK is 0, and a stream stays on OLAT until IOCON is written.</remarks>
    private bool _isIoconKnown;

    /// <summary>Whether this transfer has written the output latch.</summary>
    private bool _hasLatched;
    private (int High, int Inputs, int Floating)? _pins;

    public Mcp230xxTarget(int address, IExpanderPorts ports, int sides) : base(address, ports)
    {
        _sides = sides;
        if (ports.Options.Start == StartState.Reset)
        {
            PowerOn(Instant.LongAgo);
            return;
        }
        this[Register.Iodir] = this[Register.Gppu] = AllPorts & ~ports.Outputs;
        _isIoconKnown = ports.Options.Start != StartState.Running;
    }

    private enum Register { Iodir, Ipol, Gpinten, Defval, Intcon, Iocon, Gppu, Intf, Intcap, Gpio, Olat, None }

    private int AllPorts => (1 << (8 * _sides)) - 1;

    /// <summary>With BANK = 0, the registers of the two sides alternate.</summary>
    private bool IsPaired => _sides == 2 && (this[Register.Iocon] & Bank) == 0;

    /// <summary>The register that the pointer is at, and the first port of its side.</summary>
    private (Register Register, int Shift) Addressed
    {
        get
        {
            var (index, side) = IsPaired ? (_pointer / 2, _pointer % 2) : (_pointer % SecondBank, _pointer / SecondBank);
            return index >= RegisterCount || side >= _sides ? (Register.None, 0)
                : ((Register)index, (Register)index == Register.Iocon ? 0 : 8 * side);
        }
    }

    private ref int this[Register register] => ref _registers[(int)register];

    /// <summary>All ports come up as inputs, so E floats.</summary>
    public override void PowerOn(Instant at)
    {
        Array.Clear(_registers, 0, RegisterCount);
        (this[Register.Iodir], _pointer, _isIoconKnown, _pins) = (AllPorts, 0, true, (0, AllPorts, AllPorts));
        Ports.Reset(at, high: 0, floating: AllPorts);
    }

    public override byte Read(Instant at)
    {
        var (register, shift) = Addressed;
        int value = register switch { Register.None => 0, Register.Gpio => Sample(at, 0xFF << shift), _ => this[register] };
        if (!Ports.Options.IsRecorded)
            Step();
        return (byte)(value >> shift);
    }

    public override void WasRead(Instant at, byte value)
    {
        if (Addressed is (Register.Gpio, var shift))
            Ports.WereRead(at, this[Register.Iodir] & (0xFF << shift), (value << shift) ^ this[Register.Ipol]);
        Step();
    }

    /// <summary>A byte takes effect as SCL falls at the end of its eighth bit.</summary>
    protected override void Take(in I2cByte written, bool opensTransfer)
    {
        if (opensTransfer)
        {
            (_pointer, _hasLatched) = (written.Value, false);
            return;
        }

        var (register, shift) = Addressed;
        Stamp stamp = Ports.Events.StampOf(written.EighthFellAt);
        int bits = written.Value << shift;
        switch (register)
        {
            case Register.Gpio or Register.Olat:
                Store(Register.Olat, shift, bits);
                Ports.Events.Latches.Emit(new(stamp, this[Register.Olat], this[Register.Iodir], Written: 0xFF << shift));
                _hasLatched = true;
                break;
            case Register.Iodir when _hasLatched:
                Ports.Events.Overruns.Emit(new(stamp, written.Value, NewInputs: bits & ~this[Register.Iodir]));
                Store(register, shift, bits);
                break;
            case Register.Iocon:
                (this[register], _isIoconKnown) = (bits & (_sides == 2 ? 0xFE : 0x3E), true);
                break;
            case Register.Intf or Register.Intcap or Register.None:
                break;
            default:
                Store(register, shift, bits);
                break;
        }
        if (_hasLatched || _pins is not null)
            Drive(stamp.At);
        Step();
    }

    private void Store(Register register, int shift, int bits) => this[register] = (this[register] & ~(0xFF << shift)) | bits;

    private void Drive(Instant at)
    {
        int inputs = this[Register.Iodir];
        int pulledUp = inputs & this[Register.Gppu];
        (int High, int Inputs, int Floating) pins = (this[Register.Olat] | pulledUp, inputs, inputs & ~pulledUp);
        if (pins != _pins)
            Ports.Set(at, pins.High, pushing: ~inputs, pins.Floating);
        _pins = pins;
    }

    /// <summary>GPIO reads the pins, and IPOL inverts those that are inputs.</summary>
    private int Sample(Instant at, int side)
    {
        int inputs = this[Register.Iodir] & side;
        return (this[Register.Olat] & ~inputs) | (Ports.Sample(at, inputs, this[Register.Gppu]) ^ (this[Register.Ipol] & inputs));
    }

    /// <summary>With SEQOP = 1 the pointer stays, or alternates within a pair. Else it steps, and wraps after the last OLAT.</summary>
    private void Step()
    {
        var (register, shift) = Addressed;
        if ((this[Register.Iocon] & Seqop) != 0 || (register == Register.Olat && (!_isIoconKnown || Ports.ForgivesSetUp)))
            _pointer ^= IsPaired ? 1 : 0;
        else if (register != Register.Olat || (IsPaired && shift == 0))
            _pointer = (_pointer + 1) & 0xFF;
        else
            _pointer = _sides == 2 && shift == 0 ? SecondBank : 0;
    }
}
