using System.Runtime.Versioning;

namespace LcdEmu.Runs;

/// <summary>Builds a PlatformIO project for an AVR with PlatformIO itself.</summary>
[UnsupportedOSPlatform("browser")]
internal static class Pio
{
    /// <summary>With LTO the linker writes the debug information, and build_flags would give it only to the compiler.</summary>
    private const string DebugScript = """
        Import("env")
        env.Append(CCFLAGS=["-gdwarf-4"], LINKFLAGS=["-gdwarf-4"])

        """;

    private const string HomeName = ".platformio";

    private static readonly string[] Needed =
        ["platforms/atmelavr", "packages/toolchain-atmelavr", "packages/framework-arduino-avr", "packages/tool-scons"];

    public static string Home =>
        Environment.GetEnvironmentVariable("PLATFORMIO_CORE_DIR") is [_, ..] chosen
            ? Path.GetFullPath(chosen)
            : Path.Combine(OperatingSystem.IsWindows() && Directory.Exists(HomeDrive + HomeName) ? HomeDrive : SourceTree.Home, HomeName);

    /// <summary>On Windows, PlatformIO is installed at the top of it for a user whose name is more than ASCII.</summary>
    private static string HomeDrive => Path.GetPathRoot(SourceTree.Home)!;

    /// <summary>Null unless pio is installed, and would neither download anything nor write into the project.</summary>
    /// <exception cref="FormatException">The project does not compile.</exception>
    public static BuiltFirmware? Build(
        PlatformIoProject project, string environment, ArduinoProgram program, BoardChoice choice, BuildRequest request)
    {
        // pio notes there which lib_deps it has installed. It turns an .ino file into a .cpp file beside it.
        string installed = project.Dependencies(environment);
        HashSet<string> wanted = [.. PlatformIoFile.Items(project.Option(environment, "lib_deps"))];
        bool hasAll = wanted.SetEquals(PlatformIoFile.Items(ProjectFolder.TextOf(Path.Combine(installed, "integrity.dat")) + "\n"))
            && project.Option(environment, "platform") == "atmelavr" && project.Option(environment, "platform_packages") is null
            && Needed.All(package => Directory.Exists(Path.Combine(Home, package)));
        if (!hasAll || program.Tabs.Count > 0 || ArduinoBuilds.NameOf(choice.Id) is null || AvrBoard.Find(choice) is not { } board
            || Tool.Find("pio", Path.Combine(Home, "penv", OperatingSystem.IsWindows() ? "Scripts" : "bin")) is not { } pio)
        {
            return null;
        }

        List<TakenLibrary> libraries = AvrBuild.LibrariesOf(program);
        Product product = BuildCache.Get(
            [project.Location, environment, .. program.Flags, .. request.Libraries],
            [
                pio.File, .. Needed.Select(package => Path.Combine(Home, package, ".piopm")),
                .. SourceTree.FilesBelow(project.Folder)
                    .Where(file => SourceTree.IsCode(file) || Path.GetExtension(file) is ".ini" or ".py"),
                .. program.OwnFiles, .. program.IncludeFolders.SelectMany(SourceTree.FilesIn),
                .. libraries.SelectMany(taken => taken.Library.Files),
            ],
            folder =>
            {
                string script = Path.Combine(folder, "debug.py"), builds = Path.Combine(folder, "build");
                string copy = Path.Combine(folder, "libdeps");
                File.WriteAllText(script, DebugScript);
                Copy(installed, Path.Combine(copy, environment));
                IEnumerable<string> shelves = libraries.Select(taken => Path.GetDirectoryName(taken.Library.Folder)!).Distinct()
                    .Except([installed]);
                var variables = new Dictionary<string, string>
                {
                    ["PLATFORMIO_WORKSPACE_DIR"] = folder,
                    ["PLATFORMIO_BUILD_DIR"] = builds,
                    ["PLATFORMIO_LIBDEPS_DIR"] = copy,
                    ["PLATFORMIO_LIB_EXTRA_DIRS"] = string.Concat(shelves.Select(shelf => shelf + "\n")),
                    ["PLATFORMIO_EXTRA_SCRIPTS"] = $"pre:{script}\n",
                    ["PLATFORMIO_SETTING_ENABLE_TELEMETRY"] = "No",
                    ["PLATFORMIO_SETTING_CHECK_PLATFORMIO_INTERVAL"] = "100000",
                    ["PYTHONIOENCODING"] = "utf-8",
                };
                string[] arguments = ["run", "--silent", "--project-dir", project.Folder, "--environment", environment];
                return (pio with { Variables = variables }).Run(program.Name, arguments, folder, request.Errors) is (false, var output)
                    ? throw AvrBuild.Failure(program.Name, output, request.Errors)
                    : new(Path.Combine(builds, environment, "firmware.elf"), []);
            });
        return board.Carry(product.File) with { Inferred = [.. choice.Inferred, .. libraries.Select(taken => taken.Inference)] };
    }

    private static void Copy(string from, string to)
    {
        if (Directory.Exists(to))
            Directory.Delete(to, recursive: true);
        foreach (string file in Directory.Exists(from) ? Directory.GetFiles(from, "*", SearchOption.AllDirectories) : [])
        {
            string copy = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);

            // Git's own files are read-only, and Windows would not delete their copies.
            new FileInfo(copy).IsReadOnly = false;
        }
    }
}
