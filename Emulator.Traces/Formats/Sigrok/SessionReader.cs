using System.Numerics;
using System.Runtime.Intrinsics;

namespace LcdEmu.Traces;

/// <summary>One pass over the raw samples of a sigrok session. Those that change nothing are skipped 16 bytes at a time.</summary>
internal sealed class SessionReader : ISampleReader
{
    private const int Stride = 16;
    private const int BlockBytes = 1 << 16;

    private readonly SessionArchive _archive;
    private readonly Stream _stream;
    private readonly TimeUnit _period;
    private readonly int[] _bits;
    private readonly int _unitSize;

    /// <summary>The followed bits of 16 samples in a row, which is a whole number of strides at any unit size.</summary>
    private readonly byte[] _mask;

    /// <summary>The last sample of the block before, then this block, then room for one stride.</summary>
    private readonly byte[] _block;

    private int _at;
    private int _end;
    private long _samplesBefore;
    private bool _started;

    public SessionReader(SessionArchive archive, Stream stream, int unitSize, TimeUnit period, int[] bits)
    {
        (_archive, _stream, _unitSize, _period, _bits) = (archive, stream, unitSize, period, bits);
        _block = new byte[(1 + BlockBytes / unitSize) * unitSize + Stride];
        _at = _end = unitSize;
        _mask = new byte[Stride * unitSize];
        foreach (int bit in bits)
        {
            for (int at = bit / 8; bit >= 0 && at < _mask.Length; at += unitSize)
                _mask[at] |= (byte)(1 << bit % 8);
        }
    }

    /// <summary>The last sample lasts for one period, as in sigrok's own VCD export.</summary>
    public Instant End => TimeAt(_end);

    public int Read(Span<Sample> buffer)
    {
        int count = 0;
        while (count < buffer.Length && (_at < _end || NextBlock()))
        {
            if (_started)
                _at = NextChange();
            _started = true;
            if (_at == _end)
                continue;
            buffer[count++] = new Sample(TimeAt(_at), LevelsAt(_at));
            _at += _unitSize;
        }
        return count;
    }

    public void Dispose()
    {
        _stream.Dispose();
        _archive.Dispose();
    }

    private bool NextBlock()
    {
        _block.AsSpan(_end - _unitSize, _unitSize).CopyTo(_block);
        _samplesBefore += _end / _unitSize - 1;
        var room = _block.AsSpan(_unitSize, _block.Length - _unitSize - Stride);
        int count = _stream.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
        _at = _unitSize;
        _end = _at + count - count % _unitSize;
        return _at < _end;
    }

    /// <summary>The first sample from here on in which a followed bit differs from the sample before, or else the block's end.</summary>
    private int NextChange()
    {
        byte[] block = _block, mask = _mask;
        int unitSize = _unitSize, end = _end;
        for (int at = _at, phase = 0; at < end; at += Stride)
        {
            var changed = Vector128.LoadUnsafe(ref block[at]) ^ Vector128.LoadUnsafe(ref block[at - unitSize]);
            changed &= Vector128.LoadUnsafe(ref mask[phase]);
            if (changed != Vector128<byte>.Zero)
            {
                at += BitOperations.TrailingZeroCount(~Vector128.Equals(changed, Vector128<byte>.Zero).ExtractMostSignificantBits());
                return Math.Min(end, at - at % unitSize);
            }
            phase = phase + Stride == mask.Length ? 0 : phase + Stride;
        }
        return end;
    }

    private Instant TimeAt(int at) => new(_period.Times(_samplesBefore + at / _unitSize - 1));

    private uint LevelsAt(int at)
    {
        uint high = 0;
        for (int lane = 0; lane < _bits.Length; lane++)
        {
            int bit = _bits[lane];
            if (bit >= 0)
                high |= (uint)(_block[at + (bit >> 3)] >> (bit & 7) & 1) << lane;
        }
        return high;
    }
}
