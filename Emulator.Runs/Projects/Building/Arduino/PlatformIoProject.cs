using System.Runtime.Versioning;
using System.Text.RegularExpressions;

namespace LcdEmu.Runs;

/// <summary>A PlatformIO project for the Arduino framework, or for a bare AVR on an Arduino board.</summary>
/// <remarks>
/// Without pio, the build heeds extends, build_flags, build_src_flags, build_unflags, build_src_filter, board_build.mcu,
/// board_build.f_cpu and the keys that name folders.
/// </remarks>
[UnsupportedOSPlatform("browser")]
internal sealed partial class PlatformIoProject(string iniFile) : Project(iniFile)
{
    private const string IniName = "platformio.ini", ForceFlag = "-include";

    /// <summary>The macro that PlatformIO 6.1 defines.</summary>
    private const string VersionFlag = "-DPLATFORMIO=60100";

    private readonly PlatformIoFile _ini = new(iniFile);

    public string Folder => Path.GetDirectoryName(Location)!;

    /// <summary>The default ones come first.</summary>
    private IEnumerable<string> Environments => PlatformIoFile.Items(Setting("default_envs") ?? Setting("env_default"))
        .Intersect(_ini.Environments).Union(_ini.Environments)
        .Where(name => Option(name, "framework") is { } framework
            ? framework.Contains("arduino", StringComparison.OrdinalIgnoreCase)
            : BoardOf(name).Family == BoardFamily.Avr);

    public static IEnumerable<Project> At(string path)
    {
        string file = Directory.Exists(path) ? Path.Combine(path, IniName) : path;
        return ProjectFolder.Same(Path.GetFileName(file), IniName) && File.Exists(file)
            && new PlatformIoProject(file) is var project && project.Environments.Any() ? [project] : [];
    }

    /// <summary>The environment that --board names, itself or by its board. Else the first that lcdemu can build.</summary>
    public (string Environment, BoardChoice Board) Choose(string? given)
    {
        if (given is null)
        {
            string first = Environments.OrderBy(name => BoardOf(name) is var board
                && (board.Family == BoardFamily.Other || (board.Family == BoardFamily.Avr && AvrBoard.Find(board) is null))).First();
            return (first, BoardOf(first));
        }
        BoardChoice wanted = BoardChoice.Of(given, null);
        bool IsLike(BoardChoice board) => board.Family == wanted.Family && AvrBoard.Find(board)?.Name == AvrBoard.Find(wanted)?.Name;
        return Environments.FirstOrDefault(name => name == given || BoardOf(name).Id == given) is { } named
            ? (named, BoardOf(named) with { Source = null })
            : (Environments.OrderBy(name => !IsLike(BoardOf(name))).First(), wanted);
    }

    public ArduinoProgram Read(string environment, IReadOnlyList<string> libraries)
    {
        string sources = Place("src_dir", "src"), include = Place("include_dir", "include");
        string filter = Option(environment, "build_src_filter") ?? Option(environment, "src_filter") ?? "+<*>";
        List<string> flags = Flags(environment, "build_flags", "build_src_flags", "src_build_flags");
        static bool IsInclude(string flag) => flag.StartsWith("-I", StringComparison.Ordinal);
        List<string> tabs = Sketch.MainTabs(sources) is [var main, ..] ? Sketch.TabsWith(main) : [];
        IEnumerable<string> files = SourceTree.FilesBelow(sources)
            .Where(file => SourceTree.IsHeader(file)
                || (SourceTree.IsCompiled(file) && Passes(filter, Path.GetRelativePath(sources, file))))
            .Union(SourceTree.FilesBelow(include).Where(SourceTree.IsHeader)).Union(flags.Select(ForcedHeader).OfType<string>());
        IEnumerable<string> extra = PlatformIoFile.Items(Option(environment, "lib_extra_dirs") ?? Setting("lib_extra_dirs"))
            .Concat(PlatformIoFile.Items(Option(environment, "lib_deps")).Select(item => LocalLibrary().Match(item).Groups[1].Value))
            .Where(folder => folder != "").Select(Resolve);
        var program = new ArduinoProgram(
            Location, tabs, [.. files],
            [sources, .. flags.Where(IsInclude).Select(flag => Resolve(flag[2..])).Prepend(include).Where(Directory.Exists)],
            [
                Place("lib_dir", "lib"), .. libraries, .. extra, Dependencies(environment), .. SourceTree.FoldersIn(Dependencies("")),
                Resolve(".piolibdeps"), Path.Combine(Pio.Home, "lib"), .. ArduinoFolders.Libraries,
            ])
        {
            Flags =
            [
                VersionFlag,
                .. flags.Where(flag => !IsInclude(flag)).Select(flag => ForcedHeader(flag) is { } file ? ForceFlag + file : flag),
            ],
            DroppedFlags = Flags(environment, "build_unflags"),
        };
        return tabs.Count > 0 || program.Sources.Any()
            ? program
            : throw new FormatException($"{SourceTree.Show(Location)} has no sources in {SourceTree.Show(sources)}.");
    }

    public override Built Build(BuildRequest request)
    {
        var (environment, board) = Choose(request.Board);
        if (BoardOf(environment) is { Family: BoardFamily.Avr, Clock: null }
            && _ini.Find($"env:{environment}", "board_build.f_cpu") is ([_, ..] clock, var clockLine))
            throw new FormatException($"{IniName}:{clockLine}: board_build.f_cpu takes a clock such as 8000000L, not '{clock}'.");
        ArduinoProgram program = Read(environment, request.Libraries);
        if (board.Id == BoardOf(environment).Id && Pio.Build(this, environment, program, board, request) is { } built)
            return built;
        if (_ini.Find("platformio", "extra_configs") is ([_, ..], var configs))
            request.Errors.Write($"{IniName}:{configs}: extra_configs are not read, since pio does not make this build.\n");
        if (_ini.Find($"env:{environment}", "extra_scripts") is ([_, ..], var line))
            request.Errors.Write($"{IniName}:{line}: extra_scripts are not run, since pio does not make this build.\n");
        return program.Build(board, request);
    }

    public string? Option(string environment, string key) => _ini.Find($"env:{environment}", key).Value;

    /// <summary>Where pio has put the libraries of lib_deps.</summary>
    public string Dependencies(string environment) =>
        Path.Combine(Place("libdeps_dir", Path.Combine(Place("workspace_dir", ".pio"), "libdeps")), environment);

    /// <summary>The last of the filter's +&lt;pattern&gt; and -&lt;pattern&gt; that matches the file, or a folder of it, decides.</summary>
    private static bool Passes(string filter, string file) => FilterTerm().Matches(filter).LastOrDefault(term => Regex.IsMatch(
        file.Replace('\\', '/'),
        "^" + Regex.Escape(term.Groups[2].Value.Replace('\\', '/').TrimEnd('/')).Replace(@"\*\*/", "(.*/)?").Replace(@"\*", "[^/]*")
            .Replace(@"\?", ".") + "(/|$)"))?.Groups[1].Value == "+";

    [GeneratedRegex(@"([+-])<(?:\./)?([^>]*)>")]
    private static partial Regex FilterTerm();

    [GeneratedRegex("(?:symlink|file)://(.+)")]
    private static partial Regex LocalLibrary();

    private string? Setting(string key) => _ini.Find("platformio", key).Value;

    private string Place(string key, string usual) => Resolve(Setting(key) ?? usual);

    private string Resolve(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(
        (path is ['~', .. var rest] ? SourceTree.Home + rest : path).Replace('\\', '/').Replace('\0', ' '), Folder));

    private List<string> Flags(string environment, params string[] keys) =>
        [.. keys.SelectMany(key => PlatformIoFile.Flags(Option(environment, key))).Select(flag => Expand(flag, environment))];

    /// <summary>Puts in the variables of PlatformIO's build. The compiler works in the cache, so that is BUILD_DIR.</summary>
    private string Expand(string flag, string environment) => Variable().Replace(flag, found => found.Groups["name"].Value switch
    {
        "PROJECT_DIR" => Folder,
        "PROJECT_SRC_DIR" => Place("src_dir", "src"),
        "PROJECT_INCLUDE_DIR" => Place("include_dir", "include"),
        "BUILD_DIR" => ".",
        "PIOENV" => environment,
        _ => found.Value,
    });

    [GeneratedRegex(@"\$(?:(?<name>\w+)|\{(?<name>\w+)\})")]
    private static partial Regex Variable();

    /// <summary>The file of a flag -include, if it is named from the project's folder, where PlatformIO runs the compiler.</summary>
    private string? ForcedHeader(string flag) =>
        flag.StartsWith(ForceFlag, StringComparison.Ordinal) && Resolve(flag[ForceFlag.Length..]) is var file && File.Exists(file)
            ? file
            : null;

    private BoardChoice BoardOf(string environment)
    {
        var (id, line) = _ini.Find($"env:{environment}", "board");
        var (clock, clockLine) = _ini.Find($"env:{environment}", "board_build.f_cpu");
        string platform = $"{Option(environment, "platform")}";
        bool Is(string name) => platform.Contains(name, StringComparison.OrdinalIgnoreCase);
        BoardFamily family = Is("atmelavr") ? BoardFamily.Avr
            : Is("espressif32") ? BoardFamily.Esp32
            : Is("espressif8266") ? BoardFamily.Esp8266
            : BoardFamily.Other;
        return new(family, id ?? "",
            $"Taken from {IniName}:{line}" + (family == BoardFamily.Other ? $", on the platform '{platform}'" : ""))
        {
            Part = Option(environment, "board_build.mcu")?.ToLowerInvariant(),
            Clock = family == BoardFamily.Avr && new Statement("", Standing.Build, null, clock).Clock is { } rate
                ? new(rate, $"Taken from {IniName}:{clockLine}")
                : null,
        };
    }
}
