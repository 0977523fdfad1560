namespace LcdEmu;

/// <summary>A count of oscillator clocks. The datasheets count in halves.</summary>
internal readonly record struct Clocks
{
    public Clocks(double count) => Halves = (long)(count * 2);

    public long Halves { get; }

    public double Count => Halves / 2.0;
}
