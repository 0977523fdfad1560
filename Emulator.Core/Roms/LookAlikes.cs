namespace LcdEmu;

/// <summary>Characters that Unicode tells apart and five dots by eight do not.</summary>
internal static class LookAlikes
{
    // Each word is one shape, and ends in a space. Letters are in the order Latin, Greek, Cyrillic.
    private const string Shapes =
        "AΑА BΒВ CС EΕЕ HΗН IΙІ JЈ KΚК MΜМ NΝ OΟО PΡР SЅ TΤТ XΧХ YΥ ZΖ ËЁ ÏЇ ΓГ ΠП ΦФ "
        + "aа cс eе iі jј oοо pр sѕ xх yу ëё ïї "
        + "\u00B5\u03BC \u03A9\u2126 \u00C5\u212B ßβ Σ∑ Δ∆ θΘ °º˚ ·･•∙ -−–‐ '’‘ \"“” ►▶ ◄◀ ";

    // Each above its half-width form.
    private const string FullWidthKatakana = "。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜";
    private const string HalfWidthKatakana = "｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ";

    /// <summary>The characters that can stand in for this one. It may be among them.</summary>
    public static ReadOnlySpan<char> Of(char character)
    {
        if (FullWidthKatakana.IndexOf(character) is >= 0 and int kana)
            return HalfWidthKatakana.AsSpan(kana, 1);
        int at = character == ' ' ? -1 : Shapes.IndexOf(character);
        if (at < 0)
            return [];
        int start = Shapes.LastIndexOf(' ', at) + 1;
        return Shapes.AsSpan(start, Shapes.IndexOf(' ', at) - start);
    }
}
