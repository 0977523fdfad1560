using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LcdEmu.Traces;

/// <summary>Reads decimal numbers of one length, each in one go.</summary>
/// <remarks>It keeps to operations that are quick in a browser and in SSE2, which is all that the native command may assume.</remarks>
internal readonly struct Digits
{
    public const int Most = 16;

    private readonly Vector128<byte> _mask;

    /// <param name="length">How many digits. For more than <see cref="Most"/>, it reads that many.</param>
    public Digits(int length)
    {
        Length = (nuint)Math.Clamp(length, 1, Most);
        _mask = Vector128.GreaterThanOrEqual(Vector128<byte>.Indices, Vector128.Create((byte)(Most - Length)));
    }

    public nuint Length { get; }

    /// <summary>False unless all are digits.</summary>
    /// <param name="end">The byte after the number. The <see cref="Most"/> before it are loaded, so they must be there.</param>
    /// <param name="value">The number.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(ref byte end, out long value)
    {
        Vector128<byte> digits = (Vector128.LoadUnsafe(ref Unsafe.Subtract(ref end, Most)) - Vector128.Create((byte)'0')) & _mask;

        // Neighbours are joined into numbers of two digits, then of four, then of eight.
        Vector128<ushort> twos = (digits.AsUInt16() * Vector128.Create((ushort)(10 * 0x100 + 1))) >>> 8;
        Vector128<uint> weighted = (twos * Vector128.Create(100, 1, 100, 1, 100, 1, 100, (ushort)1)).AsUInt32();
        Vector128<uint> fours = (weighted + (weighted << 16)) >>> 16;
        ref ulong first = ref Unsafe.As<Vector128<uint>, ulong>(ref fours);
        value = JoinFours(first) * 100_000_000 + JoinFours(Unsafe.Add(ref first, 1));
        return ((digits + Vector128.Create((byte)(0x80 - 10))) | digits).ExtractMostSignificantBits() == 0;
    }

    private static long JoinFours(ulong pair) => (long)(pair * ((10_000UL << 32) + 1) >> 32);
}
