using LcdEmu.Traces;

namespace LcdEmu.Reports;

/// <summary>Samples the ports of a module's expander, if it has one.</summary>
internal static class PortTap
{
    public static void Follow(LcdModule module, Instant from, Listener<Sample> add)
    {
        if (module.Connection?.Ports is not { } ports)
            return;
        add(ports.StartsFromReset ? new(from, (uint)ports.High, Floating: (uint)ports.Floating) : new(from, 0, Unknown: uint.MaxValue));
        module.Hardware.Events.Ports.Add((in set) => add(new(set.Stamp.At, (uint)set.Ports, Floating: (uint)set.Floating)));
    }
}
