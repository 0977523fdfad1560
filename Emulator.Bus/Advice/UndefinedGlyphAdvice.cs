namespace LcdEmu;

/// <summary>Spots a visible cell that shows a custom glyph which was never loaded.</summary>
internal sealed class UndefinedGlyphAdvice(Board board, Controller controller, int index)
{
    /// <summary>Row 8 belongs to the cursor, and many drivers leave it out.</summary>
    private const int RowsNeeded = 7;

    /// <summary>Liquid crystal takes longer than this to show a change, so a glyph that is loaded sooner is never seen undefined.</summary>
    private static readonly Duration Unseen = Duration.FromMilliseconds(100);

    private readonly bool _isJudged = board.Options.Start != StartState.Running;

    /// <summary>For each cell, the write that put an undefined glyph there, until that has been reported.</summary>
    private readonly Suspicion?[] _placed = new Suspicion?[Cells.DdramCount];
    private bool _hasPlaced;
    private Instant _since;

    public bool IsWatching { get; private set; }

    public static Explanation Explain(Tally tally, Chip chip)
    {
        string source = $"{chip} datasheet, character codes and CGRAM";
        const string Noise = "never loaded, so the screen shows noise";
        if (tally.First.Variant is '\r' or '\n')
        {
            string ending = !tally.Has('\n') ? "CR was printed. Code 0x0D is"
                : !tally.Has('\r') ? "LF was printed. Code 0x0A is"
                : "CR LF was printed. Codes 0x0D and 0x0A are";
            return new(
                $"{ending} not a line ending here but custom glyph data that was {Noise}.",
                "Print no line endings (print(), not println()), and set the address to start a new row.",
                source);
        }
        int code = tally.First.Variant;
        return new(
            $"Code 0x{code:X2} is a custom glyph that was {Noise}.",
            "Load the glyph first: Set CGRAM Address, then its rows."
                + (code == 0 ? " If the 0 is the end of a string, stop before it." : ""),
            source);
    }

    public void Placed(Instant at, byte code, int cell)
    {
        _placed[cell] = null;
        if (!_isJudged || IsDefined(code))
            return;
        _placed[cell] = new(new(RuleId.UndefinedGlyph, at, Variant: code), board.Log);
        _hasPlaced = true;
        ViewChanged(at);
    }

    public void ViewChanged(Instant at)
    {
        if (_hasPlaced && !IsWatching)
            (IsWatching, _since) = (true, at);
    }

    /// <summary>
    /// Looks at the screen before <paramref name="next"/> changes it, if it has stood long enough or is about to be wiped.
    /// </summary>
    public void Look(Instant at, Transfer next)
    {
        bool isWiped = next.Instruction == Instruction.ClearDisplay;
        if (!isWiped && at - _since < Unseen)
            return;
        IsWatching = false;
        foreach (int cell in Showing(stackalloc int[Cells.DdramCount]))
        {
            Suspicion placed = _placed[cell]!.Value;
            if (isWiped || at - placed.Incident.At >= Unseen)
            {
                placed.Report(board.Log);
                _placed[cell] = null;
            }
            else
            {
                ViewChanged(placed.Incident.At);
            }
        }
    }

    public void Conclude(FindingLog final)
    {
        if (!_hasPlaced)
            return;
        foreach (int cell in Showing(stackalloc int[Cells.DdramCount]))
            _placed[cell]!.Value.Report(final);
    }

    private Span<int> Showing(Span<int> cells)
    {
        int count = 0;
        Glass glass = board.Spec.Glass;
        for (int row = 0; row < glass.Rows; row++)
        {
            for (int column = 0; column < glass.Columns && glass.Locate(row, column).Controller == index; column++)
            {
                Place place = board.Display.PlaceOf(row, column);
                if (place.IsLit && _placed[place.Cell]?.Incident.Variant is { } code && place.Code == code && !IsDefined(code))
                    cells[count++] = place.Cell;
            }
        }
        return cells.Slice(0, count);
    }

    private bool IsDefined(int code)
    {
        foreach (ushort row in controller.Ram.Slice(Display.FirstRowOf(controller, code), RowsNeeded))
        {
            if (row >= Cells.Unwritten)
                return false;
        }
        return true;
    }
}
