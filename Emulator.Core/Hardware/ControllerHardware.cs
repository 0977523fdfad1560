using System.Runtime.CompilerServices;

namespace LcdEmu;

//           ┌────┐   ┌────┐   ┌────────────┐
//  RS  ────▶│ IR ├──▶│ AC ├──▶│ DDRAM 80x8 ├─ code ─▶ CGROM ─▶ dots
//  R/W ────▶├────┤   └────┘   ├────────────┤                    ▲
//  DB  ◀───▶│ DR │◀──────────▶│ CGRAM 64x8 ├────────────────────┘
//           └────┘    BF      └────────────┘
//
// Not emulated: the COM and SEG waveforms, so a change shows at once and not at the next frame (3,200 clocks, or 4,400 at 1/11 duty);
// a failed power-on reset; the display shift that "may not be executed correctly" after a CGRAM read; and the cursor while AC points
// into CGRAM, which is not shown.

/// <summary>An HD44780 as it behaves, a whole byte at a time. A relative with other instructions overrides those.</summary>
/// <remarks>It knows no rule: it does what the chip would do, and tells the <see cref="EventStream"/>.</remarks>
internal partial class ControllerHardware
{
    public Registers Registers;
    public BusyFlag Busy;

    private const ushort Space = 0x20;

    /// <summary>It is ready for use after <see cref="PowerOn"/>.</summary>
    public ControllerHardware(ExecutionTimes times, EventStream events, int index) =>
        (Times, Events, Index, Busy) = (times, events, index, new(times));

    public ExecutionTimes Times { get; }

    public EventStream Events { get; }

    /// <summary>0, or 1 for the lower half of a 40x4 module.</summary>
    public int Index { get; }

    /// <summary>A word for each of <see cref="Cells"/>: the byte, and <see cref="Cells.Unwritten"/>. One spare word follows.</summary>
    public ushort[] Ram { get; private set; } = new ushort[Cells.Count + 1];

    public Span<ushort> Ddram => Ram.AsSpan(0, Registers.DdramCount);

    public Span<ushort> Cgram => Ram.AsSpan(Cells.FirstCgram, Cells.CgramCount);

    public virtual int IconCount => 0;

    /// <summary>The voltage on the glass, as a share of what it wants. An HD44780's comes from a trimmer, taken to be set right.</summary>
    public virtual double Drive => 1;

    /// <summary>Whether one more nibble of 0 brings the interface back to 8 bits.</summary>
    public virtual bool LacksOneWakeUpZero => false;

    /// <summary>Whether its characters can be seen.</summary>
    public bool IsLit => Registers.DisplayOn && Drive > 0;

    /// <summary>Whether glass for two lines shows a row of faint boxes, as liquid crystal does at the duty that the reset leaves.</summary>
    public bool ShowsBoxes => Registers.LooksUninitialised && Drive > 0 && !Times.Chip.IsOled;

    /// <summary>The byte in hand did not come from the driver, or only half of it did.</summary>
    protected bool IsStray { get; private set; }

    /// <summary>A controller of the chip that <paramref name="times"/> belong to, just after its reset.</summary>
    public static ControllerHardware Create(ExecutionTimes times, EventStream events, int index, Instant? poweredAt)
    {
        ControllerHardware controller = times.Chip.Behaviour?.Invoke(times, events, index) ?? new(times, events, index);
        controller.PowerOn(poweredAt);
        return controller;
    }

    /// <summary>The supply comes up, or came up long ago.</summary>
    public void PowerOn(Instant? at)
    {
        Events.PowerOns.Emit(Index, new(at));
        Busy.PowerOn(at);
        Reset();
    }

    /// <summary>An unseen past has initialised the chip and filled its RAM.</summary>
    public virtual void AssumeRunning()
    {
        (Registers.Cell, Registers.Data) = (Cells.Nowhere, Cells.Unwritten);
        Registers.Settings = Settings.EightBit | Settings.TwoLines | Settings.DisplayOn | Settings.Increments;
        Ram.AsSpan().Fill(Cells.Unwritten);
    }

    /// <summary>The busy gate: whether the chip takes a write or a data read that starts now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(Instant at) => Busy.IsSettledAt(at) || !Busy.IsHighAt(at) || (Times.OnBusy != OnBusy.Drop && !Busy.IsResetting);

    /// <summary>Emits an <see cref="ArrivalEvent"/> for what has just met the busy gate, if it came before every part is ready.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is earlier than the last one.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EmitArrival(Instant at, Transfer next, bool isDropped)
    {
        if (!Busy.IsSettledAt(at))
            EmitEarlyArrival(at, next, isDropped);
    }

    /// <summary>Executes a write or a data read that came over a bus, and that <see cref="Admits"/> has let in.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Latch(Instant at, Transfer transfer, bool isStray)
    {
        var (cell, instruction) = (Registers.Cell, Decode(transfer));
        (Busy.LatchedBy, IsStray) = (Events.Caller, isStray);
        Execute(at, transfer, instruction);
        Events.Bytes.Emit(Index, new(at, Index, transfer, instruction, isStray ? Outcome.Stray : Outcome.Executed, cell));
    }

    /// <summary><see cref="Latch"/> for a data write of the driver's, which also goes in the log.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void LatchData(Instant at, byte value, WriteLog log)
    {
        var (events, cell) = (Events, Registers.Cell);
        log.Add(new(at, Busy.LatchedBy = events.Caller, value, (byte)cell, Ram[cell]));
        if (events.Bytes.IsHeard)
            Latch(at, Transfer.Write(isData: true, value), isStray: false);
        else
            WriteData(at, value);
    }

    /// <summary>What a status read would show, with no side effect.</summary>
    /// <remarks>Assumed: a chip with no tADD shows the new AC while BF is still high.</remarks>
    public byte StatusAt(Instant at)
    {
        Instant ready = Busy.FallsAt;
        bool lags = Times.AddressDelay > Duration.Zero && Busy.Work == Work.Data && at < ready + Times.AddressDelay;
        int cell = lags ? Registers.Next(Registers.Cell, -Registers.Step) : Registers.Cell;
        return (byte)((at < ready ? 0x80 : 0) | Registers.AddressOf(cell));
    }

    /// <summary>Whether the same text would come out the same on both.</summary>
    public virtual bool IsSetLike(ControllerHardware other) =>
        (Registers.Settings, Registers.Cell, Registers.Shift) == (other.Registers.Settings, other.Registers.Cell, other.Registers.Shift);

    public ControllerHardware Copy()
    {
        var copy = (ControllerHardware)MemberwiseClone();
        copy.Ram = (ushort[])Ram.Clone();
        return copy;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void EmitEarlyArrival(Instant at, Transfer next, bool isDropped)
    {
        Busy.LookAt(at);
        Events.Arrivals.Emit(Index, new(
            Events.StampOf(at), next, new(Busy.LatchedAt, Busy.LatchedBy), Busy.Last, Busy.Work, Busy.ReadyShownAt, Busy.WasShownBusy,
            Busy.IsHighAt(at), isDropped));
    }
}
