using System.Runtime.CompilerServices;
using System.Text;

namespace LcdEmu.Traces;

/// <summary>Numbers a VCD's identifier codes from 1. Codes of one or two characters, the usual kind, are found by table.</summary>
internal sealed class VcdIdentifiers
{
    private readonly int[] _short = new int[1 << 14];
    private readonly List<string> _all = [];
    private Dictionary<string, int>? _long;

    public int Count => _all.Count;

    /// <summary>Numbers by <c>first | second &lt;&lt; 7</c> for ASCII codes, with 0 for no second character.</summary>
    public int[] Short => _short;

    public int Add(ReadOnlySpan<byte> code)
    {
        int number = Find(code);
        if (number != 0)
            return number;
        _all.Add(Encoding.Latin1.GetString(code));
        int slot = Slot(code);
        return slot >= 0 ? _short[slot] = Count : (_long ??= [])[_all[^1]] = Count;
    }

    /// <summary>0 for a code that was never declared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<byte> code) => Slot(code) is >= 0 and int slot ? _short[slot] : FindLong(code);

    /// <summary>Whether this could be what is left of a longer code.</summary>
    public bool BeginsAnother(ReadOnlySpan<byte> code)
    {
        string start = Encoding.Latin1.GetString(code);
        return _all.Exists(other => other.Length > start.Length && other.StartsWith(start, StringComparison.Ordinal));
    }

    private static int Slot(ReadOnlySpan<byte> code) => code switch
    {
        [< 0x80 and var first] => first,
        [< 0x80 and var first, < 0x80 and var second] => first | second << 7,
        _ => -1,
    };

    private int FindLong(ReadOnlySpan<byte> code)
    {
        if (_long is null || code.Length > CaptureLimits.NameBytes)
            return 0;
        Span<char> key = stackalloc char[code.Length];
        Encoding.Latin1.GetChars(code, key);
        return _long.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out int number) ? number : 0;
    }
}
