namespace LcdEmu.Runs;

/// <summary>A module on the host's pins, with four or eight data lines.</summary>
internal sealed class ParallelLcd(LcdModule lcd, LcdWiring wires) : Lcd(lcd, wires)
{
    private readonly Pins[] _lineOfPin = new Pins[PinNames.Count];
    private readonly ParallelPins _port = lcd.Parallel();
    private readonly Host _host = lcd.Host;
    private Pins _wired;
    private Pins _driven;
    private Pins _pulled;
    private Pins _pulledHigh;
    private Instant _enabledAt = new(-1);

    /// <summary>The other displays on the same data lines.</summary>
    private readonly List<ParallelLcd> _neighbours = [];

    /// <summary>The module's own host has the levels of the driven lines, which <see cref="Board.TryToggle"/> may have changed.</summary>
    private Pins High => _pulledHigh | (_driven & (Pins)_host.Lines);

    /// <summary>A port is also read for its other pins. Only a look at a DB input while R/W is high is a look at the chip.</summary>
    public override int OnRead(ReadOnlySpan<byte> pins)
    {
        Pins asked = 0;
        foreach (byte pin in IsReadingWith(High) ? pins : [])
            asked |= _lineOfPin[pin] & Pins.Data & ~_driven;
        if (asked == 0 || IsReadOfNeighbour())
            return 0;
        BeginAccess();
        Pins low = asked & ~_port.Sample(asked);
        int places = 0;
        for (int i = 0; i < pins.Length; i++)
            places |= (_lineOfPin[pins[i]] & low) != 0 ? 1 << i : 0;
        return places;
    }

    protected override void Wire(Board board, LcdModule module)
    {
        bool isFirst = true;
        foreach (Device device in board.Devices)
        {
            isFirst &= device is not Lcd || device == this;
            if (device is not ParallelLcd other || other == this || !other.Wiring.Uses(Wiring.Pins[Traces.Role.D7]))
                continue;
            _neighbours.Add(other);
            other._neighbours.Add(this);
            foreach (int pin in other.Wiring.Pins.Values)
                board[pin].SoleLine = Pins.None;
        }
        if (isFirst)
            board.ToggleLinesOf(module);
        foreach (var (role, pin) in Wiring.Pins)
        {
            var line = (Pins)(1 << (int)role);
            if (line == Pins.RW)
                module.Connection!.Parallel!.WireRw();
            _wired |= _lineOfPin[pin] = line;
            board[pin].Connect(drive => Follow(line, drive), isPassive: true).Drive =
                (line & (Pins.Data | Pins.RW)) != 0 ? Drive.PullUp : Drive.Float;
            if (isFirst && line != Pins.RW)
                board[pin].SoleLine = line;
        }
    }

    /// <summary>The chip pulls R/W up while nothing else holds it.</summary>
    private bool IsReadingWith(Pins high) => (_wired & Pins.RW & (high | ~(_driven | _pulled))) != 0;

    /// <summary>While its own E is low, a read is meant for the display that was enabled last.</summary>
    private bool IsReadOfNeighbour() =>
        _neighbours.Count > 0 && (High & (Pins.E | Pins.E2)) == 0 && _neighbours.Exists(other => other._enabledAt > _enabledAt);

    private void Follow(Pins line, Drive drive)
    {
        if (_neighbours.Count > 0 && line is Pins.E or Pins.E2 && drive is Drive.High or Drive.PullUp)
            _enabledAt = Module.Now;
        Pins high = drive is Drive.High or Drive.PullUp ? High | line : High & ~line;
        _driven = drive <= Drive.High ? _driven | line : _driven & ~line;
        _pulled = drive >= Drive.PullUp ? _pulled | line : _pulled & ~line;
        _pulledHigh = _pulled & high;

        // A weak pull on a data line gives way to the chip in a read, so a change of R/W may change them all.
        Pins lines = line == Pins.RW ? _wired : line;
        Pins held = lines & (_driven | (IsReadingWith(high) ? _pulled & ~Pins.Data : _pulled));
        BeginAccess();
        if (held != 0)
            _port.Drive(held, high);
        if (held != lines)
            _port.Float(lines & ~held);

        // A pin that comes out of reset high, as an 8051's does, has been so since the supply came up.
        if (drive == Drive.PullUp && Module.Now == Instant.Zero)
            Module.Host.BeginWithLines();
    }
}
