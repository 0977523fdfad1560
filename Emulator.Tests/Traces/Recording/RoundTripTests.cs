using LcdEmu.Traces;
using static LcdEmu.Tests.Support.Recordings;

namespace LcdEmu.Tests;

public class RoundTripTests
{
    private static readonly string[] Modules =
        ["MC21605AB6W-GPTLY", "MC20805B6S-FPR3.6", "MC20803A6W-GPR", "hd44780-20x4", "rw1063-16x2", "ks0066-40x4"];

    [SeededProperty(300)]
    public void Any_use_of_the_parallel_pins_replays_as_it_ran(int seed)
    {
        var random = new Random(seed);
        int[] waits = [3, 8, 45, 130, 600, 2_000, 60_000, 3_000_000];
        AssertReplaysAlike(Modules[random.Next(Modules.Length)], RandomOptions(random), lcd =>
        {
            var master = new ParallelMaster(lcd) { EightBit = random.Next(2) == 0, PollsBusyFlag = random.Next(8) == 0 };
            master.Initialize();
            ParallelPins pins = lcd.Parallel();
            for (int step = 0; step < 150; step++)
            {
                switch (random.Next(8))
                {
                    case 0: pins.Release(Pins.HighNibble); break;
                    case 1: pins.ReadData(); break;
                    case 2: pins.Write(Pins.RS | Pins.RW, (Pins)random.Next()); break;
                    case 3: pins.Write(Pins.HighNibble, (Pins)random.Next()); break;
                    default: pins.Write(Pins.E, random.Next(2) == 0); break;
                }
                lcd.Wait(Duration.FromNanoseconds(waits[random.Next(waits.Length)]));
            }
        });
    }

    [SeededProperty(100)]
    public void Any_serial_traffic_replays_as_it_ran(int seed)
    {
        var random = new Random(seed);
        int kind = random.Next(3);
        ModuleOptions options = RandomOptions(random) with
        {
            Backpack = kind == 2 ? Backpack.Mjkdz : null,
            Address = kind == 0 ? null : 0x3D,
        };
        AssertReplaysAlike("rw1063-16x2", options, lcd =>
        {
            var clock = Frequency.FromKilohertz(random.Next(50, kind == 0 ? 4000 : 500));
            for (int transfer = 0; transfer < 30; transfer++)
            {
                lcd.Wait(Duration.FromMicroseconds(random.Next(4000)));
                byte[] bytes = new byte[random.Next(5)];
                random.NextBytes(bytes);
                if (kind == 0)
                    new SpiMaster(lcd, clock).Write(random.Next(2) == 0, bytes);
                else
                    new I2cMaster(lcd, clock).Write(random.Next(8) == 0 ? 0x68 : 0x3D, bytes);
            }
        });
    }

    [Fact]
    public void A_pulse_of_no_length_is_still_a_strobe_in_the_recording()
    {
        var (vcd, live) = Record("hd44780-16x2", lcd =>
        {
            Hello(lcd).EPulse = Duration.Zero;
            new ParallelMaster(lcd) { EPulse = Duration.Zero }.Print("!");
        });

        Assert.Equal(["e-pulse"], live.Rules());
        Assert.Equal(["e-pulse"], Check(vcd).Rules());
        Assert.Equal("Hello!", Check(vcd).Rows()[0]);
    }

    [Fact]
    public void The_recording_shows_BF_high_for_the_execution_time_and_names_each_instruction()
    {
        string vcd = Record("splc780-16x2", lcd => Hello(lcd)).Vcd;

        char busy = vcd.Split('\n').Single(line => line.EndsWith(" BF $end", StringComparison.Ordinal)).Split(' ')[3][0];
        string[] instants = vcd.Split("\n#");
        int clear = Array.FindIndex(instants, instant => instant.Contains("sClear_Display ", StringComparison.Ordinal));
        string fall = instants[clear..].First(instant => instant.Contains($"\n0{busy}", StringComparison.Ordinal));
        static long TimeOf(string instant) => long.Parse(instant.Split('\n')[0], null);
        Assert.Contains($"\n1{busy}", instants[clear]);
        Assert.Equal(410 / 270e3 * 1e12, TimeOf(fall) - TimeOf(instants[clear]), tolerance: 1);
        Assert.Contains("sWrite_Data:_'H'_at_0x00 ", vcd);
        Assert.Contains(" AC [6] $end", vcd);
    }

    [Fact]
    public void A_recording_that_starts_in_mid_run_is_replayed_as_one()
    {
        var lcd = LcdModule.Create("hd44780-20x4");
        ParallelMaster master = Hello(lcd);
        using var buffer = new MemoryStream();
        using (VcdRecorder.Start(lcd, buffer))
        {
            master.WriteInstruction(0x94);
            master.Print("third");
        }

        Report report = Check(System.Text.Encoding.UTF8.GetString(buffer.ToArray()));
        Assert.Equal(["", "", "third", ""], report.Rows());
        Assert.Equal(["assumed-start"], report.Rules());
    }

    [Fact]
    public void What_the_user_says_wins_over_the_header()
    {
        string vcd = Record("splc780-16x2", ClearFor2Ms, new() { Oscillator = Frequency.FromKilohertz(190) }).Vcd;

        Assert.Contains("while-busy", Check(vcd).Rules());
        Assert.True(Check(vcd, new() { ModuleOptions = new() { Oscillator = Frequency.FromKilohertz(270) } }).Passed);
        Assert.True(Check(vcd, new() { Module = ModuleSpec.Find("rw1063-16x2"), PowerOn = Instant.Zero - Duration.FromSeconds(1) }).Passed);
        Assert.Equal("Hello", Check(vcd, new() { OnBusy = OnBusy.Accept }).Rows()[0]);
    }

    [Fact]
    public void A_header_that_cannot_be_followed_is_refused_by_name()
    {
        string vcd = Record("splc780-16x2", lcd => Hello(lcd)).Vcd;

        Assert.Contains("--module", Assert.Throws<TraceException>(() => Check(vcd.Replace("splc780-16x2", "my-part"))).Message);
        Assert.Contains("vdd in the header", Assert.Throws<TraceException>(() => Check(vcd.Replace("vdd=5", "vdd=high"))).Message);
        Assert.True(Check(vcd.Replace("vdd=5", "vdd=5 newer=1")).Passed);
    }

    [Fact]
    public void A_module_takes_one_recorder_at_a_time()
    {
        var lcd = LcdModule.Create("splc780-16x2");
        VcdRecorder first = VcdRecorder.Start(lcd, Stream.Null);

        Assert.Throws<InvalidOperationException>(() => VcdRecorder.Start(lcd, Stream.Null));
        first.Dispose();
        VcdRecorder.Start(lcd, Stream.Null).Dispose();
    }

    private static ModuleOptions RandomOptions(Random random) => new()
    {
        Oscillator = Frequency.FromKilohertz(random.Next(190, 700)),
        OnBusy = (OnBusy)random.Next(2),
        Start = (StartState)random.Next(3),
        Vdd = random.Next(2) == 0 ? 3.3 : null,
    };

    private static void AssertReplaysAlike(string module, ModuleOptions options, Action<LcdModule> driver)
    {
        var (vcd, live) = Record(module, driver, options);
        Report replayed = Check(vcd);

        Assert.Equal(live.Screen.Lines, replayed.Screen.Lines);
        Assert.Equal(live.Screen.Dots, replayed.Screen.Dots);
        Assert.Equal(live.Instructions, replayed.Instructions);

        // Where the host fights the chip or leaves DB floating, the wires also move when the chip lets go, and a replay sees that too.
        bool isMuddled = live.Rules().Intersect(["bus-contention", "undriven-input"]).Any();
        string Findings(Report report) => string.Join('\n', report.Findings.Where(finding => !isMuddled || finding.Rule != "data-setup"));
        Assert.Equal(Findings(live), Findings(replayed));
    }
}
