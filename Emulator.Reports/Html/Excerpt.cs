using System.Runtime.InteropServices;
using LcdEmu.Traces;

namespace LcdEmu.Reports;

/// <summary>A stretch of the trace that the page leaves out.</summary>
/// <param name="From">The time of its first line.</param>
/// <param name="To">The time of the next line that is kept.</param>
/// <param name="Lines">How many lines of the instruction list it has.</param>
/// <param name="Next">The index of the next line that is kept.</param>
internal sealed record Omission(Instant From, Instant To, long Lines, int Next);

/// <summary>A bounded part of the instruction list and of the history: both their ends, and what is near some marked times.</summary>
internal sealed class Excerpt(Decoder decoder, History history)
{
    public const int AtEachEnd = 10_000;
    public const int BesideAMark = 100;

    private readonly List<ListedByte> _kept = [];

    public History History => history;

    public ReadOnlySpan<ListedByte> Lines => CollectionsMarshal.AsSpan(_kept);

    public List<Omission> Omissions { get; private set; } = [];

    /// <summary>The length of the whole list.</summary>
    public long Total => _kept.Count + Omissions.Sum(gap => gap.Lines);

    /// <summary>Whether it is time to <see cref="Trim"/>.</summary>
    public bool IsFull => decoder.Count >= AtEachEnd;

    /// <summary>Forgets what is neither at an end nor near one of these times.</summary>
    public void Trim(IEnumerable<Instant> marks)
    {
        decoder.MoveTo(_kept, isOver: false);
        KeepNear(marks);
    }

    public void Finish(Report report)
    {
        history.Record(Instant.Max(report.Screen.Time, history.Start));
        decoder.MoveTo(_kept, isOver: true);
        KeepNear(report.Findings.SelectMany(finding => finding.Places));
    }

    /// <summary>For a decoder that did not know the report: puts the rules that only the end has proved beside their lines.</summary>
    public void AddLateRules(Report report)
    {
        foreach (var (rule, at) in Decoder.ProvedAtTheEnd(report).Where(place => _kept.Count > 0 && !Omits(place.At)))
        {
            int index = _kept.FindIndex(line => line.LastTime >= at);
            decoder.Mark(ref CollectionsMarshal.AsSpan(_kept)[index < 0 ? ^1 : index], rule);
        }
    }

    public bool Omits(Instant at) => Omissions.Exists(gap => _kept[gap.Next - 1].LastTime < at && at < gap.To);

    /// <summary>Whether no line is missing near these times.</summary>
    public bool HoldsAllNear(IEnumerable<Instant> marks) => !marks.Any(Omits)
        && !IndexesAt(marks).Exists(index => Omissions.Exists(gap => index - BesideAMark < gap.Next && gap.Next <= index + BesideAMark));

    public DecodedInstruction Describe(in ListedByte line) => decoder.Describe(line);

    public IEnumerable<DecodedInstruction> Between(Instant from, Instant to) =>
        _kept.FindAll(line => line.Time >= from && line.Time <= to).Select(line => Describe(line));

    /// <summary>For each time that has one, the first line from then on.</summary>
    private List<int> IndexesAt(IEnumerable<Instant> marks)
    {
        var (indexes, index) = (new List<int>(), 0);
        ReadOnlySpan<ListedByte> lines = Lines;
        foreach (Instant mark in marks.Order())
        {
            while (index < lines.Length && lines[index].Time < mark)
                index++;
            if (index < lines.Length)
                indexes.Add(index);
        }
        return indexes;
    }

    /// <summary>A line's place in the whole list.</summary>
    private long NumberOf(int index) => index + Omissions.Where(gap => gap.Next <= index).Sum(gap => gap.Lines);

    /// <summary>It moves whole stretches of lines, and looks at none of those that it drops.</summary>
    private void KeepNear(IEnumerable<Instant> marks)
    {
        (long From, long To)[] wanted =
        [
            (0, AtEachEnd), (Total - AtEachEnd, Total),
            .. IndexesAt(marks.Where(mark => !Omits(mark))).Select(NumberOf).Select(line => (line - BesideAMark, line + BesideAMark + 1)),
        ];
        Array.Sort(wanted, (one, other) => one.From.CompareTo(other.From));

        Span<ListedByte> lines = CollectionsMarshal.AsSpan(_kept);
        List<Omission> omissions = [];
        int count = 0, start = 0;

        // The line after the last that has been kept.
        (long Number, Instant Time) next = default;
        foreach (Omission? gap in Omissions.Append(null))
        {
            int end = gap?.Next ?? lines.Length;
            long omitted = NumberOf(start) - start;
            foreach (var (from, to) in wanted)
            {
                var (first, past) = (Math.Max(Math.Max(from, next.Number) - omitted, start), Math.Min(to - omitted, end));
                if (first >= past)
                    continue;
                if (first + omitted > next.Number)
                    omissions.Add(new(next.Time, lines[(int)first].Time, first + omitted - next.Number, count));
                next = (past + omitted, past < end ? lines[(int)past].Time : gap?.From ?? default);
                if (first != count)
                    lines[(int)first..(int)past].CopyTo(lines[count..]);
                count += (int)(past - first);
            }
            start = end;
        }
        CollectionsMarshal.SetCount(_kept, count);
        history.Omit(Omissions = omissions);
    }
}
