namespace LcdEmu;

/// <summary>The waits between the steps of the datasheet's flow chart, judged for the first initialisation only.</summary>
internal sealed class InitFlow(Board board, Controller controller, bool isSerial)
{
    public static readonly Duration AfterFirstWakeUp = Duration.FromMilliseconds(4.1);
    public static readonly Duration AfterSerialClear = Duration.FromMilliseconds(10);
    public static readonly Duration AfterStep = Duration.FromMicroseconds(100);

    private const int SerialSteps = (1 << (int)Instruction.FunctionSet) | (1 << (int)Instruction.DisplayControl)
        | (1 << (int)Instruction.ClearDisplay) | (1 << (int)Instruction.EntryModeSet);

    private Limit _long = new(isSerial ? AfterSerialClear : AfterFirstWakeUp, board.Times.Resolution);
    private Limit _short = new(AfterStep, board.Times.Resolution);
    private int _wakeUps;
    private int _stepsSeen;
    private bool _followsStep;

    public bool IsOver { get; private set; }

    public Gauge[] Gauges =>
    [
        new(RuleId.InitWait, isSerial ? "wait after the first Clear Display" : "wait after the first Function Set", _long),
        new(RuleId.InitWait, isSerial ? "wait after the other first steps" : "wait after the second Function Set", _short),
    ];

    public static Explanation Explain(Tally tally, Chip chip, bool isSerial)
    {
        Incident first = tally.First;
        string step = isSerial ? new Transfer(first.Variant == 0 ? 0x01 : 1 << (first.Variant - 1)).Name
            : first.Variant == 0 ? "the first Function Set" : "the second Function Set";
        return new(
            $"The initialisation went on {first.Measured} after {step}, where the flow chart asks for {first.Limit}.",
            isSerial
                ? $"While initialising, wait {AfterSerialClear} after Clear Display and {AfterStep} after each other step."
                : $"Wait {AfterFirstWakeUp} after the first Function Set and {AfterStep} after the second.",
            $"{chip} datasheet, initialisation");
    }

    /// <summary>Sees each byte just before it is executed.</summary>
    public void Observe(Instant at, Transfer next)
    {
        if (board.Log.IsMuted && next.Instruction != Instruction.FunctionSet)
            return;
        if (isSerial)
            ObserveSerial(at, next);
        else
            ObserveParallel(at, next);
    }

    /// <summary>Function Set 3x, 4.1 ms, 3x, 100 µs, 3x.</summary>
    private void ObserveParallel(Instant at, Transfer next)
    {
        if (next.Code >> 4 != 0x3)
        {
            IsOver = _wakeUps > 0 || next.IsData || next.Instruction == Instruction.FunctionSet;
            return;
        }
        if (_wakeUps > 0)
            Judge(ref _wakeUps == 1 ? ref _long : ref _short, at, variant: _wakeUps - 1);
        IsOver = ++_wakeUps == 3;
    }

    /// <summary>Function Set, 100 µs, Display Control, 100 µs, Clear Display, 10 ms, Entry Mode Set, 100 µs; in any order.</summary>
    private void ObserveSerial(Instant at, Transfer next)
    {
        Instruction last = controller.Busy.Last.Instruction;
        if (_followsStep)
            Judge(ref last == Instruction.ClearDisplay ? ref _long : ref _short, at, last == Instruction.ClearDisplay ? 0 : (int)last);
        IsOver = next.IsData || _stepsSeen == SerialSteps;
        int step = (1 << (int)next.Instruction) & SerialSteps & ~_stepsSeen;
        _followsStep = step != 0;
        _stepsSeen |= step;
    }

    private void Judge(ref Limit limit, Instant at, int variant)
    {
        ref BusyFlag busy = ref controller.Busy;
        Duration waited = at - busy.LatchedAt;
        if (!busy.WasShownReady)
            busy.GapsAfter(ExecutionTimes.WorkOf(busy.Last)).Exempt++;
        if (limit.IsBrokenBy(waited))
            board.Log.Add(new(RuleId.InitWait, at, waited, limit.Minimum, variant), board.Log.FirstLoss);
    }
}
