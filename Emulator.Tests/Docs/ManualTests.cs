using System.Text.RegularExpressions;

namespace LcdEmu.Tests;

/// <summary>
/// Keeps the manual true: its code is code that runs, its output is what the command prints, and its links lead somewhere.
/// </summary>
public class ManualTests
{
    public static TheoryData<string> Pages =>
        ["README.md", .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => "docs/" + Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Each_CSharp_sample_is_part_of_the_example_tests_and_each_link_resolves(string page)
    {
        static string Flat(string code) => string.Join('\n', code.Split('\n').Select(line => line.Trim()));
        string examples = Flat(string.Concat(Directory.GetFiles(Repository.PathOf("examples/dotnet"), "*.cs").Select(File.ReadAllText)));
        string text = File.ReadAllText(Repository.PathOf(page));

        Assert.All(Blocks(text, "csharp"), sample => Assert.Contains(Flat(sample), examples));
        Assert.All(Regex.Matches(text, @"\]\((?!https?:)([^)#]*)#?([^)]*)\)"), link =>
        {
            var (file, heading) = (link.Groups[1].Value, link.Groups[2].Value);
            string target = Path.GetFullPath(Path.Combine(Repository.PathOf(page), file == "" ? "" : "..", file));
            Assert.True(Path.Exists(target) && (heading == "" || Anchors(target).Contains(heading)), $"{page} has {link.Value}");
        });
    }

    [Fact]
    public void Each_console_sample_is_what_the_command_prints()
    {
        List<string> samples = [.. Blocks(File.ReadAllText(Repository.PathOf("docs/command-line.md")), "console")];

        Assert.NotEmpty(samples);
        samples.ForEach(sample => Repeat(sample, words => CommandLine.Run(words[1], Repository.PathOf(words[2]))));
    }

    [ToolFact("arduino-builder")]
    public void The_tutorial_goes_as_it_says()
    {
        using var user = new Workplace();
        ScratchFiles files = user.Files;
        string sketch = files.Write("Seats/Seats.ino", File.ReadAllText(Repository.PathOf("examples/tutorial/Seats/Seats.ino")));
        string tutorial = File.ReadAllText(Repository.PathOf("docs/tutorial.md"));
        List<int> exitCodes = [];

        foreach (Match block in Regex.Matches(tutorial, @"(?s)(?:`(?<file>Seats/[\w.]+)`[^`]*)?```(?<kind>\w+)\n(?<text>.*?)```"))
        {
            string text = block.Groups["text"].Value;
            if (block.Groups["kind"].Value == "console")
                exitCodes.Add(Repeat(text, words => user.Run(words[2..])));
            else if (block.Groups["kind"].Value == "diff" && text.Split('\n') is [var before, var after, ""])
                File.WriteAllText(sketch, File.ReadAllText(sketch).Replace(before[1..], after[1..], StringComparison.Ordinal));
            else
                files.Write(block.Groups["file"].Value, text);
        }

        Assert.Equal([1, 0, 0, 0, 0, 0, 0], exitCodes);
    }

    [Theory]
    [InlineData("github.yml")]
    [InlineData("gitlab.yml")]
    public void The_recipes_for_CI_are_the_examples(string recipe) =>
        Assert.Contains(
            File.ReadAllText(Repository.PathOf("examples/ci/" + recipe)),
            Blocks(File.ReadAllText(Repository.PathOf("docs/ci.md")), "yaml"));

    [Theory]
    [InlineData("check")]
    [InlineData("decode")]
    [InlineData("sweep")]
    public void Every_option_is_in_the_manual(string command)
    {
        string page = File.ReadAllText(Repository.PathOf("docs/command-line.md"));

        Assert.All(
            Regex.Matches(CommandLine.Run(command, "--help").Output, @"(?m)^  (--[a-z-]+)"),
            option => Assert.Contains("`" + option.Groups[1].Value, page));
    }

    /// <summary>Runs a sample's command, and looks for the rest in its output. "..." stands for any text.</summary>
    private static int Repeat(string sample, Func<string[], CommandLine> command)
    {
        string[] lines = sample.TrimEnd().Split('\n');
        CommandLine run = command(lines[0].Split(' ')[1..]);
        IEnumerable<string> parts = string.Join(' ', lines[1..]).Split("...").Select(part => Regex.Escape(Squeezed(part).Trim()));
        Assert.Matches(string.Join(".*?", parts), Squeezed(run.Output).Replace('\\', '/'));
        return run.ExitCode;
    }

    private static string Squeezed(string text) => Regex.Replace(text, @"\s+", " ");

    /// <summary>As GitHub makes them of a page's headings.</summary>
    private static IEnumerable<string> Anchors(string page) => Regex.Matches(File.ReadAllText(page), "(?m)^#+ (.+)$")
        .Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));

    private static IEnumerable<string> Blocks(string markdown, string language) =>
        Regex.Matches(markdown, $"(?s)```{language}\n(.*?)```").Select(block => block.Groups[1].Value);
}
