namespace LcdEmu.Reports;

/// <summary>The module's state as a row of numbers, and how they change outside the omissions. state.js reads the same layout.</summary>
/// <remarks>The backlight and the supply, then for each controller its RAM and the four numbers that <see cref="Read"/> lists.</remarks>
internal sealed class History
{
    /// <summary>Dimming can switch a backlight any number of times between two instructions.</summary>
    public const int MaxSwitches = 10_000;

    private const int Switches = 2;
    private const int WordsPerController = Cells.Count + 4;

    private readonly LcdModule _module;
    private readonly Queue<Omission> _ahead;
    private readonly double[] _state;
    private (bool IsLit, bool IsPowered) _switches;
    private long _switchCount;

    public History(LcdModule module, IEnumerable<Omission> omissions)
    {
        (_module, _ahead, Start, _switches) = (module, new(omissions), module.Now, (module.Bus!.Backlight != false, true));
        _state = new double[Switches + (module.Board.Links.Length * WordsPerController)];
        Record(Start);
        module.Board.Journal += what => Record(what.At);
    }

    public Instant Start { get; }

    /// <summary>Each is a time and the words that took new values then. Before the first, all are zero.</summary>
    public List<(Instant At, (int Word, double Value)[] Words)> Changes { get; } = [];

    /// <summary>From this time on the backlight and the supply were looked at only with each byte.</summary>
    public Instant? SwitchesEndAt { get; private set; }

    public bool UsesTallFont { get; private set; }

    /// <summary>Looks at what can change with no byte reaching a controller.</summary>
    public void Watch(Instant at, bool isPowered)
    {
        if (_switches == (_module.Bus!.Backlight != false, isPowered))
            return;
        _switches = (_module.Bus.Backlight != false, isPowered);
        if (++_switchCount <= MaxSwitches)
            Record(at);
        else
            SwitchesEndAt ??= at;
    }

    public void Record(Instant at)
    {
        while (_ahead.Count > 0 && _ahead.Peek().To <= at)
            _ahead.Dequeue();
        if (_ahead.Count > 0 && _ahead.Peek().From <= at)
            return;

        Span<double> now = stackalloc double[_state.Length];
        (now[0], now[1]) = (_switches.IsLit ? 1 : 0, _switches.IsPowered ? 1 : 0);
        for (int i = 0; i < _module.Board.Links.Length; i++)
            Read(_module.Board.Links[i].Controller, now.Slice(Switches + (i * WordsPerController), WordsPerController));

        var words = new List<(int, double)>();
        for (int word = 0; word < now.Length; word++)
        {
            if (now[word] != _state[word])
                words.Add((word, _state[word] = now[word]));
        }
        if (words.Count > 0)
            Changes.Add((at, [.. words]));
    }

    private void Read(Controller controller, Span<double> words)
    {
        for (int cell = 0; cell < Cells.Count; cell++)
            words[cell] = controller.Ram[cell];
        Registers registers = controller.Registers;
        ReadOnlySpan<double> rest =
        [
            registers.Cell, registers.Shift, (int)registers.Settings, controller.Busy.Epoch.TotalNanoseconds,
        ];
        rest.CopyTo(words[Cells.Count..]);
        UsesTallFont |= registers.TallFont;
    }
}
