using System.Globalization;

namespace LcdEmu;

/// <summary>
/// <see cref="ModuleOptions"/> as text, under the same names on the command line, in the C library and in a recording's header.
/// </summary>
internal static class ModuleSettings
{
    private static readonly (string Name, double Scale)[] VoltUnits = [("v", 1), ("mv", 1e-3)];
    private static readonly (string Name, double Scale)[] OhmUnits =
        [("ohm", 1), ("Ω", 1), ("r", 1), ("k", 1e3), ("kohm", 1e3), ("kΩ", 1e3)];
    private static readonly (string Name, double Scale)[] PicofaradUnits = [("p", 1), ("pf", 1), ("n", 1e3), ("nf", 1e3)];
    private static readonly string[] StartNames = ["reset", "4-bit", "half-byte", "running"];
    private static readonly string[] OnBusyNames = ["drop", "accept"];

    public static IReadOnlyList<string> Keys { get; } =
    [
        "vdd", "fosc", "logic-high", "edge-time", "pull-up", "bus-capacitance",
        "power-on", "on-busy", "start", "rom", "address", "backpack", "pin-time",
    ];

    /// <exception cref="FormatException">The key is unknown, or the value does not suit it.</exception>
    public static ModuleOptions Apply(ModuleOptions options, string key, string value) => key switch
    {
        "vdd" => options with { Vdd = Number(value, VoltUnits, "a voltage, such as 3.3") },
        "fosc" => options with { Oscillator = Frequency.Parse(value) },
        "logic-high" => options with { LogicHigh = Number(value, VoltUnits, "a voltage, such as 3.3") },
        "edge-time" => options with { EdgeTime = Duration.Parse(value) },
        "pull-up" => options with { PullUp = Number(value, OhmUnits, "a resistance, such as 4.7k") },
        "bus-capacitance" => options with { BusCapacitance = Number(value, PicofaradUnits, "a capacitance, such as 100pF") },
        "power-on" when value.Equals("unknown", StringComparison.OrdinalIgnoreCase) => options with { PowerOn = null },
        "power-on" => options with { PowerOn = Instant.Zero + Duration.Parse(value) },
        "on-busy" => options with { OnBusy = (OnBusy)Choice(value, OnBusyNames) },
        "start" => options with { Start = (StartState)Choice(value, StartNames) },
        "rom" => options with { Rom = RomName(value) },
        "address" => options with { Address = Address(value) },
        "backpack" => options with { Backpack = Backpack.Parse(value) },
        "pin-time" => options with { PinTime = Duration.Parse(value) },
        _ => throw new FormatException($"There is no option '{PlainText.Of(key)}'. The options are {Prose.List(Keys)}."),
    };

    /// <summary>The options that bear on the findings, exactly, as <see cref="Apply"/> reads them. No value holds a space.</summary>
    public static IEnumerable<(string Key, string Value)> Describe(ModuleOptions options)
    {
        static string? Exact(double? value, string unit = "") =>
            value?.ToString("R", CultureInfo.InvariantCulture) is { } text ? text + unit : null;
        (string Key, string? Value)[] all =
        [
            ("vdd", Exact(options.Vdd)),
            ("fosc", Exact(options.Oscillator?.Hertz)),
            ("logic-high", Exact(options.LogicHigh)),
            ("edge-time", Exact(options.EdgeTime?.Picoseconds, "ps")),
            ("pull-up", Exact(options.PullUp)),
            ("bus-capacitance", Exact(options.BusCapacitance)),
            ("power-on", Exact(options.PowerOn?.Picoseconds, "ps") ?? "unknown"),
            ("on-busy", NameOf(options.OnBusy)),
            ("start", NameOf(options.Start)),
            ("rom", options.Rom),
            ("address", options.Address is { } address ? $"0x{address:X2}" : null),
            ("backpack", options.Backpack?.ToString()),
        ];
        return all.Where(setting => setting.Value is not null).Select(setting => (setting.Key, setting.Value!));
    }

    public static string NameOf(StartState start) => StartNames[(int)start];

    public static string NameOf(OnBusy onBusy) => OnBusyNames[(int)onBusy];

    public static string NameOf(BusKind bus) => bus switch
    {
        BusKind.Parallel => "parallel",
        BusKind.I2c => "i2c",
        BusKind.Spi => "spi",
        _ => "pcf8574",
    };

    /// <summary>The position of a word among its choices, in any letter case.</summary>
    /// <exception cref="FormatException">It is none of them.</exception>
    public static int Choice(string value, params string[] choices)
    {
        int index = Array.FindIndex(choices, choice => choice.Equals(value.Trim(), StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index : throw new FormatException($"'{PlainText.Of(value)}' is not one of {string.Join(", ", choices)}.");
    }

    /// <summary>Also reads a unit in place of the decimal point, as parts are marked: 3V3, 4k7.</summary>
    private static double Number(string value, (string, double)[] units, string what)
    {
        string text = value.Trim();
        int letter = text.IndexOfAny(['v', 'V', 'k', 'K']);
        if (letter > 0 && letter < text.Length - 1 && char.IsDigit(text[letter + 1]))
            text = $"{text.Substring(0, letter)}.{text.Substring(letter + 1)}{text[letter]}";
        return Quantity.TryParse(text, units, bareScale: 1, out double number) && number > 0
            ? number
            : throw new FormatException($"'{PlainText.Of(value)}' is not {what}.");
    }

    private static string RomName(string value)
    {
        try
        {
            return CharacterRom.Find(value).Name;
        }
        catch (ArgumentException unknown)
        {
            throw new FormatException(unknown.Message);
        }
    }

    /// <summary>Without 0x, an address is read in whichever base makes it one that a module can have.</summary>
    private static int Address(string value)
    {
        string text = value.Trim();
        bool isMarked = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        if (!byte.TryParse(text.Substring(isMarked ? 2 : 0), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out byte hex))
            throw new FormatException($"'{PlainText.Of(value)}' is not an I²C address, such as 0x27.");
        bool isDecimal = byte.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out byte plain);
        if (!isDecimal || !ModuleTarget.Fits(BusKind.Pcf8574, plain))
            return hex;
        return ModuleTarget.Fits(BusKind.Pcf8574, hex)
            ? throw new FormatException($"'{text}' could be 0x{hex:X2} or 0x{plain:X2}. Write it with 0x.")
            : plain;
    }
}
