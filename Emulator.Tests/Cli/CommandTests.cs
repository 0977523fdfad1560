using System.Text.Json;
using System.Xml.Linq;
using LcdEmu.Cli;
using static LcdEmu.Tests.Support.Recordings;

namespace LcdEmu.Tests;

public sealed class CommandTests : IDisposable
{
    private static readonly string Marginal = Captured("splc780-16x2", ClearFor2Ms);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("lcdemu-");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void Check_prints_the_screen_then_the_findings_then_the_verdict_with_no_escapes_in_a_pipe()
    {
        var (exitCode, output, error) = CommandLine.RunOn(Marginal, "check", "-");

        Assert.Equal((0, ""), (exitCode, error));
        Assert.Matches(@"(?s)^MC21605AB6W-GPTLY \(the default.*--pins rs=RS.*│Hello {11}│.*warning", output);
        Assert.Matches(@"(?s)warning slow-oscillator.*Fix: .*margins.*\nPASS on a typical part; fails below \d+ kHz\n$", output);
        Assert.DoesNotContain('\e', output);
    }

    [Theory]
    [InlineData(1, "--fosc", "190kHz")]
    [InlineData(0, "--fosc", "190kHz", "--allow", "while-busy")]
    [InlineData(1, "--fosc=190k", "--allow", "while-busy", "--expect", "Hello")]
    [InlineData(0, "--fosc=190k", "--allow", "WHILE-BUSY,e-pulse", "--on-busy", "accept", "--expect", "Hello")]
    [InlineData(1, "--fail-on", "warning")]
    [InlineData(0, "--fail-on", "warning", "--allow", "slow-oscillator")]
    [InlineData(0, "--expect", @"ell\n   ")]
    [InlineData(1, "--expect", "Hello", "--expect", "world")]
    [InlineData(1, "--expect", "Hello", "--at", "20ms")]
    [InlineData(0, "--power-on", "-65ms", "--start", "auto")]
    [InlineData(1, "--power-on", "10ms")]
    [InlineData(1, "--vdd", "3V3")]
    [InlineData(1, "--logic-high", "1.8")]
    [InlineData(1, "--edge-time", "21ns")]
    [InlineData(1, "--module", "mc20805b6s-fpr3.6")]
    [InlineData(0, "--module", "mc20805b6s-fpr3.6", "--resolution", "1us")]
    [InlineData(0, "--bus", "parallel", "--rom", "a02", "--pins", "rs=RS,e=E")]
    public void Options_decide_the_exit_code(int exitCode, params string[] options)
    {
        CommandLine run = CommandLine.RunOn(Marginal, ["check", "-", .. options]);

        Assert.Equal((exitCode, ""), (run.ExitCode, run.Error));
        Assert.Contains(exitCode == 0 ? "\nPASS" : "\nFAIL", run.Output);
    }

    [Theory]
    [InlineData("unknown", "The wait after power-on was not checked", true)]
    [InlineData("-65ms", "The wait after power-on was not checked", false)]
    [InlineData("-100s", "The wait after power-on was not checked", false)]
    [InlineData("65ms", "give a negative time", true)]
    [InlineData("10ms", "give a negative time", false)]
    public void A_report_says_what_it_lacks_to_judge_the_first_wait(string powerOn, string words, bool areSaid) =>
        Assert.Equal(areSaid, CommandLine.RunOn(Marginal, ["check", "-", "--power-on", powerOn]).Output.Contains(words));

    [Theory]
    [InlineData("Name a trace", "check")]
    [InlineData("no-such.vcd", "check", "no-such.vcd")]
    [InlineData("Did you mean check?", "chek", "-")]
    [InlineData("no option --modul. Did you mean --module?", "check", "--modul", "x", "-")]
    [InlineData("lcdemu modules", "check", "-", "--module", "no-such-part")]
    [InlineData("--fosc: 'fast' is not a frequency", "check", "-", "--fosc", "fast")]
    [InlineData("1 kHz to 100 MHz", "check", "-", "--fosc", "190")]
    [InlineData("--at: '5' is not a time", "check", "-", "--at", "5")]
    [InlineData("--format: 'xml' is not one of text, json, junit", "check", "-", "--format", "xml")]
    [InlineData("Did you mean while-busy?", "sweep", "-", "--allow", "whilebusy")]
    [InlineData("--backpack: ", "decode", "-", "--backpack", "rs=9")]
    [InlineData("not both", "check", "-", "--pull-up", "4k7", "--edge-time", "1us")]
    [InlineData("has no SPI bus", "check", "-", "--bus", "spi")]
    [InlineData("--vdd", "check", "-", "--vdd")]
    [InlineData(@"no rule '\x1B[31m'", "explain", "\e[31m")]
    public void A_mistake_gets_one_line_that_names_it_and_exit_code_2(string words, params string[] args)
    {
        var (exitCode, output, error) = CommandLine.RunOn(Marginal, args);

        Assert.Equal((2, ""), (exitCode, output));
        Assert.Contains(words, Assert.Single(error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    [Theory]
    [InlineData("check")]
    [InlineData("decode")]
    [InlineData("sweep")]
    public void A_file_that_is_malformed_near_its_end_prints_no_half_report(string command)
    {
        string vcd = Captured("splc780-16x2", lcd => Hello(lcd).Print(new string('x', 5000))) + "#5\n1-\n#6\n";

        var (exitCode, output, error) = CommandLine.RunOn(vcd, command, "-");
        Assert.Equal((2, ""), (exitCode, output));
        Assert.Contains("line ", error);
    }

    [Fact]
    public void Markup_and_escapes_in_names_stay_text()
    {
        string path = Path.Combine(_folder.FullName, OperatingSystem.IsWindows() ? "a&b.vcd" : "<a&b>\e[2J.vcd");
        File.WriteAllText(path, Marginal.Replace(" RS ", " \e[31m<RS> "));
        string[] args = ["check", path, "--pins", "rs=8", "--expect", "]]>\a"];

        Assert.DoesNotContain('\e', CommandLine.Run(args).Output);
        XElement suite = XDocument.Parse(CommandLine.Run([.. args, "--format", "junit"]).Output).Root.Element("testsuite");
        Assert.Contains("a&b", suite.Attribute("name").Value);
        Assert.Equal(("3", "1"), (suite.Attribute("tests").Value, suite.Attribute("failures").Value));
        Assert.Contains("]]>", suite.Descendants("failure").Single().Value);
    }

    [Fact]
    public void A_module_printed_as_JSON_can_be_edited_and_checked_against()
    {
        string path = Path.Combine(_folder.FullName, "part.json");
        File.WriteAllText(path, CommandLine.Run("modules", "MC21605AB6W-GPTLY", "--format", "json").Output.Replace("230", "231"));

        CommandLine run = CommandLine.RunOn(Marginal, "check", "-", "--module", path);
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("error e-pulse", run.Output);
    }

    [Fact]
    public void Decode_prints_a_line_for_each_instruction_and_nothing_else_on_standard_output()
    {
        string[] text = CommandLine.RunOn(Marginal, "decode", "-").Output.TrimEnd().Split('\n');
        string[] json = CommandLine.RunOn(Marginal, "decode", "-", "--format", "json").Output.TrimEnd().Split('\n');

        Assert.Equal((4 + 5 + 5 + 1 + 5, text.Length), (text.Length, json.Length));
        Assert.Matches(@"^ +\d+\.\d{6} ms  W DR 48  Write Data: 'H' at 0x00  \[slow-oscillator\]$", text[^5]);
        Assert.Equal("slow-oscillator", JsonDocument.Parse(json[^5]).RootElement.GetProperty("rules")[0].GetString());
    }

    [Fact]
    public void Sweep_prints_a_matrix_and_a_conclusion()
    {
        CommandLine run = CommandLine.RunOn(Marginal, "sweep", "-");

        Assert.Equal(1, run.ExitCode);
        Assert.Matches(@"190 kHz +(FAIL\* +FAIL +){3}while-busy\n.*270 kHz +(warn +){6}slow-oscillator\n", run.Output);
        Assert.EndsWith("and fails at 190 kHz (while-busy).\n", run.Output);
        Assert.Equal(
            6, XDocument.Parse(CommandLine.RunOn(Marginal, "sweep", "-", "--format", "junit").Output).Descendants("failure").Count());
    }

    [Fact]
    public void Modules_and_explain_list_and_describe()
    {
        Assert.All(ModuleSpec.Catalogue, module => Assert.Contains(module.Name, CommandLine.Run("modules").Output));
        Assert.Matches(@"(?s)20x4.*STN blue.*Assumed", CommandLine.Run("modules", "MC42005A6W-BNMLW").Output);
        Assert.All(Rule.All, rule => Assert.Contains(rule.Id + "\n", CommandLine.Run("explain").Output));
        Assert.Matches(@"(?s)^error while-busy\n.*busy flag.*Fix: .*instruction table", CommandLine.Run("explain", "while-busy").Output);
        Assert.Contains("sweep <TRACE>", CommandLine.Run().Output);
    }

    [Fact]
    public void On_a_terminal_prose_is_wrapped_and_brackets_are_not_markup()
    {
        using var screen = new StringWriter();
        new RichConsole(screen, takesEscapes: true)
            .Write([TextLine.Prose(2, new TextRun(string.Join(' ', Enumerable.Repeat("[red]word[/]", 30))))]);

        string[] rows = screen.ToString().TrimEnd().Split('\n');
        Assert.True(rows.Length > 2);
        Assert.All(rows, row => Assert.StartsWith("  [red]word[/]", row));
    }
}
