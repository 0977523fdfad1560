namespace LcdEmu.Traces;

/// <summary>
/// What drivers usually write, as the surprise in bits at each write. A write is its byte, plus <see cref="Data"/> if RS is high.
/// The weights are estimates. Nothing is impossible, so a faulty driver costs a few bits more and is still recognised.
/// </summary>
internal sealed class Habits
{
    public const int Data = Transfer.Rs;

    private const int FirstAddress = 0x40;

    /// <summary>The chance that the next character is of another kind than those before it.</summary>
    private const double Drift = 0.02;

    // Rows: the class of the character before. Columns: small vowel, small consonant, capital, digit, space, sign.
    private static ReadOnlySpan<double> Follows =>
    [
        0.11, 0.70, 0.01, 0.01, 0.12, 0.05,
        0.42, 0.31, 0.01, 0.02, 0.16, 0.08,
        0.27, 0.17, 0.38, 0.04, 0.09, 0.05,
        0.01, 0.05, 0.05, 0.52, 0.17, 0.20,
        0.06, 0.20, 0.20, 0.17, 0.32, 0.05,
        0.03, 0.10, 0.10, 0.32, 0.30, 0.15,
    ];

    // Per thousand letters of English, a to z, with the rarest raised.
    private static ReadOnlySpan<byte> Letters =>
        [80, 17, 30, 42, 120, 22, 20, 42, 70, 4, 10, 50, 27, 65, 75, 23, 3, 62, 62, 82, 28, 11, 20, 5, 17, 4];

    private readonly double[] _instructions = new double[256];
    private readonly double[] _inClass = new double[256];
    private readonly int[] _classes = new int[256];

    /// <param name="narrow">Whether the bytes come in two halves, so that the wake-up reads as 33 32.</param>
    public Habits(bool narrow)
    {
        double[] instructionTotals = new double[2], classTotals = new double[6];
        for (int code = 0; code < 256; code++)
        {
            instructionTotals[code < FirstAddress ? 0 : 1] += _instructions[code] = InstructionWeight(code, narrow);
            (_classes[code], _inClass[code]) = CharacterWeight((char)code);
            classTotals[_classes[code]] += _inClass[code];
        }
        for (int code = 0; code < 256; code++)
        {
            _instructions[code] /= instructionTotals[code < FirstAddress ? 0 : 1];
            _inClass[code] /= classTotals[_classes[code]];
        }
    }

    /// <summary>By write, the surprise at seeing only some of its bits, and nothing before it. It guides the search.</summary>
    public double[] PartialCosts(int knownBits)
    {
        double[] costs = new double[2 * Data];
        for (int code = 0; code < 256; code++)
        {
            costs[code & knownBits] += 0.3 * 0.5 * _instructions[code];
            double prose = (Prose(' ', code) + Prose('n', code)) / 2;
            costs[Data | (code & knownBits)] += 0.7 * ((0.6 * prose) + (0.2 * Printable(code)) + (0.2 * Symbol(code)));
        }
        return Array.ConvertAll(costs, chance => -Math.Log2(chance));
    }

    /// <summary>The surprise at each write, given those before it.</summary>
    public double[] Costs(ReadOnlySpan<int> writes)
    {
        double[] costs = new double[writes.Length];
        // How far the characters so far look like prose, like any printable ones, and like any codes at all.
        double prose = 0.8, printable = 0.15, symbols = 0.05;
        bool inCgram = false, isControlled = false, isDark = false;
        for (int i = 0, previous = -1; i < writes.Length; previous = writes[i++])
        {
            int code = writes[i] & 0xFF;
            (double data, double address) = previous switch
            {
                < 0 => (0.3, 0.2),
                < 0x20 => (0.3, 0.35),
                < FirstAddress => (0.03, 0.05),
                < Data => (0.9, 0.5),
                _ => (0.87, 0.75),
            };

            double chance;
            if (writes[i] < Data)
            {
                chance = (1 - data) * (code < FirstAddress ? 1 - address : address) * _instructions[code];
                // Only shifts and Function Set are worth sending twice in a row.
                chance *= code == previous && code is < 0x10 or >= FirstAddress ? 0.2 : 1;
                isControlled |= code is >= 0x08 and < 0x10;
                isDark = !isControlled && (isDark || code is >= 0x20 and < FirstAddress);
                inCgram = code is >= FirstAddress and < 0x80 || (inCgram && code is > 3 and < FirstAddress);
            }
            else if (inCgram)
            {
                chance = data * ((code < 0x20 ? 0.8 / 32 : 0) + (0.1 * Printable(code)) + (0.1 / 256));
            }
            else
            {
                // Test patterns count up, and bars and padding repeat.
                double run = writes[i] == previous + 1 || writes[i] == previous ? 0.1 : 0;
                prose *= (0.97 * Prose(previous >= Data ? previous - Data : ' ', code)) + (0.03 * Symbol(code));
                double sameColumns = writes[i] / 32 == previous / 32 && Printable(code) > 0 ? 1.0 / 32 : 0;
                printable *= (0.45 * (Printable(code) + sameColumns)) + (run / 2);
                symbols *= (0.8 * Symbol(code)) + run;
                double total = prose + printable + symbols, kept = (1 - (3 * Drift)) / total;
                (prose, printable, symbols) = ((prose * kept) + Drift, (printable * kept) + Drift, (symbols * kept) + Drift);
                chance = data * total;
            }
            // A driver that has sent a Function Set turns the display on, as a rule before its first character.
            if (isDark && writes[i] >= Data)
                (chance, isDark) = (chance / 32, false);
            costs[i] = -Math.Log2(chance);
        }
        return costs;
    }

    private double Prose(int previous, int code) => Follows[(6 * _classes[previous]) + _classes[code]] * _inClass[code];

    private static double Printable(int code) => code is >= ' ' and <= '~' ? 1.0 / 95 : 0;

    /// <summary>Any code, with favour for the custom glyphs, the degree sign and the full block.</summary>
    private static double Symbol(int code) => (0.8 / 256) + (code is < 8 or 0xDF or 0xFF ? 0.2 / 10 : 0);

    private static (int Class, double Weight) CharacterWeight(char c) => c switch
    {
        'a' or 'e' or 'i' or 'o' or 'u' => (0, Letters[c - 'a']),
        >= 'a' and <= 'z' => (1, Letters[c - 'a']),
        >= 'A' and <= 'Z' => (2, Letters[c - 'A'] + 10),
        >= '0' and <= '9' => (3, c <= '2' ? 2 : 1),
        ' ' => (4, 1),
        '.' or ':' or ',' or '!' or '-' => (5, 10),
        '=' or '%' or '/' or '?' => (5, 4),
        > ' ' and <= '~' => (5, 0.7),
        _ => (5, 0),
    };

    private static double InstructionWeight(int code, bool narrow) => code switch
    {
        0x01 or 0x06 or 0x0C or 0x80 or 0xC0 => 9,
        0x02 or 0x08 or 0x0E or 0x0F or 0x40 => 2,
        0x0D or 0x90 or 0x94 or 0xD0 or 0xD4 => 1,
        0x10 or 0x14 or 0x18 or 0x1C => 0.5,
        0x03 or 0x04 or 0x07 => 0.3,
        0x05 => 0.05,
        0x28 => narrow ? 9 : 0.3,
        0x32 or 0x33 => narrow ? 6 : 0.02,
        0x20 or 0x22 or 0x24 or 0x2C => narrow ? 1 : 0.02,
        0x30 or 0x38 => narrow ? 0.4 : 12,
        0x34 or 0x39 or 0x3C or 0x3F => narrow ? 0.02 : 0.5,
        > 0x40 and < 0x80 when code % 8 == 0 => 0.5,
        >= 0x80 when code % 0x40 < 16 => 0.4,
        >= 0x80 when code % 0x40 < Glass.LineLength => 0.1,
        _ => 0.015,
    };
}
