namespace LcdEmu;

/// <summary>I-CORE AiP31068L, from datasheet 2012-03-A1: the KS0066U's times behind an I²C port. It has no behaviour of its own.</summary>
/// <remarks>Assumed: it ignores DL. Its 3-line serial port is not emulated.</remarks>
internal static class Aip31068Data
{
    private const int Address = 0x3E;

    /// <summary>The LED driver of a Grove board up to V4.0, a PCA9632: its own address, and the one that all such drivers share.</summary>
    private const int GroveBacklight = 0x62, AllCall = 0x70;

    /// <summary>Where the libraries of the Grove V5.0 and of DFRobot's boards look for the LED driver.</summary>
    private static readonly int[] OtherBacklights = [0x30, 0x60, 0x2D, 0x6B];

    public static Chip Chip { get; } = Chip.Ks0066 with
    {
        Name = "aip31068",
        Part = "AiP31068L",
        Recovery = default,
        FirstWait = new(Duration.FromMilliseconds(15), Duration.FromMilliseconds(40)),
        HasParallelBus = false,
        IsDropIn = false,
        I2c = new("AiP31068L", St7032Data.I2cTable("AiP31068L datasheet, I²C timing"), [(Address, Address)], Address,
            "AiP31068L datasheet, I²C interface")
        {
            Neighbours = [GroveBacklight, AllCall],
            OtherBoardsNeighbours = OtherBacklights,
        },
        InputHigh = new(InputLevel.Fixed(2.5), InputLevel.OfSupply(0.7)),
        DefaultRom = "hd44780-a00",
        Assumptions =
        [
            "The ROM hd44780-a00 stands in for the AiP31068L's own, so characters outside ASCII may differ.",
            "The first wait below 4.5 V, the length of the internal reset and the blink rate are assumed.",
            "A scan finds a Grove board's backlight chip at 0x62 and 0x70. It lights nothing.",
            "A driver that calls another board's, at 0x30, 0x60, 0x2D or 0x6B, is acknowledged too.",
        ],

        // Its drivers call a backlight chip, or leave DL clear.
        IsSuggestedBy = traffic => traffic.Addresses.Contains(Address)
            && (OtherBacklights.Append(GroveBacklight).Any(traffic.Addresses.Contains) || traffic.Codes.Any(code => (code & 0xF0) == 0x20)),
    };
}
