namespace LcdEmu.Runs;

/// <summary>A time for a fault, in picoseconds, and what the driver is doing then.</summary>
internal sealed record FaultMoment(long At, string Words);

/// <summary>Hears the strobes of an undisturbed run, and chooses the moments at which a fault can do different kinds of harm.</summary>
internal sealed class FaultMoments
{
    private const int MostStrobes = 1 << 20;

    /// <summary>A longer gap between two strobes ends an update of the screen.</summary>
    private static readonly Duration Idle = Duration.FromMilliseconds(20);

    private static readonly Duration Nanosecond = Duration.FromNanoseconds(1), Millisecond = Duration.FromMilliseconds(1);

    private readonly List<(Instant At, BytePart Part, bool IsData)> _strobes = [];

    public FaultMoments(LcdModule module)
    {
        module.Judge!.MutesNothing = true;
        module.Hardware.Events.Strobes.Add((in strobe) =>
        {
            if (!strobe.Lines.IsRead && _strobes.Count < MostStrobes)
                _strobes.Add((strobe.At, strobe.Part, strobe.Lines.IsData));
        });
    }

    /// <summary>The plainest come first. There are none if no text was written by then.</summary>
    public List<FaultMoment> Choose(Instant until)
    {
        int count = _strobes.FindLastIndex(strobe => strobe.At < until) + 1, firstText = _strobes.FindIndex(strobe => strobe.IsData);
        if (firstText < 0 || firstText >= count)
            return [];
        Duration GapAfter(int i) => (i + 1 < count ? _strobes[i + 1].At : until) - _strobes[i].At;
        Instant MiddleAfter(int i) => _strobes[i].At + (GapAfter(i) / 2);
        List<int> Where(Func<int, bool> fits) => [.. Enumerable.Range(firstText, count - firstText).Where(fits)];

        List<int> updateEnds = Where(i => GapAfter(i) > Idle), longest = [.. updateEnds.OrderByDescending(GapAfter).Take(1)];
        List<int> halves = Where(i => _strobes[i].Part == BytePart.HighNibble && i + 1 < count);
        List<int> byteEnds = Where(i => _strobes[i].Part != BytePart.HighNibble && GapAfter(i) <= Idle);
        (List<int> Strobes, int Picks, Func<int, Instant> Time, string Words)[] kinds =
        [
            (longest, 1, MiddleAfter, "while the bus is idle"),
            (updateEnds, 3, i => _strobes[i].At + Millisecond, "just after an update of the screen"),
            (updateEnds.FindAll(i => i + 1 < count), 2, i => _strobes[i + 1].At - (Idle / 2), "just before an update of the screen"),
            (halves.FindAll(i => _strobes[i].IsData), 2, MiddleAfter, "between the two nibbles of a character"),
            (halves.FindAll(i => !_strobes[i].IsData), 1, MiddleAfter, "between the two nibbles of an instruction"),
            (byteEnds, 1, MiddleAfter, "between two bytes"),
            (Where(_ => true), 2, i => _strobes[i].At - Nanosecond, "inside a strobe or a transfer"),
            ([firstText / 2], 1, MiddleAfter, "during the first initialisation"),
        ];
        return
        [
            .. kinds.SelectMany(kind => Spread(kind.Strobes, kind.Picks).Select(i => new FaultMoment(
                    kind.Time(i).Picoseconds / Nanosecond.Picoseconds * Nanosecond.Picoseconds, kind.Words)))
                .DistinctBy(moment => moment.At),
        ];
    }

    /// <summary>The middle of each of so many equal parts, each moved on by one more, so that they differ in a periodic run.</summary>
    private static IEnumerable<int> Spread(List<int> all, int picks) => Enumerable.Range(0, all.Count == 0 ? 0 : picks)
        .Select(pick => all[((all.Count * ((2 * pick) + 1) / (2 * picks)) + pick) % all.Count]);
}
