using System.Text.RegularExpressions;

namespace LcdEmu.Runs;

/// <summary>Where the Arduino IDE and arduino-cli keep things on this computer.</summary>
internal static class ArduinoFolders
{
    /// <summary>Holds the cores and the compilers that the Boards Manager has installed.</summary>
    public static string Data => Variable("ARDUINO_DIRECTORIES_DATA") ?? Configured("data") ?? UsualData;

    /// <summary>The sketchbook's, and then those that come with an IDE.</summary>
    public static IEnumerable<string> Libraries =>
        ((string[])[Sketchbook, Data, .. OldIdes]).Select(folder => Path.Combine(folder, "libraries")).Where(Directory.Exists);

    /// <summary>Where version 1 of the IDE may be. It holds arduino-builder, a core and libraries.</summary>
    public static IEnumerable<string> OldIdes =>
        OperatingSystem.IsWindows() ? [Path.Combine(Special(Environment.SpecialFolder.ProgramFilesX86), "Arduino")]
        : OperatingSystem.IsMacOS() ? ["/Applications/Arduino.app/Contents/Java"]
        : ["/usr/share/arduino"];

    /// <summary>Where version 2 of the IDE may have its arduino-cli. On Linux it is unpacked wherever the user likes.</summary>
    public static IEnumerable<string> CliFolders => (
        OperatingSystem.IsWindows() ?
        [
            Path.Combine(Special(Environment.SpecialFolder.LocalApplicationData), "Programs", "Arduino IDE"),
            Path.Combine(Special(Environment.SpecialFolder.LocalApplicationData), "Programs", "arduino-ide"),
            Path.Combine(Special(Environment.SpecialFolder.ProgramFiles), "Arduino IDE"),
        ]
        : OperatingSystem.IsMacOS() ? ["/Applications/Arduino IDE.app/Contents", $"{SourceTree.Home}/Applications/Arduino IDE.app/Contents"]
        : ((string[])["/opt", SourceTree.Home, $"{SourceTree.Home}/Applications"]).SelectMany(SourceTree.FoldersIn)
            .Where(folder => Path.GetFileName(folder).StartsWith("arduino-ide", StringComparison.OrdinalIgnoreCase)))
        .SelectMany(ide => ((string[])["lib/backend/resources", "node_modules/arduino-ide-extension/build"])
            .Select(place => Path.Combine(ide, OperatingSystem.IsMacOS() ? "Resources" : "resources", "app", place)));

    private static string Sketchbook =>
        Variable("ARDUINO_DIRECTORIES_USER") ?? Configured("user")
        ?? Match(Path.Combine(UsualData, "preferences.txt"), @"^sketchbook\.path=(.+)")
        ?? Path.Combine(
            OperatingSystem.IsWindows() ? Special(Environment.SpecialFolder.MyDocuments)
            : OperatingSystem.IsMacOS() ? Path.Combine(SourceTree.Home, "Documents")
            : SourceTree.Home,
            "Arduino");

    private static string UsualData =>
        OperatingSystem.IsWindows() ? Path.Combine(Special(Environment.SpecialFolder.LocalApplicationData), "Arduino15")
        : Path.Combine(SourceTree.Home, OperatingSystem.IsMacOS() ? "Library/Arduino15" : ".arduino15");

    private static string Special(Environment.SpecialFolder folder) => SourceTree.SpecialFolder(folder);

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is [_, ..] value ? Path.GetFullPath(value) : null;

    /// <summary>A key under "directories" in the settings of arduino-cli, or else of the IDE.</summary>
    private static string? Configured(string key) => ((string[])[UsualData, Path.Combine(SourceTree.Home, ".arduinoIDE")])
        .Select(folder => Match(Path.Combine(folder, "arduino-cli.yaml"), $@"^[ \t]+{key}:[ \t]*(\S.*)"))
        .FirstOrDefault(Path.IsPathRooted);

    private static string? Match(string file, string pattern) =>
        File.Exists(file) && Regex.Match(ProjectFolder.TextOf(file), pattern, RegexOptions.Multiline) is { Success: true } found
            ? found.Groups[1].Value.Trim(' ', '"', '\'')
            : null;
}
