using System.Text;

namespace LcdEmu;

/// <summary>Every breach of one rule: what happened, when, and what to change.</summary>
public sealed class Finding
{
    internal Finding(Tally tally, Explanation words) : this(tally.First.Rule, tally.First.At, words)
    {
        Count = tally.Count;
        Places = tally.Places;
        First = tally.First;
        if (tally.Worst.Shortfall > 0)
            (Measured, Limit) = (tally.Worst.Measured, tally.Worst.Limit);
        if (First.Shortfall > 0 && First.Measured.ToString() == First.Limit.ToString())
            Message += $" It misses by {new Duration(First.Shortfall)}.";
        if (tally.Worst != First && tally.Worst.At != First.At)
            Message += $" The worst, at {tally.Worst.At}, was {Measured} against {Limit}.";

        var afterEffects = new Dictionary<string, long>();
        for (RuleId rule = 0; (int)rule < FindingLog.RuleCount; rule++)
        {
            if (tally.AfterEffects(rule) > 0)
                afterEffects[LcdEmu.Rule.Of(rule).Id] = tally.AfterEffects(rule);
        }
        AfterEffects = afterEffects;
    }

    /// <summary>A finding about the run as a whole.</summary>
    internal Finding(RuleId rule, Instant at, Explanation words)
    {
        First = new(rule, at);
        Places = [at];
        Severity = words.Severity ?? LcdEmu.Rule.Of(rule).Severity;
        (Message, Fix, Source) = (words.Message, words.Fix, words.Source);
    }

    /// <summary>The id of the <see cref="LcdEmu.Rule"/>, such as <c>while-busy</c>.</summary>
    public string Rule => LcdEmu.Rule.Of(First.Rule).Id;

    /// <summary>How much it matters. An allowed finding is a note.</summary>
    public Severity Severity { get; private set; }

    /// <summary>Whether the user has allowed the rule, so that it cannot fail the run.</summary>
    public bool IsAllowed { get; private set; }

    /// <summary>How often it happened.</summary>
    public long Count { get; } = 1;

    /// <summary>When it first happened.</summary>
    public Instant Time => First.At;

    /// <summary>The first five times that it happened.</summary>
    public IReadOnlyList<Instant> Places { get; }

    /// <summary>The worst interval measured. Null for a rule that measures none.</summary>
    public Duration? Measured { get; }

    /// <summary>The limit that <see cref="Measured"/> breaks.</summary>
    public Duration? Limit { get; }

    /// <summary>What happened the first time, and the worst value if that came later.</summary>
    public string Message { get; }

    /// <summary>What to change.</summary>
    public string Fix { get; }

    /// <summary>Where the limit is printed. Empty for a note about the recording.</summary>
    public string Source { get; }

    /// <summary>Counts, by rule id, of what followed from this finding and is not reported apart.</summary>
    public IReadOnlyDictionary<string, long> AfterEffects { get; } = new Dictionary<string, long>();

    internal Incident First { get; }

    internal string SeverityName => NameOf(Severity);

    /// <summary>What follows the severity and the rule id in the first line, if anything: <c> at 61.2034 ms (2 times)</c>.</summary>
    internal string When =>
        (IsAboutWholeRun ? "" : $" at {Time}") + (Count > 1 ? $" ({Count} times)" : "") + (IsAllowed ? ", allowed" : "");

    internal bool IsAboutWholeRun => First.Rule
        is RuleId.SupplyRange or RuleId.LogicLevel or RuleId.EEdge or RuleId.I2cEdge or RuleId.Resolution or RuleId.AssumedStart;

    /// <summary>The after-effects as a sentence, or empty.</summary>
    internal string Aftermath => AfterEffects.Count == 0
        ? ""
        : "After-effects: "
            + string.Join(", ", AfterEffects.Select(effect => effect.Key + (effect.Value > 1 ? $" ({effect.Value} times)" : ""))) + ".";

    /// <summary>The finding as the text report prints it.</summary>
    public override string ToString()
    {
        var text = new StringBuilder($"{SeverityName} {Rule}{When}");
        foreach (string line in new[] { Message, Aftermath, "Fix: " + Fix, Source })
        {
            if (line.Length > 0)
                text.Append("\n  ").Append(line);
        }
        return text.ToString();
    }

    internal static string NameOf(Severity severity) => severity switch
    {
        Severity.Error => "error",
        Severity.Warning => "warning",
        _ => "note",
    };

    /// <summary>By severity, then by time. A wrong pin map explains the errors, so it stands before them.</summary>
    internal static int GravestFirst(Finding left, Finding right)
    {
        static int Rank(Finding finding) => finding is { First.Rule: RuleId.PinMap, IsAllowed: false } ? 3 : (int)finding.Severity;
        return Rank(left) != Rank(right) ? Rank(right) - Rank(left)
            : left.Time != right.Time ? left.Time.CompareTo(right.Time)
            : left.First.Rule - right.First.Rule;
    }

    internal Finding Allowed()
    {
        var copy = (Finding)MemberwiseClone();
        (copy.Severity, copy.IsAllowed) = (Severity.Note, true);
        return copy;
    }
}
