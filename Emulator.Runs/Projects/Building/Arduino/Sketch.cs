using System.Runtime.Versioning;
using System.Text.RegularExpressions;
using LcdEmu.Reports;

namespace LcdEmu.Runs;

/// <summary>An Arduino sketch: a main tab, and the files beside it. Unlike the IDE, it needs no folder of its own name.</summary>
[UnsupportedOSPlatform("browser")]
internal sealed partial class Sketch(string mainTab) : Project(mainTab)
{
    private const int MostLevels = 4;

    public static IEnumerable<Project> At(string path)
    {
        if (Directory.Exists(path))
            return MainTabs(path).Select(tab => new Sketch(tab));
        return !SourceTree.IsTab(path) ? [] : [new Sketch(MainTabs(Path.GetDirectoryName(path)!) is [var only] ? only : path)];
    }

    /// <summary>The tabs in the order of joining: the main one, and then by name those that are no sketch of their own.</summary>
    public static List<string> TabsWith(string mainTab) =>
        [mainTab, .. TabsIn(Path.GetDirectoryName(mainTab)!).Except([mainTab, .. MainTabs(Path.GetDirectoryName(mainTab)!)])];

    /// <summary>Several if each has a setup() of its own. Else the one that is named as the folder is, or that has the setup().</summary>
    public static List<string> MainTabs(string folder)
    {
        List<string> tabs = [.. TabsIn(folder)], starts = tabs.FindAll(HasSetup);
        bool IsNamesake(string tab) => ((string[])["", "-master", "-main"])
            .Any(branch => ProjectFolder.Same(Path.GetFileNameWithoutExtension(tab) + branch, Path.GetFileName(folder)));
        return starts.Count > 1 ? starts : [.. tabs.Where(IsNamesake).Concat(starts).Concat(tabs).Take(1)];
    }

    public ArduinoProgram Read(IReadOnlyList<string> libraries)
    {
        string folder = Path.GetDirectoryName(Location)!;
        List<string> tabs = TabsWith(Location);

        // A source with a second setup() is a copy or another program.
        bool hasSetup = tabs.Exists(HasSetup);
        IEnumerable<string> files = SourceTree.FilesIn(folder).Concat(SourceTree.FilesBelow(Path.Combine(folder, "src")))
            .Where(file => SourceTree.IsHeader(file) || (SourceTree.IsCompiled(file) && !(hasSetup && HasSetup(file))));
        List<string> near = Near(folder), inner = [.. near.SelectMany(SourceTree.FoldersIn)];
        return new(Location, tabs, WithIncluded(tabs, files, folder), [folder],
        [
            .. libraries,
            .. Above(folder).Where(each => IsNamed(each, "examples", "example")).Select(each => Path.GetDirectoryName(each)!),
            .. inner.Where(each => IsNamed(each, "libraries", "library", "libs", "lib")),
            .. ArduinoFolders.Libraries,
            .. inner.Where(each => Library.HasManifest(each) || ProjectFolder.Find(each, Path.GetFileName(each) + ".h") is not null)
                .Where(each => !TabsIn(each).Any()),
        ]);
    }

    public override Built Build(BuildRequest request)
    {
        ArduinoProgram program = Read(request.Libraries);
        return program.Build(request.Board is { } given ? BoardChoice.Of(given, null) : BoardClues.Of(program), request);
    }

    private static bool IsNamed(string folder, params string[] names) => names.Contains(Path.GetFileName(folder).ToLowerInvariant());

    /// <summary>A folder and those above it, short of the file system's root.</summary>
    private static IEnumerable<string> Above(string folder, int levels = MostLevels) =>
        levels >= 0 && Path.GetDirectoryName(folder) is { } parent ? [folder, .. Above(parent, levels - 1)] : [];

    /// <summary>The sketch's folder, the one above it, and any more up to the top of its repository.</summary>
    private static List<string> Near(string folder)
    {
        List<string> above = [.. Above(folder)];
        return [.. above.Take(Math.Max(above.FindIndex(each => Path.Exists(Path.Combine(each, ".git"))), 1) + 1)];
    }

    /// <summary>Adds the headers included from other folders below, each with its source, as older IDEs did.</summary>
    private static List<string> WithIncluded(List<string> tabs, IEnumerable<string> files, string folder)
    {
        List<string> all = [.. tabs, .. files], added = [];

        // Windows and macOS find a header by any case of its name, and its source must still be compiled once.
        StringComparer paths = FilePlace.PathComparer;
        var included = new HashSet<string>(paths);
        for (int index = 0; index < all.Count; index++)
        {
            string from = Path.GetDirectoryName(all[index])!;
            foreach (string header in SourceTree.IncludesOf(all[index]).Select(name => ProjectFolder.Find(from, name)).OfType<string>())
            {
                if (!included.Add(header) || all.Contains(header, paths) || !header.StartsWith(folder, StringComparison.Ordinal))
                    continue;
                string[] sources =
                    [.. ((string[])[".cpp", ".c"]).Select(end => Path.ChangeExtension(header, end)).Where(File.Exists).Except(all, paths)];
                added.AddRange(sources);
                all.AddRange(sources.Union(SourceTree.IsHeader(header) ? [header] : []));
            }
        }
        return [.. all.Except(tabs).Except(added.Where(included.Contains))];
    }

    /// <summary>Processing's sketches end in .pde too, and have a draw().</summary>
    private static IEnumerable<string> TabsIn(string folder)
    {
        static bool IsOld(string tab) => ProjectFolder.Same(Path.GetExtension(tab), ".pde");
        List<string> tabs = [.. SourceTree.FilesIn(folder).Where(SourceTree.IsTab)];
        bool hasProcessing = tabs.Where(IsOld).Select(SourceTree.CodeOf).Any(code => Draw().IsMatch(code) && !Loop().IsMatch(code));
        return tabs.Where(tab => !(hasProcessing && IsOld(tab)));
    }

    private static bool HasSetup(string file) => Setup().IsMatch(string.Join('\n', SourceTree.Unconditional(SourceTree.CodeOf(file))));

    [GeneratedRegex(@"^\s*void\s+setup\s*\(\s*(?:void\s*)?\)\s*\{", RegexOptions.Multiline)]
    private static partial Regex Setup();

    [GeneratedRegex(@"\bvoid\s+draw\s*\(")]
    private static partial Regex Draw();

    [GeneratedRegex(@"\bvoid\s+loop\s*\(")]
    private static partial Regex Loop();
}
