using LcdEmu.Traces;

namespace LcdEmu.Reports;

/// <summary>Replays a trace a sample at a time, to see the module and its wires between bytes.</summary>
internal static class WatchedReplay
{
    private const int SamplesPerProgressReport = 4096;

    public static (History History, Dictionary<Finding, Waveform> Waveforms) Run(TraceFile trace, Report report, Excerpt excerpt)
    {
        ReplayPlan plan = trace.Plan;
        Player player = plan.NewPlayer();
        var history = new History(player.Module, excerpt.Omissions);
        Instant end = report.Screen.Time;

        // Behind a backpack, only the I²C table's own rules are about SCL and SDA.
        var backpack = (player.Module.Bus as I2cBus)?.Target as Pcf8574Target;
        ILookup<bool, Finding> isOnPorts = report.Findings.ToLookup(
            finding => backpack is not null && !I2cBus.IsAboutItsLines(finding.First.Rule));
        var wires = new Oscilloscope(Lane.OfCapture(plan), plan.Bus, isOnPorts[false]);
        PortTap? ports = backpack is null ? null : new(backpack, plan, isOnPorts[true]);

        long count = 0;
        void Advance(Instant at, bool isPowered)
        {
            history.Watch(at, isPowered);
            if (++count % SamplesPerProgressReport == 0)
                trace.Progress?.Report(plan.Capture.Progress);
        }

        if (plan is { Capture: LogicCapture capture, Lanes: { } lanes })
        {
            foreach (Sample sample in Playback.Samples(capture, lanes).TakeWhile(sample => sample.Time <= end))
            {
                player.Play([sample]);
                wires.Add(sample);
                ports?.Play(sample, lanes);
                Advance(sample.Time, lanes.IsPowered(sample));
            }
        }
        else
        {
            foreach (I2cRow row in ((I2cTableCapture)plan.Capture).Read().TakeWhile(row => row.Time <= end))
            {
                player.Play(row);
                ports?.Play(row);
                Advance(row.Time, isPowered: true);
            }
        }
        history.Record(Instant.Max(end, history.Start));
        return (history, wires.Finish(end).Concat(ports?.Scope.Finish(end) ?? []).ToDictionary(waveform => waveform.Finding));
    }
}
