namespace LcdEmu.Traces;

/// <summary>Lists the bytes of a replay, and puts each incident beside the byte that it belongs to.</summary>
internal sealed class Decoder
{
    private readonly Board _board;
    private readonly Queue<DecodedInstruction> _ready = new();
    private readonly List<RuleId> _forNext = [];

    /// <summary>Findings that only later traffic proves, from an earlier pass.</summary>
    private readonly Queue<(Instant At, RuleId Rule)> _known;
    private DecodedInstruction? _last;

    public Decoder(Board board, Report report)
    {
        _board = board;
        _known = new(report.Findings
            .Where(finding => IsKnownLate(finding.First.Rule))
            .SelectMany(finding => finding.Places, (finding, at) => (At: at, finding.First.Rule))
            .OrderBy(place => place.At));
        board.Journal += Add;
        board.Log.Listener += Add;
    }

    public static IEnumerable<DecodedInstruction> Decode(TraceFile trace, Report report)
    {
        Player player = trace.Plan.NewPlayer();
        var decoder = new Decoder(player.Module.Board, report);
        foreach (double _ in trace.Play([player]))
        {
            while (decoder._ready.TryDequeue(out DecodedInstruction? instruction))
                yield return instruction;
        }
        if (decoder._last is { } last)
        {
            decoder._forNext.ForEach(last.Add);
            yield return last;
        }
    }

    private static bool IsKnownLate(RuleId rule) => rule is RuleId.WarmReset or (>= RuleId.PinMap and <= RuleId.Utf8Text);

    private void Add(Incident incident, bool isAfterEffect)
    {
        if (IsKnownLate(incident.Rule))
            return;

        // A hold time starts at the latch, so it is broken after its byte has been listed.
        bool isHold = incident.Rule is RuleId.AddressHold or RuleId.DataHold or RuleId.SpiHold or RuleId.SpiSelect;
        if (_last is not null && ((isHold && incident.At - incident.Measured == _last.Time) || incident.Rule == RuleId.I2cStopSetup))
            _last.Add(incident.Rule);
        else if (!_forNext.Contains(incident.Rule))
            _forNext.Add(incident.Rule);
    }

    private void Add(BusEvent what)
    {
        if (what.Transfer.IsStatusRead && _last?.Event.Transfer == what.Transfer && _last.Controller == what.Controller)
        {
            _last.Count++;
        }
        else
        {
            if (_last is not null)
                _ready.Enqueue(_last);
            _last = new(what, _board);
        }

        _forNext.ForEach(_last.Add);
        _forNext.Clear();
        while (_known.Count > 0 && _known.Peek().At <= what.At)
            _last.Add(_known.Dequeue().Rule);
    }
}
