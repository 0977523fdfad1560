namespace LcdEmu.Tests.Support;

/// <summary>A test that needs an outside program. Without the program it skips, except in CI, where it fails.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ToolFactAttribute : FactAttribute
{
    public ToolFactAttribute(string tool)
    {
        if (Find(tool) is null && Environment.GetEnvironmentVariable("CI") != "true")
            Skip = $"{tool} is not on PATH";
    }

    public static string? Find(string tool) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? tool + ".exe" : tool))
        .FirstOrDefault(File.Exists);
}
