using static LcdEmu.Tests.BusKit;

namespace LcdEmu.Tests;

public class AcTimingTests
{
    private static readonly string[] Rules = ["e-cycle", "e-pulse", "address-setup", "address-hold", "data-setup", "data-hold"];

    /// <summary>In ns, in the order of the rules above.</summary>
    private static readonly (string Module, double Vdd, int[] Limits)[] Tables =
    [
        (TableA, 5, [500, 230, 40, 10, 80, 10]),
        (TableB, 3.6, [1000, 450, 60, 20, 195, 10]),
        (TableC, 5, [1200, 140, 0, 10, 40, 10]),
        ("hd44780-16x2", 4.5, [500, 230, 40, 10, 80, 10]),
        ("hd44780-16x2", 4.49, [1000, 450, 60, 20, 195, 10]),
    ];

    /// <summary>Data limits apply to writes only, and a limit of zero has nothing under it.</summary>
    public static IEnumerable<object[]> EveryLimit =>
        from table in Enumerable.Range(0, Tables.Length)
        from rule in Rules
        from isRead in new[] { false, true }
        where Tables[table].Limits[Array.IndexOf(Rules, rule)] > 0 && !(isRead && rule.StartsWith("data", StringComparison.Ordinal))
        select new object[] { table, rule, isRead };

    [Theory]
    [MemberData(nameof(EveryLimit))]
    public void A_limit_passes_when_met_exactly_and_fails_a_picosecond_under(int table, string rule, bool isRead)
    {
        Duration limit = Ns(Tables[table].Limits[Array.IndexOf(Rules, rule)]);
        foreach (bool eightBit in new[] { false, true })
        {
            Run(table, rule, Duration.Zero, isRead, eightBit).IsClean();

            LcdModule lcd = Run(table, rule, Tick, isRead, eightBit);
            lcd.Only(rule).Measures(limit - Tick, limit).Says($"{limit - Tick}", $"at least {limit}")
                .Advises($"{limit}").Cites("AC characteristics");
            Assert.Equal(isRead ? "" : "Z", lcd.Row());
            Assert.Equal([rule], lcd.Report().Margins.Where(margin => margin.IsBroken).Select(margin => margin.Rule));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void The_master_strobes_exactly_at_the_limits(int table)
    {
        var (lcd, master) = Ready(Tables[table].Module);
        master.Print("Hi");
        Margin[] margins = [.. Rules.Select(rule => lcd.Report().Margins.Single(margin => margin.Rule == rule))];
        Assert.Equal(Tables[table].Limits.Select(ns => Ns(ns)), margins.Select(margin => margin.Limit));
        Assert.Equal(
            ["E cycle", "E high", "address set-up", "address hold", "data set-up", "data hold"],
            margins.Select(margin => margin.Interval));
        Assert.All([margins[0], margins[1], margins[2], margins[4]], margin => Assert.Equal(Duration.Zero, margin.Slack));
        Assert.Empty(lcd.Report().Findings);
    }

    [Theory]
    [InlineData("e-cycle", "after its last rise", "cycle", "from one rise of E to the next")]
    [InlineData("e-pulse", "E was high for", "pulse", "Keep E high")]
    [InlineData("address-setup", "before E rose", "set-up time", "then raise E")]
    [InlineData("address-hold", "after E fell", "hold time", "Keep RS and R/W steady")]
    [InlineData("data-setup", "before E fell", "set-up time", "before lowering E")]
    [InlineData("data-hold", "after E fell", "hold time", "then change the data")]
    public void A_finding_names_the_edge_and_the_interval(string rule, string edge, string interval, string fix) =>
        Run(0, rule, Ns(1), isRead: false, eightBit: false).Only(rule).Says(edge, interval).Advises(fix).Cites(TableA);

    [Fact]
    public void A_data_set_up_longer_than_the_pulse_starts_before_E_rises()
    {
        var (lcd, master) = Ready(eightBit: true);
        master.DataSetup = Ns(1000);
        Instant start = lcd.Now;
        master.Strobe(isData: true, (byte)'A');
        Assert.Equal((Ns(1000 + 10), "A"), (lcd.Now - start, lcd.Row()));
    }

    [Fact]
    public void A_line_that_changes_as_E_falls_has_no_hold_time_and_its_old_level_is_taken()
    {
        var (lcd, pins) = HighWith(TableA, Pins.RS | (Pins)'A');
        pins.Write(Pins.Data | Pins.RS | Pins.E, (Pins)'B');
        Assert.Equal(("address-hold data-hold", "A"), (lcd.Faults(), lcd.Row()));
        lcd.Found("address-hold").Measures(Duration.Zero, Ns(10)).Says("just as E fell");
        Assert.Equal(lcd.Now, lcd.Found("data-hold").Measures(Duration.Zero, Ns(10)).Says("just as E fell").Time);
    }

    [Theory]
    [InlineData(TableA, false)]
    [InlineData(TableA, true)]
    [InlineData(TableC, false)]
    [InlineData(TableC, true)]
    public void A_line_that_changes_as_E_rises_has_no_set_up_time(string module, bool looksBetween)
    {
        var (lcd, _) = Ready(module, eightBit: true);
        ParallelPins pins = lcd.Parallel();
        pins.Write(Pins.E, true);
        if (looksBetween)
            Assert.True(pins.Read(Pins.E));
        pins.Write(Pins.RS | Pins.Data, Pins.RS | (Pins)'A');
        lcd.Wait(Us(1));
        pins.Write(Pins.E, false);
        Assert.Equal("A", lcd.Row());
        if (module == TableC)
            lcd.IsClean();
        else
            lcd.Only("address-setup").Measures(Duration.Zero, Ns(40)).Times(1).Says("just as E rose");
    }

    [Fact]
    public void RS_moving_while_E_is_high_is_an_address_hold_even_with_no_set_up_time()
    {
        var (lcd, pins) = HighWith(TableC, (Pins)'A', highFor: Tick);
        pins.Write(Pins.RS, true);
        lcd.Wait(Ns(600));
        pins.Write(Pins.E, false);
        lcd.Only("address-hold").Measures(Ns(-600), Ns(10)).Times(1).Says("while E was high, 600 ns before it fell");
        Assert.Equal("A", lcd.Row());
    }

    [Fact]
    public void Data_may_change_while_E_is_high()
    {
        var (lcd, pins) = HighWith(TableA, Pins.RS | (Pins)'A');
        pins.Write(Pins.Data, (Pins)'B');
        lcd.Wait(Ns(80));
        pins.Write(Pins.E, false);
        Assert.Equal(("", "B"), (lcd.Faults(), lcd.Row()));
    }

    [Fact]
    public void The_low_data_lines_are_not_judged_in_4_bit_mode()
    {
        var (lcd, master) = Ready();
        master.Strobe(isData: true, 0x40);
        lcd.Wait(Us(1));
        ParallelPins pins = lcd.Parallel();
        pins.Write(Pins.E | Pins.Data, Pins.E | Pins.DB4);
        lcd.Wait(Us(1));
        pins.Write(Pins.E | Pins.DB0, Pins.DB0);
        Assert.Equal(("", "A"), (lcd.Faults(), lcd.Row()));
    }

    [Fact]
    public void A_pulse_that_lasts_no_time_is_still_a_strobe()
    {
        var (lcd, pins) = HighWith(TableA, Pins.RS | (Pins)'A', highFor: Duration.Zero);
        pins.Write(Pins.E, false);
        lcd.Only("e-pulse").Measures(Duration.Zero, Ns(230));
        Assert.Equal("A", lcd.Row());
    }

    [Fact]
    public void Repeats_fold_into_a_count_the_worst_value_and_the_first_places()
    {
        var (lcd, master) = Ready(eightBit: true);
        foreach (int ns in new[] { 200, 210, 100, 220, 220, 220, 220 })
        {
            master.EPulse = Ns(ns);
            master.Print("x");
        }
        Finding finding = lcd.Only("e-pulse").Times(7).Measures(Ns(100), Ns(230)).Says("200 ns", "100 ns");
        Assert.Equal(5, finding.Places.Distinct().Count());
    }

    /// <summary>An 8-bit bus with these levels on it and E high.</summary>
    private static (LcdModule, ParallelPins) HighWith(string module, Pins levels, Duration? highFor = null)
    {
        var (lcd, _) = Ready(module, eightBit: true);
        ParallelPins pins = lcd.Parallel();
        pins.Write(Pins.Data | Pins.RS, levels);
        lcd.Wait(Us(1));
        pins.Write(Pins.E, true);
        lcd.Wait(highFor ?? Us(1));
        return (lcd, pins);
    }

    private static LcdModule Run(int table, string rule, Duration under, bool isRead, bool eightBit)
    {
        var (module, vdd, limits) = Tables[table];
        var (lcd, master) = Ready(module, eightBit, new() { Vdd = vdd });
        Duration Figure(int i) => Ns(limits[i]) - (Rules[i] == rule ? under : Duration.Zero);
        (master.ECycle, master.EPulse, master.AddressSetup) = (Figure(0), Figure(1), Figure(2));
        (master.AddressHold, master.DataSetup, master.DataHold) = (Figure(3), Figure(4), Figure(5));

        // Over eight wires, only a status read can come a cycle before a write.
        if (isRead || (eightBit && rule == "e-cycle"))
            master.ReadStatus();
        if (isRead)
            Assert.Equal(0, master.ReadStatus());
        else
            master.WriteData((byte)'Z');
        return lcd;
    }
}
