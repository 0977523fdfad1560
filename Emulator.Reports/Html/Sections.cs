using System.Text;
using static LcdEmu.Reports.Markup;

namespace LcdEmu.Reports;

/// <summary>The parts of the page that need no script.</summary>
internal static class Sections
{
    public static string Title(Report report) => Html($"{Verdict(report)}: {Path.GetFileName(report.Origin!.Name)} · lcdemu");

    public static string Heading(Report report)
    {
        string tone = report.Passed ? "good" : "error";
        var html = new StringBuilder(Html(
            $"""<h1><span class="verdict {tone}">{Verdict(report)}</span> {ReportText.Summary(report)}</h1>"""));
        if (report is { Passed: false, Findings: [var gravest, ..] })
            html.Append(Cause(gravest));
        foreach (TextLine line in ReportText.Heading(report))
        {
            IEnumerable<string> runs = line.Runs.Select(run => run.Tone == Tone.Strong ? Html($"<b>{run.Text}</b>") : Html($"{run.Text}"));
            html.Append("<p>").AppendJoin("", runs).Append("</p>\n");
        }
        if (report.Findings.Count > 0)
        {
            html.Append("""<nav aria-label="Findings">""");
            foreach (var (i, finding) in report.Findings.Index())
            {
                string severity = finding.SeverityName;
                html.Append(Html($"""<a class="tag {severity}" href="#finding-{i}">{severity} {finding.Rule}</a> """));
            }
            html.Append("</nav>");
        }
        return html.ToString();
    }

    public static string Omissions(Report report, Excerpt excerpt)
    {
        string html = "";
        if (excerpt.Omissions.Count > 0)
        {
            html += Html($"This page leaves out {excerpt.Omissions.Sum(gap => gap.Lines):N0} of the {excerpt.Total:N0} lines ")
                + "of the instruction list, "
                + Html($"and the screen while they ran. It holds the first and the last {Excerpt.AtEachEnd:N0}, and {Excerpt.BesideAMark} ")
                + "on each side of every time that a finding lists. The findings and the margins cover the whole trace. "
                + "To see another stretch, end the check there with <code>--at</code>. ";
        }
        foreach (Finding finding in report.Findings.Where(finding => !finding.IsOfOtherRun && finding.Places.Any(excerpt.Omits)))
            html += Html($"Lines near <code>{finding.Rule}</code> are left out too, as it was known only long after them. ");
        if (excerpt.History.SwitchesEndAt is { } at)
        {
            html += Html($"The backlight or the supply switches over {History.MaxSwitches:N0} times. ")
                + Html($"From {at} on, they are shown only as each byte found them.");
        }
        return html.Length == 0 ? "" : $"""<p class="notice" id="omissions">{html}</p>""";
    }

    public static string OtherDisplays(Report report) => string.Concat(report.Others.Select(other =>
        Html($"""<section class="card"><h2>{ReportText.Describe(other)}</h2><div class="scrolls" tabindex="0">""") + other.ToSvg()
            + Html($"</div><p>This is its last screen. The replay, the waveforms and the margins below are those of {report.DisplayName}.")
            + "</p></section>"));

    public static string Findings(Report report, Dictionary<Trigger, Waveform> waveforms, Excerpt excerpt)
    {
        var html = new StringBuilder(report.Findings.Count == 0 ? """<p class="card">No rule was broken.</p>""" : "");
        foreach (var (i, finding) in report.Findings.Index())
        {
            var (severity, rule) = (finding.SeverityName, finding.Rule);
            html.Append(Html($"""<article class="card finding {severity}" id="finding-{i}" data-rule="{rule}" """));
            html.Append(Html($"""data-severity="{severity}">"""));
            html.Append(Html($"""<h3><span class="tag">{severity}</span> <code>{rule}</code><small>{finding.When}</small></h3>"""));
            html.Append(Html($"<p>{finding.Message} {finding.Aftermath}</p><p><b>Fix:</b> {finding.Fix}</p>"));
            if (finding.Detail.Count > 0)
                html.Append(Html($"""<pre class="scrolls" tabindex="0">{string.Join('\n', finding.Detail)}</pre>"""));
            if (string.Join('\n', finding.CallLines().Select(call => Html($"{call.Label}{call.Place}"))) is { Length: > 0 } calls)
                html.Append("""<pre class="scrolls" tabindex="0">""").Append(calls).Append("</pre>");
            if (finding.ScriptLines is [_, ..] steps)
            {
                html.Append("""<p>This <code>--script</code> repeats it:</p><pre class="scrolls" tabindex="0">""");
                html.AppendJoin('\n', steps.Select(step => Html($"{step}"))).Append("</pre>");
            }
            if (finding is { IsOfOtherRun: false, IsOfOtherDisplay: false }
                && waveforms.TryGetValue(Trigger.Of(finding), out Waveform? waveform))
            {
                html.Append(Html($"""<div class="scrolls waveform" tabindex="0" role="group" aria-label="Waveform of {rule}">"""));
                html.Append(WaveformSvg.Of(waveform, excerpt.Between(waveform.From, waveform.To))).Append("</div>");
            }
            html.Append("<footer><span>");
            foreach (Instant place in finding.IsOfOtherRun ? [] : finding.Places.Distinct())
                html.Append(Html($"""<button type="button" data-time="{place.TotalNanoseconds}">Go to {place}</button> """));
            html.Append(Html($"</span><small>{finding.Source}</small></footer></article>")).Append('\n');
        }
        return html.ToString();
    }

    public static string Margins(Report report)
    {
        if (report.Margins.Count == 0)
            return "<p>No interval was measured.</p>";

        var html = new StringBuilder("""<div class="scrolls" tabindex="0" role="group" aria-label="Table of margins"><table><thead><tr>""");
        foreach (string title in new[] { "Interval", "Worst", "Limit", "Slack", "Worst against limit", "Rule" })
            html.Append(Html($"""<th scope="col">{title}</th>"""));
        html.Append("</tr></thead><tbody>\n");
        foreach (Margin margin in report.Margins)
        {
            // The limit stands at a quarter of the bar, and a bar of four limits or more is full.
            var (worst, limit) = (margin.Worst.TotalNanoseconds, margin.Limit.TotalNanoseconds);
            double bar = worst >= 4 * limit ? 160 : Math.Max(0, 40 * worst / limit);
            string tone = margin.IsBroken ? "error" : margin.IsUnproven ? "faint" : "good";
            html.Append(Html($"""
                <tr class="{tone}"><th scope="row">{margin.Interval}</th>
                <td>{margin.Worst}</td><td>{margin.Limit}</td><td class="slack">{margin.SlackText}</td>
                <td><svg aria-hidden="true" width="160" height="14">
                <rect y="3" width="{bar:0.#}" height="8" rx="2"/><path d="M40 0v14"/></svg></td>
                <td><code>{margin.Rule}</code></td></tr>
                """));
        }
        return html.Append("</tbody></table></div>").Append(Html($"<p>{string.Join(' ', ReportText.Headroom(report))}</p>")).ToString();
    }

    /// <summary>So that the first screen of a failing report says what went wrong, and what to change.</summary>
    private static string Cause(Finding finding)
    {
        string place = string.Concat(finding.CallLines().Take(1).Select(call => Html($"<p><code>{call.Label}{call.Place}</code></p>")));
        return Html($"""<div class="card {finding.SeverityName}" id="cause"><p>{finding.Message}</p><p><b>Fix:</b> {finding.Fix}</p>""")
            + place + "</div>\n";
    }

    private static string Verdict(Report report) => ReportText.Verdict(report.Passed).Text;
}
