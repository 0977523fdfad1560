using LcdEmu.Traces;

namespace LcdEmu.Runs;

/// <summary>A change of what the host puts on a pin.</summary>
/// <param name="At">When.</param>
/// <param name="Drive">From then on.</param>
/// <param name="Caller">The place in the program.</param>
/// <param name="ModuleLines">Which of RS and DB4 to DB7 the host held high meanwhile, if the module is on those.</param>
/// <param name="ModuleStrobes">How often the module's E had fallen by then.</param>
internal readonly record struct PinChange(Instant At, Drive Drive, Caller Caller, Pins ModuleLines, int ModuleStrobes);

/// <summary>From one change of a pin to another.</summary>
internal readonly record struct Pulse(PinChange Start, PinChange End)
{
    public Duration Length => End.At - Start.At;
}

/// <summary>The first changes of each pin that is not the module's.</summary>
internal sealed class PinLog
{
    /// <summary>Enough for the clock of a bit-banged scan of the whole I²C bus, and some transfers after it.</summary>
    public const int MostChanges = 4096;

    /// <summary>A device shows itself within this many changes of a pin. Only after those are the program's reads kept.</summary>
    private const int FirstChanges = 64;

    private readonly Board _board;
    private readonly PollLog _polls;
    private readonly (Pins Line, int Pin)[] _moduleLines;
    private readonly List<PinChange>?[] _changes = new List<PinChange>?[PinNames.Count];
    private readonly int[] _writes = new int[PinNames.Count];
    private readonly int _moduleEnable;
    private int _moduleStrobes;

    public PinLog(Board board, LcdWiring wiring, PollLog polls)
    {
        (_board, _polls, _moduleEnable) = (board, polls, wiring.Pins.GetValueOrDefault(Role.E, -1));
        _moduleLines = wiring.Bus != BusLines.Parallel ? []
            : [.. from wire in wiring.Pins where wire.Key is Role.Rs or (>= Role.D4 and <= Role.D7)
                  select ((Pins)(1 << (int)wire.Key), wire.Value)];
        foreach (int pin in wiring.Pins.Values)
            _writes[pin] = int.MaxValue;
    }

    public IReadOnlyList<PinChange> this[int pin] => _changes[pin] ?? [];

    /// <summary>Whether a change of the pin may be a start signal, and so must not wait in a host's queue.</summary>
    public bool IsFresh(int pin) => _writes[pin] < 4 * FirstChanges && this[pin].Count < FirstChanges;

    public void Add(int pin, Drive drive)
    {
        if (pin == _moduleEnable && drive == Drive.Low && _board[pin].Host != Drive.Low)
            _moduleStrobes++;
        if (_writes[pin] == int.MaxValue)
            return;
        _writes[pin]++;
        if (drive == _board[pin].Host)
            return;
        Pins lines = 0;
        foreach (var (line, wired) in _moduleLines)
            lines |= _board[wired].Host is Drive.High or Drive.PullUp ? line : 0;
        List<PinChange> changes = _changes[pin] ??= [];
        changes.Add(new(_board.Now, drive, _board.Caller, lines, _moduleStrobes));
        if (changes.Count <= FirstChanges)
            _polls.Renew();
        else if (changes.Count == MostChanges)
            _writes[pin] = int.MaxValue;
    }

    /// <summary><see cref="Add"/>, for a line of the module that has gone from low to high or back.</summary>
    public void AddToggle(Pins line, Drive drive) => _moduleStrobes += line == Pins.E && drive == Drive.Low ? 1 : 0;

    public IEnumerable<PinChange> FirstOf(int pin) => this[pin].Take(FirstChanges);

    /// <summary>Those among its first changes in which the host pulls it low, or else holds it high and then pulls it low.</summary>
    public IEnumerable<Pulse> PulsesOf(int pin, bool areLow)
    {
        PinChange? start = null;
        foreach (PinChange change in FirstOf(pin))
        {
            if (areLow ? change.Drive == Drive.Low : change.Drive is Drive.High or Drive.PullUp)
            {
                start ??= change;
                continue;
            }
            if (start is not null && (areLow || change.Drive == Drive.Low))
                yield return new(start.Value, change);
            start = null;
        }
    }
}
