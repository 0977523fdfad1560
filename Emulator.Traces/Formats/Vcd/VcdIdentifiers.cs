namespace LcdEmu.Traces;

/// <summary>Numbers a VCD's identifier codes from 1. Codes of one or two characters, the usual kind, are found by table.</summary>
internal sealed class VcdIdentifiers
{
    private readonly List<byte[]> _codes = [];

    /// <summary>Numbers of the longer codes, by open addressing. A dictionary would need each code as a string.</summary>
    private int[] _long = new int[64];

    /// <summary>Differs from run to run, so that no file can be made of codes that collide.</summary>
    private readonly ulong _multiplier = 0x9E3779B97F4A7C15 ^ (ulong)Random.Shared.Next() << 16;

    public int Count => _codes.Count;

    /// <summary>Numbers by <c>first | second &lt;&lt; 7</c> for ASCII codes, with 0 for no second character.</summary>
    public int[] Short { get; } = new int[1 << 14];

    public int Add(ReadOnlySpan<byte> code)
    {
        if (Find(code) is > 0 and int known)
            return known;
        _codes.Add(code.ToArray());
        if (2 * Count > _long.Length)
        {
            _long = new int[4 * _long.Length];
            for (int number = 1; number < Count; number++)
                SlotOf(_codes[number - 1]) = number;
        }
        return SlotOf(code) = Count;
    }

    /// <summary>0 for a code that was never declared.</summary>
    public int Find(ReadOnlySpan<byte> code) => SlotOf(code);

    /// <summary>Whether this could be what is left of a longer code.</summary>
    public bool BeginsAnother(ReadOnlySpan<byte> code)
    {
        foreach (byte[] other in _codes)
        {
            if (other.Length > code.Length && other.AsSpan().StartsWith(code))
                return true;
        }
        return false;
    }

    private ref int SlotOf(ReadOnlySpan<byte> code)
    {
        if (code is [< 0x80 and var only])
            return ref Short[only];
        if (code is [< 0x80 and var first, < 0x80 and var second])
            return ref Short[first | second << 7];

        ulong hash = 0;
        foreach (byte character in code)
            hash = ((hash ^ hash >> 32) + character) * _multiplier;
        for (int slot = (int)(hash >> 40); ; slot++)
        {
            ref int number = ref _long[slot & (_long.Length - 1)];
            if (number == 0 || code.SequenceEqual(_codes[number - 1]))
                return ref number;
        }
    }
}
