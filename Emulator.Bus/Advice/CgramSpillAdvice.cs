using System.Text;

namespace LcdEmu;

/// <summary>Spots text that follows a glyph into CGRAM because no address was set after it.</summary>
internal sealed class CgramSpillAdvice(FindingLog log, Controller controller)
{
    private const int QuotedLength = 8;

    /// <summary>A bit for each value of bits 7-5 in the run's first glyph. Some drivers set them, and such rows are not text.</summary>
    private int _rowPatterns;
    private bool _hasFinishedGlyph;
    private bool _isAtGlyphStart;
    private bool _varies;
    private Suspicion? _spill;
    private long _bytes;
    private long _letters;
    private long _quoted;

    public static Explanation Explain(Incident first, Chip chip)
    {
        var text = new StringBuilder();
        for (long rest = first.Detail; rest != 0; rest >>= 8)
            text.Append((char)(byte)rest);
        return new(
            $"The text \"{text}\"{(first.Variant == 1 ? " and more" : "")} followed a finished glyph with no address set, "
                + "so it went into CGRAM and not onto the screen.",
            "Set a DDRAM address after loading a glyph. With an Arduino library, call setCursor() after createChar().",
            $"{chip} datasheet, Write Data to RAM");
    }

    public void Row(Instant at, byte value, int cell)
    {
        int pattern = 1 << (value >> 5);
        if (!_hasFinishedGlyph)
        {
            _rowPatterns |= pattern;
        }
        else if (value is >= 0x20 and < 0x7F && (_rowPatterns & pattern) == 0)
        {
            _spill ??= new(new(RuleId.CgramSpill, at), log);
            _varies |= _letters > 0 && value != (byte)_quoted;
            if (_letters < QuotedLength)
                _quoted |= (long)value << (8 * (int)_letters);
            _letters++;
        }
        if (_spill.HasValue)
            _bytes++;

        // Only 11 of a tall glyph's 16 bytes are shown, so a driver may stop there.
        int row = cell & (controller.Registers.TallFont ? 15 : 7);
        _isAtGlyphStart = controller.Registers.TallFont ? row is 10 or 15 : row == 7;
        _hasFinishedGlyph |= _isAtGlyphStart;
    }

    public void EndRun()
    {
        if (_rowPatterns == 0)
            return;
        Conclude(log);
        (_rowPatterns, _hasFinishedGlyph, _varies, _spill, _bytes, _letters, _quoted) = (0, false, false, null, 0, 0, 0);
    }

    /// <summary>One odd value that runs to the end of a glyph is sloppy rows. Text is mostly letters, and stops anywhere.</summary>
    public void Conclude(FindingLog into)
    {
        if (_spill is { } spill && 2 * _letters > _bytes && (_varies || !_isAtGlyphStart))
            (spill with { Incident = spill.Incident with { Variant = _letters > QuotedLength ? 1 : 0, Detail = _quoted } }).Report(into);
    }
}
