using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>
/// Watches one controller for legal traffic that shows the wrong thing. These rules guess at intent, so they stay outside it.
/// </summary>
internal sealed class Advisor
{
    private readonly FindingLog _log;
    private readonly Controller _controller;
    private readonly RowMapAdvice _rowMap;
    private readonly OffscreenAdvice _offscreen;
    private readonly LineModeAdvice _lineMode;
    private readonly CgramSpillAdvice _spill;
    private readonly UndefinedGlyphAdvice _glyphs;
    private readonly Utf8Advice _utf8;
    private Suspicion? _firstText;
    private bool _followsAddress;

    public Advisor(Board board, Controller controller, int index)
    {
        (_log, _controller) = (board.Log, controller);
        _rowMap = new(board, controller);
        _offscreen = new(board, controller);
        _lineMode = new(board, controller);
        _spill = new(board.Log, controller);
        _glyphs = new(board, controller, index);
        _utf8 = new(board, controller);
    }

    /// <summary>The sentences for one of these rules, or null for any other.</summary>
    public static Explanation? Explain(Tally tally, Board board) => tally.First.Rule switch
    {
        RuleId.RowMap => RowMapAdvice.Explain(tally.First, board.Spec),
        RuleId.OffscreenText => OffscreenAdvice.Explain(tally.First, board),
        RuleId.LineMode => LineModeAdvice.Explain(tally.First, board.Spec),
        RuleId.CgramSpill => CgramSpillAdvice.Explain(tally.First, board.Spec.Chip),
        RuleId.UndefinedGlyph => UndefinedGlyphAdvice.Explain(tally, board.Spec.Chip),
        RuleId.Utf8Text => Utf8Advice.Explain(tally.First, board.Display.Rom),
        RuleId.DisplayOff => new(
            "Text was written, and the display is off at the end.",
            "If the text should show, send Display Control 0x0C.",
            $"{board.Spec.Chip} datasheet, Display ON/OFF Control"),
        _ => null,
    };

    /// <summary>Text goes astray when the mode or the row map is wrong, so it is their after-effect.</summary>
    public static void FoldAfterEffects(FindingLog log)
    {
        log.Fold(RuleId.OffscreenText, under: RuleId.LineMode);
        log.Fold(RuleId.OffscreenText, under: RuleId.RowMap);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Before(Instant at, Transfer transfer)
    {
        if (_glyphs.IsWatching)
            _glyphs.Look(at, transfer);
    }

    /// <param name="at">When the byte was executed.</param>
    /// <param name="transfer">The byte.</param>
    /// <param name="cell">Where AC pointed before it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void After(Instant at, Transfer transfer, int cell)
    {
        if (transfer.IsDataWrite && Cells.IsDdram(cell) && !_log.IsMuted)
            Text(at, transfer.Value, cell);
        else
            Other(at, transfer, cell);
    }

    /// <summary>Adds what is still open when the run ends. The advisor itself does not change.</summary>
    public void Conclude(FindingLog final)
    {
        _lineMode.Conclude(final);
        _rowMap.Conclude(final);
        _offscreen.Conclude(final);
        _spill.Conclude(final);
        _glyphs.Conclude(final);
        _utf8.Conclude(final);
        if (!_controller.Registers.DisplayOn)
            _firstText?.Report(final);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Text(Instant at, byte code, int cell)
    {
        if (code != ' ' && (!_firstText.HasValue || !_controller.Registers.TwoLines))
            NoteMode(at);
        if (_rowMap.IsInterested)
            _rowMap.Text(at, code, cell, _followsAddress);
        _followsAddress = false;
        _offscreen.Text(at, code, cell);
        if (code < Display.FirstRomCode)
            _glyphs.Placed(at, code, cell);
        if (code >= 0x80 || _utf8.IsInRun)
            _utf8.Text(at, code, cell);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void NoteMode(Instant at)
    {
        _firstText ??= new(new(RuleId.DisplayOff, at), _log);
        _lineMode.Text(at);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Other(Instant at, Transfer transfer, int cell)
    {
        switch (transfer.Instruction)
        {
            case Instruction.SetDdramAddress:
                _followsAddress = true;
                _spill.EndRun();
                break;
            case Instruction.WriteData when Cells.IsCgram(cell):
                _spill.Row(at, transfer.Value, cell);
                break;
            case Instruction.ReadData:
                _offscreen.WasRead(cell);
                break;
            case Instruction.SetCgramAddress:
                _spill.EndRun();
                break;
            case Instruction.ClearDisplay:
                _spill.EndRun();
                _offscreen.Cleared();
                _utf8.EndRun();
                break;
            case Instruction.ReturnHome:
                _spill.EndRun();
                ViewChanged(at);
                break;
            case Instruction.Shift when transfer.Has(3):
                _rowMap.Shifted();
                ViewChanged(at);
                break;
            case Instruction.FunctionSet or Instruction.DisplayControl:
                _lineMode.ModeChanged();
                ViewChanged(at);
                break;
        }
    }

    private void ViewChanged(Instant at)
    {
        _offscreen.WindowMoved();
        _glyphs.ViewChanged(at);
    }
}
