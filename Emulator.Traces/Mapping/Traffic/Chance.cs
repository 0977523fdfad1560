namespace LcdEmu.Traces;

/// <summary>How well a line is explained with no LCD in the picture: by its bias alone, or by one of its last two levels.</summary>
internal static class Chance
{
    /// <summary>The bits that it takes to describe a line's levels at some of the latches.</summary>
    public static double Cost(Latches latches, int line, ReadOnlySpan<int> at)
    {
        Span<int> n = stackalloc int[8];
        int history = 0;
        foreach (int latch in at)
            n[history = (history << 1 | latches.Level(latch, line)) & 7]++;

        double alone = Cost(n[0] + n[2] + n[4] + n[6], n[1] + n[3] + n[5] + n[7]);
        double byLast = Cost(n[0] + n[4], n[1] + n[5]) + Cost(n[2] + n[6], n[3] + n[7]);
        double bySecondLast = Cost(n[0] + n[2], n[1] + n[3]) + Cost(n[4] + n[6], n[5] + n[7]);
        return Math.Min(alone, 1 + Math.Min(byLast, bySecondLast));
    }

    /// <summary>The entropy of the counts, and the price of stating their ratio.</summary>
    private static double Cost(int zeros, int ones) =>
        Term(zeros + ones) - Term(zeros) - Term(ones) + (Math.Log2((2 * (zeros + ones)) + 1) / 2);

    private static double Term(int count) => count == 0 ? 0 : count * Math.Log2(count);
}
