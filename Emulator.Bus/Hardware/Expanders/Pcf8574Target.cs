namespace LcdEmu;

//           ┌─────────┐
//  SCL ────▶│         │ P0-P7 ◀──▶ RS, R/W, E, DB4-DB7, backlight
//  SDA ◀───▶│ PCF8574 │
//           └─────────┘
//
// A port written 0 pulls low hard; a port written 1 is a weak pull-up that the module can override.
// Not emulated: INT, and the output delay after the acknowledge, which is the same for all ports.
// Assumed: the ports change as the acknowledge clock rises, and too slowly to fight the read hold.

/// <summary>Each byte sets all eight ports at once, at its acknowledge clock. A read returns the levels of the pins.</summary>
internal sealed class Pcf8574Target : I2cExpander
{
    private const byte AllHigh = 0xFF;

    private byte _latch = AllHigh;

    public Pcf8574Target(int address, IExpanderPorts ports) : base(address, ports)
    {
        if (ports.Options.Start == StartState.Reset)
            PowerOn(Instant.LongAgo);
    }

    public override byte Read(Instant at) => (byte)Ports.Sample(at, inputs: _latch, pulledUp: _latch);

    public override void WasRead(Instant at, byte value) => Ports.WereRead(at, inputs: _latch, levels: value);

    /// <summary>All ports come up high, E among them.</summary>
    public override void PowerOn(Instant at) => Ports.Reset(at, _latch = AllHigh);

    protected override void Take(in I2cByte written, bool opensTransfer) =>
        Ports.Set(written.At, high: _latch = written.Value, pushing: ~written.Value);
}
