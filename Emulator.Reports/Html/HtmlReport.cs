using System.Security.Cryptography;
using System.Text;
using LcdEmu.Traces;

namespace LcdEmu.Reports;

/// <summary>A report as one web page that needs no other file and no network.</summary>
public static class HtmlReport
{
    /// <summary>In the order in which they run. Together they are one module.</summary>
    private static readonly string[] Scripts = ["state.js", "glass.js", "memory.js", "listing.js", "timeline.js", "player.js"];

    /// <summary>
    /// Replays the trace into a page with the screen and the memory at any time, the instructions, each finding with its waveform,
    /// and the margins. The page's size is bounded: of a long trace it holds the start, the end and what is near a finding.
    /// </summary>
    /// <param name="trace">The recording.</param>
    /// <param name="report">From <see cref="TraceFile.Check()"/> of this trace. The page shows its findings and its verdict.</param>
    /// <exception cref="ArgumentException">The report is not of this trace.</exception>
    /// <exception cref="TraceException">The file can no longer be read.</exception>
    public static string ToHtml(this TraceFile trace, Report report)
    {
        ArgumentNullException.ThrowIfNull(trace);
        ArgumentNullException.ThrowIfNull(report);
        if (report.Origin?.Name != trace.Plan.Capture.Name || !ReferenceEquals(report.Module, trace.Plan.Module))
            throw new ArgumentException("The report must come from Check() of this trace.", nameof(report));

        Excerpt excerpt = WatchedReplay.Listen(trace, report).Excerpt;
        excerpt.Finish(report);
        return Page(report, excerpt, WatchedReplay.Waveforms(trace, report));
    }

    internal static string Page(Report report, Excerpt excerpt, IEnumerable<Waveform> waveforms)
    {
        string style = Resource("report.css");
        string script = string.Join('\n', Scripts.Select(Resource));

        // One pass over the template, so that no text from the trace is ever taken for a field.
        return string.Concat(Resource("report.html").Split("%%").Select((part, i) => i % 2 == 0 ? part : part switch
        {
            "policy" => $"default-src 'none'; base-uri 'none'; form-action 'none'; style-src {Hash(style)}; script-src {Hash(script)}",
            "style" => style,
            "script" => script,
            "data" => PageData.Of(report, excerpt),
            "title" => Sections.Title(report),
            "heading" => Sections.Heading(report),
            "omissions" => Sections.Omissions(report, excerpt) + Sections.OtherDisplays(report),
            "findings" => Sections.Findings(report, waveforms.ToDictionary(waveform => waveform.Trigger), excerpt),
            "map" => ScreenMap.Of(report),
            "margins" => Sections.Margins(report),
            _ => throw new InvalidOperationException($"The template has an unknown field, {part}."),
        }).ToArray());
    }

    private static string Hash(string text) => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";

    /// <summary>With the line ends that a browser hashes.</summary>
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
