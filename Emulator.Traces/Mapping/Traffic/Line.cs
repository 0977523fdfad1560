namespace LcdEmu.Traces;

/// <summary>The first edges of one channel. x counts as low, and z as high, as under a pull-up.</summary>
/// <param name="channel">Its position in the capture.</param>
internal sealed class Line(int channel)
{
    private const int MostEdges = 32_768;

    public int Channel { get; } = channel;

    public bool StartsHigh { get; set; }

    /// <summary>Whether it was ever 0 or 1.</summary>
    public bool IsDriven { get; set; }

    /// <summary>In picoseconds, as are all times in the search.</summary>
    public List<long> Edges { get; } = [];

    /// <summary>The time from which edges are missing.</summary>
    public long KnownUntil { get; set; } = long.MaxValue;

    public bool IsHighAfter(int edges) => StartsHigh != (edges % 2 == 1);

    public void Add(long time)
    {
        if (Edges.Count < MostEdges)
            Edges.Add(time);
        else if (time < KnownUntil)
            KnownUntil = time;
    }
}
