using System.Runtime.Versioning;
using System.Text.RegularExpressions;

namespace LcdEmu.Runs;

/// <summary>Builds an Arduino program for an ESP32 or an ESP8266 with lcdemu_add_sketch.</summary>
[UnsupportedOSPlatform("browser")]
internal static partial class EspSketchBuild
{
    /// <exception cref="FormatException">A tool or a library is missing, or it does not build.</exception>
    public static Built Run(ArduinoProgram program, BoardChoice board, BuildRequest request)
    {
        NativePackage.RequireLinux(program.Name);
        bool isEsp32 = board.Family == BoardFamily.Esp32;
        string chip = isEsp32 ? IdfLayout.ChipOf($"{board.Part} {board.Id}") : "esp8266";
        string host = isEsp32 ? "arduino-esp32" : "arduino-esp8266";
        string[] core = [.. NativePackage.HeaderFolders(host), .. isEsp32 ? NativePackage.HeaderFolders("esp-idf") : []];
        List<TakenLibrary> libraries = LibrarySearch.Resolve(program, header => core.Any(each => File.Exists(Path.Combine(each, header))));

        // A folder stands for all of its tabs. One that holds several sketches is named by the tab that is meant.
        string folder = program.IncludeFolders[0];
        string sketch = SourceTree.FilesIn(folder).Count(SourceTree.IsTab) > program.Tabs.Count ? program.Tabs[0] : folder;
        List<string> files = [.. program.Tabs, .. program.Files, .. libraries.SelectMany(each => each.Library.Files)];

        // lcdemu_add_sketch knows nothing of PlatformIO's build_src_filter.
        string[] left = [.. SourceTree.FilesBelow(folder).Where(SourcePaths.IsSource).Except(files)];
        string commands = $"lcdemu_add_sketch({CMakeBuild.Target}{CMakeBuild.Quote(sketch)} BOARD {chip}"
            + $"\n  SOURCES{CMakeBuild.Quote(program.Sources.Where(SourcePaths.IsSource))}"
            + $"\n  INCLUDES{CMakeBuild.Quote(program.IncludeFolders.Where(Directory.Exists))}"
            + $"\n  LIBRARIES{CMakeBuild.Quote(libraries.Select(each => each.Library.Folder))})\n"
            + $"target_include_directories({CMakeBuild.Target} PRIVATE headers/{FirmwareHeaders.Inner})\n"
            + (left is [] ? "" : $"set_source_files_properties({CMakeBuild.Quote(left)} PROPERTIES HEADER_FILE_ONLY ON)\n")
            + CMakeBuild.Settings(program.Flags, []);
        List<string> folders = [.. program.IncludeFolders, .. libraries.SelectMany(each => each.Library.IncludeFolders)];
        IEnumerable<string> included = Include.In(files, folders).Select(each => each.Path).OfType<string>();
        var build = new CMakeBuild(program.Name, host, "lcdemu::arduino-esp", commands, files.Union(included))
        {
            Prepare = work => FirmwareHeaders.Write(
                Path.Combine(work, "headers"), "arduino", new(program.Name) { Sources = files, Includes = [.. folders, .. core] }, null),
            Explain = Explain,
        };
        Inference[] ofBoard = board.Source is null ? [] : [new($"--board {chip}", board.Source)];
        return build.Run(request) with
        {
            HasItsBoard = true,
            Inferred = [.. ofBoard, .. libraries.Select(each => each.Inference)],
        };
    }

    private static FormatException? Explain(string output) => MissingHeader().Match(output) is { Success: true, Groups: var found }
        ? new(LibrarySearch.Missing(found["header"].Value, SourceTree.Show(found["place"].Value)).Message
            + " If it comes with the board's core, lcdemu has no stand-in for it.")
        : null;

    /// <summary>As gcc and clang put it.</summary>
    [GeneratedRegex(@"^(?<place>.+?:\d+):\d+: fatal error: '?(?<header>[^':]+)(: No such file|' file not found)", RegexOptions.Multiline)]
    private static partial Regex MissingHeader();
}
