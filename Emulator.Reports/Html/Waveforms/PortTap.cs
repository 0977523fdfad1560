using LcdEmu.Traces;

namespace LcdEmu.Reports;

/// <summary>Listens at a backpack's address, and shows an oscilloscope the ports that the bytes set.</summary>
internal sealed class PortTap : II2cTarget
{
    private const uint AllPorts = 0xFF;

    private readonly I2cTransfers _transfers = new();
    private readonly I2cEngine _engine;
    private bool _isListening;

    public PortTap(Pcf8574Target backpack, ReplayPlan plan, IEnumerable<Finding> findings)
    {
        (Address, _isListening) = (backpack.Address, plan.StartsIdle);
        _transfers.Attach(this);
        _engine = new(_transfers, isRecorded: true);
        Scope = new(Lane.OfBackpack(backpack.Map), BusKind.Parallel, findings);
        Instant start = plan.Survey.FirstTime;
        Scope.Add(plan.Options.Start == StartState.Reset ? new(start, AllPorts) : new(start, 0, Unknown: AllPorts));
    }

    public Oscilloscope Scope { get; }

    public int Address { get; }

    public I2cMeter? Meter => null;

    public void Play(I2cRow row) => _transfers.Play(row);

    public void Play(in Sample sample, Lanes lanes)
    {
        uint lines = lanes.LinesOf(sample);
        var (scl, sda, isPowered) = ((lines & I2cBus.Scl) != 0, (lines & I2cBus.Sda) != 0, lanes.IsPowered(sample));
        if (_isListening && isPowered)
            _engine.Apply(sample.Time, scl, sda);
        else
            _engine.Begin(scl, sda);
        if (!isPowered)
            Scope.Add(new(sample.Time, AllPorts));
        _isListening = isPowered;
    }

    public bool Acknowledges(bool isRead) => true;

    public bool Begin(Instant at, bool isRead, bool wasAcknowledged) => wasAcknowledged;

    public void Write(Instant at, byte value) => Scope.Add(new(at, value));

    public byte Read(Instant at) => (byte)AllPorts;

    public void WasRead(Instant at, byte value) { }

    public void Cut(Instant at, int bits) { }
}
