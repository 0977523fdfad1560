using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using LcdEmu.Reports;
using static LcdEmu.Tests.Support.Recordings;

namespace LcdEmu.Tests;

/// <summary>The files in the repository that the product itself makes.</summary>
public class GeneratedFilesTests
{
    [Fact]
    public void The_example_traces_are_what_the_bus_master_records()
    {
        var (good, passed) = Record("MC21605AB6W-GPTLY", lcd => Greet(lcd, clearWait: null));
        var (bad, failed) = Record("MC21605AB6W-GPTLY", lcd => Greet(lcd, Duration.FromMilliseconds(1.4)));

        Repository.AssertCurrent("examples/hello.vcd", good);
        Repository.AssertCurrent("examples/clear-too-soon.vcd", bad);
        Repository.AssertCurrent("Emulator.Web/wwwroot/hello.svg", passed.ToSvg());
        Assert.Empty(passed.Findings);
        Assert.Equal(["while-busy"], failed.Rules(Severity.Error));
    }

    [Fact]
    public void The_picture_of_a_finding_is_what_the_command_prints()
    {
        const string Firmware = "examples/firmware/voltmeter.elf";
        string[] report = CommandLine.Run("run", Repository.PathOf(Firmware)).Output.ReplaceLineEndings("\n").Split("\n\n");
        string[] finding = report[2].Split('\n');
        Match wait = Regex.Match(report[2], @"the wait is at (.+):(\d+)");
        int number = int.Parse(wait.Groups[2].Value, CultureInfo.InvariantCulture);
        string[] source = File.ReadAllLines(Repository.PathOf(wait.Groups[1].Value));

        Repository.AssertCurrent("docs/finding.svg", TerminalPicture.Of(
        [
            $"$ lcdemu run {Firmware}", "...", .. report[1].Split('\n'), "",
            .. finding.Take(Array.FindIndex(finding, line => line.Contains(wait.Value, StringComparison.Ordinal)) + 1),
            "...", report[^1].TrimEnd(), "",
            $"$ sed -n {number - 1},{number + 1}p {wait.Groups[1].Value}", .. source[(number - 2)..(number + 1)],
        ], marked: [wait.Value, source[number - 1]]));
        Assert.Contains("_delay_us", source[number - 1]);
    }

    [Fact]
    public void The_page_on_rules_is_the_text_that_explain_prints()
    {
        var page = new StringBuilder("""
            # Rules

            A *finding* is a broken rule. It says what happened, when, the measured value against the limit, and what to change.
            `lcdemu explain RULE` prints the text below, with a failing and a mended example. The ids never change.

            | Severity | Meaning |
            |---|---|
            | error | A datasheet limit is broken on the module as configured. It fails the run. |
            | warning | It works here, but fails on another part in spec, is undefined, or is almost surely not what was meant. |
            | note | Something that the check assumed or could not judge. |

            Repeats of a rule fold into one finding, with a count, the worst value and the times of the first five. What follows from an
            earlier fault is counted under that fault as an after-effect: one lost nibble is one finding, however many bytes it garbles.

            ## Verdicts

            | Pass | Meaning |
            |---|---|
            | On every part in spec | It holds on any sample of the module's chip, from its slowest oscillator to its fastest. |
            | On a typical part | There is a warning. |
            | Partial | The run could not show something, and the last line says what. |

            ## Terms

            The *host* is the microcontroller, and the *glass* is what shows the text. A *strobe* is a pulse on [E](pins.md). The
            *wake-up* is the three strobes of 0x3 that open an initialisation, after the *first wait* from power-on. BF is the busy
            flag, AC the address counter and DR the data register. DDRAM holds the text, and CGRAM the custom glyphs. A *live run*
            is that of a program, as against the check of a capture.

            ## Laws

            - **A pass needs evidence.** A live run that writes nothing fails. A capture with no writes is refused, unless an error
              gives the cause.
            - **A pass with no warning holds for every part in spec.** A [sweep](command-line.md#sweep) at the same supply then
              has no warning either, and shows the same screen at every corner.
            - **The last line claims only what the run showed.** It names what is unproven: a blank screen, an initialisation that was
              not seen, a recording that is too coarse or has a gap, an allowed error, an assumed clock or call time, or a part of the
              chip that is not emulated.
            - **One fault gives one finding**, which comes first and names the cause. Doing what its fix says gives a pass.
            - **One finding for each place.** In a run, faults that need different lines changed are different findings, and allowing one
              hides no other.
            - **lcdemu's guess is never the program's fault.** The report prints what was worked out, such as the wiring. If another guess
              gives no fault, that one is taken.
            - **A [stand-in](sdks.md) never pretends.** It behaves as the vendor's library does, or stops the build or the run with an error
              that names what it lacks.
            - **After-effects keep their severity.** A finding is as grave as the gravest of its after-effects. Once the chip is in step
              again, later faults are their own. Allowing a rule allows what it caused, and nothing else.
            - **Two things are no fault if a full wake-up follows:** a library's probe of the expander, and a lost wake-up strobe that
              changes nothing.
            - **Replaying a recording gives the verdict of the live run.** A defect of the capture is never reported as the driver's.

            ## The rules

            | Rule | Severity | Fires when | Usual fix | Source |
            |---|---|---|---|---|

            """.ReplaceLineEndings("\n"));
        foreach (Rule rule in Rule.All)
            page.Append(
                null, $"| `{rule.Id}` | {rule.Severity.ToString().ToLowerInvariant()} | {rule.Meaning} | {rule.Fix} | {rule.Source} |\n");

        Repository.AssertCurrent("docs/rules.md", page.ToString());
    }

    [Fact]
    public void The_constants_for_rule_ids_are_the_list_of_rules()
    {
        static string NameOf(Rule rule) => string.Concat(rule.Id.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
        IEnumerable<string> constants = Rule.All.Select(rule =>
            $"    /// <summary><c>{rule.Id}</c>.</summary>\n    public const string {NameOf(rule)} = \"{rule.Id}\";\n");

        Repository.AssertCurrent("Emulator.Core/RuleIds.cs", $$"""
            // Made from Rule.All by the tests, when they run with LCDEMU_UPDATE=1. Ids never change, so PublicAPI.txt need not list them.
            #pragma warning disable RS0016

            namespace LcdEmu;

            /// <summary>The id of each <see cref="Rule"/>, so that the compiler catches a misspelt one.</summary>
            public static class RuleIds
            {
            {{string.Join('\n', constants).TrimEnd()}}
            }

            """.ReplaceLineEndings("\n"));
    }

    private static void Greet(LcdModule lcd, Duration? clearWait)
    {
        var master = new ParallelMaster(lcd)
        {
            EPulse = Duration.FromMicroseconds(1),
            ECycle = Duration.FromMicroseconds(2),
            AddressSetup = Duration.FromNanoseconds(500),
        };
        master.DataSetup = master.EPulse;
        master.InstructionWait = Duration.FromMicroseconds(60);
        master.Initialize();
        master.WriteInstruction(0x40);
        foreach (byte row in new byte[] { 0x00, 0x01, 0x03, 0x16, 0x1C, 0x08, 0x00, 0x00 })
            master.WriteData(row);
        master.ClearWait = clearWait ?? master.ClearWait;
        master.WriteInstruction(0x01);
        master.Print("Hello, world!");
        master.WriteInstruction(0xC0);
        master.Print("lcdemu \0 in spec");
    }
}
