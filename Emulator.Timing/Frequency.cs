namespace LcdEmu;

/// <summary>The rate of an oscillator or a bus clock, from 1 Hz to 100 GHz.</summary>
public readonly record struct Frequency
{
    private const long MaxHertz = 100_000_000_000;

    private static readonly (string Name, double Scale)[] Units =
        [("hz", 1), ("khz", 1e3), ("k", 1e3), ("mhz", 1e6), ("m", 1e6), ("ghz", 1e9)];

    private readonly long _hertzAboveOne;

    private Frequency(long hertz) => _hertzAboveOne = hertz - 1;

    /// <summary>Cycles per second. The default value is 1 Hz.</summary>
    public long Hertz => _hertzAboveOne + 1;

    /// <summary>One cycle, rounded up to the picosecond.</summary>
    internal Duration Period => TimeOf(new Clocks(1));

    /// <summary>A rate rounded to whole hertz.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The rate is outside 1 Hz to 100 GHz.</exception>
    public static Frequency FromHertz(double value) => value is >= 1 and <= MaxHertz
        ? new((long)Math.Round(value))
        : throw new ArgumentOutOfRangeException(nameof(value), "A frequency must be from 1 Hz to 100 GHz.");

    /// <inheritdoc cref="FromHertz"/>
    public static Frequency FromKilohertz(double value) => FromHertz(value * 1e3);

    /// <inheritdoc cref="FromHertz"/>
    public static Frequency FromMegahertz(double value) => FromHertz(value * 1e6);

    /// <summary>Reads a number and its unit, such as <c>190kHz</c>. A bare number is in hertz.</summary>
    /// <exception cref="FormatException">The text is not a frequency from 1 Hz to 100 GHz.</exception>
    internal static Frequency Parse(string text) =>
        Quantity.TryParse(text, Units, bareScale: 1, out double hertz) && hertz is >= 1 and <= MaxHertz
            ? FromHertz(hertz)
            : throw new FormatException(
                $"'{text}' is not a frequency. Give a positive number and a unit (Hz, kHz or MHz), such as 190kHz.");

    /// <summary>The rate in the unit that suits it: <c>270 kHz</c>.</summary>
    public override string ToString() => Hertz switch
    {
        < 1_000 => Quantity.Format(Hertz, "Hz"),
        < 1_000_000 => Quantity.Format(Hertz / 1e3, "kHz"),
        _ => Quantity.Format(Hertz / 1e6, "MHz", "0.######"),
    };

    /// <summary>The slowest rate at which <paramref name="clocks"/> fit into <paramref name="time"/>.</summary>
    internal static Frequency ToFit(Clocks clocks, Duration time) =>
        new(Math.Min(MaxHertz, DivideUp(clocks.Halves * 500_000_000_000, Math.Max(1, time.Picoseconds))));

    /// <summary>Rounded up, so that a whole number of picoseconds is enough exactly when it covers the true time.</summary>
    internal Duration TimeOf(Clocks clocks) => new(DivideUp(clocks.Halves * 500_000_000_000, Hertz));

    /// <summary>How many whole runs of <paramref name="clocks"/> fit into <paramref name="time"/>, rounded down also below zero.</summary>
    internal long CountIn(Duration time, Clocks clocks) =>
        (long)Math.Floor((decimal)time.Picoseconds * Hertz / (clocks.Halves * 500_000_000_000));

    private static long DivideUp(long dividend, long divisor) => (dividend + divisor - 1) / divisor;
}
