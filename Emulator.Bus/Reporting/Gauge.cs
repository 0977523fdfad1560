namespace LcdEmu;

/// <summary>A minimum interval, with the words and the rule that belong to it.</summary>
internal readonly record struct Gauge(RuleId Rule, string Interval, Limit Limit);
