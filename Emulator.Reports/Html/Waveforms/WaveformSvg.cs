using System.Text;
using LcdEmu.Traces;
using static LcdEmu.Reports.Markup;

namespace LcdEmu.Reports;

/// <summary>Draws a waveform as a timing diagram: the interval against its limit, the lanes, the bytes, and a time axis.</summary>
internal sealed class WaveformSvg
{
    private const int LabelWidth = 150;
    private const int NameWidth = 64;
    private const int Overhang = 40;
    private const int RowHeight = 26;
    private const int Swing = 14;
    private const int LetterWidth = 7;
    private const int LongestSource = 13;

    private readonly Waveform _waveform;
    private readonly StringBuilder _svg = new();
    private readonly StringBuilder _names = new();
    private int _y;

    private WaveformSvg(Waveform waveform) => _waveform = waveform;

    public static string Of(Waveform waveform, IEnumerable<DecodedInstruction> lines) => new WaveformSvg(waveform).Draw(lines);

    private string Draw(IEnumerable<DecodedInstruction> lines)
    {
        Incident incident = _waveform.Trigger.Incident;
        string description = $"Waveform at {incident.At}";
        Breach? breach = Breach.Of(incident);
        if (breach is not null)
        {
            string limit = $"{(incident.Measured < incident.Limit ? "at least" : "at most")} {incident.Limit}";
            Bar("measured", breach.Measured, incident.Measured.ToString());
            Bar("limit", breach.Limit, limit);
            description += $": measured {incident.Measured}, limit {limit}";
        }
        foreach (Lane lane in _waveform.Lanes)
            Trace(lane);
        int bottom = _y;
        Bytes(lines);

        var (from, to) = breach?.Measured ?? (incident.At, incident.At);
        var (left, right) = (_waveform.ColumnOf(from), _waveform.ColumnOf(to));
        string behind = Html($"""<path class="band" d="M{left} 0H{right}V{bottom}H{left}z"/>""")
            + Html($"""<path class="guide" d="M{left} 0V{bottom}M{right} 0V{bottom}"/>""");
        if (breach is not null)
        {
            int due = _waveform.ColumnOf(breach.Limit.To == incident.At ? breach.Limit.From : breach.Limit.To);
            behind += Html($"""<path class="guide limit" d="M{due} {RowHeight}V{bottom}"/>""");
        }
        Axis(incident.At);
        const int Width = LabelWidth + Waveform.Columns + Overhang;
        double fault = (double)(LabelWidth + _waveform.ColumnOf(incident.At)) / Width;

        // On a narrow screen the diagram scrolls, under a copy of the names that stays in place.
        return Html($"""<svg role="img" aria-label="{description}" viewBox="{-LabelWidth} 0 {Width} {_y}" data-fault="{fault:0.###}">""")
            + behind + _svg + "</svg>"
            + Html($"""<svg class="names" aria-hidden="true" viewBox="{-LabelWidth} 0 {NameWidth} {_y}">""") + _names + "</svg>";
    }

    private void Label(string name, string source = "")
    {
        string label = Html($"""<text class="pin" x="{4 - LabelWidth}" y="{_y + 17}">{name}</text>""");
        _svg.Append(label);
        _names.Append(label);
        if (source.Length == 0 || source == name)
            return;
        string shown = source.Length > LongestSource ? "…" + source[^(LongestSource - 1)..] : source;
        _svg.Append(Html($"""<text class="source" x="{40 - LabelWidth}" y="{_y + 17}"><title>{source}</title>{shown}</text>"""));
    }

    private void Bar(string name, (Instant From, Instant To) interval, string length)
    {
        var (left, right) = (_waveform.ColumnOf(interval.From), _waveform.ColumnOf(interval.To));
        Label(name);
        _svg.Append(Html($"""<g class="{name}"><path d="M{left} {_y + 7}v12m0-6H{right}m0-6v12"/>"""));
        _svg.Append(Html($"""<text x="{right + 8}" y="{_y + 17}">{length}</text></g>"""));
        _y += RowHeight;
    }

    private void Trace(Lane lane)
    {
        Label(lane.Pin, lane.Source);
        int top = _y + ((RowHeight - Swing) / 2), end = _waveform.ColumnOf(_waveform.RecordingEnd);
        StringBuilder path = new(), high = new(), unknown = new();
        int? before = null;
        for (int i = 0; i < _waveform.Steps.Count; i++)
        {
            var (column, levels, moved) = _waveform.Steps[i];
            int y = top + (((levels.Unknown | levels.Floating) & lane.Mask) != 0 ? Swing / 2 : (levels.High & lane.Mask) != 0 ? 0 : Swing);
            if (before is null)
                path.Append(Html($"M{column} {y}"));
            else if (y != before)
                path.Append(Html($"H{column}V{y}"));
            else if ((moved & lane.Mask) != 0)
                path.Append(Html($"H{column}V{(2 * top) + Swing - y}V{y}"));
            int next = i + 1 < _waveform.Steps.Count ? _waveform.Steps[i + 1].Column : end;
            StringBuilder? shade = (levels.Unknown & lane.Mask) != 0 ? unknown : y == top ? high : null;
            shade?.Append(Html($"M{column} {top}H{next}v{Swing}H{column}z"));
            before = y;
        }
        if (before is not null)
        {
            _svg.Append(Html($"""<path class="high" d="{high}"/><path class="unknown" d="{unknown}"/>"""));
            _svg.Append(Html($"""<path class="lane" data-pin="{lane.Pin}" d="{path}H{end}"/>"""));
        }
        _y += RowHeight;
    }

    /// <summary>A tick for each byte. Names go first to the bytes nearest the interval's ends, then to any others that have room.</summary>
    private void Bytes(IEnumerable<DecodedInstruction> lines)
    {
        Incident incident = _waveform.Trigger.Incident;
        var (first, last) = (_waveform.ColumnOf(incident.At - incident.Measured), _waveform.ColumnOf(incident.At));
        var bytes = lines.Select(line => (Column: _waveform.ColumnOf(line.Time), Line: line)).DistinctBy(placed => placed.Column).ToList();
        if (bytes.Count == 0)
            return;

        Label("bytes");
        _svg.Append(Html($"""<path class="tick" d="{string.Concat(bytes.Select(placed => Html($"M{placed.Column} {_y}v6")))}"/>"""));
        var taken = new List<(int Left, int Right)>();
        int Distance(int column) => Math.Min(Math.Abs(column - first) + 1, Math.Abs(column - last));
        foreach (var (column, line) in bytes.OrderBy(placed => Distance(placed.Column)))
        {
            string name = !line.IsData ? line.Name : Cells.IsCgram(line.Event.Cell) ? $"0x{line.Value:X2}" : line.Meaning.Split(" at ")[0];
            name += line.IsLost ? " (lost)" : line.IsData && line.IsRead ? " (read)" : "";
            int half = (name.Length + 1) * LetterWidth / 2;
            var (left, right) = (column - half, column + half);
            if (left < -Overhang || right > Waveform.Columns + Overhang || taken.Exists(other => left < other.Right && other.Left < right))
                continue;
            taken.Add((left, right));
            _svg.Append(Html($"""<text class="byte" x="{column}" y="{_y + 19}">{name}</text>"""));
        }
        _y += RowHeight;
    }

    /// <summary>Ticks at 1, 2 or 5 times a power of ten from the incident.</summary>
    private void Axis(Instant zero)
    {
        long span = (_waveform.To - _waveform.From).Picoseconds, step = 1;
        for (int i = 0; span / step > 9; i++)
            step = i % 3 == 1 ? step / 2 * 5 : step * 2;

        _svg.Append(Html($"""<path class="tick" d="M0 {_y}H{Waveform.Columns}"/>"""));
        for (long offset = (_waveform.From - zero).Picoseconds / step * step; offset <= (_waveform.To - zero).Picoseconds; offset += step)
        {
            var distance = new Duration(offset);
            int column = _waveform.ColumnOf(zero + distance);
            string label = offset == 0 ? zero.ToString() : (offset > 0 ? "+" : "") + distance;
            _svg.Append(Html($"""<path class="tick" d="M{column} {_y}v5"/><text class="time" x="{column}" y="{_y + 19}">{label}</text>"""));
        }
        _y += RowHeight;
    }
}
