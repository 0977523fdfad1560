using System.Runtime.Versioning;
using System.Text.RegularExpressions;

namespace LcdEmu.Runs;

/// <summary>A Raspberry Pi, MicroPython or CircuitPython script, which <c>python -m lcdemu</c> runs.</summary>
[UnsupportedOSPlatform("browser")]
internal sealed partial class PythonProject(string script) : Project(script)
{
    /// <summary>Fails in a Python that is too old. If the package is there, it prints a word and any version that pip has noted.</summary>
    private const string Probe = """
        import glob, importlib.util, os, sys
        assert sys.version_info >= (3, 10)
        spec = importlib.util.find_spec('lcdemu')
        if spec and spec.origin:
            folder = os.path.dirname(spec.origin)
            notes = glob.glob(glob.escape(folder) + '-*.dist-info')
            print('installed', *(note[len(folder) + 1:-len('.dist-info')] for note in notes))
        """;

    /// <summary>In the order in which CircuitPython looks for them, and then a package's own.</summary>
    private static readonly string[] MainNames = ["code.py", "main.py", "__main__.py"];

    private string Folder => Path.GetDirectoryName(Location)!;

    /// <summary>A folder counts only if its Python is for hardware, since firmware often comes with a script for the PC.</summary>
    public static IEnumerable<Project> At(string path)
    {
        if (!Directory.Exists(path))
            return IsPython(path) ? [new PythonProject(path)] : [];
        List<string> files = [.. SourceTree.FilesIn(path).Where(IsPython)];
        if (MainNames.Select(name => Path.Combine(path, name)).FirstOrDefault(files.Contains) is { } main)
            return SourceTree.FilesBelow(path, _ => true, levels: 3).Where(IsPython).Any(IsForHardware) ? [new PythonProject(main)] : [];

        files.RemoveAll(file => NoProgram().IsMatch(Path.GetFileName(file)));
        List<string> imported = [.. files.SelectMany(ImportsOf)];
        return files.Exists(IsForHardware)
            ? files.Where(file => !imported.Contains(ProjectFolder.NameOf(file)) && Action().IsMatch(ProjectFolder.TextOf(file))
                    && (IsForHardware(file) || ImportsOf(file).Any(name => IsForHardware(Path.Combine(path, name + ".py")))))
                .Select(file => new PythonProject(file))
            : [];
    }

    public override Built Build(BuildRequest request)
    {
        // A module of a package needs the package, and so the folder above that.
        string top = Path.GetFileName(Location) == "__main__.py" || RelativeImport().IsMatch(ProjectFolder.TextOf(Location))
            ? SourcePaths.Upwards(Folder).Skip(1).FirstOrDefault(folder => !IsPackage(folder)) ?? Folder
            : Folder;
        string module = Path.ChangeExtension(Path.GetRelativePath(top, Location), null).Replace(Path.DirectorySeparatorChar, '.');
        IEnumerable<string> folders = request.Libraries
            .SelectMany(shelf => SourceTree.FoldersIn(shelf).Where(each => !IsPackage(each)).Prepend(shelf))
            .Select(each => IsPackage(each) ? Path.GetDirectoryName(each)! : each)
            .Prepend(Path.Combine(top, "lib")).Prepend(top);
        string[] program = top == Folder ? [Location] : ["-m", module];
        return new BuiltProgram(FindPython(request.Errors).File, ["-m", "lcdemu", .. program])
        {
            // The runner adds these folders once it has started, so that a board's own typing.py or logging.py cannot break it.
            Variables = new Dictionary<string, string>
            {
                ["LCDEMU_IMPORT_PATH"] = string.Join('\n', folders),
                ["PYTHONSAFEPATH"] = "1",
                ["PYTHONDONTWRITEBYTECODE"] = "1",
            },
        };
    }

    private static bool IsPackage(string folder) => File.Exists(Path.Combine(folder, "__init__.py"));

    private static bool IsPython(string path) => ProjectFolder.Same(Path.GetExtension(path), ".py");

    private static IEnumerable<string> ImportsOf(string file) =>
        Import().Matches(ProjectFolder.TextOf(file)).SelectMany(line => line.Groups[1].Value.Split([' ', ',', '.', '\t']));

    /// <summary>Whether it imports a board's module or an LCD's library. A module that lies beside it speaks for itself.</summary>
    private static bool IsForHardware(string file) =>
        ImportsOf(file).Any(name => Hardware().IsMatch(name) && !File.Exists(Path.Combine(Path.GetDirectoryName(file)!, name + ".py")));

    /// <summary>The first on the PATH that has the package, in a version that suits this command.</summary>
    private Tool FindPython(IRunOutput errors)
    {
        string name = SourceTree.Show(Location), wheel = $"lcdemu-{ThisRelease.Number}-*.whl";
        string? refusal = null;
        foreach (Tool python in ((string[])["python3", "python", "py"]).Select(each => Tool.Find(each)).OfType<Tool>())
        {
            var (isNewEnough, output) = python.Run("the script", ["-B", "-c", Probe], Path.GetPathRoot(Folder)!, errors);
            if (!isNewEnough)
                continue;
            Match installed = Installed().Match(output);
            string version = installed.Groups[1].Value;
            if (installed.Success && (version == "" || ThisRelease.Suits(version)))
                return python;
            refusal ??= $"{name} needs the Python package lcdemu {ThisRelease.Number}, and {python.File} has "
                + $"{(installed.Success ? version : "none")}. Run `{Path.GetFileNameWithoutExtension(python.File)} -m pip install` with "
                + $"the release's {wheel}, or with ./python in a checkout of lcdemu. Or activate an environment that has it.";
        }
        throw new FormatException(!OperatingSystem.IsLinux()
            ? $"{name} needs the Python package lcdemu, whose wheel is only for Linux. {ThisRelease.HowToGetLinux}"
            : refusal ?? $"{name} needs Python 3.10 or later, and none is on the PATH. Install it, and then the release's {wheel}.");
    }

    [GeneratedRegex(@"^installed ?(\S*)", RegexOptions.Multiline)]
    private static partial Regex Installed();

    [GeneratedRegex(@"^[ \t]*(?:import|from)[ \t]+([\w.]+(?:[ \t]*,[ \t]*[\w.]+)*)", RegexOptions.Multiline)]
    private static partial Regex Import();

    [GeneratedRegex(@"^from[ \t]+\.", RegexOptions.Multiline)]
    private static partial Regex RelativeImport();

    [GeneratedRegex("^(machine|pyb|board|busio|digitalio|smbus2?|spidev)$|gpio|lcd|hd44780|i2c", RegexOptions.IgnoreCase)]
    private static partial Regex Hardware();

    [GeneratedRegex(@"^(test_.*|conftest|setup|boot|__init__)\.py$")]
    private static partial Regex NoProgram();

    /// <summary>A statement at the left margin that a file of definitions would not have.</summary>
    [GeneratedRegex(@"^(if __name__|while\b|for\b|with\b|[\w.]+\()", RegexOptions.Multiline)]
    private static partial Regex Action();
}
