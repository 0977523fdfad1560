using static LcdEmu.Tests.ControllerDriver;

namespace LcdEmu.Tests;

public class InstantTests
{
    [Fact]
    public void A_point_and_a_length_make_a_point_and_two_points_make_a_length()
    {
        Assert.Equal([At(10), At(4), At(7)], [At(7) + Ps(3), At(7) - Ps(3), Instant.Max(At(3), At(7))]);
        Assert.Equal(Ps(-4), At(3) - At(7));
        Assert.Equal((0, -1_500, -1.5), (Instant.Zero.Picoseconds, At(-1_500).Picoseconds, At(-1_500).TotalNanoseconds));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public void An_earlier_point_is_less(int value)
    {
        var (left, right) = (At(value), At(5));
        Assert.Equal((value < 5, value <= 5, value > 5, value >= 5), (left < right, left <= right, left > right, left >= right));
        Assert.Equal(value - 5, left.CompareTo(right));
    }

    [Fact]
    public void Time_ends_after_twenty_days()
    {
        Assert.Equal(Duration.FromTimeSpan(TimeSpan.FromDays(20)), Instant.End - Instant.Zero);
        Assert.Throws<ArgumentOutOfRangeException>(() => At(Instant.End.Picoseconds + 1));
    }

    [Fact]
    public void An_interval_from_long_ago_is_never_a_measurement_and_never_overflows() =>
        Assert.All([At(-Instant.End.Picoseconds), Instant.End], point => Assert.True(point - Instant.LongAgo >= Limit.Unmeasured));

    [Theory]
    [InlineData(61_203_440_000, "61.2034 ms")]
    [InlineData(-305_000, "-305 ns")]
    [InlineData(61_000_000_100_000, "61.0000001 s")]
    public void A_point_prints_to_four_decimals_and_keeps_that_grain_in_seconds(long picoseconds, string text) =>
        Assert.Equal(text, At(picoseconds).ToString());

    private static Instant At(long picoseconds) => Instant.FromPicoseconds(picoseconds);
}
