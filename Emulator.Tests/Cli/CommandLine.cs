using System.Text;
using LcdEmu.Cli;

namespace LcdEmu.Tests;

/// <summary>One run of the command, in this process.</summary>
public sealed record CommandLine(int ExitCode, string Output, string Error)
{
    public static CommandLine Run(params string[] args) => RunOn("", args);

    public static CommandLine RunOn(string input, params string[] args)
    {
        using StringWriter output = new(), error = new();
        int exitCode = Program.Run(args, new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error));
        return new(exitCode, output.ToString(), error.ToString());
    }
}
