using System.Globalization;
using LcdEmu.Traces;
using static LcdEmu.Tests.CaptureFixture;

namespace LcdEmu.Tests;

public class ResolutionEstimateTests
{
    /// <summary>Changes on the grid of a sample rate, with the uneven gaps of a driver: mostly short, now and then a long wait.</summary>
    private static IEnumerable<double> Changes(double hertz, double start)
    {
        var random = new Random(44780);
        long sample = (long)(start * hertz);
        for (int i = 0; i < 300; i++)
            yield return (sample += random.Next(3, i % 10 == 0 ? 100_000 : 90)) / hertz;
    }

    private static long Estimate(IEnumerable<double> seconds, string format)
    {
        var rows = seconds.Select((time, i) => $"{time.ToString(format, CultureInfo.InvariantCulture)},{i & 1}\n");
        using var file = CaptureFile.Open(new MemoryStream(Bytes("Time [s],a\n" + string.Concat(rows))), "capture");
        return ResolutionEstimate.From((LogicCapture)file.Capture, [0]).Picoseconds;
    }

    [Theory]
    [InlineData(1e6, "F9", 0, 1_000_000)]
    [InlineData(50e6, "F9", 0, 20_000)]
    [InlineData(500e6, "F9", 0, 2_000)]
    [InlineData(1e9, "F9", 0, 1_000)]
    [InlineData(16e6, "F15", -0.05, 62_500)]
    [InlineData(24e6, "F15", 3, 41_667)]
    [InlineData(24e6, "F9", 0, 41_667 + 1000)]
    [InlineData(16e6, "F9", 100, 62_500 + 1000)]
    [InlineData(12e6, "F9", 0, 83_334 + 1000)]
    [InlineData(80e6, "F9", 0, 12_500 + 1000)]
    [InlineData(3e6, "F8", 0, 333_334 + 10_000)]
    [InlineData(24e6, "G9", 0.95, 41_667 + 10_000)]
    public void It_is_the_period_plus_the_rounding_for_print(double hertz, string format, double start, long picoseconds) =>
        Assert.Equal(picoseconds, Estimate(Changes(hertz, start), format));

    [Theory]
    [InlineData(1e-12, 125_000)]
    [InlineData(3e-11, 125_100)]
    public void Noise_in_the_last_digits_does_not_hide_the_grid(double noise, long picoseconds) =>
        Assert.Equal(picoseconds, Estimate(Changes(8e6, 0).Select((time, i) => time + (i % 3 - 1) * noise), "F15"));

    [Fact]
    public void The_start_of_an_export_need_not_be_on_the_grid() => Assert.Equal(500_000, Estimate(Changes(2e6, 0).Prepend(7e-9), "F9"));

    [Fact]
    public void A_few_gaps_that_happen_to_fit_a_coarse_grid_prove_nothing() => Assert.Equal(
        1000, Estimate([0, 1e-6, 1.139e-6, 2.139e-6, 2.639e-6, 4.639e-6, 44.639e-6, 114.639e-6, 2114.639e-6, 7114.639e-6], "F9"));

    [Fact]
    public void A_capture_with_no_changes_gets_1_ns() => Assert.Equal(1000, Estimate([0], "F9"));
}
