using System.Globalization;
using System.Text;

namespace LcdEmu;

/// <summary>Keeps text from a user's file from acting on a terminal.</summary>
internal static class PlainText
{
    /// <summary>Spells out control and formatting characters, such as <c>\x1B</c>. The result is one line.</summary>
    public static string Of(string text)
    {
        var plain = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i];
            if (char.IsSurrogatePair(text, i))
                plain.Append(c).Append(text[++i]);
            else if (!IsHidden(c))
                plain.Append(c);
            else
                plain.Append(c < 0x100 ? "\\x" : "\\u").Append(((int)c).ToString(c < 0x100 ? "X2" : "X4", CultureInfo.InvariantCulture));
        }
        return plain.ToString();
    }

    private static bool IsHidden(char c) => c >= 0xFFFE || char.GetUnicodeCategory(c) is UnicodeCategory.Control or UnicodeCategory.Format
        or UnicodeCategory.Surrogate or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
