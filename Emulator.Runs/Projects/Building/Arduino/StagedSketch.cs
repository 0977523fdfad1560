using System.Runtime.Versioning;
using System.Text;
using System.Text.RegularExpressions;

namespace LcdEmu.Runs;

/// <summary>
/// A program laid out in the cache as a builder wants it, with plain names and only the chosen libraries. The tabs are copied.
/// Every other file is one line that includes the real one, so that errors and debug information name the user's own files.
/// </summary>
[UnsupportedOSPlatform("browser")]
internal sealed partial class StagedSketch
{
    /// <summary>Where each tab was copied to.</summary>
    private readonly List<(string Copy, string Tab)> _tabs = [];

    /// <summary>The folders and files that the compiler is told of by their paths.</summary>
    private readonly HashSet<string> _named = [];

    private readonly ArduinoProgram _program;
    private readonly CompilerPaths _paths;

    /// <param name="root">An empty folder.</param>
    /// <param name="program">What to lay out.</param>
    /// <param name="libraries">Those that it may need.</param>
    /// <param name="paths">How the compiler spells them.</param>
    /// <exception cref="FormatException">The compiler could not open one of the files.</exception>
    public StagedSketch(string root, ArduinoProgram program, IEnumerable<Library> libraries, CompilerPaths paths)
    {
        (Root, _program, _paths) = (root, program, paths);
        _named.UnionWith(program.IncludeFolders);
        foreach (string folder in (string[])[BuildFolder, LibraryFolder, AliasFolder])
            Directory.CreateDirectory(folder);
        Write(MainTab, []);
        foreach (var (index, tab) in program.Tabs.Index())
        {
            _tabs.Add((index == 0 ? MainTab : Path.Combine(root, "sketch", $"tab{index:000}.ino"), tab));

            // Bytes in any other encoding must reach the module as they are.
            byte[] bytes = File.ReadAllBytes(tab);
            bool hasMark = bytes is [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..];
            Write(_tabs[^1].Copy, hasMark ? Encoding.UTF8.GetBytes(ProjectFolder.TextOf(tab)) : bytes);
        }
        Forward(program.Sources, Path.Combine(root, "sketch"));
        foreach (var (index, library) in libraries.Index())
            Add(library, Path.Combine(LibraryFolder, $"library{index}"));
    }

    public string Root { get; }

    public string MainTab => Path.Combine(Root, "sketch", "sketch.ino");

    public string LibraryFolder => Path.Combine(Root, "libraries");

    public string BuildFolder => Path.Combine(Root, "build");

    public string Elf => Path.Combine(BuildFolder, "sketch.ino.elf");

    /// <summary>The files outside the cache that the compiler has read.</summary>
    public IEnumerable<string> FilesRead => Directory.EnumerateFiles(BuildFolder, "*.d", SearchOption.AllDirectories)
        .SelectMany(file => Prerequisite().Matches(_paths.Decode(File.ReadAllBytes(file))))
        .Select(word => Escape().Replace(word.Value, "")).Where(Path.IsPathRooted).Select(Path.GetFullPath)
        .Where(path => !path.StartsWith(Root, StringComparison.Ordinal)).Distinct().Where(File.Exists);

    private string AliasFolder => Path.Combine(Root, "aliases");

    /// <summary>A builder splits a recipe into words by rules of its own, so the flags go in a file that the compiler reads.</summary>
    /// <param name="more">They follow the program's own.</param>
    /// <returns>The file's path.</returns>
    public string WriteFlags(IEnumerable<string> more)
    {
        static byte[] NameAs(byte[] known, string shown) => [.. "-fdebug-prefix-map="u8, .. known, .. Encoding.UTF8.GetBytes($"={shown}")];
        IEnumerable<byte[]> flags =
        [
            .. _program.Flags.Concat(_program.IncludeFolders.Append(AliasFolder).Select(folder => $"-I{folder}")).Concat(more)
                .Select(flag => flag is ['-', 'I' or 'L' or 'i', ..] ? _paths.Encode(flag) : Encoding.UTF8.GetBytes(flag)),

            // Debug information is read as UTF-8. The last map that fits a path counts.
            .. _named.Where(path => !_paths.Encode(path).SequenceEqual(Encoding.UTF8.GetBytes(path))).OrderBy(path => path.Length)
                .Select(path => NameAs(_paths.Encode(path), path)),

            // The builder names a tab in a #line, which it writes in UTF-8.
            .. _tabs.Select(tab => NameAs(Encoding.UTF8.GetBytes(tab.Copy), tab.Tab)),
        ];
        string file = Path.Combine(Root, "flags.txt");
        Write(file, [.. flags.SelectMany(flag => flag.SelectMany(Escaped).Append((byte)'\n'))]);
        return file;
    }

    /// <summary>Lets a header be included by another spelling of its name. False if that has been tried.</summary>
    public bool Alias(string spelling, string header)
    {
        string path = Path.GetFullPath(spelling, AliasFolder);
        if (!path.StartsWith(AliasFolder + Path.DirectorySeparatorChar, StringComparison.Ordinal) || File.Exists(path))
            return false;
        Forward(header, path);
        return true;
    }

    /// <summary>A builder's output with the user's names for the tabs, and without the steps through this folder.</summary>
    public string Unstage(string output)
    {
        string text = _tabs.Aggregate(
            output.ReplaceLineEndings("\n"), (all, tab) => all.Replace(tab.Copy, tab.Tab, StringComparison.Ordinal));
        string staged = Regex.Escape(Root) + @"[^\n]*?";
        text = Regex.Replace(text, $@",\n +from {staged}(?=[,:]\n)", "");
        return Regex.Replace(text, $@"(?<=In file included from ){staged},\n +from |In file included from {staged}:\n", "");
    }

    private static void Write(string path, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, bytes);
    }

    private static byte[] Escaped(byte each) => " \t\n\v\f\r\\\"'"u8.Contains(each) ? [(byte)'\\', each] : [each];

    private void Forward(string file, string path)
    {
        var (open, close) = file.Contains('"', StringComparison.Ordinal) ? ('<', '>') : ('"', '"');
        Write(path, [.. "#include "u8, (byte)open, .. _paths.Encode(file), (byte)close, (byte)'\n']);
        _named.Add(Ascii.IsValid(Path.GetFileName(file)) ? Path.GetDirectoryName(file)! : file);
    }

    private void Forward(IEnumerable<string> sources, string folder)
    {
        foreach (var (index, source) in sources.Index())
            Forward(source, Path.Combine(
                folder, $"source{index:000}{(Path.GetExtension(source) is (".c" or ".S") and var own ? own : ".cpp")}"));
    }

    private void Add(Library library, string folder)
    {
        string name = Path.GetFileName(folder), sources = Path.Combine(folder, "src");
        Write(Path.Combine(folder, "library.properties"), Encoding.UTF8.GetBytes(
            $"name={name}\nversion=1.0.0\nauthor=-\nmaintainer=-\nsentence=-\nparagraph=-\nurl=-\ncategory=Other\narchitectures=*\n"
            + (library.Property("dot_a_linkage") == "true" ? "dot_a_linkage=true\n" : "")));
        Directory.CreateDirectory(sources);
        Forward(library.Sources, sources);
        foreach (string include in library.IncludeFolders.Reverse())
        {
            foreach (string header in SourceTree.FilesBelow(include).Where(SourceTree.IsHeader))
                Forward(header, Path.Combine(sources, Path.GetRelativePath(include, header)));
        }
    }

    [GeneratedRegex(@"(?:\\ |[^ \t\r\n])+")]
    private static partial Regex Prerequisite();

    [GeneratedRegex(@"\\(?=[ #])|\$(?=\$)")]
    private static partial Regex Escape();
}
