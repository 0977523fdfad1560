using FsCheck;
using FsCheck.Fluent;
using LcdEmu.Reports;
using LcdEmu.Runs;

namespace LcdEmu.Tests;

/// <summary>A line that has a net to itself takes a short cut through the board. Nothing may show that.</summary>
public class ToggleTests
{
    private const int Rs = 12, Rw = 10, E = 11, Db4 = 2, Led = 13;

    private static readonly int[] Wired = [Rs, Rw, E, Db4, Db4 + 1, Db4 + 2, Db4 + 3];

    private static readonly Arbitrary<Step[]> Steps = Arb.From(
        from act in Gen.Frequency((8, Gen.Constant(Act.Byte)), (3, Gen.Elements(Enum.GetValues<Act>())))
        from code in Gen.Frequency((4, Gen.Choose(0x141, 0x15A)), (2, Gen.Elements(0x80, 0xC0, 0x01)), (1, Gen.Choose(0, 0x1FF)))
        from pin in Gen.Elements(Wired.Append(Led))
        from drive in Gen.Elements(Enum.GetValues<Drive>())
        from edge in Gen.Elements(0, 5, 100, 500, 500, 500, 3000)
        from gap in Gen.Elements(0, 20_000, 60_000, 60_000, 3_000_000, 120_000_000)
        from writer in Gen.Elements(0, 0, 0, 1, Caller.Handler)
        select new Step(act, code, pin, drive, edge, gap, writer)).Array();

    private enum Act
    {
        Byte,
        Drive,
        Switch,
        Read,
        ReadChip,
        Look,
    }

    [SeededProperty(300)]
    public Property A_run_is_the_same_with_a_probe_on_each_line() =>
        Prop.ForAll(Steps, steps => Assert.Equal(Play(steps, hasProbes: true), Play(steps, hasProbes: false)));

    [Theory]
    [InlineData(true, "--device=lcd:address=0x26")]
    [InlineData(false, "--device=lcd:e=9")]
    [InlineData(false, "--device=keypad:rows=11+7+8+9,cols=A0+A1+A2")]
    public void E_takes_the_short_cut_only_while_no_other_part_needs_to_hear_of_it(bool isTaken, string device)
    {
        using Run run = Start(device);
        run.Board.SetPin(E, Drive.Low);

        Assert.Equal(isTaken, run.Board.TryToggle(run.Board.Now, default, E, Drive.High));
    }

    [Theory]
    [InlineData(Rs)]
    [InlineData(E)]
    public void The_first_call_from_a_place_goes_the_long_way_and_is_noted(int pin)
    {
        using Run run = Start("--device=auto");
        run.Board.SetPin(pin, Drive.Low);
        run.Board.Caller = new(7);
        run.Board.SetPin(pin, Drive.High);

        Assert.Equal(7, run.Board.NewestChain);
        Assert.True(run.Board.TryToggle(run.Board.Now, new(7), pin, Drive.Low));
    }

    private static Run Start(string device) => TestRun.StartWith(
        runner => runner with { FramesOf = caller => [new("driver.c", caller.Chain, "send")] },
        "--pins=rs=12,rw=10,e=11,d4=2,d5=3,d6=4,d7=5", "--for=1000s", device);

    private static List<string> Play(Step[] steps, bool hasProbes)
    {
        using Run run = Start("--device=auto");
        Board board = run.Board;
        List<string> seen = [];
        foreach (int pin in hasProbes ? Wired : [])
            board[pin].Connect(isPassive: true);

        void Set(Step step, int pin, Drive drive)
        {
            board.Caller = new Caller((2 * pin) + (int)drive).By(step.Writer);
            board.SetPin(pin, drive);
            run.Wait(BusKit.Ns(step.Edge));
        }

        void Strobe(Step step, int nibble)
        {
            Set(step, Rs, (Drive)(step.Code >> 8));
            for (int bit = 0; bit < 4; bit++)
                Set(step, Db4 + bit, (Drive)((nibble >> bit) & 1));
            Set(step, E, Drive.High);
            Set(step, E, Drive.Low);
        }

        void Read() => seen.Add($"{board.Read([.. Wired.Select(pin => (byte)pin)])}");

        void ReadNibble(Step step)
        {
            for (int bit = 0; bit < 4; bit++)
                Set(step, Db4 + bit, step.Drive);
            Set(step, Rw, Drive.High);
            Set(step, E, Drive.High);
            Read();
            Set(step, E, Drive.Low);
            Set(step, Rw, Drive.Low);
        }

        var start = new Step(Act.Byte, 0, 0, Drive.Low, 500, 0, 0);
        Array.ForEach(Wired, pin => Set(start, pin, Drive.Low));
        foreach (int nibble in new[] { 3, 3, 3, 2, 2, 8, 0, 0xC, 0, 1, 0, 6 })
        {
            run.Wait(BusKit.Ms(5));
            Strobe(start, nibble);
        }
        foreach (Step step in steps)
        {
            run.Wait(BusKit.Ns(step.Gap));
            switch (step.Act)
            {
                case Act.Byte:
                    Strobe(step, step.Code >> 4);
                    Strobe(step, step.Code);
                    break;
                case Act.Drive:
                    Set(step, step.Pin, step.Drive);
                    break;
                case Act.Switch:
                    board.Fit(step.Pin, step.Drive);
                    break;
                case Act.Read:
                    Read();
                    break;
                case Act.ReadChip:
                    ReadNibble(step);
                    ReadNibble(step);
                    break;
                case Act.Look:
                    seen.Add(run.Report().ToJson());
                    break;
            }
            seen.Add($"{(board.Calls, board.LastCallAt, board.CallTiming, board.NewestChain)}");
        }
        return [.. seen, run.Report().ToJson(), .. board.PinLog[Led].Select(change => change.ToString())];
    }

    private sealed record Step(Act Act, int Code, int Pin, Drive Drive, int Edge, int Gap, int Writer);
}
