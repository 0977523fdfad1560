namespace LcdEmu;

/// <summary>One breach of a rule, as plain numbers. Its sentences are made only when it is printed.</summary>
/// <param name="Rule">The rule.</param>
/// <param name="At">When. For an interval, its end.</param>
/// <param name="Measured">The interval, where the rule measures one.</param>
/// <param name="Limit">What the interval should have been; equal to <paramref name="Measured"/> where the rule measures none.</param>
/// <param name="Variant">From 0 to 31: which of the rule's cases this is.</param>
/// <param name="Detail">Whatever else the rule's wording needs.</param>
internal readonly record struct Incident(
    RuleId Rule, Instant At, Duration Measured = default, Duration Limit = default, int Variant = 0, long Detail = 0)
{
    public long Shortfall => Math.Abs((Limit - Measured).Picoseconds);
}

/// <summary>The sentences of a finding.</summary>
/// <param name="Message">What happened.</param>
/// <param name="Fix">What to change.</param>
/// <param name="Source">Where the limit is printed.</param>
/// <param name="Severity">Set where it differs from the rule's.</param>
internal sealed record Explanation(string Message, string Fix, string Source, Severity? Severity = null);
