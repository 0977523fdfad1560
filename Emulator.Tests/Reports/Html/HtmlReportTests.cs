using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using LcdEmu.Reports;
using LcdEmu.Traces;

namespace LcdEmu.Tests.Reports.Html;

public class HtmlReportTests
{
    [Fact]
    public void A_short_pulse_is_marked_from_the_rise_of_E_to_its_fall_and_against_its_limit()
    {
        XElement svg = Waveform("e-pulse", Recording.AfterInitialising((lcd, _) =>
        {
            lcd.EPulse = Duration.FromNanoseconds(115);
            lcd.Print("H");
        }));
        var (measured, limit) = (Bar(svg, "measured"), Bar(svg, "limit"));

        Assert.Equal([measured.Left, measured.Right], Edges(svg, "E"));
        Assert.Equal((measured.Left, "115 ns", "at least 230 ns"), (limit.Left, measured.Text, limit.Text));
        Assert.Equal(2 * (measured.Right - measured.Left), limit.Right - limit.Left, tolerance: 1.0);
    }

    [Fact]
    public void A_set_up_time_and_its_limit_both_end_at_the_clock_edge()
    {
        XElement svg = Waveform("address-setup", Recording.AfterInitialising((lcd, _) =>
        {
            lcd.AddressSetup = Duration.FromNanoseconds(10);
            lcd.Print("H");
        }));
        var (measured, limit) = (Bar(svg, "measured"), Bar(svg, "limit"));

        Assert.Equal((Edges(svg, "RS").Single(), Edges(svg, "E").Single()), (measured.Left, measured.Right));
        Assert.Equal((measured.Right, "at least 40 ns"), (limit.Right, limit.Text));
    }

    [Fact]
    public void An_address_that_moves_while_E_is_high_is_marked_before_the_fall_and_its_limit_after()
    {
        XElement svg = Waveform("address-hold", Recording.AfterInitialising((_, module) =>
        {
            foreach (var (lines, high, wait) in new[] { (Pins.E, Pins.E, 300), (Pins.RS, Pins.RS, 30), (Pins.E, Pins.None, 1000) })
            {
                module.Parallel().Drive(lines, high);
                module.Wait(Duration.FromNanoseconds(wait));
            }
        }));
        var (measured, limit) = (Bar(svg, "measured"), Bar(svg, "limit"));

        Assert.Equal((Edges(svg, "RS").Single(), Edges(svg, "E").Single(), "-30 ns"), measured);
        Assert.Equal(measured.Right, limit.Left);
    }

    [Fact]
    public void Behind_a_backpack_a_parallel_fault_is_drawn_on_the_ports_and_an_I2C_fault_on_the_wires()
    {
        string vcd = Recording.Of(Recording.Midas, module =>
        {
            module.Wait(Duration.FromMilliseconds(50));
            var master = new I2cMaster(module, Frequency.FromKilohertz(400));
            master.Write(0x27, [0x08, 0x08, 0x08, 0x4D, 0x49]);
        });
        XElement ports = Waveform("address-setup", vcd);

        Assert.Equal(["P0", "P1", "P2", "P7", "P6", "P5", "P4"], ports.Descendants("title").Select(title => title.Value));
        Assert.All(new[] { "RS", "E", "DB6" }, pin => Assert.Equal([Bar(ports, "measured").Right], Edges(ports, pin)));
        Assert.Empty(Edges(ports, "DB7"));
        XElement wires = Waveform("i2c-clock", vcd);
        Assert.Subset(Edges(wires, "SCL").ToHashSet(), new HashSet<int> { Bar(wires, "measured").Left, Bar(wires, "measured").Right });
    }

    [Fact]
    public void A_pulse_narrower_than_a_column_is_still_drawn()
    {
        XElement svg = Waveform("while-busy", Recording.AfterInitialising((lcd, _) =>
        {
            lcd.ClearWait = Duration.FromMilliseconds(1);
            lcd.WriteInstruction(0x01);
            lcd.Print("H");
        }));

        Assert.Subset(Edges(svg, "E").ToHashSet(), new HashSet<int> { Bar(svg, "measured").Left, Bar(svg, "measured").Right });
        Assert.Contains("Clear Display", svg.Value, StringComparison.Ordinal);
        Assert.Contains("'H' (lost)", svg.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void A_finding_with_no_interval_has_a_waveform_with_no_bars()
    {
        XElement svg = Waveform("nibble-mismatch", Recording.AfterInitialising((lcd, module) =>
        {
            lcd.Strobe(isData: false, 0x40);
            module.Wait(Duration.FromMicroseconds(50));
            lcd.Strobe(isData: true, 0x80);
        }));

        Assert.Empty(svg.Elements("g"));
        Assert.Single(Edges(svg, "RS"));
        Assert.True(Edges(svg, "E").Distinct().Count() >= 3);
    }

    [Fact]
    public void A_table_of_decoded_bytes_has_no_lanes_but_still_shows_the_interval()
    {
        XElement svg = Waveform("while-busy", """
            Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK
            0.0500,0,0x3C,0x00,Write,ACK
            0.0502,0,0x3C,0x38,Write,ACK
            0.0504,0,0x3C,0x01,Write,ACK
            0.0506,0,0x3C,0x0C,Write,ACK

            """, new() { Module = ModuleSpec.Find("rw1063-16x2") });

        Assert.Equal("200 µs", Bar(svg, "measured").Text);
        Assert.DoesNotContain(svg.Elements("path"), path => path.Attribute("data-pin") is not null);
    }

    [Fact]
    public void The_page_shows_the_verdict_of_the_report_that_it_is_given()
    {
        using TraceFile trace = Recording.Open(Recording.AfterInitialising((lcd, _) => lcd.Print("Hi")));
        Report report = trace.Check();

        Assert.Contains("<title>PASS: run.vcd", trace.ToHtml(report), StringComparison.Ordinal);
        Assert.Matches("(?s)<title>FAIL.*data-rule=\"expected-text\"", trace.ToHtml(report.Expect("Ho")));
        Assert.Matches("(?s)<title>PASS.*allowed", trace.ToHtml(report.Expect("Ho").Allow("expected-text")));
        Assert.Throws<ArgumentException>(() => trace.ToHtml(LcdModule.Create(Recording.Midas).Report()));
    }

    [Fact]
    public void A_long_trace_keeps_both_ends_and_the_lines_near_a_finding_and_says_so()
    {
        string html = Recording.ToHtml(Recording.Long(24_000, hurried: 12_000));
        JsonElement data = Data(html);

        // The initialisation is nine lines.
        Assert.Equal(20_201, data.GetProperty("lines").GetArrayLength());
        Assert.Equal([1910, 1898], data.GetProperty("omissions").EnumerateArray().Select(omission => omission[2].GetInt32()));
        Assert.InRange(data.GetProperty("changes").GetArrayLength(), 20_000, 20_203);
        Assert.Contains("leaves out 3,808 of the 24,009 lines", html, StringComparison.Ordinal);
    }

    [Fact]
    public void A_check_that_gathers_its_page_plays_the_trace_again_for_a_finding_that_only_the_end_proves()
    {
        using TraceFile trace = Recording.Open(Recording.AfterInitialising((lcd, _) =>
        {
            for (int i = 0; i < 12_000; i++)
                lcd.WriteInstruction(0x80);
            lcd.Print(new string('a', 30_000));
            lcd.WriteInstruction(0x08);
        }));
        var page = new CapturePage(trace);
        Report report = page.Check();

        Assert.Equal(trace.Check().ToJson(), report.ToJson());
        string html = page.ToHtml(report);
        Assert.Contains("Waveform of display-off", html, StringComparison.Ordinal);
        Assert.Equal(trace.ToHtml(report), html);
    }

    [Fact]
    public void A_backlight_that_is_dimmed_by_switching_does_not_grow_the_page_without_bound()
    {
        string html = Recording.ToHtml(Recording.Of(Recording.Midas, module =>
            new I2cMaster(module).Write(0x27, [.. Enumerable.Range(0, 10_500).Select(i => (byte)(i % 2 * 0x08))])));

        Assert.InRange(Data(html).GetProperty("changes").GetArrayLength(), 10_000, 10_005);
        Assert.Contains("switches over 10,000 times", html, StringComparison.Ordinal);
    }

    private static JsonElement Data(string html) => JsonElement.Parse(Regex.Match(html, "id=\"data\">(.*?)</script>").Groups[1].Value);

    private static XElement Waveform(string rule, string text, TraceOptions options = null) =>
        XElement.Parse(Regex.Match(Recording.ToHtml(text, options: options), $"Waveform of {rule}\">(<svg.*?</svg>)").Groups[1].Value);

    private static (int Left, int Right, string Text) Bar(XElement svg, string name)
    {
        XElement bar = svg.Elements("g").Single(group => (string)group.Attribute("class") == name);
        int[] ends = Numbers(bar.Element("path"), @"[MH](\d+)");
        return (ends[0], ends[1], bar.Value);
    }

    private static int[] Edges(XElement svg, string pin) =>
        Numbers(svg.Elements("path").Single(path => (string)path.Attribute("data-pin") == pin), @"H(\d+)V");

    private static int[] Numbers(XElement path, string pattern) =>
        [.. Regex.Matches((string)path.Attribute("d"), pattern)
            .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))];
}
