namespace LcdEmu.Tests;

/// <summary>One breach of a rule, with times in picoseconds. The model keeps them all and folds them when asked.</summary>
internal sealed record ModelBreach(string Rule, Severity Severity, long At, long? Measured = null, long? Limit = null);

/// <summary>The figures of a finding, without its sentences.</summary>
internal sealed record ModelFinding(string Rule, Severity Severity, long Count, long Time, long? Measured, long? Limit)
{
    /// <summary>Repeats of a rule fold into one finding with a count and the worst value.</summary>
    public static ModelFinding Of(List<ModelBreach> breaches)
    {
        ModelBreach worst = breaches.MaxBy(breach => breach.Limit - breach.Measured);
        return new(worst.Rule, breaches.Max(breach => breach.Severity), breaches.Count, breaches[0].At, worst.Measured, worst.Limit);
    }
}
