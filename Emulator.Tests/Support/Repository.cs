namespace LcdEmu.Tests.Support;

/// <summary>The checkout that the tests were built in.</summary>
public static class Repository
{
    public static string Root { get; } = Find(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>A file that the product makes is as the product would make it now. With LCDEMU_UPDATE=1 it is made so.</summary>
    public static void AssertCurrent(string relative, string content)
    {
        if (Environment.GetEnvironmentVariable("LCDEMU_UPDATE") == "1")
            File.WriteAllText(PathOf(relative), content);
        Assert.True(File.ReadAllText(PathOf(relative)) == content, $"{relative} is out of date. Run the tests with LCDEMU_UPDATE=1.");
    }

    private static string Find(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "emulator.sln")) ? folder.FullName : Find(folder.Parent);
}
