namespace LcdEmu.Traces;

/// <summary>How far a <see cref="Sweep"/> goes.</summary>
public sealed record SweepOptions
{
    /// <summary>Whether to add every other module and chip with the same glass and bus.</summary>
    public bool AllModules { get; init; }

    /// <summary>Whether also to cut the driver off after each strobe, or each serial byte, and start it again.</summary>
    public bool Restarts { get; init; }

    /// <summary>The options of every module. An oscillator or a supply that is set here fixes its axis.</summary>
    public ModuleOptions ModuleOptions { get; init; } = new();
}
