namespace LcdEmu;

/// <summary>The ST7032's supply for its glass: a booster, and a follower whose output V0 sets the contrast.</summary>
/// <param name="IsOn">Fon.</param>
/// <param name="Ratio">Rab, 0 to 7.</param>
/// <param name="Contrast">C, 0 to 63.</param>
/// <param name="IsBoosted">Bon.</param>
internal readonly record struct Follower(bool IsOn, int Ratio, int Contrast, bool IsBoosted)
{
    /// <summary>What the WO1602I's glass wants. Both recipes in its datasheet give exactly this.</summary>
    public const double UsualGlassVolts = 4.5;

    /// <summary>The highest V0 that the chip is made for.</summary>
    public const double MostVolts = 7;

    /// <summary>The highest supply that the booster is made for.</summary>
    public const double MostBoostedSupply = 3.5;

    private static readonly double[] Gains = [1, 1.25, 1.5, 1.8, 2, 2.5, 3, 3.75];

    public static Follower AfterReset => new(IsOn: false, Ratio: 2, Contrast: 32, IsBoosted: false);

    /// <summary>The instructions of table 1 that make this setting, in the order of the flow chart. Icons are off.</summary>
    public byte[] Codes =>
        [(byte)(0x70 | (Contrast & 15)), (byte)(0x50 | (IsBoosted ? 4 : 0) | (Contrast >> 4)), (byte)(0x60 | (IsOn ? 8 : 0) | Ratio)];

    /// <summary>The setting that comes nearest to what the glass wants, and leaves most room to adjust C either way.</summary>
    public static Follower For(double vdd, double? glassVolts) =>
        (from ratio in Enumerable.Range(0, Gains.Length)
         from contrast in Enumerable.Range(0, 64)
         let setting = new Follower(IsOn: true, ratio, contrast, IsBoosted: vdd <= MostBoostedSupply)
         orderby Math.Round(Math.Abs(setting.V0At(vdd) - (glassVolts ?? UsualGlassVolts)), 1), Math.Abs(contrast - AfterReset.Contrast)
         select setting).First();

    /// <summary>V0 as a share of what the glass wants. Makers' recipes give 4.5 to 6.3 V, so an unknown glass suits all.</summary>
    /// <remarks>That is assumed. The highest is Newhaven's 78 5E 6D at 3.3 V.</remarks>
    public double DriveAt(double vdd, double? glassVolts)
    {
        double v0 = V0At(vdd);
        return v0 / (glassVolts ?? (v0 is > UsualGlassVolts and <= MostVolts ? v0 : UsualGlassVolts));
    }

    /// <summary>V0 = gain × VDD × (C + 36) / 100, and never more than VOUT.</summary>
    public double V0At(double vdd) =>
        !IsOn ? 0 : Math.Round(Math.Min(Gains[Ratio] * vdd * (Contrast + 36) / 100, IsBoosted ? 2 * vdd : vdd), 6);
}
