using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace LcdEmu.Traces;

/// <summary>Lists the bytes of a run, and puts each incident beside the byte that it belongs to.</summary>
internal sealed class Decoder
{
    /// <summary>A rule may speak only when a run of text or the initialisation has ended, so this many lines are kept back.</summary>
    private const int Lag = 512;

    private ModuleHardware _hardware;
    private readonly List<ListedByte> _recent = [];

    /// <summary>Incidents whose byte is still to come.</summary>
    private readonly PriorityQueue<Rule, Instant> _ahead = new();

    /// <summary>By <see cref="ListedByte.Rules"/>: the ids of the rules, and the number of the list that has each further rule.</summary>
    private readonly List<(string[] Ids, List<(Rule Rule, int Number)> With)> _ruleLists = [([], [])];

    /// <summary>Listens to a live module, which has been connected if it ever will be.</summary>
    public Decoder(LcdModule module) => Watch(module);

    /// <summary>Listens to a replay.</summary>
    /// <param name="player">Has played nothing yet.</param>
    /// <param name="report">The replay's, if it is known from an earlier pass.</param>
    public Decoder(Player player, Report? report) : this(player.Module)
    {
        _ahead.EnqueueRange(report is null ? [] : ProvedAtTheEnd(report));
        player.Resumed += Watch;
    }

    /// <summary>How many lines have not been taken.</summary>
    public int Count => _recent.Count;

    private Span<ListedByte> Recent => CollectionsMarshal.AsSpan(_recent);

    public static IEnumerable<DecodedInstruction> Decode(TraceFile trace, Report report)
    {
        Player player = trace.Plan.NewPlayer();
        var decoder = new Decoder(player, report);
        var lines = new List<ListedByte>();
        foreach (bool isOver in trace.Play([player]).Select(_ => false).Append(true))
        {
            lines.Clear();
            decoder.MoveTo(lines, isOver);
            foreach (ListedByte line in lines)
                yield return decoder.Describe(line);
        }
    }

    /// <summary>The breaches that a rule may enter only when the run ends, and that are therefore taken from its report.</summary>
    public static IEnumerable<(Rule Rule, Instant At)> ProvedAtTheEnd(Report report) =>
        from finding in report.Findings
        where finding.Definition.Layer is Layer.Bytes or Layer.Text or Layer.Run || finding.Definition == PinMapRule.Rule
        from at in finding.Places
        select (finding.Definition, at);

    /// <summary>Hands over the lines that can change no more.</summary>
    /// <param name="lines">They are added to this.</param>
    /// <param name="isOver">Whether the list ends here. An incident whose byte never came then goes to the last line.</param>
    public void MoveTo(List<ListedByte> lines, bool isOver)
    {
        while (isOver && _recent.Count > 0 && _ahead.TryDequeue(out Rule? rule, out _))
            Mark(ref Recent[^1], rule);
        int count = isOver ? _recent.Count : Math.Max(0, _recent.Count - Lag);
        lines.AddRange(Recent[..count]);
        _recent.RemoveRange(0, count);
    }

    public DecodedInstruction Describe(in ListedByte line) => new(line, _hardware, _ruleLists[line.Rules].Ids);

    /// <summary>Notes that a line broke a rule. Lines share their lists, since a driver breaks the same rules again and again.</summary>
    public void Mark(ref ListedByte line, Rule rule)
    {
        var (ids, with) = _ruleLists[line.Rules];
        foreach (var (added, number) in with)
        {
            if (added != rule)
                continue;
            line.Rules = number;
            return;
        }
        if (!ids.Contains(rule.Id))
        {
            line.Rules = _ruleLists.Count;
            _ruleLists.Add(([.. ids, rule.Id], []));
        }
        with.Add((rule, line.Rules));
    }

    private void Add(Rule rule, Incident incident)
    {
        // A hold time starts at the latch, so it is broken after its byte.
        bool followsItsByte =
            incident.Interval is Interval.AddressHold or Interval.DataHold or Interval.SidHold or Interval.RsHold or Interval.CsbHold;
        Span<ListedByte> recent = Recent;
        if (!recent.IsEmpty && ((followsItsByte && incident.Earlier?.At == recent[^1].Time) || incident.Interval == Interval.StopSetup))
        {
            Mark(ref recent[^1], rule);
            return;
        }
        int line = recent.Length;
        while (line > 0 && recent[line - 1].Time >= incident.At)
            line--;
        if (line == recent.Length)
            Await(rule, incident.At);
        else if (line > 0 || recent.Length < Lag)
            Mark(ref recent[line], rule);
    }

    [MemberNotNull(nameof(_hardware))]
    private void Watch(LcdModule module)
    {
        _hardware = module.Hardware;
        module.HearBytes(Add);

        // What an injected fault brings about is not the driver's doing.
        module.Judge?.Ledger.Listener = (rule, incident) =>
        {
            if (module.Faults?.JudgeAtFault is null)
                Add(rule, incident);
        };
    }

    /// <summary>A bus can break a limit any number of times with no byte getting through.</summary>
    private void Await(Rule rule, Instant at)
    {
        foreach (var (waiting, from) in _ahead.UnorderedItems)
        {
            if (waiting == rule && from <= at)
                return;
        }
        _ahead.Enqueue(rule, at);
    }

    private void Add(in BusEvent what)
    {
        if (_recent.Count == 0 || !Recent[^1].Gathers(what))
        {
            CollectionsMarshal.SetCount(_recent, _recent.Count + 1);
            Recent[^1].Set(what, _hardware);
        }
        while (_ahead.TryPeek(out _, out Instant at) && at <= what.At)
            Mark(ref Recent[^1], _ahead.Dequeue());
    }
}
