using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace LcdEmu;

/// <summary>
/// A live host: its clock, and what it puts on the lines. Changes are gathered until time moves on, so one pin at a time and all pins
/// at once give the same result.
/// </summary>
internal sealed class Host(Duration pinTime)
{
    private ModuleBus _bus = null!;
    private uint _clockLines;

    public Instant Now { get; set; }

    /// <summary>The lines as the host has set them. They cannot change before a bus is connected.</summary>
    public uint Lines { get; private set; }

    /// <summary>The lines as the module has seen them.</summary>
    public uint Applied { get; private set; }

    public IProbe? Probe { get; set; }

    public void Connect(ModuleBus bus) => (_bus, _clockLines, Lines, Applied) = (bus, bus.ClockLines, bus.IdleLines, bus.IdleLines);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Wait(Duration time)
    {
        // One unsigned compare catches a wait that is zero, negative or too long.
        Instant now = Now;
        if ((ulong)(time.Picoseconds - 1) >= (ulong)(Instant.End - now).Picoseconds)
        {
            if (time != Duration.Zero)
                ThrowImpossibleWait(time);
            return;
        }
        Commit();
        Now = now + time;
    }

    /// <summary>The cost of one access to a pin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SpendPinTime()
    {
        if (pinTime != Duration.Zero)
            WaitForPin();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(uint lines)
    {
        bool undoesAnEdge = Lines != Applied && ((lines ^ Lines) & (Lines ^ Applied) & _clockLines) != 0;
        if (undoesAnEdge)
            ApplyWatched();
        Lines = lines;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(uint line, bool high) => Set(high ? Lines | line : Lines & ~line);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit()
    {
        if (Lines == Applied)
            return;
        if (Probe is null)
            _bus.Apply(Now, Applied = Lines);
        else
            ApplyWatched();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WaitForPin() => Wait(pinTime);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ApplyWatched()
    {
        Probe?.CatchUp(Now);
        _bus.Apply(Now, Applied = Lines);
        Probe?.Changed(Now);
    }

    [DoesNotReturn]
    private void ThrowImpossibleWait(Duration time) => throw new ArgumentOutOfRangeException(
        nameof(time),
        time < Duration.Zero
            ? $"Time cannot go back, and the wait was {time}."
            : $"Waiting {time} at {Now} passes the 20 days that simulated time can span.");
}
