namespace LcdEmu.Traces;

/// <summary>A value change dump, from a simulator or an analyser.</summary>
internal sealed class VcdCapture : LogicCapture
{
    private const int AlwaysKeptBits = 8;

    private static readonly string[] Analysers = ["Saleae", "ChronoVu", "Kingst", "Digilent", "libsigrok", "DSView", "Scopy"];

    private readonly TextSource _source;
    private readonly VcdHeader _header;
    private readonly TimeUnit _timescale;
    private readonly List<Channel> _channels = [];
    private readonly List<int> _identifiers = [];
    private readonly List<int> _places = [];

    /// <param name="source">The file.</param>
    /// <param name="fallback">The timescale, if the file has none.</param>
    public VcdCapture(TextSource source, TimeUnit? fallback) : base(source.Bytes.Name)
    {
        _source = source;
        using (var text = source.Open(byLine: false))
            _header = new VcdHeader(text);
        if (_header.Variables.Count == 0)
            throw source.Bytes.Error("the VCD declares no logic signals. Real (analog) and string variables cannot be checked.");
        _timescale = _header.Timescale ?? fallback
            ?? throw source.Bytes.Error("the VCD has no $timescale. Give the length of one time step with --resolution, such as 1ns.");
        SplitIntoChannels(WidestThatFits());
        Resolution = StatedPeriod()?.ResolutionIn(_timescale) ?? (IsFromAnalyser() ? null : _timescale.Length);
    }

    public override string Format => "VCD";

    public override double Progress => _source.Bytes.Progress;

    public override IReadOnlyList<Channel> Channels => _channels;

    public override Duration? Resolution { get; }

    /// <remarks>Simulators sign their dumps with $version, and so do the analysers that are known here.</remarks>
    public override bool IsSimulated => _header.Version.Length > 0 && StatedPeriod() is null && !IsFromAnalyser();

    public override IReadOnlyList<string> Comments => _header.Comments;

    public override ISampleReader Read(ReadOnlySpan<int> lanes)
    {
        var levels = new VcdLanes(_header.Identifiers.Count);
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            if (lanes[lane] >= 0)
                levels.Follow(lane, _identifiers[lanes[lane]], _places[lanes[lane]]);
        }
        var text = _source.Open(byLine: false);
        text.SkipTo(_header.BodyOffset);
        return new VcdReader(this, text, _header.Identifiers, _timescale, levels);
    }

    /// <summary>In a large design the widest vectors make room for the rest: an LCD hangs on narrow ones.</summary>
    private int WidestThatFits()
    {
        for (int widest = CaptureLimits.VectorBits; widest >= AlwaysKeptBits; widest /= 2)
        {
            long channels = 0, names = _header.NameLength;
            foreach (var variable in _header.Variables)
            {
                int bits = variable.Width <= widest ? variable.Width : 0;
                channels += bits;
                names += variable.Lowest is null ? 0 : (long)bits * variable.Name.Length;
            }
            if (channels == 0)
                break;
            if (channels <= CaptureLimits.Channels && names <= CaptureLimits.AllNames)
                return widest;
        }
        throw _source.Bytes.Error($"the signals are past the limit of {CaptureLimits.Channels} bits, in vectors of at most "
            + $"{CaptureLimits.VectorBits}, with {CaptureLimits.AllNames} characters of names. Dump only the scope with the LCD's pins.");
    }

    private void SplitIntoChannels(int widest)
    {
        int[] firstNet = new int[_header.Identifiers.Count + 1];
        int[] width = new int[firstNet.Length];
        int nets = 0;
        foreach (var variable in _header.Variables)
        {
            if (variable.Width > widest)
                continue;
            int identifier = variable.Identifier;
            if (variable.Width > width[identifier])
            {
                (firstNet[identifier], width[identifier]) = (nets, variable.Width);
                nets += variable.Width;
            }
            for (int bit = 0; bit < variable.Width; bit++)
            {
                _channels.Add(new Channel(variable.NameOf(bit), variable.Scope, firstNet[identifier] + variable.PlaceOf(bit)));
                _identifiers.Add(identifier);
                _places.Add(variable.PlaceOf(bit));
            }
        }
    }

    /// <summary>sigrok and DSView write "Acquisition with 6/8 channels at 500 kHz".</summary>
    private TimeUnit? StatedPeriod()
    {
        const string Lead = "channels at ";
        foreach (string comment in Comments)
        {
            int at = comment.IndexOf(Lead, StringComparison.OrdinalIgnoreCase);
            if ((at >= 0 ? TimeUnit.ParseRate(comment[(at + Lead.Length)..]) : SampleRateNote.Parse(comment)) is { } period)
                return period;
        }
        return null;
    }

    /// <summary>An analyser's timescale may be far finer than its sample period.</summary>
    private bool IsFromAnalyser()
    {
        string credits = _header.Version + " " + string.Join(' ', _header.Comments);
        foreach (string maker in Analysers)
        {
            if (credits.Contains(maker, StringComparison.OrdinalIgnoreCase))
                return true;
        }
        // Saleae's Logic 1 does not sign its dumps. They are bare wires in the scope "top", named Channel_0 and so on unless renamed.
        return _header is { Version: "", Comments.Count: 0, TimescaleText: "1 ns" }
                && _header.Variables.TrueForAll(variable => variable is { Scope: "top", Width: 1 })
            || _channels.TrueForAll(channel => channel.Name.StartsWith("Channel_", StringComparison.Ordinal));
    }
}
