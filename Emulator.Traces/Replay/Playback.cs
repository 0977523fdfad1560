namespace LcdEmu.Traces;

/// <summary>One pass over a capture, in batches, for any number of players.</summary>
internal static class Playback
{
    private const int BatchLength = 2048;

    /// <summary>Pauses after each batch, with the share of the file that is done.</summary>
    public static IEnumerable<double> Run(ReplayPlan plan, Player[] players) =>
        plan.Capture is LogicCapture logic ? Run(plan, logic, players) : Run(plan, (I2cTableCapture)plan.Capture, players);

    /// <summary>The samples one at a time, for a pass that may stop early and need not be fast.</summary>
    public static IEnumerable<Sample> Samples(LogicCapture capture, Lanes lanes)
    {
        using ISampleReader reader = capture.Read(lanes.Channels);
        var batch = new Sample[BatchLength];
        for (int count; (count = reader.Read(batch)) > 0;)
        {
            for (int i = 0; i < count; i++)
                yield return batch[i];
        }
    }

    private static IEnumerable<double> Run(ReplayPlan plan, LogicCapture capture, Player[] players)
    {
        using ISampleReader reader = capture.Read(plan.Lanes!.Channels);
        var batch = new Sample[BatchLength];
        Instant stop = plan.Stated.At ?? Instant.End;
        for (bool isCut = false; !isCut && reader.Read(batch) is > 0 and int count;)
        {
            for (; count > 0 && batch[count - 1].Time > stop; count--)
                isCut = true;
            foreach (Player player in players)
                player.Play(batch.AsSpan(0, count));
            yield return capture.Progress;
        }
        foreach (Player player in players)
            player.Module.Host.Now = plan.Stated.At ?? reader.End;
    }

    private static IEnumerable<double> Run(ReplayPlan plan, I2cTableCapture table, Player[] players)
    {
        long rows = 0;
        foreach (I2cRow row in table.Read().TakeWhile(row => !(row.Time > plan.Stated.At)))
        {
            foreach (Player player in players)
                player.Play(row);
            if (++rows % BatchLength == 0)
                yield return table.Progress;
        }
        foreach (Player player in players)
            player.Module.Host.Now = plan.Stated.At ?? player.Module.Now;
        yield return 1;
    }
}
