using System.Globalization;
using System.IO.Compression;
using System.Text;
using LcdEmu.Traces;

namespace LcdEmu.Tests;

/// <summary>Makes captures in memory, and tells what the readers make of them in a form that is easy to compare.</summary>
internal static class CaptureFixture
{
    /// <summary>Two wires at 1 ns, a (!) and b ("). The body starts on line 2.</summary>
    public const string TwoWires = "$timescale 1ns $end $var wire 1 ! a $end $var wire 1 \" b $end $enddefinitions $end\n";

    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static Reading Read(string text, Duration? samplePeriod = null) => Read(Bytes(text), samplePeriod);

    public static Reading Read(byte[] bytes, Duration? samplePeriod = null) => Read(new MemoryStream(bytes), samplePeriod);

    public static Reading Read(Stream input, Duration? samplePeriod = null)
    {
        using var file = CaptureFile.Open(input, "capture", samplePeriod);
        if (file.Capture is I2cTableCapture table)
        {
            List<I2cRow> rows = [.. table.Read()];
            return new Reading([], null, [], rows, default, table.CutOffAt);
        }
        var logic = (LogicCapture)file.Capture;
        using var reader = logic.Read([.. Enumerable.Range(0, Math.Min(32, logic.Channels.Count))]);
        return new Reading(logic.Channels, logic.Resolution, Drain(reader), [], reader.End, logic.CutOffAt);
    }

    /// <summary>The buffer is small, so that readers must stop and go on.</summary>
    public static List<Sample> Drain(ISampleReader reader)
    {
        List<Sample> samples = [];
        var buffer = new Sample[3];
        for (int count; (count = reader.Read(buffer)) > 0;)
            samples.AddRange(buffer[..count]);
        return samples;
    }

    public static string Refusal(string text) => Refusal(Bytes(text));

    public static string Refusal(byte[] bytes)
    {
        string message = Assert.Throws<TraceException>(() => Read(bytes)).Message;
        Assert.StartsWith("capture: ", message, StringComparison.Ordinal);
        return message;
    }

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    public static byte[] Zip(params IEnumerable<(string Name, byte[] Content)> members)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in members)
            {
                var level = content.Length > 100 ? CompressionLevel.Optimal : CompressionLevel.NoCompression;
                using var member = zip.CreateEntry(name, level).Open();
                member.Write(content);
            }
        }
        return packed.ToArray();
    }

    public static byte[] Session(string device, params IEnumerable<(string Name, byte[] Content)> samples) =>
        Zip([("version", Bytes("2")), ("metadata", Bytes($"[global]\nsigrok version=0.5.2\n\n[device 1]\n{device}\n")), .. samples]);

    public static string Repeat(string text, int count) => new StringBuilder().Insert(0, text, count).ToString();

    public static string Lines(int count, Func<int, string> line) => string.Join('\n', Enumerable.Range(0, count).Select(line)) + "\n";

    public static string Nanoseconds(Instant time) => (time.Picoseconds / 1000m).ToString("0.###", CultureInfo.InvariantCulture);
}

internal sealed record Reading(
    IReadOnlyList<Channel> Channels, Duration? Resolution, List<Sample> Samples, List<I2cRow> Rows, Instant End, string? CutOffAt)
{
    public string Names => string.Join('|', Channels.Select(channel => channel.Path));

    /// <summary>Each sample as nanoseconds, then its lanes from the first on: <c>0:0x 10:1z</c>.</summary>
    public string Levels => string.Join(' ', Samples.Select(sample => CaptureFixture.Nanoseconds(sample.Time) + ":"
        + string.Concat(Enumerable.Range(0, Math.Min(32, Channels.Count)).Select(lane => Level(sample, lane)))));

    /// <summary>S, P, and each byte with + for an acknowledge: <c>S @4E+ 08+ P</c>.</summary>
    public string Transfers => string.Join(' ', Rows.Select(row => row.Kind switch
    {
        I2cRowKind.Start => "S",
        I2cRowKind.Stop => "P",
        _ => $"{(row.Kind == I2cRowKind.Address ? "@" : "")}{row.Value:X2}{(row.Acknowledged ? '+' : '-')}",
    }));

    public static char Level(Sample sample, int lane) =>
        (sample.Unknown >> lane & 1) != 0 ? 'x' : (sample.Floating >> lane & 1) != 0 ? 'z' : (sample.High >> lane & 1) != 0 ? '1' : '0';
}

/// <summary>A stream that cannot seek, and gives a few bytes at a time.</summary>
internal sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
{
    public override bool CanSeek => false;

    public override int Read(Span<byte> buffer) => base.Read(buffer[..Math.Min(buffer.Length, 7)]);
}
