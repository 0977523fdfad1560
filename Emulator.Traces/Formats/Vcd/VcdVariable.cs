using System.Globalization;

namespace LcdEmu.Traces;

/// <summary>One <c>$var</c> that holds bits.</summary>
/// <param name="Name">Without the range of a vector.</param>
/// <param name="Scope">The dotted scopes around it.</param>
/// <param name="Identifier">Its number in <see cref="VcdIdentifiers"/>.</param>
/// <param name="Width">How many bits it has.</param>
/// <param name="Lowest">The lowest index of a vector. Null for a single bit, whose name stands as it is.</param>
/// <param name="Ascending">Whether the lowest index is written first, as in <c>[0:7]</c>.</param>
internal sealed record VcdVariable(string Name, string Scope, int Identifier, int Width, long? Lowest, bool Ascending)
{
    /// <summary>Takes the range off a reference such as <c>lcd_data[7:0]</c>.</summary>
    public static VcdVariable Of(string reference, string scope, int identifier, int width)
    {
        int open = reference.LastIndexOf('[');
        int colon = reference.LastIndexOf(':');
        if (open > 0 && colon > open && reference[^1] == ']'
            && TryIndex(reference.AsSpan()[(open + 1)..colon], out int left)
            && TryIndex(reference.AsSpan()[(colon + 1)..^1], out int right))
        {
            // The range of a packed array covers only its last dimension.
            bool fits = Math.Abs((long)left - right) + 1 == width;
            return new(reference[..open], scope, identifier, width, fits ? Math.Min(left, right) : 0, fits && left < right);
        }
        return new(reference, scope, identifier, width, width > 1 ? 0 : null, Ascending: false);
    }

    /// <summary>The name of a bit, counted from the lowest index.</summary>
    public string NameOf(int bit) => Lowest is { } lowest ? Name + "[" + (lowest + bit).ToString(CultureInfo.InvariantCulture) + "]" : Name;

    /// <summary>Where that bit stands in a value, counted from the right.</summary>
    public int PlaceOf(int bit) => Ascending ? Width - 1 - bit : bit;

    private static bool TryIndex(ReadOnlySpan<char> text, out int index) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out index);
}
