using System.Globalization;

namespace LcdEmu.Traces;

/// <summary>Turns a time column into instants, for one pass. Dates count from the first row.</summary>
/// <param name="column">Where the times are.</param>
/// <param name="unit">What a number counts.</param>
/// <param name="origin">The number that stands for time zero.</param>
internal sealed class CsvClock(int column, TimeUnit unit, decimal origin = 0)
{
    private const int WholeSecondLength = 19;

    private static readonly NumberFormatInfo DecimalComma = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    private readonly TimeUnit _seconds = TimeUnit.Seconds;
    private decimal? _firstDate;
    private bool _started;
    private byte[] _wholeText = [];
    private byte[] _zoneText = [];
    private long _wholeSeconds;

    /// <summary>The time of the present row.</summary>
    public Instant Now { get; private set; }

    public static bool IsDate(ReadOnlySpan<byte> cell) => cell.Length >= WholeSecondLength && cell[4] == '-' && cell[7] == '-';

    /// <summary>Takes a decimal point or a decimal comma, but no grouped digits: they would make 1,234 ambiguous.</summary>
    public static bool TryNumber(ReadOnlySpan<byte> cell, out decimal number)
    {
        // Spreadsheets in some locales write a typographic minus.
        int minus = cell.StartsWith("−"u8) ? 3 : 0;
        var format = cell.Contains((byte)',') ? DecimalComma : NumberFormatInfo.InvariantInfo;
        bool valid = decimal.TryParse(cell[minus..], NumberStyles.Float, format, out number);
        number = minus > 0 ? -number : number;
        return valid;
    }

    /// <summary>Reads the time of the present row. False when the row was cut off.</summary>
    public bool Advance(CsvRows rows)
    {
        var cell = rows.Cells[column];
        if (!_started && IsDate(cell) && TryDate(cell, out decimal first))
            _firstDate = first;
        if (!(_firstDate is null ? TryNumber(cell, out decimal count) : TryDate(cell, out count)))
            return rows.Fault($"{TextSource.Quote(cell)} is not a time. Expected a number with no grouped digits, or an ISO 8601 date.");

        if (count < decimal.MinValue / 2 || !(_firstDate is null ? unit : _seconds).TryTimes(count - (_firstDate ?? origin), out long time))
            throw rows.Error($"{TextSource.Quote(cell)} {CaptureLimits.PastTime}.");
        if (_started && time < Now.Picoseconds)
            return rows.Fault($"time runs backwards, from {Now} to {new Instant(time)}.");
        (Now, _started) = (new Instant(time), true);
        return true;
    }

    /// <summary>The framework keeps only 100 ns, so it gets the date without its fraction, and only when that changes.</summary>
    private bool TryDate(ReadOnlySpan<byte> cell, out decimal seconds)
    {
        seconds = 0;
        if (!IsDate(cell))
            return false;
        var whole = cell[..WholeSecondLength];
        var zone = cell[WholeSecondLength..];
        if (zone is [(byte)'.' or (byte)',', .. var rest])
        {
            int digits = rest.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and int end ? end : rest.Length;
            if (!TryNumber(zone[..(digits + 1)], out seconds))
                return false;
            zone = rest[digits..];
        }
        if (!whole.SequenceEqual(_wholeText) || !zone.SequenceEqual(_zoneText))
        {
            string text = (TextSource.Decode(whole) + TextSource.Decode(zone)).ToUpperInvariant();
            if (!DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date))
                return false;
            (_wholeText, _zoneText, _wholeSeconds) = (whole.ToArray(), zone.ToArray(), date.ToUnixTimeSeconds());
        }
        seconds += _wholeSeconds;
        return true;
    }
}
