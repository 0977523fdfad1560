namespace LcdEmu.Traces;

/// <summary>Logic levels in a table: a row for each change, with its time, or a row for each sample.</summary>
internal sealed class CsvCapture : LogicCapture
{
    private readonly CsvLayout _layout;
    private readonly List<CsvChannel> _columns;
    private readonly List<Channel> _channels = [];
    private readonly CsvTiming _timing;

    /// <param name="layout">The file.</param>
    /// <param name="fallback">The sample period, if the file counts samples and states no rate.</param>
    public CsvCapture(CsvLayout layout, TimeUnit? fallback) : base(layout.Source.Name)
    {
        _layout = layout;
        _columns = CsvColumns.Find(layout);
        _timing = new CsvTiming(layout, fallback);
        foreach (var column in _columns)
            _channels.Add(new Channel(column.Name, "", _channels.Count));
    }

    public override string Format => "CSV";

    public override double Progress => _layout.Source.Progress;

    public override IReadOnlyList<Channel> Channels => _channels;

    public override Duration? Resolution => _timing.Resolution;

    public override IReadOnlyList<string> Comments => _layout.Comments;

    public override ISampleReader Read(ReadOnlySpan<int> lanes)
    {
        var followed = new CsvChannel?[lanes.Length];
        for (int lane = 0; lane < lanes.Length; lane++)
            followed[lane] = lanes[lane] < 0 ? null : _columns[lanes[lane]];
        return new CsvReader(_layout.Open(reportTo: this), _timing, followed, _columns[^1].Column + 1);
    }
}
