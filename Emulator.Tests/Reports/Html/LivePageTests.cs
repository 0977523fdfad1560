using System.Text;
using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Fluent;
using LcdEmu.Reports;
using LcdEmu.Traces;

namespace LcdEmu.Tests.Reports.Html;

/// <summary>It runs alone, since one test weighs the whole heap.</summary>
[CollectionDefinition(nameof(LivePageTests), DisableParallelization = true)]
[Collection(nameof(LivePageTests))]
public class LivePageTests
{
    private static readonly Origin Origin = new("run", "a live run", null, false, false, StartState.Reset);

    /// <remarks>A recording moves a power cycle by 2 ps, and lacks the chip's answer to a read in which the host fights it.</remarks>
    [SeededProperty(400)]
    public Property A_short_run_has_the_page_of_its_recording() => Prop.ForAll(
        Scene.SoundOrFaulty.Filter(scene => scene.Habits is { PowerCycleAt: null, IsRwStuckHigh: false, ReleasesBus: true }),
        scene => AssertPageOfRecording(scene.Module, lcd => scene.Drive(lcd), scene.Habits.Options));

    /// <remarks>A recorder makes the tap follow every edge and every signal. Without one, I²C writes go whole.</remarks>
    [SeededProperty(400)]
    public Property A_page_is_the_same_with_and_without_a_recorder() => Prop.ForAll(Scene.SoundOrFaulty, scene =>
        AssertPageWithRecorder(scene.Module, lcd => scene.Drive(lcd), scene.Habits.Options));

    [Theory]
    [InlineData(100, true)]
    [InlineData(100, false)]
    [InlineData(333, true)]
    public void Bytes_that_went_whole_are_drawn_with_their_edges(int kilohertz, bool stops)
    {
        string html = AssertPageWithRecorder("rw1063-16x2", lcd =>
        {
            lcd.Wait(Duration.FromMilliseconds(100));
            var bus = new I2cMaster(lcd, Frequency.FromKilohertz(kilohertz));
            foreach (byte instruction in (byte[])[0x38, 0x38, 0x0C, 0x06, 0x80])
            {
                bus.Write(0x3C, [0x00, instruction], stops);
                lcd.Wait(Duration.FromMilliseconds(5));
            }
            bus.Write(0x3C, [0x00, 0x01], stops);
            bus.Write(0x3C, [0x40, 0x55, 0xA7], stops);
            bus.Write(0x3C, [0x40, 0x7E]);
        });

        Assert.Contains("while-busy", Waveforms(html));
    }

    [Fact]
    public void Only_a_recorder_stops_bytes_from_going_whole()
    {
        var lcd = LcdModule.Create(Recording.Midas);
        _ = new LivePage(lcd);
        _ = new I2cMaster(lcd);
        Assert.True(lcd.Host.CanSkip(Duration.FromMilliseconds(1)));

        using (VcdRecorder.Start(lcd, Stream.Null))
            Assert.False(lcd.Host.CanSkip(Duration.FromMilliseconds(1)));
    }

    [SeededProperty(100)]
    public Property Watching_changes_no_report() => Prop.ForAll(Scene.SoundOrFaulty, scene =>
        Assert.Equal(scene.Run().ToJson(), Watch(scene.Module, lcd => scene.Drive(lcd), scene.Habits.Options).Report.ToJson()));

    [Fact]
    public void A_module_that_is_never_connected_has_the_page_of_its_recording() =>
        AssertPageOfRecording(Recording.Midas, lcd => lcd.Wait(Duration.FromSeconds(1)));

    [Fact]
    public void Two_controllers_have_the_page_of_their_recording() => AssertPageOfRecording("ks0066-40x4", Recordings.ClearFor2Ms);

    [Fact]
    public void A_power_cycle_shows_as_the_supply_going_off_and_on()
    {
        string html = Watch(Recording.Midas, lcd =>
        {
            Recordings.Hello(lcd);
            lcd.Wait(Instant.Zero + Duration.FromSeconds(1) - lcd.Now);
            lcd.PowerCycle();
        }).Html;

        // Word 1 of the history is the supply.
        Assert.Matches(@"\[1000000000,1,0,[^]]*\],\[1000000000,1,1\]", html);
    }

    [Fact]
    public void Findings_in_the_middle_of_a_long_run_keep_their_lines_and_waveforms()
    {
        static void Drive(LcdModule lcd)
        {
            ParallelMaster master = Recordings.Hello(lcd);
            Count(master, frames: 5000);
            master.InstructionWait = Duration.FromMicroseconds(40);
            master.WriteInstruction(0x80);
            master.InstructionWait = Duration.FromMicroseconds(60);
            Count(master, frames: 3000);

            // Only the end of the run proves that this is never shifted into view.
            master.WriteInstruction(0x80 + 20);
            master.Print("hidden");
            Count(master, frames: 6000);
        }

        string html = AssertPageOfRecording(Recording.Midas, Drive);

        Assert.Equal(["slow-oscillator", "offscreen-text"], Waveforms(html));
        Assert.Equal(Recordings.Record(Recording.Midas, Drive).Live.ToJson(), Watch(Recording.Midas, Drive).Report.ToJson());
    }

    [Fact]
    public void A_finding_in_the_middle_of_a_long_run_behind_a_backpack_keeps_its_waveform()
    {
        static void Drive(LcdModule lcd, int idleWrites)
        {
            var bus = new I2cMaster(lcd);
            byte[] idle = [.. Enumerable.Range(0, 100).Select(i => (byte)(i % 2 * 0x10))];
            void Idle() => Enumerable.Repeat(idle, idleWrites).ToList().ForEach(bytes => bus.Write(0x27, bytes));
            Recordings.HelloByBackpack(lcd, bus, 0x27);
            Idle();
            new I2cMaster(lcd, Frequency.FromKilohertz(400)).Write(0x27, [0x00, 0x45, 0x41, 0x15, 0x11]);
            Idle();
        }

        AssertPageOfRecording(Recording.Midas, lcd => Drive(lcd, SampleMemory.AtEachEnd / 1000));
        string html = AssertPageWithRecorder(Recording.Midas, lcd => Drive(lcd, 3 * SampleMemory.AtEachEnd / 100));

        Assert.Superset(new HashSet<string> { "address-setup", "i2c-clock" }, Waveforms(html).ToHashSet());
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(30_000, false)]
    public void A_finding_that_is_known_only_at_the_end_has_a_waveform_if_it_is_near_the_start(int bytesBefore, bool isKept)
    {
        string html = Watch(Recording.Midas, lcd =>
        {
            var master = new ParallelMaster(lcd);
            master.Initialize();
            for (int i = 0; i < bytesBefore; i++)
                master.WriteInstruction(0x80);
            Count(master, frames: 6000);
            master.WriteInstruction(0x08);
        }).Html;

        Assert.Contains("data-rule=\"display-off\"", html, StringComparison.Ordinal);
        Assert.Equal(isKept, Waveforms(html).Contains("display-off"));
        Assert.Equal(!isKept, html.Contains("near <code>display-off</code> are left out", StringComparison.Ordinal));
    }

    [Fact]
    public void The_list_blames_the_driver_for_its_own_faults_after_an_injected_one_and_for_nothing_else()
    {
        var (html, report) = Watch(Recording.Midas, lcd =>
        {
            var master = new ParallelMaster(lcd);
            master.Initialize();
            master.Print("Hello");
            lcd.Inject(InjectedFault.Glitch, newestChain: 0);
            master.Print("Lost");
            lcd.Wait(Duration.FromMilliseconds(10));
            master.Initialize();
            master.Print("Hello");
            master.ClearWait = Duration.FromMicroseconds(100);
            master.WriteInstruction(0x01);
            master.Print("!");
        });

        string[] listed = [.. Regex.Matches(html, @"(?<=""rules"":\[)[^]]+").SelectMany(rules => rules.Value.Split(',')).Distinct()];
        Assert.NotNull(report.Find("while-busy"));
        Assert.Equal(["\"while-busy\""], listed);
    }

    [Fact]
    public void Memory_stays_flat_over_a_long_run()
    {
        var lcd = LcdModule.Create(Recording.Midas);
        var page = new LivePage(lcd);
        ParallelMaster master = Recordings.Hello(lcd);
        master.EPulse = Duration.FromNanoseconds(100);
        Count(master, frames: 10_000);
        long before = GC.GetTotalMemory(forceFullCollection: true);

        Count(master, frames: 50_000);

        // Keeping all of these 300,000 lines would take over 50 MB, and the changes of the wires as much.
        Assert.InRange(GC.GetTotalMemory(forceFullCollection: true) - before, long.MinValue, 2_000_000);
        Assert.Contains("of the 360,014 lines", page.ToHtml(lcd.Report().With([], Origin)), StringComparison.Ordinal);
    }

    /// <summary>Six bytes to a frame.</summary>
    private static void Count(ParallelMaster master, int frames)
    {
        for (int frame = 0; frame < frames; frame++)
        {
            master.WriteInstruction(0x80);
            master.Print($"{frame:D5}");
        }
    }

    private static string[] Waveforms(string html) =>
        [.. Regex.Matches(html, "\"Waveform of ([^\"]+)\"").Select(match => match.Groups[1].Value)];

    private static (string Html, Report Report) Watch(string module, Action<LcdModule> drive, ModuleOptions options = null)
    {
        var lcd = LcdModule.Create(module, options);
        var page = new LivePage(lcd);
        drive(lcd);
        return (page.ToHtml(lcd.Report().With([], Origin)), lcd.Report());
    }

    private static string AssertPageWithRecorder(string module, Action<LcdModule> drive, ModuleOptions options = null)
    {
        string html = Watch(module, drive, options).Html;
        Assert.Equal(Watch(module, lcd =>
        {
            using (VcdRecorder.Start(lcd, Stream.Null))
                drive(lcd);
        }, options).Html, html);
        return html;
    }

    private static string AssertPageOfRecording(string module, Action<LcdModule> drive, ModuleOptions options = null)
    {
        var lcd = LcdModule.Create(module, options);
        var page = new LivePage(lcd);
        using var vcd = new MemoryStream();
        using (VcdRecorder.Start(lcd, vcd))
            drive(lcd);
        Report report = lcd.Report().With([], Origin);
        using TraceFile trace = Recording.Open(Encoding.UTF8.GetString(vcd.ToArray()), Origin.Name, new() { Module = lcd.Spec });

        string html = page.ToHtml(report);
        Assert.Equal(WithRulesSorted(trace.ToHtml(report)), WithRulesSorted(html));
        var onePass = new CapturePage(trace);
        onePass.Check();
        Assert.Equal(WithRulesSorted(html), WithRulesSorted(onePass.ToHtml(report)));
        return html;
    }

    /// <summary>A live page learns of some rules last, so a line that broke several may list them in another order.</summary>
    private static string WithRulesSorted(string html) =>
        Regex.Replace(html, @"(?<=""rules"":\[)[^]]+", rules => string.Join(',', rules.Value.Split(',').Order()));
}
