namespace LcdEmu;

/// <summary>The device through which a module sits on the I²C bus.</summary>
internal abstract class ModuleTarget : II2cTarget
{
    /// <exception cref="ArgumentException">The address does not fit the device.</exception>
    protected ModuleTarget(Board board, BusKind kind)
    {
        Kind = kind;
        Address = board.Options.Address ?? (kind == BusKind.I2c ? 0x3C : 0x27);
        IsAddressKnown = !board.Options.IsRecorded || board.Options.Address is not null;
        Meter = new(Electrics.I2cTable(board, kind), board);
        if (!Fits(Address))
        {
            string hint = Address % 2 == 0 && Fits(Address / 2) ? $" It is the 8-bit form of 0x{Address / 2:X2}." : "";
            throw new ArgumentException($"{AddressesOf(kind)}, not at 0x{Address:X2}.{hint}");
        }
    }

    public BusKind Kind { get; }

    public int Address { get; }

    /// <summary>False for a recording in which the module never answered.</summary>
    public bool IsAddressKnown { get; }

    public I2cMeter Meter { get; }

    public string AddressSource =>
        Kind == BusKind.I2c ? "RW1063 datasheet, IIC interface protocol" : "PCF8574 datasheet, address reference";

    public virtual bool? Backlight => null;

    public virtual IEnumerable<Gauge> Gauges => [];

    public static bool Fits(BusKind kind, int address) =>
        kind == BusKind.I2c ? address is >= 0x3C and <= 0x3F : address is (>= 0x20 and <= 0x27) or (>= 0x38 and <= 0x3F);

    public static string AddressesOf(BusKind kind) =>
        kind == BusKind.I2c ? "The RW1063 answers at 0x3C to 0x3F" : "A backpack answers at 0x20 to 0x27 or 0x38 to 0x3F";

    public bool Fits(int address) => Fits(Kind, address);

    /// <summary>What to try when a driver uses an address at which nothing answers.</summary>
    public abstract string AdviseOnAddress(int tried);

    public abstract bool Acknowledges(bool isRead);

    public abstract bool Begin(Instant at, bool isRead, bool wasAcknowledged);

    public abstract void Write(Instant at, byte value);

    public virtual byte Read(Instant at) => 0xFF;

    public virtual void WasRead(Instant at, byte value) { }

    public virtual void Cut(Instant at, int bits) { }

    /// <inheritdoc cref="ModuleBus.Reset"/>
    public virtual void Reset() { }

    /// <inheritdoc cref="ModuleBus.Conclude"/>
    public virtual void Conclude(FindingLog log, Instant end) { }

    public abstract Explanation Explain(Tally tally);
}
