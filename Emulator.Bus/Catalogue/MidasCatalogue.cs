namespace LcdEmu;

/// <summary>Five Midas modules from their datasheets. Each prints one input level and one bus table for its whole supply range.</summary>
/// <remarks>
/// The three Sunplus sheets print gaps under the heading "pitch". The pitches here are the size plus that gap.
/// Where a sheet contradicts its chip's on what an instruction does, the chip's is followed. The instruction tables of those three have
/// shifted columns, though their descriptions are right. The MC20803A6W-GPR's says that Clear Display writes 00H, and every chip's says
/// 20H. It also prescribes the order in which VDD and V0 come up, which is not emulated.
/// </remarks>
internal static class MidasCatalogue
{
    public static IReadOnlyList<ModuleSpec> Modules { get; } = Array.AsReadOnly(
    [
        Module("MC21605AB6W-GPTLY", Chip.Splc780, new(16, 2), InputLevel.Fixed(2.2)) with
        {
            Supply = (4.7, 5.0, 5.5),
            Parallel = new(ParallelTiming.FiveVolt),
            Appearance = new(Dot: new(0.56, 0.61), DotPitch: new(0.61, 0.66), CharacterPitch: new(3.51, 5.75))
            {
                ViewingArea = new(64.5, 16.4), Panel = Panel.StnGrey, Backlight = Backlight.YellowGreen,
            },
        },
        Module("MC41605B6W-SPR", Chip.Splc780, new(16, 4), InputLevel.Fixed(2.2)) with
        {
            Supply = (4.7, 5.0, 5.5),
            Parallel = new(ParallelTiming.FiveVolt),
            Appearance = new(Dot: new(0.56, 0.56), DotPitch: new(0.60, 0.60), CharacterPitch: new(3.55, 5.35))
            {
                ViewingArea = new(61.8, 25.2), Panel = Panel.StnYellowGreen, Backlight = Backlight.None,
            },
        },
        Module("MC20805B6S-FPR3.6", Chip.Splc780, new(8, 2), InputLevel.OfSupply(0.7)) with
        {
            Supply = (2.7, 3.6, 4.5),
            Parallel = new(ParallelTiming.LowVolt),
            Appearance = new(Dot: new(0.55, 0.55), DotPitch: new(0.60, 0.60), CharacterPitch: new(3.35, 5.15))
            {
                ViewingArea = new(30.4, 13.9), Panel = Panel.Fstn, Backlight = Backlight.None,
            },
        },
        Module("MC20803A6W-GPR", Chip.Ks0066, new(8, 2), InputLevel.OfSupply(0.7)) with
        {
            Supply = (4.5, 5.0, 5.5),
            Parallel = new(ParallelTiming.Mc20803),
            // The sheet's character size spans seven rows of dots; there is no row for the cursor. Its response times are maxima.
            Appearance = new(Dot: new(0.345, 0.345), DotPitch: new(0.375, 0.375), CharacterPitch: new(2.25, 3.405))
            {
                ViewingArea = new(21.0, 9.0), Panel = Panel.StnGrey, Backlight = Backlight.None,
                Rise = Duration.FromMilliseconds(250), Fall = Duration.FromMilliseconds(250), HasCursorRow = false,
            },
            Assumptions = ["The datasheet names no controller. The KS0066U is assumed, because the execution times are that chip's."],
        },
        Module("MC20805A6W-FPTLWI-V2", Chip.Rw1063, new(8, 2), InputLevel.Fixed(2.5)) with
        {
            Supply = (4.5, 5.0, 5.5),
            Buses = [BusKind.I2c],
            Appearance = new(Dot: new(0.56, 0.66), DotPitch: new(0.60, 0.70), CharacterPitch: new(3.55, 5.94))
            {
                ViewingArea = new(38.0, 16.0), Panel = Panel.Fstn, Backlight = Backlight.White,
            },
        },
    ]);

    private static ModuleSpec Module(string name, Chip chip, Glass glass, InputLevel inputHigh) =>
        new(name, chip, glass) { Datasheet = name, InputHigh = new(inputHigh) };
}
