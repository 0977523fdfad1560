namespace LcdEmu.Tests;

/// <summary>Counts half clocks from the last latch. Edge n is at exactly n / 2f, which is seldom a whole picosecond.</summary>
internal sealed class ModelOscillator(long hertz)
{
    private long _start;

    public long Hertz => hertz;

    public int Halves { get; private set; }

    public void Restart(long now) => (_start, Halves) = (now, 0);

    /// <summary>Steps edge by edge up to <paramref name="now"/>, and rests once nothing is left to count.</summary>
    public void RunTo(long now, int lastEdge)
    {
        Int128 elapsed = (Int128)(now - _start) * hertz;
        while (Halves < lastEdge && (Halves + 1) * ModelChip.HalfSecond <= elapsed)
            Halves++;
    }

    public long TimeOf(long halves) => ModelChip.TimeOf(halves, hertz);
}
