using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LcdEmu.Runs;

namespace LcdEmu.Native;

/// <summary>The part of a session that front.c reads and writes, so that most calls need not enter .NET.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe partial struct Front
{
    /// <summary>How many front.c has.</summary>
    public const int Count = 64;

    /// <summary>How many changes the queue holds.</summary>
    public const int Capacity = 512;

    public const byte UnknownLevel = 0xFF;

    public ulong Handle;

    /// <summary>The waits and writes of lcdemu.h are queued until this time. With 0, none is.</summary>
    public long WaitLimit;

    public long PinTime;

    public Line Writable;

    /// <summary>How many pins a run has once it has started, else 0.</summary>
    public uint Pins;

    public int Caller;

    public int Queued;

    /// <summary><see cref="Capacity"/> while writes are queued and take no time, else 0. One test of it then does for three.</summary>
    public int TimelessRoom;

    /// <summary>Those of the thread that last had its call stack taken. Only C uses them.</summary>
    private fixed ulong _stackBounds[2];

    /// <summary>The clock, in picoseconds. It runs ahead of the module's. With the next two fields it is an lcdemu_run_view.</summary>
    public long Now;

    /// <summary>A run's waits need not enter .NET until this time.</summary>
    public long Horizon;

    /// <summary>Each pin's latest <see cref="Drive"/>.</summary>
    public fixed byte Drives[PinNames.Count];

    /// <summary>What a read of each pin would give, or <see cref="UnknownLevel"/>.</summary>
    public fixed byte Levels[PinNames.Count];

    /// <summary>The pins whose changes a device may answer, and which therefore do not wait in the queue.</summary>
    public fixed bool SkipsQueue[PinNames.Count];

    private Changes _queue;

    [LibraryImport("front", EntryPoint = "front_for")]
    public static partial Front* For(ulong handle);

    /// <summary>Empties the queue. Its changes last until the call returns to C.</summary>
    /// <remarks>A front never moves. A loop over pointers leaves the bus's inlined code more registers than one over a span.</remarks>
    public Change* Take(out Change* end)
    {
        var first = (Change*)Unsafe.AsPointer(ref _queue);
        end = first + Queued;
        Queued = 0;
        return first;
    }

    /// <summary>A write: its lines and those that go high. Or a run's pin, with its drive in the second byte, and the caller.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly record struct Change(long Time, uint What, uint Detail)
    {
        public int Pin => (byte)What;

        public Drive Drive => (Drive)(What >> 8);

        /// <summary>In a run, a top bit in place of a pin makes it a delay, whose nanoseconds are in the other bits.</summary>
        public bool IsDelay => What > int.MaxValue;

        public Duration Delay => new((What & int.MaxValue) * 1000L);
    }

    [InlineArray(Capacity)]
    private struct Changes
    {
        private Change _first;
    }
}
