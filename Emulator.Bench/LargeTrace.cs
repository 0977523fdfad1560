namespace LcdEmu.Bench;

/// <summary>Writes screen refreshes over a 4-bit bus as a logic analyser would record them: six wires, in nanoseconds.</summary>
internal static class LargeTrace
{
    private const string Ids = "!\"#$%&";

    public static void Write(string path, long bytes)
    {
        using var vcd = new StreamWriter(path);
        string[] names = ["D4", "D5", "D6", "D7", "RS", "E"];
        vcd.Write("$timescale 1ns $end\n$scope module board $end\n");
        vcd.Write(string.Concat(names.Zip(Ids, (name, id) => $"$var wire 1 {id} {name} $end\n")));
        vcd.Write("$upscope $end\n$enddefinitions $end\n");

        long now = 0;
        int lines = -1;
        void Set(int levels, long thenWait)
        {
            string changes =
                string.Concat(Ids.Select((id, bit) => ((levels ^ lines) >> bit & 1) == 0 && now > 0 ? "" : $"{levels >> bit & 1}{id}\n"));
            if (changes.Length > 0)
                vcd.Write(FormattableString.Invariant($"#{now}\n{changes}"));
            (lines, now) = (levels, now + thenWait);
        }
        void Strobe(int levels, long thenWait)
        {
            Set(levels, 500);
            Set(levels | 0x20, 500);
            Set(levels, thenWait);
        }

        Set(0, 50_000_000);
        foreach (int nibble in new[] { 3, 3, 3, 2, 2, 8, 0, 0xC, 0, 1 })
            Strobe(nibble, 5_000_000);
        for (ushort[] refresh = Workloads.Refresh(); vcd.BaseStream.Position < bytes;)
        {
            foreach (ushort step in refresh)
            {
                Strobe((step >> 4) & 0x1F, 500);
                Strobe(((step >> 4) & 0x10) | (step & 0xF), 53_000);
            }
        }
    }
}
