using LcdEmu.Reports;

namespace LcdEmu.Runs;

/// <summary>The options of exploring.</summary>
internal static class ExploreOptions
{
    public static Setting Explore { get; } =
        new("explore", null, "Work the program's inputs at random moments, and judge all that it shows");

    public static Setting Seed { get; } = new("seed", "N", "Where the random choices of --explore start. Default: 1");

    /// <exception cref="FormatException">It is no number.</exception>
    public static int SeedOf(GivenOptions given) => given.Read<int?>(Seed, text => ModuleSettings.WholeNumber(text)) ?? 1;

    /// <exception cref="FormatException">They do not go with the other options.</exception>
    public static void Check(GivenOptions given)
    {
        SeedOf(given);
        if (given.Has(Seed) && !given.Has(Explore))
            throw new FormatException("--seed needs --explore.");
        if (given.Has(Explore) && Array.Find([RunOptions.Sweep, RunOptions.Watch], given.Has) is { } other)
        {
            throw new FormatException($"--explore does not go with --{other.Name}, whether that is typed or in lcdemu.toml. "
                + $"Explore first, and then run a finding's script with --{other.Name}.");
        }
    }
}
