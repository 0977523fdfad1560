namespace LcdEmu.Traces;

/// <summary>A wiring under which the traffic is convincing as an LCD's.</summary>
/// <param name="Wiring">The likeliest wiring.</param>
/// <param name="Writes">The first of the writes that it gives, as <see cref="Habits"/> takes them.</param>
/// <param name="IsClear">Whether it is clearly ahead of every wiring that reads otherwise.</param>
/// <param name="Initialises">Whether the writes are known to open with an initialisation.</param>
internal sealed record Reading(Wiring Wiring, int[] Writes, bool IsClear, bool Initialises = false)
{
    private const double GainOverChance = 20;
    private const int FewestKinds = 6;

    /// <summary>The most bits that writes may cost on average and still make sense. A byte taken at random costs more.</summary>
    private const double SensibleCost = 8;

    /// <summary>The lead, in bits, that makes a wiring clear. Text alone is weaker ground than an initialisation.</summary>
    public static double ClearLead(int[] writes, double[] costs) => IsInitialisation(writes, costs) ? 6 : 10;

    /// <summary>
    /// Whether the writes open with an initialisation, or all make sense and are far likelier from a driver than by chance.
    /// </summary>
    /// <param name="writes">The writes.</param>
    /// <param name="costs">The surprise at each.</param>
    /// <param name="chance">What the writes cost by chance, less what it took to pick their lines.</param>
    public static bool Convinces(int[] writes, double[] costs, double chance)
    {
        if (writes.Length == 0)
            return false;
        double[] instructions = [.. costs.Where((_, i) => writes[i] < Habits.Data)];
        bool isSensible = instructions.Length > 0 && instructions.Average() < SensibleCost + 2 && costs.Average() < SensibleCost;
        // A loop that happens to look like text is no better evidence for going round many times.
        double novelty = (double)writes.Zip(writes.Skip(1), (first, second) => first << 16 | second).Distinct().Count() / writes.Length;
        return IsInitialisation(writes, costs)
            || (isSensible && writes.Distinct().Count() >= FewestKinds && novelty * (chance - costs.Sum()) >= GainOverChance);
    }

    /// <summary>A Function Set and Display Control, and two of Clear, Entry Mode Set and some data.</summary>
    public static bool IsInitialisation(int[] writes, double[] costs)
    {
        // Pins that are being set up can make a few strobes first.
        const int StrayWrites = 2, LongestRun = 16;
        int start = Array.FindIndex(writes, write => write is 0x32 or 0x33 or 0x39 || (write is >= 0x20 and < 0x40 && write % 4 == 0));
        if (start is < 0 or > StrayWrites)
            return false;
        int[] run = [.. writes.Skip(start).Take(LongestRun).TakeWhile(write => write < Habits.Data)];
        bool hasData = writes.Count(write => write >= Habits.Data) > 1;
        int steps = (run.Contains(0x01) ? 1 : 0) + (run.Contains(0x06) ? 1 : 0) + (hasData ? 1 : 0);
        return steps >= 2 && Array.Exists(run, write => write is 0x08 or (>= 0x0C and <= 0x0F))
            && costs.Skip(start).Take(run.Length).Average() < SensibleCost - 2;
    }
}
