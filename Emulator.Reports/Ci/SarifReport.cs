using System.Text;
using System.Text.Json;
using LcdEmu.Traces;

namespace LcdEmu.Reports;

/// <summary>--sarif: the findings in the Static Analysis Results Interchange Format, version 2.1.0.</summary>
internal static class SarifReport
{
    private const string Schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    /// <param name="findings">The results.</param>
    /// <param name="test">A server keeps one set of results for each.</param>
    /// <param name="placeOf">Picks the line to show.</param>
    public static string Of(FindingDigest[] findings, string test, Func<IEnumerable<SourceLine>, SourceLine> placeOf) => JsonText.Of(json =>
    {
        json.WriteStartObject();
        json.WriteString("$schema", Schema);
        json.WriteString("version", "2.1.0");
        json.WriteObjects("runs", [findings], (_, results) =>
        {
            json.WriteObject("tool", () => json.WriteObject("driver", () =>
            {
                json.WriteString("name", "lcdemu");
                json.WriteString("version", typeof(SarifReport).Assembly.GetName().Version!.ToString(3));
                json.WriteObjects("rules", results.Select(finding => finding.Rule).Distinct(), WriteRule);
            }));
            json.WriteObject("automationDetails", () => json.WriteString("id", $"lcdemu/{test}/"));
            json.WriteObjects("results", results, (_, finding) => WriteResult(json, finding, placeOf));
        });
        json.WriteEndObject();
    }) + "\n";

    private static void WriteRule(Utf8JsonWriter json, string id)
    {
        json.WriteString("id", id);
        Rule? rule = id == CiReports.SweepRule ? null : Rule.Find(id);
        json.WriteMessage("shortDescription", rule?.Meaning ?? "A corner of a sweep ends in another screen, or the program stops there.");
        if (rule is null)
            return;
        json.WriteMessage("help", $"{rule.Fix} {rule.Source}".TrimEnd());
        json.WriteObject("defaultConfiguration", () => json.WriteString("level", Finding.NameOf(rule.Severity)));
    }

    private static void WriteResult(Utf8JsonWriter json, FindingDigest finding, Func<IEnumerable<SourceLine>, SourceLine> placeOf)
    {
        json.WriteString("ruleId", finding.Rule);
        json.WriteString("level", Finding.NameOf(finding.IsAllowed ? Severity.Note : finding.OwnSeverity));
        json.WriteMessage("message", string.Join('\n', [finding.Message, .. finding.Detail, "Fix: " + finding.Fix]));
        json.WriteObjects("locations", [placeOf(finding.Lines)], WriteLocation);
        if (finding.Lines.Length > 1)
        {
            json.WriteObjects("stacks", [finding.Lines], (_, lines) =>
                json.WriteObjects("frames", lines, (_, line) => json.WriteObject("location", () => WriteLocation(json, placeOf([line])))));
        }
        json.WriteObjects("suppressions", finding.IsAllowed ? [finding] : (FindingDigest[])[], (_, _) =>
        {
            json.WriteString("kind", "external");
            json.WriteString("justification", finding.BaselineEntries is [] ? "--allow" : "--baseline");
        });
    }

    private static void WriteLocation(Utf8JsonWriter json, SourceLine place)
    {
        json.WriteObject("physicalLocation", () =>
        {
            json.WriteObject("artifactLocation", () =>
            {
                string path = string.Join('/', place.File.Split('/').Select(Uri.EscapeDataString));
                bool isOutside = Path.IsPathRooted(place.File);
                json.WriteString("uri", !isOutside ? path
                    : place.File is [var drive, ':', ..] ? $"file:///{drive}:{path["C%3A".Length..]}"
                    : place.File is ['/', '/', ..] && OperatingSystem.IsWindows() ? $"file:{path}" // A share starts with its host.
                    : $"file://{path}");
                if (!isOutside)
                    json.WriteString("uriBaseId", "%SRCROOT%");
            });
            json.WriteObject("region", () => json.WriteNumber("startLine", place.Line));
        });
        if (place.Function is not null)
            json.WriteObjects("logicalLocations", [place.Function], (_, function) => json.WriteString("fullyQualifiedName", function));
    }

    /// <summary>In a message, braces make a placeholder, and a bracket before a parenthesis ends the text of a link.</summary>
    private static void WriteMessage(this Utf8JsonWriter json, string name, string text) => json.WriteObject(name, () =>
        json.WriteString("text", new StringBuilder(text).Replace("{", "{{").Replace("}", "}}").Replace("](", @"\]\(").ToString()));

    private static void WriteObject(this Utf8JsonWriter json, string name, Action writeFields)
    {
        json.WriteStartObject(name);
        writeFields();
        json.WriteEndObject();
    }
}
