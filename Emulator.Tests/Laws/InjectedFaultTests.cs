using FsCheck;
using FsCheck.Fluent;
using static LcdEmu.Tests.BusKit;

namespace LcdEmu.Tests;

/// <summary>A fault that is injected on purpose is no finding, and hides no fault of the driver's before it or after it.</summary>
public class InjectedFaultTests
{
    private static readonly Arbitrary<(Scene Scene, InjectedFault Fault, int Moment, int Length)> Upsets = Arb.From(
        from scene in Scene.Sound.Generator
        from fault in Gen.Elements(InjectedFault.Glitch, InjectedFault.Unplug, InjectedFault.PowerCycle, InjectedFault.HostRestart)
        from moment in Gen.Choose(0, 1000)
        from length in Gen.Choose(1, 60)
        select (scene, fault, moment, length));

    [SeededProperty(400)]
    public Property A_sound_driver_that_initialises_again_passes_after_any_fault_at_any_moment() => Prop.ForAll(Upsets, upset =>
    {
        LcdModule lcd = DriveWith(upset.Scene, upset.Fault, upset.Moment, upset.Length);
        upset.Scene.Drive(lcd, upset.Scene.Habits with { Probes = upset.Fault == InjectedFault.HostRestart });

        Report report = lcd.Report();
        report.FailOn(Severity.Warning).ThrowIfFailed();
        Assert.Equal(ScriptedDriver.RowsFor(upset.Scene.Text, report.Module.Rows), report.Rows());
        Assert.DoesNotContain("not judged since", report.ToString());
    });

    [SeededProperty(60)]
    public Property A_wait_that_is_too_short_is_found_before_a_fault_and_after_the_next_initialisation() => Prop.ForAll(Upsets, upset =>
    {
        var (scene, fault, moment, length) = upset;
        scene = scene.Hookup == Hookup.FourWiresPolled ? scene with { Hookup = Hookup.FourWires } : scene;
        Habits hasty = scene.Habits with { ClearWait = Us(20), Probes = false, Clock = Frequency.FromKilohertz(100) };

        LcdModule after = DriveWith(scene, fault, moment, length);
        scene.Drive(after, hasty);
        LcdModule before = LcdModule.Create(scene.Module, hasty.Options);
        scene.Drive(before, hasty);
        before.Inject(fault);

        Assert.All([after.Report(), before.Report()], report => Assert.True(report.Find(RuleIds.WhileBusy) is not null, $"{report}"));
    });

    [Theory]
    [InlineData(Hookup.FourWires)]
    [InlineData(Hookup.Backpack)]
    public void A_glitch_leaves_half_a_byte_waiting_and_makes_the_pass_partial(Hookup hookup)
    {
        LcdModule lcd = Driven(hookup);
        lcd.Inject(InjectedFault.Glitch);

        Assert.True(lcd.Hardware.Interfaces[0].IsHalfway);
        Assert.EndsWith("\nPASS as far as it shows; not judged since a fault\n", lcd.Report().ToString());
    }

    [Theory]
    [InlineData(Hookup.FourWires)]
    [InlineData(Hookup.EightWires)]
    [InlineData(Hookup.Backpack)]
    [InlineData(Hookup.I2c)]
    [InlineData(Hookup.Spi)]
    public void An_unplugged_module_keeps_its_screen_and_an_unplugging_that_misses_nothing_leaves_no_mark(Hookup hookup)
    {
        LcdModule lcd = Driven(hookup);
        lcd.Inject(InjectedFault.Unplug);
        lcd.Wait(Ms(100));
        lcd.Inject(InjectedFault.PlugIn);
        Assert.EndsWith("\nPASS on every part in spec\n", lcd.Report().ToString());

        lcd.Inject(InjectedFault.Unplug);
        (SceneOf(hookup) with { Text = "Lost" }).Drive(lcd);
        Assert.Equal("Kept", lcd.Report().Rows()[0]);
        Assert.Throws<ArgumentException>(() => lcd.Inject(InjectedFault.Unplug));
    }

    [Fact]
    public void A_listener_that_needs_every_strobe_still_has_them_when_judging_resumes()
    {
        var lcd = LcdModule.Create("hd44780-16x2");
        var master = new ParallelMaster(lcd);
        lcd.Judge.MutesNothing = true;
        master.Initialize();
        lcd.Inject(InjectedFault.Glitch);
        lcd.Wait(Ms(10));
        master.Initialize();
        master.Print("Judged");
        int strobes = 0;
        lcd.Hardware.Events.Strobes.Add((in _) => strobes++);

        master.Print("Hello");
        Assert.Null(lcd.Faults.JudgeAtFault);
        Assert.Equal(10, strobes);
    }

    [Fact]
    public void A_module_that_is_never_written_to_fails_in_spite_of_a_fault()
    {
        var lcd = LcdModule.Create("hd44780-16x2");
        lcd.Parallel();
        lcd.Inject(InjectedFault.PowerCycle);

        Assert.Equal([RuleIds.NoWrites], lcd.Report().Rules());
    }

    [Fact]
    public void A_wrong_address_is_found_in_spite_of_a_fault_before_the_first_call()
    {
        Scene scene = SceneOf(Hookup.Backpack);
        var lcd = LcdModule.Create(scene.Module, scene.Habits.Options with { Address = 0x3F });
        lcd.I2c();
        lcd.Inject(InjectedFault.Glitch);
        scene.Drive(lcd);

        Assert.Equal([RuleIds.I2cAddress], lcd.Report().Rules(Severity.Warning));
    }

    [Theory]
    [InlineData(Hookup.FourWires, "Glitch", "GLITCH")]
    [InlineData(Hookup.FourWires, "Unplug", "UNPLUGGED")]
    [InlineData(Hookup.Backpack, "Unplug", "UNPLUGGED")]
    [InlineData(Hookup.Spi, "Unplug", "UNPLUGGED")]
    [InlineData(Hookup.Backpack, "PowerCycle", "POWER")]
    public void A_recording_names_the_fault_and_replays_to_the_same_screen(Hookup hookup, string fault, string label)
    {
        Scene scene = SceneOf(hookup) with { Text = "Recorded" };
        List<(string Vcd, Report Live)> runs = [.. Enumerable.Range(0, 8).Select(i => Recordings.Record(
            scene.Module, lcd => DriveWith(scene, Enum.Parse<InjectedFault>(fault), 650 + (23 * i), length: 30, lcd),
            scene.Habits.Options))];

        Assert.Contains(runs, run => !run.Live.Rows().SequenceEqual(ScriptedDriver.RowsFor(scene.Text, 2)));
        Assert.All(runs, run => Assert.Equal(run.Live.Rows(), Recordings.Check(run.Vcd).Rows()));
        Assert.All(runs, run => Assert.Contains(label, run.Vcd));
    }

    private static Scene SceneOf(Hookup hookup) => new(null, hookup, "rw1063", "16x2", "Kept", Place: 0, Percent: 0);

    private static LcdModule Driven(Hookup hookup)
    {
        var lcd = LcdModule.Create(SceneOf(hookup).Module, SceneOf(hookup).Habits.Options);
        SceneOf(hookup).Drive(lcd);
        return lcd;
    }

    /// <summary>The moment is in thousandths of the driver's steps, and the length of an unplugging in steps.</summary>
    private static LcdModule DriveWith(Scene scene, InjectedFault fault, int moment, int length, LcdModule? lcd = null)
    {
        int steps = 0, step = 0;
        scene.Drive(LcdModule.Create(scene.Module, scene.Habits.Options), between: () => steps++);
        int first = (steps - 1) * moment / 1000;
        lcd ??= LcdModule.Create(scene.Module, scene.Habits.Options);
        try
        {
            scene.Drive(lcd, between: () =>
            {
                if (step == first)
                    lcd.Inject(fault);
                if (step == first && fault == InjectedFault.HostRestart)
                    throw new OperationCanceledException();
                if (step++ == first + length && fault == InjectedFault.Unplug)
                    lcd.Inject(InjectedFault.PlugIn);
            });
        }
        catch (OperationCanceledException)
        {
            lcd.Host.Set(scene.Hookup == Hookup.Spi ? lcd.Bus!.IdleLines : lcd.Host.Lines);
            lcd.Wait(Ms(1));
        }
        if (lcd.Faults!.IsUnplugged)
            lcd.Inject(InjectedFault.PlugIn);
        return lcd;
    }
}
