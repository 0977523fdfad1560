using System.Runtime.CompilerServices;

namespace LcdEmu;

//           ┌────┐   ┌────┐   ┌────────────┐
//  RS  ────▶│ IR ├──▶│ AC ├──▶│ DDRAM 80x8 ├─ code ─▶ CGROM ─▶ dots
//  R/W ────▶├────┤   └────┘   ├────────────┤                    ▲
//  DB  ◀───▶│ DR │◀──────────▶│ CGRAM 64x8 ├────────────────────┘
//           └────┘    BF      └────────────┘
//
// Not emulated: the COM and SEG waveforms, contrast, a failed power-on reset, and the display shift
// that "may not be executed correctly" after a CGRAM read.

/// <summary>A controller with no pins, driven a timed byte at a time. Each time is the moment when the whole byte is latched.</summary>
/// <remarks>
/// A driver's mistake, such as a write while BF is high, becomes one of <see cref="Findings"/>. A time earlier than the last one
/// throws <see cref="ArgumentOutOfRangeException"/>. An instance is not thread-safe.
/// </remarks>
public sealed partial class Controller
{
    private const ushort Space = 0x20;

    private readonly ushort[] _ram = new ushort[Cells.Scratch + Cells.Count];
    private Registers _registers;
    private BusyFlag _busy;
    private FindingLog _log;

    /// <summary>A controller at power-on.</summary>
    /// <exception cref="ArgumentException">The oscillator or the supply is impossible.</exception>
    public Controller(Chip chip, ControllerOptions? options = null)
        : this(new ExecutionTimes(chip ?? throw new ArgumentNullException(nameof(chip)), options ??= new()), options.PowerOn, new()) { }

    internal Controller(ExecutionTimes times, Instant? powerOn, FindingLog log)
    {
        Times = times;
        _log = log;
        _busy = new(times);
        PowerOn(powerOn);
    }

    /// <summary>What the driver has done wrong so far, the gravest first.</summary>
    public IReadOnlyList<Finding> Findings => _log.Explain(new ControllerWording(Times, canPoll: true).Explain);

    internal ExecutionTimes Times { get; }

    internal ref readonly Registers Registers => ref _registers;

    internal ref BusyFlag Busy => ref _busy;

    /// <summary>A word for each of <see cref="Cells"/>: the byte, and <see cref="Cells.Unwritten"/>.</summary>
    internal ReadOnlySpan<ushort> Ram => _ram.AsSpan(0, Cells.Count);

    /// <summary>Writes IR or DR, as RS says. Where RS is hard to predict, this is faster than choosing one of the next two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(Instant at, bool isData, byte value)
    {
        var transfer = Transfer.Write(isData, value);
        if (_busy.Admits(at, transfer, _log))
            ExecuteAny(at, transfer);
    }

    /// <summary>Writes IR (RS low).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteInstruction(Instant at, byte code) => Write(at, isData: false, code);

    /// <summary>Writes DR (RS high), and through it the RAM at AC.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteData(Instant at, byte value)
    {
        if (_busy.Admits(at, new(Transfer.Rs | value), _log))
            ExecuteWrite(at, value);
    }

    /// <summary>Reads DR, which then loads the next cell. While BF is high it returns DR and does nothing more.</summary>
    public byte ReadData(Instant at)
    {
        byte value = (byte)_registers.Data;
        if (_busy.Admits(at, new(Transfer.Rs | Transfer.Rw), _log))
            ExecuteRead(at);
        return value;
    }

    /// <summary>Reads BF in bit 7 and AC in the rest.</summary>
    public byte ReadStatus(Instant at)
    {
        byte status = StatusAt(at);
        _busy.Poll(at, showsReady: status < 0x80);
        return status;
    }

    /// <summary>A copy of the whole state, findings included. Taking it changes nothing.</summary>
    public ControllerState Save() => new(Times, Ram.ToArray(), _registers, _busy.Copy(), _log.Copy());

    /// <summary>Returns to a saved state, and to its time.</summary>
    /// <exception cref="ArgumentException">Another controller saved the state.</exception>
    public void Restore(ControllerState state)
    {
        if (state?.Times != Times)
            throw new ArgumentException("A state can only be restored to the controller that saved it.", nameof(state));
        state.Ram.CopyTo(_ram, 0);
        (_registers, _busy, _log) = (state.Registers, state.Busy.Copy(), state.Log.Copy());
    }

    /// <summary>What a status read would show, with no side effect.</summary>
    internal byte StatusAt(Instant at)
    {
        Instant ready = _busy.FallsAt;
        bool lags = Times.AddressDelay > Duration.Zero && !_busy.IsResetting && _busy.Last.IsData && at < ready + Times.AddressDelay;
        int cell = lags ? Cells.Next(_registers.Cell, -_registers.Step) : _registers.Cell;
        return (byte)((at < ready ? 0x80 : 0) | Cells.AddressOf(cell, _registers.TwoLines));
    }

    /// <summary>Executes a write or a data read that <see cref="BusyFlag.Admits"/> has let in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Execute(Instant at, Transfer transfer)
    {
        if (transfer.IsDataWrite)
            ExecuteWrite(at, transfer.Value);
        else if (transfer.IsData)
            ExecuteRead(at);
        else
            ExecuteAny(at, transfer);
    }

    /// <summary>The internal reset. CGRAM comes up undefined.</summary>
    internal void PowerOn(Instant? at)
    {
        _busy.PowerOn(at);
        _registers = Registers.AfterReset;
        _ram.AsSpan(0, Cells.DdramCount).Fill(Space);
        var noise = new Noise();
        foreach (ref ushort row in _ram.AsSpan(Cells.FirstCgram, Cells.CgramCount))
            row = (ushort)(Cells.Unwritten | noise.Next());
    }

    /// <summary>An earlier program left the interface in 4-bit mode.</summary>
    internal void AssumeFourBit() => _registers.Settings &= ~Settings.EightBit;

    /// <summary>An unseen past has initialised the chip and filled its RAM.</summary>
    internal void AssumeRunning()
    {
        _registers = Registers.Running;
        _ram.AsSpan().Fill(Cells.Unwritten);
    }
}
