namespace LcdEmu;

/// <summary>Characters that Unicode tells apart and five dots by eight do not.</summary>
internal static class LookAlikes
{
    // Each word is one shape. Letters are in the order Latin, Greek, Cyrillic.
    private const string Shapes =
        "AΑА BΒВ CС EΕЕ HΗН IΙІ JЈ KΚК MΜМ NΝ OΟО PΡР SЅ TΤТ XΧХ YΥ ZΖ ËЁ ÏЇ ΓГ ΠП ΦФ "
        + "aа cс eе iі jј oοо pр sѕ xх yу ëё ïї "
        + "\u00B5\u03BC \u03A9\u2126 \u00C5\u212B ßβ Σ∑ Δ∆ θΘ °º˚ ·･•∙ -−–‐ '’‘ \"“” ►▶ ◄◀";

    // In the order of their half-width forms, which start at U+FF61.
    private const string FullWidthKatakana = "。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜";

    /// <summary>The characters that can stand in for this one. It may be among them.</summary>
    public static string Of(char character)
    {
        if (FullWidthKatakana.IndexOf(character) is >= 0 and int kana)
            return ((char)(0xFF61 + kana)).ToString();
        return Array.Find(Shapes.Split(' '), shape => shape.Contains(character)) ?? "";
    }
}
