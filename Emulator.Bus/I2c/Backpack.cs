using System.Globalization;

namespace LcdEmu;

/// <summary>Which port of a PCF8574 backpack drives which pin of the module.</summary>
public sealed record Backpack
{
    private const string Example = "rs=0,rw=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7";

    private static readonly (string Key, Pins Pin)[] Keys =
    [
        ("rs", Pins.RS), ("rw", Pins.RW), ("e", Pins.E), ("e2", Pins.E2),
        ("d4", Pins.DB4), ("d5", Pins.DB5), ("d6", Pins.DB6), ("d7", Pins.DB7),
    ];

    /// <summary>For each port from P0, twelve bits: the line that it drives.</summary>
    private readonly (ulong Low, ulong High) _ports;
    private readonly int _backlightPort = -1;
    private readonly bool _backlightIsActiveLow;

    private Backpack(string map)
    {
        int taken = 0;
        var keys = new HashSet<string>();
        foreach (string item in map.ToLowerInvariant().Split(','))
        {
            string[] parts = Array.ConvertAll(item.Split('='), part => part.Trim());
            Pins pin = Array.Find(Keys, known => known.Key == parts[0]).Pin;
            if (parts.Length != 2 || (pin == Pins.None && parts[0] != "bl"))
                throw Bad($"'{PlainText.Of(item.Trim())}' is not a backpack or one of its pins");

            bool isInverted = pin == Pins.None && parts[1].FirstOrDefault() == '!';
            string number = parts[1].Substring(isInverted ? 1 : 0).TrimStart('p');
            if (!int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int port) || port > 7)
                throw Bad($"'{PlainText.Of(item.Trim())}' names no port from 0 to 7");
            if (!keys.Add(parts[0]) || (taken & (1 << port)) != 0)
                throw Bad($"'{PlainText.Of(item.Trim())}' repeats a pin or a port");

            taken |= 1 << port;
            if (pin == Pins.None)
                (_backlightPort, _backlightIsActiveLow) = (port, isInverted);
            else if (port < 4)
                _ports.Low |= (ulong)pin << (12 * port);
            else
                _ports.High |= (ulong)pin << (12 * (port - 4));
        }
        if (Array.Find(Keys, known => known.Pin is not (Pins.RW or Pins.E2) && !keys.Contains(known.Key)).Key is { } missing)
            throw Bad($"The backpack's pin map lacks {missing}");
    }

    /// <summary>
    /// YwRobot, DFRobot, SainSmart and most others: RS, R/W, E and the backlight on P0 to P3, and DB4 to DB7 on P4 to P7.
    /// </summary>
    public static Backpack Common { get; } = new(Example);

    /// <summary>mjkdz: DB4 to DB7 on P0 to P3, E, R/W and RS on P4 to P6, and the backlight on P7, lit when low.</summary>
    public static Backpack Mjkdz { get; } = new("d4=0,d5=1,d6=2,d7=3,e=4,rw=5,rs=6,bl=!7");

    /// <summary>
    /// Reads <c>common</c>, <c>mjkdz</c>, or a map such as <c>rs=0,rw=1,e=2,bl=3,d4=4,d5=5,d6=6,d7=7</c>. The keys rw, e2 and bl
    /// may be left out, and <c>bl=!3</c> is a backlight that is lit when its port is low.
    /// </summary>
    /// <exception cref="FormatException">The text is none of these.</exception>
    public static Backpack Parse(string text) => text.Trim().ToLowerInvariant() switch
    {
        "common" or "ywrobot" or "dfrobot" or "sainsmart" => Common,
        "mjkdz" => Mjkdz,
        _ => new(text),
    };

    /// <summary>The name or the map, as <see cref="Parse"/> reads it.</summary>
    public override string ToString() => this == Common ? "common" : this == Mjkdz ? "mjkdz" : Map();

    internal string Map() => string.Join(",", Enumerable.Range(0, 8)
        .Select(port => (Key: port == _backlightPort ? "bl" : Array.Find(Keys, known => known.Pin == PinOn(port)).Key, Port: port))
        .Where(wire => wire.Key is not null)
        .Select(wire => wire.Key + (wire.Port == _backlightPort && _backlightIsActiveLow ? "=!" : "=") + (char)('0' + wire.Port)));

    /// <summary>The lines that these ports drive.</summary>
    internal Pins PinsOn(int ports)
    {
        Pins pins = Pins.None;
        for (int port = 0; port < 8; port++)
            pins |= (ports & (1 << port)) != 0 ? PinOn(port) : Pins.None;
        return pins;
    }

    /// <summary>The ports that drive these lines.</summary>
    internal int PortsOf(Pins pins)
    {
        int ports = 0;
        for (int port = 0; port < 8; port++)
            ports |= (PinOn(port) & pins) != 0 ? 1 << port : 0;
        return ports;
    }

    internal bool? BacklightAt(int ports) => _backlightPort < 0 ? null : (ports & (1 << _backlightPort)) != 0 != _backlightIsActiveLow;

    private static FormatException Bad(string cause) => new($"{cause}. Give common, mjkdz, or a map such as {Example}.");

    private Pins PinOn(int port) => (Pins)(((port < 4 ? _ports.Low : _ports.High) >> (12 * (port & 3))) & ParallelLines.All);
}
