namespace LcdEmu.Traces;

/// <summary>The sample period of a capture that states none, from the gaps between its first changes.</summary>
internal static class ResolutionEstimate
{
    private const int Changes = 4096;

    /// <summary>In picoseconds: what binary floating point and rounding to the picosecond leave in a gap.</summary>
    private const double Noise = 2;

    /// <summary>In picoseconds: no analyser samples faster, so a finer grid is made of noise.</summary>
    private const long FinestPeriod = 100;

    /// <summary>A rate is believed when gaps with no grid would fit it this rarely.</summary>
    private const double Chance = 1e-5;

    /// <summary>The coarsest grid that holds the changes, plus the error of rounding them for print. 1 ns if nothing changes.</summary>
    /// <exception cref="TraceException">The file is malformed, or past a limit.</exception>
    public static Duration From(LogicCapture capture, ReadOnlySpan<int> lanes)
    {
        var samples = new Sample[Changes];
        int count = 0;
        using (var reader = capture.Read(lanes))
        {
            for (int read; count < Changes && (read = reader.Read(samples.AsSpan(count))) > 0;)
                count += read;
        }

        // The first sample is the start of an export, which need not lie on the grid.
        var changes = samples.AsSpan(Math.Min(1, count), Math.Max(0, count - 1));
        long[] gaps = DistinctGaps(changes);
        if (gaps.Length == 0)
            return new Duration(1000);

        // A writer that prints nine significant digits rounds more coarsely after 1 s than before, and again after 10 s.
        int decade = changes.Length - 1;
        while (decade > 0 && Decade(changes[decade - 1].Time.Picoseconds) == Decade(changes[^1].Time.Picoseconds))
            decade--;
        long? rounded = RoundedPeriod(gaps);
        if (rounded is null && decade > 0 && CommonDivisor(gaps) == Decade(CommonDivisor(gaps)))
        {
            long[] late = DistinctGaps(changes[decade..]);
            if (CommonDivisor(late) > CommonDivisor(gaps))
                rounded = RoundedPeriod(late) ?? RoundedPeriod(DistinctGaps(changes[..decade]));
        }
        return new Duration(rounded ?? CommonDivisor(gaps));
    }

    /// <summary>Times that were rounded have nothing in common but their last digit's place, though the samples lay on a grid.</summary>
    private static long? RoundedPeriod(long[] gaps)
    {
        long place = CommonDivisor(gaps);
        if (place == 0 || place >= FinestPeriod && place != Decade(place))
            return null;

        // Noise from arithmetic may reach above the last digit, but not to a nanosecond.
        for (long error = Decade(place); error <= Math.Max(place, 1000); error *= 10)
        {
            // Analysers sample at round rates: three significant digits, from 1 kHz to 10 GHz.
            for (double scale = 10; scale <= 1e7; scale *= 10)
            {
                for (int digits = 100; digits < 1000; digits++)
                {
                    double period = 1e12 / (digits * scale);
                    // Times on a grid of whole places would have needed no rounding.
                    bool possible = place < FinestPeriod || error > place || period % place != 0;
                    if (possible && Fits(gaps, period, Math.Max(Noise, error), place))
                        return (long)Math.Ceiling(period) + (error > Noise ? error : 0);
                }
            }
        }
        return null;
    }

    private static bool Fits(long[] gaps, double period, double tolerance, long place)
    {
        double share = (2 * tolerance + place) / period;
        if (gaps[0] < period - tolerance || share >= 1)
            return false;
        foreach (long gap in gaps)
        {
            if (Math.Abs(gap - Math.Round(gap / period) * period) > tolerance + 0.01)
                return false;
        }

        // Gaps that differ only by rounding are one piece of evidence. Round gaps are none: they fit most round rates.
        int evidence = 0;
        for (int i = 0; i < gaps.Length; i++)
        {
            bool round = place >= FinestPeriod && gaps[i] % (10 * place) == 0;
            evidence += !round && (i == 0 || gaps[i] - gaps[i - 1] > period / 2) ? 1 : 0;
        }
        return Math.Pow(share, evidence) < Chance;
    }

    /// <summary>In rising order.</summary>
    private static long[] DistinctGaps(ReadOnlySpan<Sample> samples)
    {
        long[] gaps = new long[Math.Max(0, samples.Length - 1)];
        for (int i = 0; i < gaps.Length; i++)
            gaps[i] = (samples[i + 1].Time - samples[i].Time).Picoseconds;
        Array.Sort(gaps);
        int count = 0;
        foreach (long gap in gaps)
        {
            if (count == 0 || gap != gaps[count - 1])
                gaps[count++] = gap;
        }
        return gaps[..count];
    }

    private static long CommonDivisor(long[] gaps)
    {
        long divisor = 0;
        foreach (long gap in gaps)
        {
            for (long rest = gap; rest != 0;)
                (divisor, rest) = (rest, divisor % rest);
        }
        return divisor;
    }

    /// <summary>The greatest power of ten that is no greater than the magnitude, and at least 1.</summary>
    private static long Decade(long value)
    {
        long power = 1;
        while (power <= Math.Abs(value) / 10)
            power *= 10;
        return power;
    }
}
