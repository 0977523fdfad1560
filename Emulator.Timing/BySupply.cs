namespace LcdEmu;

/// <summary>A figure that the datasheets print twice: for a supply of 4.5 V and up, and for one below.</summary>
internal sealed record BySupply<T>(T FiveVolt, T LowVolt)
{
    public BySupply(T both) : this(both, both) { }

    public T At(double vdd) => vdd >= 4.5 ? FiveVolt : LowVolt;
}
