using System.Globalization;

namespace LcdEmu.Traces;

/// <summary>A sigrok session (.sr), version 1 or 2: a zip archive with an INI file and the raw samples.</summary>
internal sealed class SessionCapture : LogicCapture
{
    private readonly ByteSource _source;
    private readonly Dictionary<string, string> _device;
    private readonly List<Channel> _channels = [];
    private readonly List<int> _bits = [];
    private readonly TimeUnit _period;
    private readonly string _samples;
    private readonly int _unitSize;
    private MemberStream? _newest;

    /// <param name="source">The file.</param>
    /// <param name="fallback">The sample period, if the file states none.</param>
    public SessionCapture(ByteSource source, TimeUnit? fallback) : base(source.Name)
    {
        _source = source;
        using var archive = new SessionArchive(source);
        if (!archive.Has("metadata"))
            throw source.Error(UnreadableFiles.DescribeArchive(archive));
        if (archive.Has("version") && archive.ReadText("version").Trim() is not ("1" or "2") and var version)
            throw source.Error($"version {TextSource.Quote(version)} of the sigrok session format is unknown. Export the capture as VCD.");

        _device = FirstDevice(archive.ReadText("metadata"));
        _samples = _device.GetValueOrDefault("capturefile", "logic-1");
        using var samples = archive.OpenSamples(_samples);
        if (samples.Size == 0)
        {
            throw source.Error(Number("total analog") > 0 && !_device.ContainsKey("probe1")
                ? "the session has only analog channels. Record the LCD's pins as logic channels."
                : "the session is empty: it holds no logic samples.");
        }

        _unitSize = Number("unitsize") ?? (Number("total probes") + 7) / 8 ?? 0;
        if (_unitSize is < 1 or > CaptureLimits.Columns / 8)
            throw source.Error($"the session's unitsize is missing, or outside the limit of 1 to {CaptureLimits.Columns / 8} bytes.");
        if (samples.Size < _unitSize)
            throw source.Error("the session is empty: it holds less than one sample.");
        NameChannels();

        _period = _device.TryGetValue("samplerate", out string? rate) && TimeUnit.ParseRate(rate) is { } stated ? stated
            : fallback ?? throw SampleRateNote.Missing(source);
        if (samples.Size / _unitSize > _period.MostCounts)
            throw source.Error($"the last sample {CaptureLimits.PastTime}.");
    }

    public override string Format => "sigrok session";

    public override double Progress => _newest is { } samples ? (double)samples.Position / samples.Size : 0;

    public override IReadOnlyList<Channel> Channels => _channels;

    public override Duration? Resolution => _period.Length;

    public override ISampleReader Read(ReadOnlySpan<int> lanes)
    {
        int[] bits = new int[lanes.Length];
        for (int lane = 0; lane < lanes.Length; lane++)
            bits[lane] = lanes[lane] < 0 ? -1 : _bits[lanes[lane]];
        var archive = new SessionArchive(_source);
        var samples = archive.OpenSamples(_samples);
        _newest = samples;
        return new SessionReader(archive, samples, _unitSize, _period, bits);
    }

    private static Dictionary<string, string> FirstDevice(string metadata)
    {
        var keys = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        int devices = 0;
        foreach (string line in metadata.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.StartsWith("[device", StringComparison.OrdinalIgnoreCase))
                devices++;
            else if (devices == 1 && line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value])
                keys[key] = value;
        }
        return keys;
    }

    /// <summary>probeN is bit N-1. A probe that was switched off has no name.</summary>
    private void NameChannels()
    {
        for (int bit = 0; bit < _unitSize * 8; bit++)
        {
            if (!_device.TryGetValue("probe" + (bit + 1).ToString(CultureInfo.InvariantCulture), out string? name))
                continue;
            if (name.Length > CaptureLimits.NameBytes)
                throw _source.Error($"a probe's name is longer than the limit of {CaptureLimits.NameBytes} characters.");
            _channels.Add(new Channel(name, "", _channels.Count));
            _bits.Add(bit);
        }
        if (_channels.Count == 0)
            throw _source.Error("the session names no logic channels.");
    }

    private int? Number(string key) =>
        int.TryParse(_device.GetValueOrDefault(key), NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;
}
