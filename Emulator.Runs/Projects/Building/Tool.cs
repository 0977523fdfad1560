using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.Versioning;
using System.Text;

namespace LcdEmu.Runs;

/// <summary>One of the user's own programs, such as a compiler. It gets a list of arguments, and no shell.</summary>
/// <param name="File">Its full path.</param>
[UnsupportedOSPlatform("browser")]
internal sealed record Tool(string File)
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(3);

    /// <summary>Environment variables to set.</summary>
    public IReadOnlyDictionary<string, string> Variables { get; init; } = new Dictionary<string, string>();

    /// <summary>Looks on the PATH, and then in the other folders. Null if it is in none.</summary>
    public static Tool? Find(string name, params IEnumerable<string> otherFolders) =>
        $"{Environment.GetEnvironmentVariable("PATH")}".Split(Path.PathSeparator)
            .Select(folder => OperatingSystem.IsWindows() ? folder.Trim('"') : folder).Concat(otherFolders).Where(Path.IsPathRooted)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .Where(System.IO.File.Exists).Select(path => new Tool(path)).FirstOrDefault();

    /// <param name="name">The program.</param>
    /// <param name="advice">A sentence that says what to install.</param>
    /// <exception cref="FormatException">It is not on the PATH.</exception>
    public static Tool Require(string name, string advice) =>
        Find(name) ?? throw new FormatException($"This project needs {name}, which is not on the PATH. {advice}");

    /// <summary>Shows a failed build's output as the tool gave it, and makes the exception that ends the command.</summary>
    public static FormatException Failure(string name, string output, IRunOutput errors)
    {
        foreach (string line in output.TrimEnd().ReplaceLineEndings("\n").Split('\n'))
            errors.Write(PlainText.Of(line.Replace('\t', ' ')) + "\n");
        return new($"{name} does not build.");
    }

    /// <summary>Runs a step of a build that must succeed.</summary>
    /// <exception cref="FormatException">It failed, and its output has been shown.</exception>
    public void Build(string name, IEnumerable<string> arguments, string folder, IRunOutput errors)
    {
        if (Run(name, arguments, folder, errors) is (false, var output))
            throw Failure(name, output, errors);
    }

    /// <param name="name">What is being built, for the progress that a long run shows.</param>
    /// <param name="arguments">Each reaches the tool as one word.</param>
    /// <param name="folder">The working folder.</param>
    /// <param name="errors">Where the progress goes.</param>
    /// <returns>The output is the tool's standard output and then its standard error.</returns>
    /// <exception cref="FormatException">It cannot be started.</exception>
    public (bool Succeeded, string Output) Run(string name, IEnumerable<string> arguments, string folder, IRunOutput errors)
    {
        using Process process = Start(new(File, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        });
        process.StandardInput.Close();
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        bool hasSpoken = false;
        for (; !process.WaitForExit(ProgressInterval); hasSpoken = true)
            errors.Write(hasSpoken ? "." : $"Building {PlainText.Of(name)} with {Path.GetFileNameWithoutExtension(File)} ...");
        if (hasSpoken)
            errors.Write("\n");
        return (process.ExitCode == 0, output.Result + error.Result);
    }

    /// <exception cref="FormatException">It cannot be started.</exception>
    public Process Start(ProcessStartInfo start)
    {
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception cause)
        {
            throw new FormatException($"{File} cannot be started: {new Win32Exception(cause.NativeErrorCode).Message}.", cause);
        }
    }
}
