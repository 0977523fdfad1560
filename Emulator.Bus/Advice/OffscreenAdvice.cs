using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>Spots text that is written outside the window and never brought into it.</summary>
internal sealed class OffscreenAdvice(Board board, Controller controller)
{
    private readonly int _width = board.Spec.Glass.WindowWidth;
    private readonly bool _hasSecondLine = board.Spec.Glass.NeedsTwoLines;
    private readonly bool[] _isHidden = new bool[Cells.DdramCount];
    private Suspicion? _first;
    private long _count;

    /// <summary>Some hidden text has been shifted in since the last Clear Display, so the rest is on its way.</summary>
    private bool _isScrolling;
    private bool _hasScrolled;

    public static Explanation Explain(Incident first, Board board)
    {
        byte code = (byte)first.Detail;
        string what = code >= Display.FirstRomCode ? $"'{board.Display.Rom.CharacterOf(code)}'" : $"Code 0x{code:X2}";
        return new(
            $"{what} was written at address 0x{first.Detail >> 8:X2}, outside the window of this {board.Spec.Glass.Name}, "
                + "and was never shifted into it.",
            $"Stop at {board.Spec.Columns} characters and set the address of the next row: "
                + "the controller does not wrap at the edge of the glass.",
            $"{board.Spec.Datasheet} datasheet, DDRAM address map");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Text(Instant at, byte code, int cell)
    {
        if (!IsInWindow(cell))
            Hide(at, code, cell);
        if (controller.Registers.ShiftsOnWrite)
            WindowMoved();
    }

    public void WindowMoved()
    {
        for (int cell = 0; _count > 0 && cell < Cells.DdramCount; cell++)
        {
            if (_isHidden[cell] && IsInWindow(cell))
            {
                _isScrolling = _hasScrolled = true;
                Forget();
            }
        }
    }

    /// <summary>A driver that reads hidden cells back is using them as memory.</summary>
    public void WasRead(int cell)
    {
        if (Cells.IsDdram(cell) && _isHidden[cell])
            Forget();
    }

    public void Cleared()
    {
        if (!_isScrolling)
            _first?.Report(board.Log, _count);
        _isScrolling = false;
        Forget();
    }

    /// <summary>A recording may end just before a marquee gets to its newest text.</summary>
    public void Conclude(FindingLog final)
    {
        if (!_hasScrolled)
            _first?.Report(final, _count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInWindow(int cell)
    {
        ref readonly Registers registers = ref controller.Registers;
        if (registers.TwoLines && cell >= Glass.LineLength)
        {
            if (!_hasSecondLine)
                return false;
            cell -= Glass.LineLength;
        }
        return registers.Shifts == 0 ? cell < _width : (cell - registers.Shift + Cells.DdramCount) % registers.RingLength < _width;
    }

    private void Hide(Instant at, byte code, int cell)
    {
        if (code >= Display.FirstRomCode && board.Display.Rom.CharacterOf(code) == ' ')
            return;
        _isHidden[cell] = true;
        _first ??= new(
            new(RuleId.OffscreenText, at, Detail: (Cells.AddressOf(cell, controller.Registers.TwoLines) << 8) | code), board.Log);
        _count++;
    }

    private void Forget()
    {
        if (_count > 0)
            _isHidden.AsSpan().Clear();
        (_first, _count) = (null, 0);
    }
}
