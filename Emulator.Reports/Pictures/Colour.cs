namespace LcdEmu.Reports;

/// <summary>An sRGB colour, as 0xRRGGBB.</summary>
internal readonly record struct Colour(int Value)
{
    public static Colour Black => new(0x000000);

    public byte Red => (byte)(Value >> 16);

    public byte Green => (byte)(Value >> 8);

    public byte Blue => (byte)Value;

    /// <summary>The colour that lies this share of the way to <paramref name="other"/>.</summary>
    public Colour Towards(Colour other, double share) => With(other, (from, to) => from + ((to - from) * share));

    /// <summary>What is left of this light behind a filter.</summary>
    public Colour Through(Colour filter) => With(filter, (light, passed) => light * passed / 255);

    public override string ToString() => $"#{Value:x6}";

    private Colour With(Colour other, Func<double, double, double> mix)
    {
        int Channel(byte mine, byte theirs) => (int)Math.Round(mix(mine, theirs));
        return new((Channel(Red, other.Red) << 16) | (Channel(Green, other.Green) << 8) | Channel(Blue, other.Blue));
    }
}
