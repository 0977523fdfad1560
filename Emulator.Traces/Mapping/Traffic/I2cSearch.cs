using System.Numerics;

namespace LcdEmu.Traces;

/// <summary>Finds SDA for one clock: the line that makes whole I²C transfers with it, some of which are meant for an LCD.</summary>
internal static class I2cSearch
{
    /// <summary>Those of two bytes.</summary>
    public const int FewestEdges = 36;

    private const int MostWrites = 160;

    public static Reading? Find(Activity activity, Line scl, Habits habits)
    {
        foreach (Line sda in activity.Lines)
        {
            if (sda == scl || Transfers(scl, sda) is not { } transfers)
                continue;
            int[]? writes = Unanswered(transfers);
            foreach (IGrouping<int, List<int>> device in transfers.GroupBy(transfer => transfer[0] >> 1))
                writes ??= ToBackpack(device) ?? ToController(device, habits);
            if (writes is not null)
                return new Reading(new Wiring(BusKind.I2c) { [Role.Scl] = scl.Channel, [Role.Sda] = sda.Channel }, writes, IsClear: true);
        }
        return null;
    }

    /// <summary>Each transfer as its 9-bit words, the acknowledge last. Null unless nearly all are whole.</summary>
    private static List<List<int>>? Transfers(Line scl, Line sda)
    {
        const int BrokenAllowed = 4;
        List<List<int>> transfers = [];
        List<int>? words = null;
        long end = Math.Min(scl.KnownUntil, sda.KnownUntil);
        int clocks = 0, bits = 0, word = 0, broken = 0;
        for (int changes = 0; changes < sda.Edges.Count && sda.Edges[changes] < end; changes++)
        {
            // A change at the instant of a clock edge falls in the low time: after a fall, and before a rise.
            long time = sda.Edges[changes];
            while (clocks < scl.Edges.Count && (scl.Edges[clocks] < time || (scl.Edges[clocks] == time && scl.IsHighAfter(clocks))))
            {
                if (!scl.IsHighAfter(++clocks))
                    continue;
                word = (word << 1 | (sda.IsHighAfter(changes) ? 1 : 0)) & 0x1FF;
                if (++bits % 9 == 0)
                    words?.Add(word);
                if (bits == 8 && !IsSteady(scl.Edges, clocks - 1))
                    words = null;
            }
            if (!scl.IsHighAfter(clocks))
                continue;

            // The rise that sets up a STOP or a repeated START is one more than the bytes take.
            if (words is { Count: > 0 } && bits % 9 == 1)
                transfers.Add(words);
            else if ((words is not null || bits > 1) && ++broken > BrokenAllowed + transfers.Count)
                return null;
            (words, bits) = (sda.IsHighAfter(changes) ? [] : null, 0);
        }
        return transfers.Count > 4 * Math.Max(broken - 1, 0) ? transfers : null;
    }

    /// <summary>Whether the eight rises that end at this edge come at about one rate, as a data line's do not.</summary>
    private static bool IsSteady(List<long> edges, int last)
    {
        long[] periods = [.. Enumerable.Range(0, 7).Select(i => edges[last - (2 * i)] - edges[last - (2 * i) - 2])];
        return periods.Max() / 2 < periods.Min();
    }

    private static bool IsBackpack(int address) => ModuleTarget.Fits(BusKind.Pcf8574, address);

    /// <summary>Calls that nobody answers, to an LCD's address or to twice that, as when 7 and 8 bits are confused.</summary>
    private static int[]? Unanswered(List<List<int>> transfers)
    {
        int[] calls = [.. transfers.Select(transfer => transfer[0])];
        bool IsForLcd(int call) => call % 4 == 1 && (IsBackpack(call >> 2) || IsBackpack(call >> 3));
        return calls.Length >= 3 && Array.TrueForAll(calls, call => call == calls[0]) && IsForLcd(calls[0]) ? calls : null;
    }

    /// <summary>One port falls by itself again and again, as E does, while at least four others move.</summary>
    private static int[]? ToBackpack(IGrouping<int, List<int>> device)
    {
        if (device.Key % 2 == 1 || !IsBackpack(device.Key >> 1))
            return null;
        int[] ports = [.. device.SelectMany(transfer => transfer.Skip(1)).Select(word => word >> 1).Take(MostWrites)];
        int[] strobes = new int[8];
        int moved = 0;
        for (int i = 1; i < ports.Length; i++)
        {
            int changed = ports[i] ^ ports[i - 1];
            moved |= changed;
            if (BitOperations.IsPow2(changed) && (ports[i] & changed) == 0)
                strobes[BitOperations.Log2((uint)changed)]++;
        }
        // A counter's lowest bit falls along with others, so it is not taken for E.
        return strobes.Max() >= Math.Max(6, ports.Length / 8) && BitOperations.PopCount((uint)moved) >= 5 ? ports : null;
    }

    /// <summary>Control bytes, then what a driver would write. Graphic displays have the same addresses and control bytes.</summary>
    private static int[]? ToController(IGrouping<int, List<int>> device, Habits habits)
    {
        const double EachControlByte = 4;
        if (device.Key % 2 == 1 || !ModuleTarget.Fits(BusKind.I2c, device.Key >> 1))
            return null;
        List<int> writes = [];
        int controlBytes = 0;
        foreach (List<int> transfer in device.TakeWhile(_ => writes.Count < MostWrites))
        {
            var framing = new ControlBytes();
            foreach (byte value in transfer.Skip(1).Select(word => (byte)(word >> 1)))
            {
                if (framing.Take(value) is { } write)
                    writes.Add(write.Code);
                else if (ControlBytes.IsWellFormed(value))
                    controlBytes++;
            }
        }
        int[] first = [.. writes.Take(MostWrites)];
        double credit = EachControlByte * Math.Min(controlBytes, 2);
        return Reading.Convinces(first, habits.Costs(first), credit + (8 * first.Length)) ? first : null;
    }
}
