using System.CommandLine;
using LcdEmu.Processors;
using LcdEmu.Reports;
using LcdEmu.Runs;

namespace LcdEmu.Cli;

/// <summary><c>lcdemu run</c>. Its options are read as every runner's are, so it stands among the commands only to be listed.</summary>
internal sealed class RunCommand() : Command("run", "Build a project or take its firmware, run it with the module attached, and check it")
{
    private const string Usage = """
        Usage: lcdemu run PATH [OPTIONS]

        Runs a program with an emulated LCD module, and checks the traffic against the datasheets. PATH is a project's folder, a sketch,
        a Python script, or a HEX, S-record or ELF file. A project is built first, and nothing is written into it.
        Options may also stand in lcdemu.toml, beside PATH or above it. What the program sends on a UART goes to standard error.


        """;

    private static readonly Setting Libraries =
        new("libraries", "DIR", "An Arduino library, or a folder of them. May be repeated") { MayRepeat = true };

    private static readonly Setting[] OwnOptions = [.. FirmwareCommand.Settings, Libraries];

    public static int Run(string[] arguments, Terminal terminal)
    {
        var line = new Runs.CommandLine(arguments, OwnOptions, mostOperands: 1);
        if (line.AsksForHelp)
        {
            terminal.Output.Write(Usage + line.Help(FirmwareCommand.UsualLength, isAutomatic: true));
            return Program.Passed;
        }
        Project project = ProjectSearch.Find(line.Operands.FirstOrDefault()
            ?? throw new FormatException("Name the project or the firmware, as in `lcdemu run MySketch`. See `lcdemu run --help`."));

        List<OptionValue> options = OptionsFor(project, line.Given);
        try
        {
            return Run(project, options, terminal);
        }
        catch (Exception cause) when (Blamed(options, cause.Message) is { Place: { } place })
        {
            throw new FormatException($"{place}: {cause.Message.TrimStart('-')}", cause);
        }
    }

    /// <summary>The option that a refusal is about. Of several with one name, it is the one whose value is quoted.</summary>
    private static OptionValue? Blamed(List<OptionValue> options, string message) => options.Where(option => option.IsNamedIn(message))
        .OrderByDescending(option => message.Contains($"'{option.Value}'", StringComparison.Ordinal)).FirstOrDefault();

    /// <summary>The command line's, and those of lcdemu.toml that it does not give. Both may name libraries.</summary>
    private static List<OptionValue> OptionsFor(Project project, GivenOptions given)
    {
        Setting[] settings = [.. OwnOptions, .. RunOptions.All];
        List<OptionValue> options =
            [.. settings.SelectMany(setting => given.All(setting).Select(value => new OptionValue(setting, value)))];
        if (project.Location != "" && OptionsFile.Find(Path.GetFullPath(project.Location)) is { } file)
            options.AddRange(OptionsFile.Read(file, settings).Where(option => option.Setting == Libraries || !given.Has(option.Setting)));
        return options;
    }

    private static int Run(Project project, List<OptionValue> options, Terminal terminal)
    {
        var given = new GivenOptions(setting => [.. options.Where(option => option.Setting == setting).Select(option => option.Value)]);
        var output = new Output(terminal.Output, terminal.CanRedraw);
        IRunOutput errors = DefusedOutput.IfNeeded(new Output(terminal.Error, false), given);
        if (project is Sketch or PlatformIoProject && given.All(Libraries).FirstOrDefault(each => !Directory.Exists(each)) is { } missing)
            throw new FormatException($"--libraries: '{missing}' is not a folder.");
        string[] libraries =
            [.. given.All(Libraries).Where(Directory.Exists).Select(Path.GetFullPath).Select(Path.TrimEndingDirectorySeparator)];
        List<string> sources =
            [.. given.All(DeviceList.Option).Where(each => OwnDevice.IsSource(each) && Path.GetExtension(each) != ".py")];
        if (sources.Find(source => !File.Exists(source)) is { } lost)
            throw new FormatException($"--device: there is no file '{lost}'.");
        Built built = project.Build(
            new(given.Text(RunOptions.Board), libraries, errors) { DeviceSources = sources.ConvertAll(Path.GetFullPath) });

        void Default(Setting setting, string? value)
        {
            if (value is not null && !given.Has(setting))
                options.Add(new(setting, value));
        }

        options.AddRange([.. FirmwareCommand.LeftToAuto(given).Select(setting => new OptionValue(setting, "auto"))]);
        if (built is BuiltProgram program)
        {
            if (!given.Has(RunOptions.Script) && !given.Has(CheckOptions.At))
                Default(RunOptions.For, $"{FirmwareCommand.UsualLength.TotalNanoseconds}ns");
            options.RemoveAll(option => option.Setting == RunOptions.Board && program.HasItsBoard);
            options.RemoveAll(option => option.Setting == DeviceList.Option && program.HasDeviceSources && sources.Contains(option.Value));
            return RunnerProcess.Run(
                project, program, options.Where(option => !OwnOptions.Contains(option.Setting)).Select(option => option.Word), terminal);
        }

        var firmware = (BuiltFirmware)built;
        options.RemoveAll(option => option.Setting == RunOptions.Board);
        Default(RunOptions.Board, firmware.Board);
        Default(FirmwareCommand.Mcu, firmware.Part);
        Default(FirmwareCommand.Freq, firmware.Clock is { } clock ? $"{clock.Hertz}Hz" : null);
        var line = new Runs.CommandLine([.. options.Select(option => option.Word), "--", project.Location], OwnOptions, mostOperands: 1);
        var (report, passed) =
            FirmwareCommand.RunnerOf(firmware.File, line, FirmwareCommand.Setup(output, errors), built.Inferred).Run();
        if (line.Given.Choice(CheckOptions.Format) == "text")
            terminal.Write(report);
        else
            terminal.Output.Write(ReportText.Plain(report));
        return passed ? Program.Passed : Program.Failed;
    }

    private sealed class Output(TextWriter writer, bool isTerminal) : IRunOutput
    {
        public bool IsTerminal => isTerminal;

        public void Write(string text)
        {
            writer.Write(text);
            writer.Flush();
        }
    }
}
