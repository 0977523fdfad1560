namespace LcdEmu;

/// <summary>Spots a driver that uses the row starts of another glass.</summary>
internal sealed class RowMapAdvice
{
    private const int SplitWidth = 8;

    private readonly FindingLog _log;
    private readonly Controller _controller;
    private readonly Glass _glass;
    private Suspicion? _first;
    private long _count;
    private int _linesMisused;
    private bool _inMisplacedRun;
    private bool _overran;

    /// <summary>How far the present run has come from the start of a line. Zero if it began elsewhere.</summary>
    private int _runLength;

    /// <summary>One run filled both rows of a line exactly, so the driver knows the glass though it names no row start.</summary>
    private bool _hasRedrawn;

    public RowMapAdvice(Board board, Controller controller)
    {
        (_log, _controller, _glass) = (board.Log, controller, board.Spec.Glass);
        IsInterested = _glass.IsSplit || _glass is { Rows: 4, Columns: 16 or 20 };
    }

    /// <summary>False on glass that has no look-alike, and once the driver has shown that it knows this one.</summary>
    public bool IsInterested { get; private set; }

    public static Explanation Explain(Incident first, ModuleSpec spec)
    {
        string source = $"{spec.Datasheet} datasheet, DDRAM address map";
        if (spec.Glass.IsSplit)
        {
            return new(
                "The text runs on past address 0x07, as it would on a 16x1-linear. This 16x1 is split: its right half starts at 0x40.",
                "Use 2-line mode, and set the address to 0x40 after the eighth character. "
                    + "If the glass is linear, check it as a 16x1-linear.",
                source);
        }
        int own = spec.Columns;
        return new(
            $"Text starts at 0x{first.Detail:X2}, where a {OtherWidth(own)}x4 has its row {(first.Detail < 0x40 ? 3 : 4)}. "
                + $"On this {own}x4 that row starts at 0x{(first.Detail & 0x40) + own:X2}.",
            $"Start rows 3 and 4 at 0x{own:X2} and 0x{0x40 + own:X2}. If the glass is a {OtherWidth(own)}x4, check it as one.",
            source);
    }

    public void Text(Instant at, byte code, int cell, bool startsRun)
    {
        int offset = cell % Glass.LineLength;
        if (_glass.IsSplit)
        {
            IsInterested = (cell < Glass.LineLength || !_controller.Registers.TwoLines) && !_controller.Registers.ShiftsOnWrite;
            if (code != ' ' && cell is >= SplitWidth and < 2 * SplitWidth)
                Suspect(at, cell);
            return;
        }

        if (startsRun && _controller.Registers.TwoLines)
        {
            IsInterested = offset != _glass.Columns;
            _inMisplacedRun = offset == OtherWidth(_glass.Columns);
            if (_inMisplacedRun)
            {
                _linesMisused |= cell < Glass.LineLength ? 1 : 2;
                Suspect(at, cell);
            }
        }
        _overran |= _inMisplacedRun && code != ' ' && offset >= _glass.Columns;
        _runLength = offset == 0 || (offset == _runLength && !startsRun) ? offset + 1 : 0;
        if (_runLength >= _glass.WindowWidth)
            _hasRedrawn = _runLength == _glass.WindowWidth;
    }

    /// <summary>A marquee on a split 16x1 writes past the left half on purpose.</summary>
    public void Shifted() => IsInterested &= !_glass.IsSplit;

    /// <summary>
    /// On a 20x4, 0x10 is also where a four-character value ends a row, so one such place that fits its row proves nothing.
    /// </summary>
    public void Conclude(FindingLog final)
    {
        if (IsInterested && !_hasRedrawn && (_glass.IsSplit || _overran || _linesMisused == 3))
            _first?.Report(final, _glass.IsSplit ? 1 : _count);
    }

    private static int OtherWidth(int columns) => columns == 16 ? 20 : 16;

    private void Suspect(Instant at, int cell)
    {
        _first ??= new(new(RuleId.RowMap, at, Detail: Cells.AddressOf(cell, _controller.Registers.TwoLines)), _log);
        _count++;
    }
}
