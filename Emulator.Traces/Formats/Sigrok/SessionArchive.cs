using System.Globalization;
using System.IO.Compression;

namespace LcdEmu.Traces;

/// <summary>The zip archive around a sigrok session.</summary>
internal sealed class SessionArchive : IDisposable
{
    private readonly ByteSource _source;
    private readonly ZipArchive _zip;

    public SessionArchive(ByteSource source)
    {
        _source = source;
        var stream = new SourceStream(source) { Allowance = CaptureLimits.ArchiveDirectoryBytes };
        try
        {
            _zip = new ZipArchive(stream, ZipArchiveMode.Read);
            if (_zip.Entries.Count > CaptureLimits.ArchiveMembers)
                throw TooManyMembers();
        }
        catch (Exception e) when (IsDamage(e))
        {
            throw stream.Allowance > 0 ? source.Error("the zip archive is damaged or cut off.", e) : TooManyMembers();
        }
        stream.Allowance = long.MaxValue;
    }

    /// <summary>What the zip and deflate readers throw for bytes that make no sense.</summary>
    public static bool IsDamage(Exception e) =>
        e is InvalidDataException or IOException or NotSupportedException or ArgumentException or OverflowException;

    public bool Has(string member) => _zip.GetEntry(member) is not null;

    public string ReadText(string name)
    {
        var entry = _zip.GetEntry(name)!;
        if (entry.Length is < 0 or > CaptureLimits.TokenBytes)
            throw _source.Error($"the member '{name}' is larger than the limit of {CaptureLimits.Size(CaptureLimits.TokenBytes)}.");
        using var stream = new MemberStream(_source, [entry]);
        byte[] text = new byte[entry.Length + 1];
        return TextSource.Decode(text.AsSpan(0, stream.ReadAtLeast(text, text.Length, throwOnEndOfStream: false)));
    }

    /// <summary>The samples: one member of this name, or the chunks <c>name-1</c>, <c>name-2</c> and so on.</summary>
    public MemberStream OpenSamples(string name)
    {
        List<ZipArchiveEntry> chunks = [];
        if (_zip.GetEntry(name) is { } whole)
        {
            chunks.Add(whole);
        }
        else
        {
            foreach (var entry in _zip.Entries)
            {
                if (!entry.FullName.StartsWith(name + "-", StringComparison.Ordinal))
                    continue;
                string next = name + "-" + (chunks.Count + 1).ToString(CultureInfo.InvariantCulture);
                chunks.Add(_zip.GetEntry(next) ?? throw _source.Error($"the samples in {TextSource.Quote(next)} are missing."));
            }
        }

        long size = 0;
        foreach (var chunk in chunks)
        {
            if (chunk.Length < 0 || chunk.Length > CaptureLimits.SessionBytes - size)
                throw _source.Error($"the archive expands past the limit of {CaptureLimits.Size(CaptureLimits.SessionBytes)}.");
            size += chunk.Length;
        }
        return new MemberStream(_source, chunks) { Size = size };
    }

    public void Dispose() => _zip.Dispose();

    private TraceException TooManyMembers() => _source.Error(
        $"the archive's directory is past the limit of {CaptureLimits.ArchiveMembers} members in "
        + $"{CaptureLimits.Size(CaptureLimits.ArchiveDirectoryBytes)}.");
}
