using LcdEmu.Runs;
using static LcdEmu.Tests.TestSketch;

namespace LcdEmu.Tests;

/// <summary>A sweep of firmware uses every core and skips corners. It must come to what all the corners in turn come to.</summary>
public class IsolatedSweepTests
{
    /// <summary>Clear Display takes 1.52 ms at 270 kHz, so 2.16 ms at 190 kHz and 1.17 ms at 350 kHz.</summary>
    [Theory]
    [InlineData(3, 10)]
    [InlineData(1.7, 13)]
    [InlineData(0.5, 18)]
    public void A_corner_that_accepts_busy_writes_is_run_only_if_its_twin_dropped_one(double millisecondsAfterClear, int runs)
    {
        var made = AssertSameAsInTurn(lcd => lcd.Command(0x01).Wait(millisecondsAfterClear).Print("Hello"), Wiring.Parallel);
        Assert.Equal(runs, made.Count(restart => restart.Arguments is not ["--for=1ns"]));
    }

    [Theory]
    [InlineData(Wiring.Backpack)]
    [InlineData(Wiring.BackpackAt3F, "--address=auto")]
    [InlineData(Wiring.Parallel, "--on-busy=accept")]
    [InlineData(Wiring.Parallel, "--pins=rs=12,e=11,d4=2,d5=3,d6=4,d7=5", "--all-modules", "--start=reset")]
    [InlineData(Wiring.Parallel, "--on-busy=drop", "--start=reset", "--fosc=270kHz")]
    internal void What_the_typical_corner_works_out_reaches_all_the_others(Wiring wiring, params string[] options) =>
        AssertSameAsInTurn(lcd => lcd.Command(0x01).Wait(1.4).Print("Hello"), wiring, options);

    [Fact]
    public void A_program_that_stops_at_some_corners_fails_only_those() => AssertSameAsInTurn(
        lcd =>
        {
            if (lcd.Print("Hello").Run.Plan.Options is { OnBusy: OnBusy.Drop, Start: StartState.FourBit })
                throw new ProgramStoppedException("it crashed");
        },
        Wiring.Parallel);

    /// <summary>Returns the runs that the isolated sweep has made.</summary>
    private static List<Restart> AssertSameAsInTurn(Action<TestSketch> program, Wiring wiring, params string[] options)
    {
        List<Restart> made = [];
        foreach (string format in (string[])["text", "json"])
        {
            string[] line = ["--sweep", "--for=200ms", $"--format={format}", .. options];
            var expected = Play(program, line, wiring);
            made.Clear();
            Assert.Equal(expected, Play(Noted, line, wiring, areRunsIsolated: true));
        }
        return made;

        void Noted(TestSketch lcd)
        {
            lock (made)
                made.Add(lcd.Run.Plan.Restart);
            program(lcd);
        }
    }
}
