using System.Diagnostics;
using LcdEmu.Processors;

namespace LcdEmu.Tests.Processors.Avr;

/// <summary>avr-gcc and simavr 1.6, in a folder of their own.</summary>
public sealed class AvrTools : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("lcdemu-");

    public void Dispose() => _folder.Delete(recursive: true);

    internal Image Compile(string source, string part, string optimisation = "-Os")
    {
        Run("avr-gcc", $"-mmcu={part}", optimisation, "-Wall", "-Wextra", "-Werror", SourceOf(source), "-lm", "-o", "program.elf");
        return ImageFile.Read(PathOf("program.elf"));
    }

    internal string MacrosOf(string part) => Run("avr-gcc", $"-mmcu={part}", "-E", "-dM", "-include", "avr/io.h", "-xc", "/dev/null");

    /// <summary>simavr's state after each of some runs of instructions, and then its SRAM.</summary>
    internal string[] Simulate(string part, Image image, int instructions, int runs)
    {
        if (!File.Exists(PathOf("states")))
            Run("cc", "-O1", "-Wall", "-Wextra", "-Werror", "-isystem", "/usr/include/simavr",
                SourceOf("simavr_states.c"), "-lsimavr", "-o", "states");
        byte[] flash = new byte[TestChip.PartOf(part).FlashSize];
        Array.Fill(flash, (byte)0xFF);
        image.CopyTo(flash);
        File.WriteAllBytes(PathOf("flash.bin"), flash);
        return Run(PathOf("states"), part, "flash.bin", $"{instructions}", $"{runs}").Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    private static string SourceOf(string name) => Repository.PathOf($"Emulator.Tests/Processors/Avr/{name}");

    private string PathOf(string name) => Path.Combine(_folder.FullName, name);

    private string Run(string tool, params string[] arguments)
    {
        var start = new ProcessStartInfo(tool, arguments) { WorkingDirectory = _folder.FullName, RedirectStandardOutput = true };
        using var process = Process.Start(start);
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{tool} {string.Join(' ', arguments)} failed.");
        return output;
    }
}
