using System.Runtime.Versioning;
using System.Text.RegularExpressions;

namespace LcdEmu.Runs;

/// <summary>Builds an Arduino program for an AVR with the real core and the core's own flags.</summary>
[UnsupportedOSPlatform("browser")]
internal sealed partial class AvrBuild(ArduinoProgram program, List<TakenLibrary> libraries, ArduinoBuilder builder, IRunOutput errors)
{
    /// <summary>Old compilers write stabs for a plain -g. The float.h of Debian's lacks DECIMAL_DIG, which the core needs.</summary>
    private static readonly string[] OwnFlags = ["-gdwarf-4", "-DDECIMAL_DIG=9"];

    /// <summary>The headers of the core and its libraries that a library elsewhere should not replace.</summary>
    private static readonly string[] CoreHeaders =
    [
        "Arduino.h", "EEPROM.h", "HID.h", "SPI.h", "SoftwareSerial.h", "Wire.h", "Client.h", "HardwareSerial.h", "IPAddress.h", "Print.h",
        "Printable.h", "Server.h", "Stream.h", "Udp.h", "WString.h",
    ];

    private static readonly string[] Steps = ["c", "cpp", "S", "c.elf"];

    /// <exception cref="FormatException">The board is unknown, a tool or a library is missing, or the program does not compile.</exception>
    public static BuiltFirmware Run(ArduinoProgram program, BoardChoice choice, IRunOutput errors)
    {
        AvrBoard board = AvrBoard.Find(choice) ?? throw choice.Refusal();
        List<TakenLibrary> libraries = LibrariesOf(program);
        ArduinoBuilder builder = ArduinoBuilder.Find();
        Product product = BuildCache.Get(
            [
                program.Location, $"{board} {choice.IsDefault}", .. program.IncludeFolders, .. ArduinoBuilder.Cores,
                .. program.Flags, "without", .. program.DroppedFlags,
            ],
            [builder.Tool.File, .. program.Tabs, .. program.Files, .. libraries.SelectMany(taken => taken.Library.Files)],
            folder => new AvrBuild(program, libraries, builder, errors).Build(board, choice.IsDefault, folder));

        if (Path.GetFileNameWithoutExtension(product.File) != board.Name)
            (board, choice) = (AvrBoard.Mega, BoardChoice.Of("mega", "Guessed, since the sketch builds for a Mega but not for an Uno"));
        HashSet<string> read = [.. product.AlsoRead];
        IEnumerable<TakenLibrary> used = libraries.Where(taken => taken.Library.Files.Any(read.Contains));
        return board.Carry(product.File) with { Inferred = [.. choice.Inferred, .. used.Select(taken => taken.Inference)] };
    }

    public static List<TakenLibrary> LibrariesOf(ArduinoProgram program) =>
        LibrarySearch.Resolve(program, header => CoreHeaders.Contains(header, StringComparer.OrdinalIgnoreCase));

    /// <summary>For a failed build: one message if a header is missing, else the compiler's own words.</summary>
    public static FormatException Failure(string name, string output, IRunOutput errors) =>
        MissingHeader().Match(output) is { Success: true } missing
            ? LibrarySearch.Missing(
                missing.Groups["header"].Value, $"{SourceTree.Show(missing.Groups["file"].Value)}:{missing.Groups["line"]}")
            : Tool.Failure(name, output, errors);

    [GeneratedRegex(@"^(?<file>.+?):(?<line>\d+):\d+: fatal error: (?<header>.+): No such file or directory", RegexOptions.Multiline)]
    private static partial Regex MissingHeader();

    /// <summary>A name that only a larger chip has, or too little memory.</summary>
    [GeneratedRegex(@"\b(?:Serial[123]|A[89]|A1[0-5]|(?:PORT|DDR|PIN)[AE-L]|(?:TCCR|TCNT|OCR|ICR|TIMSK)[345][ABC]?|U[A-Z]+[123][ABCHL]?)\W+"
        + "(?:was not declared|undeclared)|Sketch too big|Not enough memory|will not fit in region|not within region")]
    private static partial Regex NeedsMega();

    /// <returns>An ELF file that has the name of the board that it is for.</returns>
    private Product Build(AvrBoard board, bool mayBeMega, string folder)
    {
        var (product, output) = Compile(board, folder);
        if (product is null && mayBeMega && NeedsMega().IsMatch(output))
            (product, output) = Compile(AvrBoard.Mega, folder);
        return product ?? throw Failure(program.Name, output, errors);
    }

    private (Product? Product, string Output) Compile(AvrBoard board, string folder)
    {
        if (folder.AsSpan().ContainsAny("{\""))
            throw new FormatException($"An Arduino builder cannot work in {BuildCache.Root}. Set LCDEMU_CACHE to a plainer path.");
        Directory.Delete(folder, recursive: true);
        var sketch = new StagedSketch(folder, program, libraries.Select(taken => taken.Library), CompilerPaths.OfThisSystem);
        Tool tool = builder.Tool with { Variables = new Dictionary<string, string>(builder.Tool.Variables) { ["LC_ALL"] = "C" } };
        var (hasCore, shown) = tool.Run(program.Name, builder.Arguments(sketch, board.Fqbn, [], builder.ShowProperties), folder, errors);
        ILookup<string, string> platform =
            shown.Split('\n').Select(line => line.Trim().Split('=', 2)).ToLookup(pair => pair[0], pair => pair[^1]);
        string Property(string name) => platform[name].LastOrDefault() ?? "";
        if (!hasCore)
        {
            throw new FormatException($"{tool.File} cannot build for {board.Fqbn}. Install the Arduino AVR core "
                + $"(on Debian, `apt install arduino-core-avr`). It said: {shown.Trim().Split('\n')[0]}");
        }

        string flags = sketch.WriteFlags(OwnFlags);
        string[] properties =
        [
            $"build.mcu={board.Part}", FormattableString.Invariant($"build.f_cpu={board.Clock.Hertz:0}L"),
            .. Steps.Select(step => $"compiler.{step}.extra_flags").Select(key => $"{key}={Property(key)} \"@{flags}\""),
            .. Steps.Where(_ => program.DroppedFlags.Count > 0).Select(step => $"compiler.{step}.flags")
                .Select(key => $"{key}={string.Join(' ', Property(key).Split(' ').Where(flag => !program.DroppedFlags.Contains(flag)))}"),
        ];

        while (tool.Run(program.Name, builder.Arguments(sketch, board.Fqbn, properties), folder, errors) is (false, var output))
        {
            if (MissingHeader().Match(output) is not { Success: true } missing || !Respell(sketch, missing))
                return (null, sketch.Unstage(output));
        }

        string elf = Path.Combine(folder, board.Name + ".elf");
        File.Move(sketch.Elf, elf);
        string[] toolchain =
        [
            .. ((string[])["platform.txt", "platform.local.txt", "boards.txt", "boards.local.txt"])
                .Select(name => Path.Combine(Property("runtime.platform.path"), name)),
            Property("compiler.path") + Property("compiler.c.cmd"),
        ];
        return (new(elf, [.. sketch.FilesRead, .. toolchain.Where(Path.IsPathRooted)]), "");
    }

    /// <summary>A project from Windows or macOS may include a header in the wrong case of letters, or with backslashes.</summary>
    private bool Respell(StagedSketch sketch, Match missing)
    {
        string spelling = missing.Groups["header"].Value, plain = spelling.Replace('\\', '/');
        string? InLibrary(Library library) => library.Find(plain) is { } file
            ? Path.GetRelativePath(library.IncludeFolders.Last(folder => file.StartsWith(folder, StringComparison.Ordinal)), file)
            : null;
        string? header = program.IncludeFolders.Prepend(Path.GetDirectoryName(missing.Groups["file"].Value)!).Where(Path.IsPathRooted)
            .Select(folder => ProjectFolder.Find(folder, plain))
            .Concat(CoreHeaders.Where(each => ProjectFolder.Same(each, plain)))
            .Concat(libraries.Select(taken => InLibrary(taken.Library)))
            .Append(CLibraryHeader().IsMatch(plain) ? plain.ToLowerInvariant() : null)
            .FirstOrDefault(each => each is not null);
        return header is not null && header != spelling && sketch.Alias(spelling, header);
    }

    [GeneratedRegex(@"^(?:(?:avr|util)/\w+|math|string|std\w+|ctype|inttypes|limits|time)\.h$", RegexOptions.IgnoreCase)]
    private static partial Regex CLibraryHeader();
}
