using LcdEmu.Traces;

namespace LcdEmu.Reports;

/// <summary>Replays a trace for what its page shows besides the report.</summary>
internal static class WatchedReplay
{
    private const int SamplesPerProgressReport = 4096;

    /// <summary>Plays the whole trace once.</summary>
    /// <param name="trace">The recording.</param>
    /// <param name="known">Its report from an earlier pass. Without it, what the judge has found so far says which lines to keep.</param>
    /// <returns>The player at the end of the trace, and an excerpt that is yet to be finished.</returns>
    public static (Player Player, Excerpt Excerpt) Listen(TraceFile trace, Report? known)
    {
        Player player = trace.Plan.NewPlayer();
        var history = new History(player.Module, player.Module.Now);
        var excerpt = new Excerpt(new(player, known), history);
        player.Resumed += module => history.Follow(module, module.Now);
        player.Supplied += history.Supply;
        foreach (double _ in trace.Play([player]))
        {
            if (excerpt.IsFull)
                excerpt.Trim(known?.Findings.SelectMany(finding => finding.Places) ?? new FindingsSoFar(player.Module).Places);
        }
        return (player, excerpt);
    }

    /// <summary>Reads the trace only as far as the last waveform, and plays it only for those that are on an expander's ports.</summary>
    public static List<Waveform> Waveforms(TraceFile trace, Report report)
    {
        ReplayPlan plan = trace.Plan;
        Player player = plan.NewPlayer();
        ILookup<bool, Trigger> isOnPorts = Trigger.ByPorts(player.Module, report.Findings.Select(Trigger.Of));
        var wires = new Oscilloscope(Lane.OfCapture(plan), plan.Bus, isOnPorts[false]);
        var ports = new Oscilloscope(Lane.OfBackpack(player.Module.Hardware.Backpack), BusKind.Parallel, isOnPorts[true]);
        void TapPorts(LcdModule module) => PortTap.Follow(module, module.Now, ports.Add);
        TapPorts(player.Module);
        player.Resumed += TapPorts;

        Instant end = report.Screen.Time;
        long count = 0;
        bool GoesOnAt(Instant at)
        {
            if (++count % SamplesPerProgressReport == 0)
                trace.Progress?.Report(plan.Capture.Progress);
            return at <= end && !(wires.IsDone && ports.IsDone);
        }

        if (plan is { Capture: LogicCapture capture, Lanes: { } lanes })
        {
            foreach (Sample sample in Playback.Samples(capture, lanes).TakeWhile(sample => GoesOnAt(sample.Time)))
            {
                if (!ports.IsDone)
                    player.Play([sample]);
                wires.Add(sample);
            }
        }
        else
        {
            foreach (I2cRow row in ((I2cTableCapture)plan.Capture).Read().TakeWhile(row => GoesOnAt(row.Time) && !ports.IsDone))
                player.Play(row);
        }
        return [.. wires.Finish(end), .. ports.Finish(end)];
    }
}
