namespace LcdEmu;

/// <summary>Microchip MCP23008 and MCP23017, from datasheets DS21919B and DS20001952C.</summary>
internal static class Mcp230xxData
{
    /// <summary>The backpack is from Adafruit's schematic.</summary>
    public static Expander Mcp23008 { get; } = Of(
        "MCP23008",
        BusKind.Mcp23008,
        Expander.EightPorts("GP"),
        new(["adafruit"], "rs=1,e=2,d4=3,d5=4,d6=5,d7=6,bl=7", "Adafruit's I²C backpack"));

    /// <summary>The shield's wiring is assumed from two of its drivers, and is not from a schematic.</summary>
    public static Expander Mcp23017 { get; } = Of(
        "MCP23017",
        BusKind.Mcp23017,
        [.. Expander.EightPorts("GPA"), .. Expander.EightPorts("GPB")],
        new(
            ["adafruit-shield"],
            "rs=b7,rw=b6,e=b5,d4=b4,d5=b3,d6=b2,d7=b1,bl=!a6+a7+b0,select=a0,right=a1,down=a2,up=a3,left=a4",
            "Adafruit's RGB shield"));

    private static Expander Of(string part, BusKind bus, string[] ports, BackpackDesign design) =>
        new(part, bus, ports, InputLevel.OfSupply(0.8), [design])
        {
            I2c = new(part, TimingOf(part), [(0x20, 0x27)], UsualAddress: 0x20, $"{part} datasheet, device addressing"),
            NewTarget = (address, wires) => new Mcp230xxTarget(address, wires, sides: ports.Length / 8),
        };

    /// <summary>Each limit is the widest of the modes that the supply allows: up to 400 kHz from 2.7 V, and 1.7 MHz from 4.5 V.</summary>
    /// <remarks>So a rise time is checked only against the 1 µs of the 100 kHz mode.</remarks>
    private static BySupply<I2cTiming> TimingOf(string part)
    {
        var fast = new I2cTiming(
            $"{part} datasheet, I²C bus data requirements", Frequency.FromKilohertz(400), Low: Ns(1300), High: Ns(600),
            DataSetup: Ns(100), MaxDataHold: Ns(3450), StartSetup: Ns(600), StartHold: Ns(600), StopSetup: Ns(600), BusFree: Ns(1300),
            MaxEdge: Ns(1000), HasMinEdge: false);
        I2cTiming highSpeed = fast with
        {
            MaxClock = Frequency.FromKilohertz(1700),
            Low = Ns(320),
            High = Ns(120),
            DataSetup = Ns(10),
            StartSetup = Ns(160),
            StartHold = Ns(160),
            StopSetup = Ns(160),
            BusFree = Duration.Zero,
        };
        return new(highSpeed, fast);
    }

    private static Duration Ns(int value) => Duration.FromNanoseconds(value);
}
