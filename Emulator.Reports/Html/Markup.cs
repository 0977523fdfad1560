using System.Globalization;
using System.Net;

namespace LcdEmu.Reports;

/// <summary>Makes markup from an interpolated string whose every value stays text.</summary>
internal static class Markup
{
    public static string Html(FormattableString markup) => markup.ToString(new Escaper());

    private sealed class Escaper : IFormatProvider, ICustomFormatter
    {
        public object GetFormat(Type? formatType) => this;

        public string Format(string? format, object? arg, IFormatProvider? formatProvider) => WebUtility.HtmlEncode(
            PlainText.Of((arg as IFormattable)?.ToString(format, CultureInfo.InvariantCulture) ?? arg?.ToString() ?? ""));
    }
}
