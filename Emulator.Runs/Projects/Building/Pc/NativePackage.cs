using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text.RegularExpressions;

namespace LcdEmu.Runs;

/// <summary>Finds the CMake package that the C side of lcdemu installs.</summary>
[UnsupportedOSPlatform("browser")]
internal static class NativePackage
{
    /// <summary>The checkout that the command was built in, or null.</summary>
    private static string? Checkout =>
        AboveCommand.FirstOrDefault(folder => File.Exists(Path.Combine(folder, "Emulator.Native", "CMakeLists.txt")));

    private static IEnumerable<string> AboveCommand => SourcePaths.Upwards(Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory));

    /// <exception cref="FormatException">This is another system.</exception>
    public static void RequireLinux(string project)
    {
        if (!OperatingSystem.IsLinux())
            throw new FormatException($"{project} needs the C side of lcdemu, which is only for Linux. {ThisRelease.HowToGetLinux}");
    }

    /// <summary>The folder with the package's files. A build tree has one too.</summary>
    /// <exception cref="FormatException">There is none that suits this command.</exception>
    public static string Require() => Choose(Prefixes());

    /// <inheritdoc cref="Require"/>
    /// <param name="prefixes">Where to look, in order.</param>
    public static string Choose(IEnumerable<string> prefixes)
    {
        IEnumerable<string> packages = prefixes.Select(prefix => Path.GetFullPath(prefix))
            .SelectMany(prefix => (string[])[prefix + "/lib", prefix + "/lib64", .. MultiarchIn(prefix)])
            .Select(libraries => Path.Combine(libraries, "cmake", "lcdemu")).Where(package => VersionOf(package) != "");
        string? other = null;
        foreach (string package in packages)
        {
            if (ThisRelease.Suits(VersionOf(package)))
                return package;
            other ??= package;
        }
        string unpack = RuntimeInformation.ProcessArchitecture == Architecture.X64
            ? $"Unpack lcdemu-c-{ThisRelease.Number}-linux-x64.tar.gz beside the command. Or, in a checkout"
            : "In a checkout";
        throw new FormatException($"This project is built for the PC, which needs the C side of lcdemu {ThisRelease.Number}"
            + (other is null ? ". " : $", and the one in {other} is {VersionOf(other)}. ")
            + $"{unpack} of lcdemu, run `cmake -S Emulator.Native -B build && cmake --build build && "
            + "cmake --install build --prefix ~/.local`. If it is installed elsewhere, set CMAKE_PREFIX_PATH to its prefix.");
    }

    /// <summary>Where a component such as arduino-esp32 has its headers.</summary>
    /// <exception cref="FormatException">There is no package.</exception>
    public static string[] HeaderFolders(string component)
    {
        string package = Require(), prefix = SourcePaths.Upwards(package).FirstOrDefault(each => Directory.Exists(each + "/include")) ?? "";
        return Regex.Match(TargetsIn(package), $"lcdemu::{component} PROPERTIES\n(?:  .*\n)*?  INTERFACE_INCLUDE_DIRECTORIES \"(.*)\"")
            .Groups[1].Value.Replace("${_IMPORT_PREFIX}", prefix, StringComparison.Ordinal)
            .Split(';', StringSplitOptions.RemoveEmptyEntries);
    }

    private static IEnumerable<string> Prefixes()
    {
        static string[] Listed(string variable) =>
            $"{Environment.GetEnvironmentVariable(variable)}".Split([Path.PathSeparator, ';'], StringSplitOptions.RemoveEmptyEntries);
        static IEnumerable<string> UnpackedIn(IEnumerable<string> folders) => folders.SelectMany(SourceTree.FoldersIn)
            .Where(folder => Path.GetFileName(folder).StartsWith("lcdemu-c-", StringComparison.Ordinal));
        return
        [
            .. Listed("lcdemu_ROOT"), .. Listed("CMAKE_PREFIX_PATH"), .. AboveCommand.Take(3), .. UnpackedIn(AboveCommand.Take(2)),
            .. Checkout is { } top ? [top + "/build"] : (string[])[],
            .. Listed("PATH").Where(Path.IsPathRooted).Select(bin => bin + "/.."),
            SourceTree.Home + "/.local", "/usr/local", "/usr", "/opt/lcdemu", .. UnpackedIn([SourceTree.Home, "/opt"]),
        ];
    }

    /// <summary>Empty if the folder holds no package.</summary>
    private static string VersionOf(string package) =>
        Regex.Match(ProjectFolder.TextOf(Path.Combine(package, "lcdemu-config-version.cmake")), "set.PACKAGE_VERSION \"([0-9.]+)\"")
            .Groups[1].Value;

    private static string TargetsIn(string package) => ProjectFolder.TextOf(Path.Combine(package, "lcdemu-targets.cmake"));

    private static IEnumerable<string> MultiarchIn(string prefix) =>
        SourceTree.FoldersIn(prefix + "/lib").Where(folder => folder.Contains("-linux-", StringComparison.Ordinal));
}
