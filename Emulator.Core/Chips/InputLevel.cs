namespace LcdEmu;

/// <summary>VIH min. Datasheets print it either in volts or as a share of VDD.</summary>
internal sealed record InputLevel(double Volts, double ShareOfSupply)
{
    public static InputLevel Fixed(double volts) => new(volts, 0);

    public static InputLevel OfSupply(double share) => new(0, share);

    /// <summary>Rounded to the microvolt, so that 0.7 × 3.6 V is the 2.52 V that a user types.</summary>
    public double At(double vdd) => Math.Round(Volts + (ShareOfSupply * vdd), 6);
}
