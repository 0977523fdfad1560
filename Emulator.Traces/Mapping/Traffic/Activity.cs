using System.Numerics;

namespace LcdEmu.Traces;

/// <summary>The start of a capture, line by line: as much as the search for a pin map may look at.</summary>
internal sealed class Activity
{
    private const int LanesInAPass = 31;
    private const int MostNets = 4 * LanesInAPass;
    private const int MostSamples = 2_000_000;

    public Activity(LogicCapture capture, ChannelList channels)
    {
        int[] nets = [.. Enumerable.Range(0, channels.Count)
            .OrderBy(i => PinName.MentionsLcd(channels[i].Name) ? -1 : channels.Depth(i)).DistinctBy(i => channels[i].Net).Take(MostNets)];
        int passes = (nets.Length + LanesInAPass - 1) / LanesInAPass;
        foreach (int[] pass in nets.Chunk(LanesInAPass))
        {
            // The busiest line so far rides along, or a pass over idle lines would run to the end of the file.
            int pacer = Lines.MaxBy(line => line.Edges.Count)?.Channel ?? -1;
            Lines.AddRange(Read(capture, pass, pacer, MostSamples / passes));
        }
        Lines.RemoveAll(line => !line.IsDriven);
    }

    public List<Line> Lines { get; } = [];

    public long Start { get; private set; }

    public long End { get; private set; } = long.MinValue;

    /// <summary>The shortest time between two changes.</summary>
    public long Step { get; private set; } = long.MaxValue;

    /// <summary>The lines with enough edges to be a clock, the busiest first.</summary>
    public IEnumerable<Line> Clocks(int fewestEdges) =>
        Lines.Where(line => line.Edges.Count >= fewestEdges).OrderByDescending(line => line.Edges.Count);

    private Line[] Read(LogicCapture capture, int[] channels, int pacer, int budget)
    {
        Line[] lines = Array.ConvertAll(channels, channel => new Line(channel));
        using ISampleReader reader = capture.Read([.. channels, pacer]);
        var buffer = new Sample[1024];
        uint mask = (1u << lines.Length) - 1, first = 0, levels = 0, driven = 0;
        long time = 0;
        int total = 0;
        for (int count; total < budget && (count = reader.Read(buffer)) > 0;)
        {
            foreach (Sample sample in buffer.AsSpan(0, count))
            {
                uint now = (sample.High | (sample.Floating & ~sample.Unknown)) & mask;
                if (total++ == 0)
                    (Start, first, levels) = (sample.Time.Picoseconds, now, now);
                else
                    Step = Math.Min(Step, sample.Time.Picoseconds - time);
                time = sample.Time.Picoseconds;
                for (uint changed = now ^ levels; changed != 0; changed &= changed - 1)
                    lines[BitOperations.TrailingZeroCount(changed)].Add(time);
                levels = now;
                driven |= ~(sample.Unknown | sample.Floating);
            }
        }

        End = Math.Max(End, time);
        for (int lane = 0; lane < lines.Length; lane++)
        {
            lines[lane].StartsHigh = (first >> lane & 1) != 0;
            lines[lane].IsDriven = (driven >> lane & 1) != 0;
            if (total >= budget)
                lines[lane].KnownUntil = Math.Min(lines[lane].KnownUntil, time);
        }
        return lines;
    }
}
