namespace LcdEmu;

/// <summary>The detail of an incident about a gap, packed into one number.</summary>
/// <param name="Next">The transfer that came too soon.</param>
/// <param name="Previous">The one that the chip was working on.</param>
/// <param name="OutOfStep">Only the first nibble of <paramref name="Next"/> was lost.</param>
internal readonly record struct BusyDetail(Transfer Next, Transfer Previous, bool OutOfStep)
{
    public const long OutOfStepFlag = 1L << 32;

    /// <summary><paramref name="next"/> is lowest, so that a low nibble that arrives later can be ORed in.</summary>
    public static long Pack(Transfer next, Transfer previous) => (uint)(next.Code | (previous.Code << 16));

    public static BusyDetail Of(Incident incident) =>
        new(new((ushort)incident.Detail), new((ushort)(incident.Detail >> 16)), (incident.Detail & OutOfStepFlag) != 0);
}
