using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>A module on I²C: the bit engine, with the module's own device as its first target.</summary>
internal sealed class I2cBus : ModuleBus
{
    public const uint Scl = 1;
    public const uint Sda = 2;
    public const uint Csb = 4;

    private readonly Rw1063Target? _selectable;

    public I2cBus(Board board, ModuleTarget target)
    {
        Target = target;
        _selectable = target as Rw1063Target;
        Transfers.Attach(target);
        Engine = new(Transfers, board.Options.IsRecorded);
    }

    public ModuleTarget Target { get; }

    /// <summary>Another module's, once this one has joined that one's bus.</summary>
    public I2cTransfers Transfers { get; private set; } = new();

    public I2cEngine Engine { get; }

    public override BusKind Kind => Target.Kind;

    public override string Description =>
        (Target is Pcf8574Target backpack ? $"{backpack.Map} PCF8574 backpack" : "I²C")
        + (Target.IsAddressKnown ? $" at 0x{Target.Address:X2}" : "");

    public override uint IdleLines => Scl | Sda;

    public override uint ClockLines => Scl | Sda;

    public override ParallelBus? Parallel => (Target as Pcf8574Target)?.Parallel;

    public override bool CanPoll => Target is Pcf8574Target backpack && backpack.Map.PortsOf(Pins.RW) != 0;

    public override bool? Backlight => Target.Backlight;

    public override IEnumerable<Gauge> Gauges => Target.Meter.Gauges.Concat(Target.Gauges);

    /// <summary>Whether a rule is about SCL and SDA themselves, and not about what lies behind the target.</summary>
    public static bool IsAboutItsLines(RuleId rule) => rule is >= RuleId.I2cClock and <= RuleId.I2cAddress;

    public void Join(I2cBus other)
    {
        other.Transfers.Attach(Target);
        Transfers = other.Transfers;
    }

    public override void Begin(uint lines)
    {
        _selectable?.IsDeselected = (lines & Csb) != 0;
        Engine.Begin((lines & Scl) != 0, (lines & Sda) != 0);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public override void Apply(Instant at, uint lines)
    {
        _selectable?.IsDeselected = (lines & Csb) != 0;
        Engine.Apply(at, (lines & Scl) != 0, (lines & Sda) != 0);
    }

    public override void Reset() => Target.Reset();

    public override void Conclude(FindingLog log, Instant end)
    {
        Transfers.Addresses.Conclude(log, Target.Address);
        Target.Conclude(log, end);
    }

    public override Explanation Explain(Tally tally) =>
        tally.First.Rule == RuleId.I2cAddress ? AddressBook.Explain(tally.First, Target)
        : I2cMeter.Explains(tally.First.Rule) ? Target.Meter.Explain(tally.First)
        : Target.Explain(tally);
}
