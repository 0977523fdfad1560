using System.Runtime.CompilerServices;

namespace LcdEmu.Runs;

/// <summary>What one part puts on a net. An open-drain output is <see cref="Low"/>, or else floats or is pulled.</summary>
internal enum Drive
{
    Low,
    High,
    Float,
    PullUp,
    PullDown,
}

/// <summary>A wire of the board: a pin of the host, and whatever is connected to it.</summary>
/// <remarks>
/// The host's output decides the level, as it does at the host's own input. Then come another part's output, low before high; a resistor
/// on the board; and last the host's own pull, which is ten times weaker. A net that floats reads low.
/// </remarks>
internal sealed class Net(Board board, int number)
{
    private Terminal[] _terminals = [];
    private Terminal _newest = null!;

    public Drive Host { get; private set; } = Drive.Float;

    /// <summary>What a script's switch, or a resistor of the host's own board, puts on it.</summary>
    public Drive Switch { get; private set; } = Drive.Float;

    public bool IsHigh => Resolve(without: null) is Drive.High or Drive.PullUp;

    public bool IsFloating => Resolve(without: null) == Drive.Float;

    public bool HasTerminals => _terminals.Length > 0;

    /// <summary>Whether a device may answer a change by moving a pin or by scheduling, and so must hear of it at once.</summary>
    public bool HasActiveTerminal { get; private set; }

    /// <summary>
    /// A line of the board's parallel module, for as long as nothing else is connected. While the host drives such a net, its level
    /// is all that there is to tell.
    /// </summary>
    public Pins SoleLine { get; set => field = _terminals.Length == 1 && Host == Drive.Float ? value : Pins.None; }

    /// <param name="onChange">Hears what the other parts put on the net, whenever that changes.</param>
    /// <param name="isPassive">Whether the device only takes note.</param>
    public Terminal Connect(Action<Drive>? onChange = null, bool isPassive = false)
    {
        _newest = new(this, onChange, Resolve(without: null));
        _terminals = [.. _terminals, _newest];
        HasActiveTerminal |= !isPassive;
        SoleLine = Pins.None;
        return _newest;
    }

    public void SetHost(Drive drive)
    {
        Host = drive;
        TellTerminals();
    }

    /// <summary>Takes a change between low and high on a <see cref="SoleLine"/>, and leaves it to the caller to tell the module.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryToggle(Drive drive)
    {
        if ((int)Host + (int)drive != (int)Drive.Low + (int)Drive.High)
            return false;
        Host = _newest.Others = drive;
        return true;
    }

    public void SetSwitch(Drive drive)
    {
        bool wasHigh = IsHigh;
        Switch = drive;
        TellAll(wasHigh);
    }

    private void TellAll(bool wasHigh)
    {
        if (IsHigh != wasHigh)
            board.OnEdge?.Invoke(number, !wasHigh);
        TellTerminals();
    }

    private void TellTerminals()
    {
        foreach (Terminal terminal in _terminals)
            terminal.Hear(Resolve(without: terminal));
    }

    private Drive Resolve(Terminal? without)
    {
        if (Host <= Drive.High)
            return Host;

        // Apart from Float, the members of Drive are in their order of precedence.
        Drive outside = Switch;
        foreach (Terminal terminal in _terminals)
        {
            if (terminal != without && terminal.Drive != Drive.Float && (outside == Drive.Float || terminal.Drive < outside))
                outside = terminal.Drive;
        }
        return outside == Drive.Float ? Host : outside;
    }

    /// <summary>A device's pin on a net.</summary>
    internal sealed class Terminal(Net net, Action<Drive>? onChange, Drive others)
    {
        public Drive Drive
        {
            get;
            set
            {
                bool wasHigh = net.IsHigh;
                field = value;
                net.TellAll(wasHigh);
            }
        } = Drive.Float;

        /// <summary>What the other parts put on the net.</summary>
        public Drive Others { get; internal set; } = others;

        internal void Hear(Drive drive)
        {
            if (drive == Others)
                return;
            Others = drive;
            onChange?.Invoke(drive);
        }
    }
}
