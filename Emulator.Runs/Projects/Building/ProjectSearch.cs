using System.Runtime.Versioning;

namespace LcdEmu.Runs;

/// <summary>Finds the one project that a path names.</summary>
[UnsupportedOSPlatform("browser")]
internal static class ProjectSearch
{
    private const int MostLevels = 6, MostFolders = 5000, MostListed = 12;

    /// <summary>
    /// Each gives the projects of its kind that a full path is: a file that names one, or a folder that is the top of one.
    /// The first kind that gives any counts, and nothing below that folder is looked at.
    /// </summary>
    private static readonly Func<string, IEnumerable<Project>>[] Kinds =
    [
        CubeProject.At,
        IdfProject.At,
        PlatformIoProject.At,
        Sketch.At,
        PicoProject.At,
        PythonProject.At,
    ];

    /// <exception cref="FormatException">There is none, or there are several.</exception>
    public static Project Find(string path)
    {
        // Windows PowerShell completes a folder as '.\My Sketch\', and passes that on as ".\My Sketch\", whose last quote is escaped.
        if (OperatingSystem.IsWindows() && path.Split('"') is [var meant, _, ..])
            throw new FormatException($"A backslash before a closing quote keeps it from closing. Leave that out: \"{meant}\".");
        string full = path == "" ? path : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (!Directory.Exists(full))
            return File.Exists(full) && At(full) is [var named, ..] ? named : new FirmwareFile(path);

        List<string> folders = [];
        List<Project> found = Below(full, MostLevels, folders);
        if (found is [])
            found = [.. folders.SelectMany(FirmwareFile.In)];
        return found switch
        {
            [var only] => only,
            [] when Library.HasManifest(full) => throw new FormatException($"{path} is a library. Name one of its examples."),
            [] => throw new FormatException($"{path} holds no project that lcdemu can build, and no HEX or ELF file."),
            _ => throw new FormatException($"{path} holds {found.Count} projects. Name one of them: "
                + string.Join(", ", found.Take(MostListed)
                    .Select(each => $"'{Path.Join(path, Path.GetRelativePath(full, each.Location))}'"))
                + (found.Count > MostListed ? ", ..." : ".")),
        };
    }

    private static List<Project> At(string path) =>
        Kinds.Select(kind => kind(path).ToList()).FirstOrDefault(found => found is not []) ?? [];

    private static List<Project> Below(string folder, int levels, List<string> visited)
    {
        visited.Add(folder);
        if (At(folder) is [_, ..] here)
            return here;

        // A library's examples and tests are not the project that is meant.
        bool isLibrary = Library.HasManifest(folder) || SourceTree.FilesIn(new Library(folder).SourceFolder).Any(SourceTree.IsHeader);
        IEnumerable<string> inner = SourceTree.FoldersIn(folder).Where(each => Path.GetFileName(each).ToLowerInvariant() switch
        {
            "libraries" or "node_modules" => false,
            "examples" or "example" or "extras" or "test" or "tests" => !isLibrary,
            _ => true,
        });
        return levels == 0 ? [] :
            [.. inner.TakeWhile(_ => visited.Count < MostFolders).SelectMany(each => Below(each, levels - 1, visited))];
    }
}
