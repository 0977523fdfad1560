namespace LcdEmu;

/// <summary>Philips 74HC595, from the datasheet of 2003-06-25.</summary>
internal static class Hc595Data
{
    /// <summary>The backpack is from Adafruit's schematic. The times are for 4.5 V and 25 °C; those below 4.5 V are assumed.</summary>
    /// <remarks>So is a VIH of 0.7 VDD at every supply.</remarks>
    public static Expander Part { get; } = new(
        "74HC595",
        BusKind.Hc595,
        [.. "ABCDEFGH".Select(letter => "Q" + letter)],
        InputLevel.OfSupply(0.7),
        [new(["adafruit-spi"], "rs=1,e=2,d7=3,d6=4,d5=5,d4=6,bl=7", "Adafruit's backpack in SPI mode")])
    {
        Spi = new(Timing(pulse: Ns(15), dataSetup: Ns(10), toLatch: Ns(15)), Timing(pulse: Ns(75), dataSetup: Ns(50), toLatch: Ns(75))),
        NewWires = ports => new Hc595Wires(ports),
    };

    private static SpiTiming Timing(Duration pulse, Duration dataSetup, Duration toLatch) => new(
        "74HC595 datasheet, AC characteristics", Cycle: pulse * 2, pulse, RsSetup: default, RsHold: default, dataSetup, DataHold: Ns(3),
        SelectSetup: default, SelectHold: toLatch)
    {
        Clock = "CLK",
        Data = "DAT",
        Latch = "LAT",
    };

    private static Duration Ns(int value) => Duration.FromNanoseconds(value);
}
