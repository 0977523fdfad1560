using System.Runtime.CompilerServices;
using static LcdEmu.ParallelLines;
using Levels = LcdEmu.Traces.VcdWriter.Levels;

namespace LcdEmu.Traces;

/// <summary>
/// The signals of a live module as a recording shows them: the wires, each controller's BF and AC, and what the host did.
/// </summary>
internal sealed class WireView
{
    private readonly LcdModule _module;
    private readonly ParallelBus? _parallel;
    private readonly ParallelPort[] _ports;

    /// <summary>Those of the ports.</summary>
    private readonly (OutputDriver? Upper, OutputDriver? Lower) _outputs;
    private readonly Role[] _roles;

    /// <summary>The wires have the same bits among the signals as in the bus's lines.</summary>
    private readonly uint _wires;
    private uint _reads;
    private bool _readToggle;

    public WireView(LcdModule module)
    {
        (_module, _parallel) = (module, module.Bus as ParallelBus);
        _ports = _parallel?.Ports ?? [];
        _outputs = (_ports.FirstOrDefault()?.Output, _ports.ElementAtOrDefault(1)?.Output);

        // A line that the module lacks is the last of its bus.
        _roles = Array.FindAll(Lanes.RolesOf(module.Connection?.Kind ?? BusKind.Parallel), role =>
            (role != Role.E2 || module.Hardware.Controllers.Length > 1) && (role != Role.Csb || module.Connection?.Ports is null));
        _wires = (1u << _roles.Length) - 1;
    }

    /// <summary>The role of each of the lowest signals, which are the wires.</summary>
    public IEnumerable<Role> Roles => _roles;

    public ulong Clocks => _wires & (_module.Bus?.ClockLines ?? 0);

    /// <summary>The signal that is high while the module has power.</summary>
    public ulong Supply => 1UL << (_roles.Length + (8 * _module.Hardware.Controllers.Length));

    public static string NameOf(Role role) => role <= Role.D7 ? $"DB{(int)role}" : role.ToString().ToUpperInvariant();

    /// <summary>A bit for each wire that is at a clean 1.</summary>
    public uint HighWires(in Levels levels) => (uint)(levels.High & ~(levels.Unknown | levels.Floating)) & _wires;

    public void Declare(VcdWriter vcd)
    {
        static IEnumerable<string> Bits(string name, int count) => Enumerable.Range(0, count).Select(bit => $"{name}[{bit}]");
        vcd.Scope("lcd", Roles.Select(NameOf));
        string[] suffixes = _module.Hardware.Controllers.Length == 1 ? [""] : ["_1", "_2"];
        vcd.Scope("controller", suffixes.SelectMany(suffix => Bits("AC" + suffix, 7).Append("BF" + suffix)), text: "instruction");
        string[] data = [.. Bits(VcdRecorder.HostDrives, 8), .. Bits(VcdRecorder.HostReads, 8), VcdRecorder.HostReadToggle];
        vcd.Scope("host", [VcdRecorder.HostSupplies, .. _parallel is null ? [] : data]);
    }

    /// <summary>The host has sampled these data lines.</summary>
    public void NoteRead(uint lines, bool isFirstOfInstant)
    {
        _reads = isFirstOfInstant ? lines : _reads | lines;
        _readToggle ^= isFirstOfInstant;
    }

    /// <summary>The signals at a time since the host last acted.</summary>
    public Levels At(Instant at, uint hostLines)
    {
        ulong extras = _parallel is null ? 0 : DrivenIn(hostLines) | (_reads << 8) | (_readToggle ? 1u << 16 : 0);
        extras <<= 1;
        for (int i = _module.Hardware.Controllers.Length - 1; i >= 0; i--)
            extras = (extras << 8) | _module.Hardware.Controllers[i].StatusAt(at);
        Levels wires = WiresAt(at, hostLines);
        return wires with { High = wires.High | (extras << _roles.Length) | Supply };
    }

    /// <summary>Only the wires among them.</summary>
    public Levels WiresAt(Instant at, uint hostLines) => AnswersAfter(at) ? WithAnswers(at, hostLines) : WithoutAnswers(hostLines);

    /// <summary>The wires while no controller answers a read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Levels WithoutAnswers(uint hostLines)
    {
        Wires? bus = _module.Bus;
        uint lines = bus is null ? Of(0, undefined: All) : hostLines;
        uint floating = bus is null or ParallelBus ? UndefinedIn(lines) : 0;
        uint high = bus is I2cBus { Engine.IsPulledLow: true } ? lines & ~I2cBus.Sda : lines;
        return new(high & _wires, 0, floating & _wires);
    }

    /// <summary>Whether a controller's answer to a read may be on the wires after this time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AnswersAfter(Instant time) =>
        (_outputs.Upper is { } upper && upper.Window.Until > time) || (_outputs.Lower is { } lower && lower.Window.Until > time);

    /// <summary>The next time at which a signal changes with no help from the host.</summary>
    public Instant? NextEventAfter(Instant time)
    {
        Instant next = Instant.End;
        void Consider(Instant at) => next = at > time && at < next ? at : next;
        foreach (ControllerHardware controller in _module.Hardware.Controllers)
        {
            Instant ready = controller.Busy.FallsAt;
            Consider(ready);
            Consider(ready + controller.Times.AddressDelay);
        }
        foreach (ParallelPort port in _ports)
        {
            Consider(port.Output.Window.From);
            Consider(port.Output.Window.Until);
        }
        return next == Instant.End ? null : next;
    }

    private Levels WithAnswers(Instant at, uint lines)
    {
        uint high = lines, floating = UndefinedIn(lines), fought = 0;

        // A write that starts within the read hold latches what the host puts on DB, so the end of the answer must not hide that.
        bool isWriting = (lines & Of(Rw, undefined: Rw)) == 0 && (lines & Enables) != 0;
        foreach (ParallelPort port in isWriting ? [] : _ports)
        {
            var (driven, levels) = port.Output.DriveAt(at);
            driven &= _parallel!.HasEightWires ? Data : HighNibble;
            fought |= driven & ~floating;
            (high, floating) = (high | (levels & driven), floating & ~driven);
        }
        return new(high & _wires, fought & _wires, floating & _wires);
    }
}
