using LcdEmu.Runs;
using LcdEmu.Traces;
using static LcdEmu.Tests.BusKit;

namespace LcdEmu.Tests;

/// <summary>A test's program on an Uno. It drives an initialised module.</summary>
internal sealed class TestSketch
{
    private const int Rs = 12, E = 11, Db4 = 2;

    private readonly List<CallFrame> _frames;
    private readonly Wiring _wiring;
    private int _backlight = 8;

    private TestSketch(Run run, List<CallFrame> frames, Wiring wiring)
    {
        (Run, _frames, _wiring) = (run, frames, wiring);
        if (wiring == Wiring.Parallel)
            run.Board.SetPin(E, Drive.Low);
        else
            run.Board.I2c.Use(100_000);
        foreach (int nibble in (int[])[3, 3, 3, 2, 2, 8, 0, 0xC, 0, 1, 0, 6])
        {
            Strobe(nibble, isData: false);
            run.Wait(Ms(5));
        }
    }

    public enum Wiring
    {
        Backpack,
        BackpackAt3F,
        Parallel,
    }

    public Run Run { get; }

    /// <summary>Runs a program as a runner would, and returns what that prints.</summary>
    public static (string Text, bool Passed) Play(
        Action<TestSketch> program, string[] options, Wiring wiring = Wiring.Backpack, bool areRunsIsolated = false)
    {
        var line = new LcdEmu.Runs.CommandLine(options, [], mostOperands: 1);
        List<CallFrame> frames = [];
        RunnerSetup runner = null;
        runner = TestRun.Uno with
        {
            FramesOf = caller => [frames[caller.Chain - 1]],
            RunAfresh = RunOnce,
            AreRunsIsolated = areRunsIsolated,
        };
        var plan = new RunPlan(line, runner);
        if (plan.IsInSweep && RunSweep.Run(plan, runner) is SweepResult sweep)
            return (ReportText.Plain(FinalText.Of(sweep, plan)), sweep.Passed);
        RunResult result = RunOnce(plan.Restart);
        return (ReportText.Plain(result.Text), result.Report.FailingRules is []);

        RunResult RunOnce(Restart restart)
        {
            using var run = new Run(new(line, runner, restart), runner);
            program(new(run, frames, wiring));
            return run.Finish(report => report);
        }
    }

    /// <summary>The calls from now on are those of this line.</summary>
    public TestSketch From(string file, int line, string function)
    {
        _frames.Add(new(file, line, function));
        Run.Board.Caller = new(_frames.Count);
        return this;
    }

    public TestSketch Command(int code) => Send(code, isData: false);

    public TestSketch Print(string text) => text.Aggregate(this, (_, letter) => Send(letter, isData: true));

    public TestSketch At(int address, string text) => Command(0x80 | address).Print(text);

    public TestSketch Wait(double milliseconds)
    {
        Run.Wait(Ms(milliseconds));
        return this;
    }

    public TestSketch SwitchBacklightOff()
    {
        _backlight = 0;
        return Command(0x06);
    }

    private TestSketch Send(int code, bool isData)
    {
        Strobe(code >> 4, isData);
        Strobe(code & 0xF, isData);
        return Wait(0.1);
    }

    private void Strobe(int nibble, bool isData)
    {
        if (_wiring != Wiring.Parallel)
        {
            int ports = nibble << 4 | (isData ? 1 : 0) | _backlight;
            Run.Board.I2c.Write(_wiring == Wiring.Backpack ? 0x27 : 0x3F, [(byte)ports, (byte)(ports | 4), (byte)ports], stop: true);
            return;
        }
        IEnumerable<(int Pin, bool IsHigh)> data = Enumerable.Range(0, 4).Select(bit => (Db4 + bit, (nibble >> bit & 1) != 0));
        foreach (var (pin, isHigh) in data.Prepend((Rs, isData)).Append((E, true)).Append((E, false)))
        {
            Run.Board.SetPin(pin, isHigh ? Drive.High : Drive.Low);
            Wait(0.004);
        }
    }
}
