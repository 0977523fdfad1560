using static LcdEmu.Tests.ControllerDriver;

namespace LcdEmu.Tests;

public class FrequencyTests
{
    [Fact]
    public void Each_factory_has_its_unit_and_rounds_to_whole_hertz() => Assert.Equal(
        [2, 190_500, 1_500_000],
        [Frequency.FromHertz(1.6).Hertz, Frequency.FromKilohertz(190.5).Hertz, Frequency.FromMegahertz(1.5).Hertz]);

    [Theory]
    [InlineData(0.99)]
    [InlineData(-5)]
    [InlineData(100_000_000_001)]
    [InlineData(double.NaN)]
    public void A_rate_outside_1_Hz_to_100_GHz_is_refused(double hertz) =>
        Assert.Contains("1 Hz to 100 GHz", Assert.Throws<ArgumentOutOfRangeException>("value", () => Frequency.FromHertz(hertz)).Message);

    [Theory]
    [InlineData("1", 1)]
    [InlineData("50Hz", 50)]
    [InlineData("190kHz", 190_000)]
    [InlineData("190 K", 190_000)]
    [InlineData("1.5MHz", 1_500_000)]
    [InlineData("24m", 24_000_000)]
    [InlineData("100GHz", 100_000_000_000)]
    public void A_frequency_is_a_number_with_or_without_a_unit(string text, long hertz) => Assert.Equal(hertz, Frequency.Parse(text).Hertz);

    [Theory]
    [InlineData("0")]
    [InlineData("-190kHz")]
    [InlineData("101GHz")]
    [InlineData("190ms")]
    [InlineData("fast")]
    public void Other_text_is_refused_and_quoted(string text) =>
        Assert.Contains($"'{text}' is not a frequency", Assert.Throws<FormatException>(() => Frequency.Parse(text)).Message);

    [Theory]
    [InlineData(999, "999 Hz")]
    [InlineData(1_000, "1 kHz")]
    [InlineData(999_999, "999.999 kHz")]
    [InlineData(1_000_000, "1 MHz")]
    [InlineData(1_000_001, "1.000001 MHz")]
    public void A_rate_prints_exactly_in_the_unit_that_suits_it(int hertz, string text) =>
        Assert.Equal(text, Frequency.FromHertz(hertz).ToString());

    [Fact]
    public void The_time_of_some_clocks_is_rounded_up()
    {
        Assert.Equal(Us(42), Frequency.FromKilohertz(250).TimeOf(new(10.5)));
        Assert.Equal(Ps(3_703_704), Frequency.FromKilohertz(270).Period);
        Assert.Equal((21, 10.5), (new Clocks(10.5).Halves, new Clocks(10.5).Count));
    }

    [Theory]
    [InlineData(40_000_000, 250_000)]
    [InlineData(39_999_999, 250_001)]
    [InlineData(0, 100_000_000_000)]
    public void The_slowest_rate_that_fits_ten_clocks_into_a_gap_is_rounded_up(long gap, long hertz) =>
        Assert.Equal(hertz, Frequency.ToFit(new(10), Ps(gap)).Hertz);

    [Theory]
    [InlineData(-1, -1)]
    [InlineData(0, 0)]
    [InlineData(999_999_999, 26)]
    [InlineData(1_000_000_000, 27)]
    [InlineData(1_728_000_000_000_000_000, 46_656_000_000)]
    public void Runs_of_ten_clocks_are_counted_with_no_drift(long picoseconds, long count) =>
        Assert.Equal(count, Frequency.FromKilohertz(270).CountIn(Ps(picoseconds), new(10)));
}
