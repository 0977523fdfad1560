namespace LcdEmu.Traces;

/// <summary>The verdict at every corner. It never changes; its methods return a new one.</summary>
public sealed class SweepReport
{
    internal SweepReport(IReadOnlyList<Corner> corners, int restarts = 0, IReadOnlyList<int>? failedRestarts = null) =>
        (Corners, Restarts, FailedRestarts) = (corners, restarts, failedRestarts ?? []);

    /// <summary>Module by module, each one's typical corner first.</summary>
    public IReadOnlyList<Corner> Corners { get; }

    /// <summary>At how many strobes the driver was cut off and started again.</summary>
    public int Restarts { get; }

    /// <summary>The strobes, counted from 1, after which a restart did not end in the usual screen.</summary>
    public IReadOnlyList<int> FailedRestarts { get; }

    /// <summary>Whether every corner passed and every restart recovered.</summary>
    public bool Passed => FailedRestarts.Count == 0 && Corners.All(corner => corner.Passed);

    /// <summary>One sentence: where the driver fails and why, or that it does not.</summary>
    public string Conclusion => $"The driver {CornerClause()}{RestartClause()}.";

    /// <inheritdoc cref="Report.Allow"/>
    public SweepReport Allow(params IEnumerable<string> rules) => With(report => report.Allow(rules));

    /// <inheritdoc cref="Report.FailOn"/>
    public SweepReport FailOn(Severity severity) => With(report => report.FailOn(severity));

    /// <inheritdoc cref="Report.Expect"/>
    public SweepReport Expect(string text) => With(report => report.Expect(text));

    /// <summary>Fails a test, with the conclusion and the report of the first corner that failed.</summary>
    /// <exception cref="CheckFailedException">The sweep did not pass.</exception>
    public void ThrowIfFailed()
    {
        if (!Passed)
            throw new CheckFailedException((Corners.FirstOrDefault(corner => !corner.Passed) ?? Corners[0]).Report, Conclusion + "\n\n");
    }

    /// <summary>The conclusion.</summary>
    public override string ToString() => Conclusion;

    /// <summary>Whether two screens hold the same codes and show them in the same way.</summary>
    internal static bool AreAlike(Screen left, Screen right) =>
        (left.DisplayOn, left.Cursor, left.Blink, left.CellHeight) == (right.DisplayOn, right.Cursor, right.Blink, right.CellHeight)
        && left.Lines.SequenceEqual(right.Lines)
        && left.Codes.SelectMany(row => row).SequenceEqual(right.Codes.SelectMany(row => row));

    internal SweepReport With(Func<Report, Report> change) => new(
        [.. Corners.Select(corner => new Corner(corner.Conditions, change(corner.Report), corner.ScreenDiffers, corner.Failure))],
        Restarts,
        FailedRestarts);

    /// <summary>
    /// Names the fewest conditions that account for the failures: those under which every corner fails, the widest first.
    /// </summary>
    private string CornerClause()
    {
        List<Corner> failed = [.. Corners.Where(corner => !corner.Passed)];
        if (failed.Count == 0)
            return Corners.Count == 1 ? "passes at its one corner" : $"passes at all {Corners.Count} corners";
        string causes = string.Join(", ", failed.SelectMany(corner => corner.Causes).Distinct());
        if (failed.Count == Corners.Count)
            return $"fails at every corner ({causes})";

        var unexplained = failed.ToHashSet();
        var places = new List<string>();
        var hopeless = Conditions.Axes
            .SelectMany(axis => Corners.GroupBy(corner => axis(corner.Conditions)))
            .Where(group => group.All(corner => !corner.Passed))
            .OrderByDescending(group => group.Count());
        foreach (var group in hopeless)
        {
            if (unexplained.RemoveWhere(group.Contains) > 0)
                places.Add(group.Key);
        }
        if (unexplained.Count > 0 && places.Count > 0)
            places.Add($"at {Prose.Count(unexplained.Count, "other corner")}");
        else if (unexplained.Count > 0)
            places.Add(Shared(failed));
        return $"passes at {Corners.Count - failed.Count} of {Corners.Count} corners, and fails {Prose.List(places)} ({causes})";
    }

    /// <summary>The conditions that all failures share and some passes do not.</summary>
    private string Shared(List<Corner> failed)
    {
        int Values(IEnumerable<Corner> corners, Func<Conditions, string> axis) =>
            corners.Select(corner => axis(corner.Conditions)).Distinct().Count();
        return string.Join(' ', Conditions.Axes
            .Where(axis => Values(failed, axis) == 1 && Values(Corners, axis) > 1)
            .Select(axis => axis(failed[0].Conditions))
            .Prepend($"at {failed.Count}"));
    }

    private string RestartClause() =>
        Restarts == 0 ? ""
        : FailedRestarts.Count == 0 ? $"; it recovers from a restart after each of its {Restarts} strobes"
        : $"; it does not recover from a restart after {FailedRestarts.Count} of its {Restarts} strobes, "
            + $"the first being number {FailedRestarts[0]}";
}
