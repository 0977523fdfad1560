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
        Assert.All(
            Regex.Matches(text, @"\]\((?!https?:|#)([^)#]+)").Select(
                link => Path.Combine(Repository.PathOf(page), "..", link.Groups[1].Value)),
            target => Assert.True(Path.Exists(Path.GetFullPath(target)), $"{page} links to {target}"));
    }

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/command-line.md")]
    public void Each_console_sample_is_what_the_command_prints(string page)
    {
        List<string[]> samples =
            [.. Blocks(File.ReadAllText(Repository.PathOf(page)), "console").Select(block => block.TrimEnd().Split('\n'))];

        Assert.NotEmpty(samples);
        foreach (string[] sample in samples)
        {
            IEnumerable<string> args = sample[0].Split(' ')
                .Skip(2)
                .Select(word => word.StartsWith("examples/", StringComparison.Ordinal) ? Repository.PathOf(word) : word);
            string output = Regex.Replace(CommandLine.Run([.. args]).Output, @"\s+", " ");
            Assert.All(sample[1..].Where(line => line != "..."), line => Assert.Contains(Regex.Replace(line.Trim(), @"\s+", " "), output));
        }
    }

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

    private static IEnumerable<string> Blocks(string markdown, string language) =>
        Regex.Matches(markdown, $"(?s)```{language}\n(.*?)```").Select(block => block.Groups[1].Value);
}
