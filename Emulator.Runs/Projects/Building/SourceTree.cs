using System.Text.RegularExpressions;

namespace LcdEmu.Runs;

/// <summary>Lists and reads a project's sources. Names that start with a dot are left out, such as .git and macOS's ._Sketch.ino.</summary>
internal static partial class SourceTree
{
    private const int MostLevels = 12;

    public static string Home => SpecialFolder(Environment.SpecialFolder.UserProfile);

    /// <summary>Its path, even if it does not exist yet.</summary>
    public static string SpecialFolder(Environment.SpecialFolder folder) =>
        Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);

    public static bool IsTab(string path) => Path.GetExtension(path).ToLowerInvariant() is ".ino" or ".pde";

    public static bool IsCompiled(string path) => Path.GetExtension(path) is ".c" or ".cpp" or ".cc" or ".cxx" or ".S";

    public static bool IsHeader(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".h" or ".hh" or ".hpp" or ".hxx" or ".tpp" or ".ipp" or ".inc" or ".inl";

    public static bool IsCode(string path) => IsTab(path) || IsCompiled(path) || IsHeader(path);

    public static IEnumerable<string> FilesIn(string folder) => ProjectFolder.FilesIn(folder).Where(IsShown);

    public static IEnumerable<string> FoldersIn(string folder) => ProjectFolder.FoldersIn(folder).Where(IsShown);

    public static IEnumerable<string> FilesBelow(string folder) => FilesBelow(folder, _ => true);

    /// <summary>The files in a folder, and in the folders below it that <paramref name="enters"/> takes.</summary>
    public static IEnumerable<string> FilesBelow(string folder, Func<string, bool> enters, int levels = MostLevels) => FilesIn(folder)
        .Concat(FoldersIn(folder).Where(each => levels > 0 && enters(each)).SelectMany(each => FilesBelow(each, enters, levels - 1)));

    /// <summary>A C or C++ file's text without its comments. Each line keeps its number.</summary>
    public static string CodeOf(string path) => CommentOrLiteral().Replace(
        ProjectFolder.TextOf(path),
        found => found.Value[0] == '/' ? " " + new string('\n', found.Value.AsSpan().Count('\n')) : found.Value);

    /// <summary>The lines outside every #if, other than a header's guard.</summary>
    public static IEnumerable<string> Unconditional(string code)
    {
        int depth = Guard().IsMatch(code) ? -1 : 0;
        foreach (string line in code.Split('\n'))
        {
            depth += Conditional().Match(line).Groups[1].Value switch { "if" => 1, "endif" => -1, _ => 0 };
            if (depth <= 0)
                yield return line;
        }
    }

    /// <summary>The headers that a file names, whatever conditions stand around them.</summary>
    public static IEnumerable<string> IncludesOf(string path) => Include().Matches(CodeOf(path)).Select(found => found.Groups[1].Value);

    /// <summary>The whole numbers that each name is defined as, or is assigned.</summary>
    public static ILookup<string, string> NamedNumbers(string code) =>
        Constant().Matches(code).ToLookup(found => found.Groups["name"].Value, found => found.Groups["value"].Value);

    /// <summary>As the user would type it here: from the working folder if it is below that.</summary>
    public static string Show(string path) =>
        Path.GetRelativePath(Environment.CurrentDirectory, path) is var near && !near.StartsWith("..", StringComparison.Ordinal)
            ? near : path;

    private static bool IsShown(string path) => Path.GetFileName(path) is not (['.', ..] or "__MACOSX");

    [GeneratedRegex(@"\A\s*#\s*ifndef\s+(\w+)\s*#\s*define\s+\1\b")]
    private static partial Regex Guard();

    [GeneratedRegex(@"(?:#\s*define\s+(?<name>\w+)[ \t]+\(?|\b(?<name>\w+)\s*=\s*)(?<value>\d+)\b")]
    private static partial Regex Constant();

    [GeneratedRegex(@"^\s*#\s*(if|endif)")]
    private static partial Regex Conditional();

    [GeneratedRegex("""//(?:\\\n|[^\n])*|/\*(?s:.*?)\*/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'""")]
    private static partial Regex CommentOrLiteral();

    [GeneratedRegex("""^[ \t]*#[ \t]*include[ \t]*[<"]([^>"\n\0]+)[>"]""", RegexOptions.Multiline)]
    private static partial Regex Include();
}
