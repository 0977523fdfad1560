namespace LcdEmu;

/// <summary>The spread of a chip's RC oscillator over parts that are in spec.</summary>
internal sealed record OscillatorRange(Frequency Minimum, Frequency Typical, Frequency Maximum)
{
    public static OscillatorRange FromKilohertz(int minimum, int typical, int maximum) =>
        new(Frequency.FromKilohertz(minimum), Frequency.FromKilohertz(typical), Frequency.FromKilohertz(maximum));
}
