using System.Security;

namespace LcdEmu.Tests;

/// <summary>Draws a terminal's text as SVG.</summary>
internal static class TerminalPicture
{
    private const int LineHeight = 16, Margin = 16, ColumnWidth = 8;
    private const char NoBreakSpace = '\u00A0';

    /// <summary>A line that holds one of the marked texts is highlighted.</summary>
    public static string Of(string[] lines, string[] marked)
    {
        var (width, height) = ((lines.Max(line => line.Length) * ColumnWidth) + (2 * Margin), (lines.Length * LineHeight) + (2 * Margin));
        IEnumerable<string> rows = lines.Index().Where(line => line.Item != "").Select(line =>
        {
            int top = Margin + (line.Index * LineHeight);
            string mark = marked.Any(line.Item.Contains)
                ? $"""<rect y="{top}" width="{width}" height="{LineHeight}" fill="#4d3d00"/>"""
                : "";
            string colour = line.Item.Split(' ', ':')[0] switch { "error" or "FAIL" => "#ff7b72", "$" => "#79c0ff", _ => "#e6edf3" };
            return $"""{mark}<text x="{Margin}" y="{top + 12}" fill="{colour}" textLength="{line.Item.Length * ColumnWidth}">"""
                + $"{SecurityElement.Escape(line.Item).Replace(' ', NoBreakSpace)}</text>";
        });
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">
            <rect width="{width}" height="{height}" rx="8" fill="#161b22"/>
            <g font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="13.3">
            {string.Join('\n', rows)}
            </g>
            </svg>

            """.ReplaceLineEndings("\n");
    }
}
