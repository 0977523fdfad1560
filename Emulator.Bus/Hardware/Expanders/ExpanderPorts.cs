using static LcdEmu.ParallelLines;

namespace LcdEmu;

/// <summary>The wiring between an expander's ports and the module's parallel pins. Any expander drives the module through it.</summary>
internal sealed class ExpanderPorts(ModuleHardware hardware, ParallelBus bus) : IExpanderPorts
{
    private readonly Backpack _backpack = hardware.Backpack;
    private readonly uint _unwired = All & ~hardware.Backpack.LinesOn(~0);

    /// <summary>False until the first write, if the expander has had a past.</summary>
    private bool _areKnown;

    /// <summary>The ports whose buttons are held down.</summary>
    private int _pressed;

    public EventStream Events { get; } = hardware.Events;

    public ModuleOptions Options => hardware.Options;

    public int Outputs => Map.PortsOf(All) | Map.BacklightPorts;

    public bool ForgivesSetUp => false;

    /// <summary>Whether the module's supply came up with the run, so that the expander starts from its reset.</summary>
    public bool StartsFromReset => Options.Start == StartState.Reset;

    /// <summary>The ports that are set high.</summary>
    public int High { get; private set; } = ~0;

    /// <summary>The ports that have no level.</summary>
    public int Floating { get; private set; }

    public PortMap Map => _backpack.Map;

    public bool? Backlight => Map.BacklightAt(High, Floating);

    /// <summary>A button shorts its port to ground.</summary>
    public void SetButton(int port, bool isPressed) => _pressed = isPressed ? _pressed | (1 << port) : _pressed & ~(1 << port);

    public void Reset(Instant at, int high, int floating = 0)
    {
        (High, Floating, _areKnown) = (high & ~floating, floating, true);
        bus.Begin(LinesOf(pushing: 0));
        Events.Ports.Emit(new(new(at), High, floating, IsPowerOn: true));
    }

    public void Set(Instant at, int high, int pushing, int floating = 0)
    {
        (High, Floating, Events.LevelCaller) = (high & ~floating, floating, Events.Caller);
        Events.Ports.Emit(new(Events.StampOf(at), High, floating));
        if (_areKnown)
            bus.Apply(at, LinesOf(pushing));
        else
            bus.Begin(LinesOf(pushing));
        _areKnown = true;
    }

    /// <remarks>
    /// The module has pull-ups on all its pins but E. Assumed: a backlight's load pulls its port to the level at which it is off,
    /// harder than a weak pull-up, and a port that nothing pulls reads low.
    /// </remarks>
    public int Sample(Instant at, int inputs, int pulledUp)
    {
        int high = pulledUp | Map.PortsOf(All & ~Enables);
        high = Map.BacklightIsActiveLow ? high | Map.BacklightPorts : high & ~Map.BacklightPorts;
        uint lines = _backpack.LinesOn(inputs) & HighNibble;
        return inputs & high & ~_pressed & ~Map.PortsOf(lines & ~(uint)bus.Sample(at, lines));
    }

    /// <remarks>The recorded answer wins: BF read as 0 in the middle of a status strobe ends the busy time.</remarks>
    public void WereRead(Instant at, int inputs, int levels)
    {
        uint lines = _backpack.LinesOn(High);
        if ((lines & Address) != Rw || (_backpack.LinesOn(inputs & ~levels) & (uint)Pins.DB7) == 0)
            return;
        foreach (ParallelPort port in bus.Ports)
        {
            if ((lines & (E << port.Interface.Controller.Index)) != 0 && !port.Interface.IsHalfway)
                port.Interface.ShowStatus(at, isReady: true);
        }
    }

    private uint LinesOf(int pushing) =>
        Of(_backpack.LinesOn(High), _unwired | _backpack.LinesOn(Floating), driven: _backpack.LinesOn(pushing));
}
