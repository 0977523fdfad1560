using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace LcdEmu.Traces;

/// <summary>
/// One pass over the body of a VCD. <see cref="Run"/> takes the plain timestamps and single bits that make up most of a file,
/// and leaves anything else, every fault included, to <see cref="Step"/>.
/// </summary>
internal sealed class VcdReader(Capture capture, TextScanner text, VcdIdentifiers identifiers, TimeUnit timescale, VcdLanes lanes)
    : ISampleReader
{
    private readonly long _mostTicks = timescale.MostCounts;
    private readonly int[] _oneCharacterCodes = identifiers.Short;
    private readonly uint[] _drivenBy = lanes.Driven;

    /// <summary>Time only grows, so nearly every timestamp is as long as the one before.</summary>
    private Digits _digits = new(1);

    /// <summary>In <see cref="Run"/>, the high lanes of the last sample. -1 if that differs in any case.</summary>
    private long _told;
    private long _now;
    private Sample _last;
    private bool _hasValue;
    private bool _hasTime;
    private bool _hasSample;
    private bool _isOff;
    private bool _ended;

    public Instant End => new(_now);

    public int Read(Span<Sample> buffer)
    {
        int count = 0;
        while (count < buffer.Length && !_ended)
        {
            if (_hasSample && !_isOff && !_last.IsGap && !text.IsUnterminated && text.Position >= Digits.Most
                && Run(buffer[count..]) is > 0 and int plain)
            {
                count += plain;
                _last = buffer[count - 1];
            }
            if (Step())
                buffer[count++] = _last;
        }
        return count;
    }

    public void Dispose() => text.Dispose();

    /// <summary>Adds samples for as long as the tokens are plain, and returns how many. It leaves room for one more.</summary>
    /// <remarks>
    /// Its loads need no checks: it starts <see cref="Digits.Most"/> bytes into the window, every token ends within that, and
    /// <see cref="TextScanner.Slack"/> follows.
    /// </remarks>
    private int Run(Span<Sample> room)
    {
        ref byte at = ref text.Buffer[text.Position];
        ref byte limit = ref text.Buffer[text.Limit];
        ref Sample next = ref room[0];
        ref Sample last = ref room[^1];
        uint high = lanes.High, unknown = lanes.Unknown, floating = lanes.Floating, unplain = unknown | floating | ~lanes.Rightmost;
        _told = (unknown, floating) == (_last.Unknown, _last.Floating) ? _last.High : -1L;

        for (; Unsafe.IsAddressLessThan(ref at, ref limit); at = ref Unsafe.Add(ref at, 1))
        {
            uint lead = at;
            if (lead == '#')
            {
                ref byte end = ref Unsafe.Add(ref at, _digits.Length + 1);
                if (end > ' ' || !_digits.TryRead(ref end, out long ticks) || ticks > _mostTicks)
                    break;
                long time = timescale.TimesAtOnce(ticks);
                if (time <= _now)
                    break;
                if (high != _told)
                {
                    if (Unsafe.AreSame(ref next, ref last))
                        break;
                    next = new(new(_now), high, unknown, floating);
                    next = ref Unsafe.Add(ref next, 1);
                    _told = high;
                }
                _now = time;
                at = ref Unsafe.Add(ref at, _digits.Length + 1);
            }
            else if (lead - '0' <= 1)
            {
                ref byte end = ref Unsafe.Add(ref at, 2);
                int identifier = Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_oneCharacterCodes), Unsafe.Add(ref at, 1));
                if (end > ' ')
                {
                    if (Unsafe.Add(ref at, 1) <= ' ')
                        break;
                    while (end > ' ')
                        end = ref Unsafe.Add(ref end, 1);

                    // What need not outlive this call can stay in a register on the other paths.
                    lanes.High = high;
                    identifier = identifiers.Find(MemoryMarshal.CreateSpan(ref at, (int)Unsafe.ByteOffset(ref at, ref end))[1..]);
                    (high, lead) = (lanes.High, at);
                }
                uint driven = _drivenBy[identifier];
                if (identifier == 0 || (driven & unplain) != 0)
                    break;
                high = (high | driven) ^ (driven & lead - '1');
                at = ref end;
            }
            else if (lead > ' ')
            {
                break;
            }
        }
        text.Position = (int)Unsafe.ByteOffset(ref text.Buffer[0], ref at);
        lanes.High = high;
        return (int)((nuint)Unsafe.ByteOffset(ref room[0], ref next) / (uint)Unsafe.SizeOf<Sample>());
    }

    /// <summary>Takes one command of any kind. True when that completed a new sample.</summary>
    private bool Step()
    {
        var token = text.NextToken();
        if (token.IsEmpty)
            return Finish(cutOff: text.EndsEarly);

        switch ((char)token[0])
        {
            case '#':
                return Advance(token);
            case '$':
                return Command(token);
            case 'b' or 'B':
                // The identifier may lie beyond the window, and fetching it would then overwrite the value.
                var value = text.HasToken ? token[1..] : token[1..].ToArray();
                return Change(value, text.NextToken());
            case 'r' or 'R' or 's' or 'S':
                return text.NextToken().IsEmpty && Finish(cutOff: true);
            case 'p':
                throw text.Error("port values of an extended VCD cannot be read. Dump with $dumpvars, not $dumpports.");
            default:
                if (VcdLanes.Level(token[0]) == 0)
                    return Fault($"{TextSource.Quote(token)} is neither a time nor a value change.");
                return token.Length > 1 ? Change(token[..1], token[1..]) : Change([token[0]], text.NextToken());
        }
    }

    private bool Advance(ReadOnlySpan<byte> token)
    {
        _digits = new(token.Length - 1);
        if (Utf8Parser.TryParse(token[1..], out long count, out int used) && used == token.Length - 1 && (ulong)count <= (ulong)_mostTicks)
            return Advance(token, timescale.Times(count));
        if (!decimal.TryParse(token[1..], NumberStyles.Float, CultureInfo.InvariantCulture, out decimal ticks))
        {
            bool huge = token.Length > 1 && !token[1..].ContainsAnyExceptInRange((byte)'0', (byte)'9');
            return Fault($"{TextSource.Quote(token)} {(huge ? CaptureLimits.PastTime : "is not a time")}.");
        }
        return timescale.TryTimes(ticks, out long time)
            ? Advance(token, time)
            : throw text.Error($"{TextSource.Quote(token)} {CaptureLimits.PastTime}.");
    }

    private bool Advance(ReadOnlySpan<byte> token, long time)
    {
        if (!_hasTime && (!_hasValue || time < 0))
            _now = time;
        _hasTime = true;
        if (time < _now)
            return Fault($"time runs backwards, from {End} to {new Instant(time)} at {TextSource.Quote(token)}.");
        bool completed = time > _now && Complete();
        _now = time;
        return completed;
    }

    private bool Command(ReadOnlySpan<byte> token)
    {
        _isOff = Ascii.EqualsIgnoreCase(token, "$dumpoff"u8) || (_isOff && !Ascii.EqualsIgnoreCase(token, "$dumpon"u8));
        if (VcdHeader.IsEnd(token) || token.Length > 5 && Ascii.EqualsIgnoreCase(token[..5], "$dump"u8))
            return false;
        if (VcdHeader.Opens(token) && !Ascii.EqualsIgnoreCase(token, "$comment"u8))
            return Fault($"{TextSource.Quote(token)} comes after $enddefinitions. Are two dumps joined in this file?");

        // A lost $end must not swallow the rest of the recording in silence.
        long start = text.Offset;
        while (!VcdHeader.IsEnd(token = text.NextToken()))
        {
            if (token.IsEmpty)
                return Finish(cutOff: true);
            if (text.Offset - start > CaptureLimits.TokenBytes)
                throw text.Error($"a comment has no $end within the limit of {CaptureLimits.Size(CaptureLimits.TokenBytes)}.");
        }
        return false;
    }

    private bool Change(ReadOnlySpan<byte> value, ReadOnlySpan<byte> code)
    {
        if (code.IsEmpty || text.IsUnterminated && identifiers.BeginsAnother(code))
            return Finish(cutOff: true);
        int identifier = identifiers.Find(code);
        if (identifier == 0)
            return Fault($"no variable has the identifier {TextSource.Quote(code)}.");
        _hasValue = true;
        return !lanes.TrySet(identifier, value) && Fault($"{TextSource.Quote(value)} is not a binary value.");
    }

    /// <summary>A fault in the very last token is no fault: the file was cut off there.</summary>
    private bool Fault(string message) => text.IsUnterminated ? Finish(cutOff: true) : throw text.Error(message);

    private bool Finish(bool cutOff)
    {
        _ended = true;
        if (cutOff)
            capture.NoteCutOff(text.Line);
        if (!_hasValue && !_hasTime)
            throw text.Error("the VCD is empty after its header: it holds no value changes.");
        return Complete();
    }

    /// <summary>Closes the present instant. True when it changed something.</summary>
    private bool Complete()
    {
        Sample sample = _isOff ? new(End, 0, lanes.Followed, IsGap: true) : new(End, lanes.High, lanes.Unknown, lanes.Floating);
        if (_hasSample && sample.Differences(_last) == 0 && sample.IsGap == _last.IsGap)
            return false;
        (_last, _hasSample) = (sample, true);
        return true;
    }
}
