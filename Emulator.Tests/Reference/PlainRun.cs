namespace LcdEmu.Tests;

/// <summary>Runs steps whose offsets are plain waits through the engine alone, one call each.</summary>
internal sealed class PlainRun(TrialSetup setup)
{
    public Controller Controller { get; } = setup.NewController();

    public long Now { get; set; } = setup.PowerOn ?? 0;

    public List<byte> Reads { get; } = [];

    /// <summary>Goes on from here once the chip is idle, at an oscillator of 190 kHz or more.</summary>
    public ControllerDriver Driver() => new(Controller, Instant.FromPicoseconds(Now) + Duration.FromSeconds(1));

    public long Count(params string[] rules) => Controller.Findings.Where(found => rules.Contains(found.Rule)).Sum(found => found.Count);

    public PlainRun Take(IEnumerable<TrialStep> steps)
    {
        foreach (TrialStep step in steps)
        {
            if (step.SendTo(Controller, Now + step.Offset) is { } value)
                Reads.Add(value);
            Now += step.Offset;
        }
        return this;
    }
}
