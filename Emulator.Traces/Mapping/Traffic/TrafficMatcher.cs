namespace LcdEmu.Traces;

/// <summary>Works out a wiring from what the channels do, by trying each of them as the clock of a bus.</summary>
internal sealed class TrafficMatcher(LogicCapture capture, ChannelList channels)
{
    private const int MostClocks = 24;

    private readonly Activity _activity = new(capture, channels);
    private readonly Habits _narrow = new(narrow: true), _wide = new(narrow: false);

    /// <summary>A line that is part of one bus is not tried as the clock of another.</summary>
    private readonly List<Wiring> _found = [];

    /// <summary>
    /// Lines that follow a busier one. A data line taken for the clock can give a semblance of text, but no initialisation.
    /// </summary>
    private readonly HashSet<Line> _followers = [];

    /// <summary>One reading for each LCD on this kind of bus. If the clock that the names suggest has one, that one alone.</summary>
    /// <param name="named">The bus, and what the names say of it.</param>
    public List<Reading> Find(Wiring named)
    {
        int fewestEdges = named.Bus switch
        {
            BusKind.Parallel => 2 * ParallelSearch.FewestWrites,
            BusKind.Spi => 16 * SpiSearch.FewestWrites,
            _ => I2cSearch.FewestEdges,
        };
        List<Reading> readings = [];
        foreach (Line clock in _activity.Clocks(fewestEdges).OrderBy(line => line.Channel != named[named.Clock]).Take(MostClocks))
        {
            if (_found.Exists(wiring => wiring.Uses(clock.Channel)) || Find(named, clock) is not { } found)
                continue;
            _found.Add(found.Wiring);
            if (clock.Channel == named[named.Clock])
                return [found];
            // A simulator shows one pin in several registers.
            if (!readings.Exists(reading => reading.Writes.SequenceEqual(found.Writes)))
                readings.Add(found);
        }
        return readings;
    }

    private Reading? Find(Wiring named, Line clock)
    {
        if (named.Bus == BusKind.I2c)
            return I2cSearch.Find(_activity, clock, _wide);

        var latches = new Latches(_activity, clock, onRise: named.Bus == BusKind.Spi);
        Reading? reading = named.Bus == BusKind.Spi
            ? new SpiSearch(latches, _wide).Find()
            : new ParallelSearch(latches, named, _narrow, _wide).Find();
        _followers.UnionWith(latches.Followers.Where(line => line.Edges.Count < clock.Edges.Count));
        return reading is { Initialises: false } && _followers.Contains(clock) ? null : reading;
    }
}
