using LcdEmu.Traces;

namespace LcdEmu.Reports;

/// <summary>A stretch of the trace that the page leaves out.</summary>
/// <param name="From">The time of its first line.</param>
/// <param name="To">The time of the next line that is kept.</param>
/// <param name="Lines">How many lines of the instruction list it has.</param>
/// <param name="Next">The index of the next line that is kept.</param>
internal sealed record Omission(Instant From, Instant To, long Lines, int Next);

/// <summary>A bounded part of the instruction list: both its ends, and the lines near some marked times.</summary>
internal sealed class Excerpt
{
    public const int AtEachEnd = 10_000;
    public const int BesideAMark = 100;

    public Excerpt(IEnumerable<DecodedInstruction> all, IEnumerable<Instant> marks)
    {
        var ahead = new Queue<Instant>(marks.Order());
        var marked = new Queue<long>();

        // A line is judged once it can no longer be among the last, and by then every mark near it is known.
        var latest = new Queue<DecodedInstruction>();
        foreach (DecodedInstruction line in all)
        {
            for (; ahead.TryPeek(out Instant mark) && mark <= line.Time; ahead.Dequeue())
                marked.Enqueue(Total);
            latest.Enqueue(line);
            long oldest = Total++ - AtEachEnd;
            if (oldest < 0)
                continue;
            while (marked.TryPeek(out long number) && number < oldest - BesideAMark)
                marked.Dequeue();
            Take(latest.Dequeue(), isKept: oldest < AtEachEnd || (marked.Count > 0 && marked.Peek() <= oldest + BesideAMark));
        }
        foreach (DecodedInstruction line in latest)
            Take(line, isKept: true);
    }

    public List<DecodedInstruction> Lines { get; } = [];

    public List<Omission> Omissions { get; } = [];

    /// <summary>The length of the whole list.</summary>
    public long Total { get; }

    private void Take(DecodedInstruction line, bool isKept)
    {
        if (Omissions is [.., var open] && open.Next == Lines.Count)
            Omissions[^1] = open with { To = line.Time, Lines = open.Lines + (isKept ? 0 : 1) };
        else if (!isKept)
            Omissions.Add(new(line.Time, line.Time, 1, Lines.Count));
        if (isKept)
            Lines.Add(line);
    }
}
