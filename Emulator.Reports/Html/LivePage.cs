using LcdEmu.Traces;

namespace LcdEmu.Reports;

/// <summary>Watches a live module in bounded memory, to make the <see cref="HtmlReport"/> of its run with no recording.</summary>
/// <remarks>
/// The findings are not known until the end. So when anything is forgotten, what lies round the <see cref="FindingsSoFar"/> is kept.
/// </remarks>
internal sealed class LivePage
{
    private readonly LcdModule _module;
    private readonly WireTap _tap;
    private readonly SampleMemory _wires;
    private readonly SampleMemory _ports;
    private Excerpt _excerpt = null!;

    /// <param name="module">Not yet connected. A <see cref="VcdRecorder"/> may watch it too.</param>
    public LivePage(LcdModule module)
    {
        (_module, _tap) = (module, WireTap.On(module));
        _wires = new(triggers => new(Lane.OfLiveBus(module, _tap.View), module.Connection?.Kind ?? BusKind.Parallel, triggers));
        _ports = new(triggers => new(Lane.OfBackpack(module.Hardware.Backpack), BusKind.Parallel, triggers));

        Instant start = module.Now;
        _tap.Opened += () =>
        {
            _excerpt = new(new(module), new(module, start));
            PortTap.Follow(module, start, _ports.Add);
        };
        _tap.Settled += (at, in levels, _) =>
            _wires.Add(at, _tap.View.HighWires(levels), (uint)levels.Unknown, (uint)levels.Floating);
        _tap.WentWhole += _wires.Add;
        _tap.Applied += TrimIfFull;
        _tap.Supplied += (at, isPowered) => _excerpt.History.Supply(at, isPowered);
    }

    /// <summary>Call it when the run is over.</summary>
    /// <param name="report">The module's last, with an <see cref="Origin"/>. The page shows its findings and its verdict.</param>
    public string ToHtml(Report report)
    {
        _tap.Flush();
        Report own = report.Without(finding => finding.IsOfOtherRun || finding.IsOfOtherDisplay);
        _excerpt.Finish(own);
        _excerpt.AddLateRules(own);

        ILookup<bool, Trigger> isOnPorts = Trigger.ByPorts(_module, own.Findings.Select(Trigger.Of));
        Instant end = report.Screen.Time;
        return HtmlReport.Page(report, _excerpt, [.. _wires.Waveforms(isOnPorts[false], end), .. _ports.Waveforms(isOnPorts[true], end)]);
    }

    private void TrimIfFull()
    {
        if (_excerpt.IsFull || _wires.IsFull || _ports.IsFull)
            Trim();
    }

    private void Trim()
    {
        var found = new FindingsSoFar(_module);
        if (_excerpt.IsFull)
            _excerpt.Trim(found.Places);

        ILookup<bool, Trigger> isOnPorts = Trigger.ByPorts(_module, found.Triggers);
        if (_wires.IsFull)
            _wires.Trim(isOnPorts[false], _module.Now);
        if (_ports.IsFull)
            _ports.Trim(isOnPorts[true], _module.Now);
    }
}
