namespace LcdEmu.Runs;

/// <summary>What the command needs of the parts of lcdemu that are installed apart from it: the C side and the Python package.</summary>
internal static class ThisRelease
{
    /// <summary>Ends a message that says what those parts need.</summary>
    public static string HowToGetLinux => OperatingSystem.IsWindows()
        ? "Run the Linux lcdemu in WSL, which `wsl --install` sets up."
        : "Run the Linux lcdemu in a virtual machine or a container.";

    public static string Number => Own.ToString(3);

    private static Version Own => typeof(ThisRelease).Assembly.GetName().Version!;

    /// <summary>The command hands its options on to them, so they may differ from it only in the last of the three numbers.</summary>
    public static bool Suits(string version) =>
        Version.TryParse(version, out Version? other) && (other.Major, other.Minor) == (Own.Major, Own.Minor);
}
