using System.Collections.Concurrent;
using LcdEmu.Reports;

namespace LcdEmu.Runs;

/// <summary>A runner's command line. A value follows its option after a space or an equals sign, and the last one counts.</summary>
internal sealed class CommandLine
{
    private readonly Setting[] _settings;
    private readonly List<(string Name, string Value)> _given = [];
    private readonly ConcurrentDictionary<(string Path, Type Kind), object> _files = [];

    /// <param name="arguments">The words after the program's name.</param>
    /// <param name="ownOptions">The runner's own options.</param>
    /// <param name="mostOperands">How many words may be no options.</param>
    /// <exception cref="FormatException">A word makes no sense.</exception>
    public CommandLine(string[] arguments, Setting[] ownOptions, int mostOperands)
    {
        (Arguments, _settings) = (arguments, [.. ownOptions, .. RunOptions.All]);
        Given = new(setting => [.. _given.Where(option => option.Name == setting.Name).Select(option => option.Value)]);
        AsksForHelp = arguments.TakeWhile(word => word != "--").Any(word => word is "--help" or "-h");
        if (AsksForHelp)
            return;

        Add(arguments);
        if (Operands.Count > mostOperands)
            throw new FormatException($"'{Operands[mostOperands]}' is not an option. --help lists them.");
    }

    public string[] Arguments { get; }

    public IReadOnlyList<Setting> Settings => _settings;

    public List<string> Operands { get; } = [];

    public GivenOptions Given { get; }

    public bool AsksForHelp { get; }

    public string? Text(string name) => Given.Text(Find(name));

    public T? Read<T>(string name, Func<string, T> parse) => Given.Read(Find(name), parse);

    /// <summary>A file that an option names may be a pipe, so all the runs of a command line share one reading of it.</summary>
    public T ReadOnce<T>(string path, Func<string, T> read)
        where T : class =>
        (T)_files.GetOrAdd((path, typeof(T)), _ => read(path));

    /// <summary>The options with some left out, and with more after them.</summary>
    public GivenOptions Amended(Setting[] without, string[] more)
    {
        var amended = new CommandLine([.. more], _settings, mostOperands: 0);
        return new(setting => [.. without.Contains(setting) ? [] : Given.All(setting), .. amended.Given.All(setting)]);
    }

    /// <param name="usualLength">The default of --for.</param>
    /// <param name="isAutomatic">Whether <c>auto</c> is the default wherever it is a value.</param>
    public string Help(Duration usualLength, bool isAutomatic = false)
    {
        string Meaning(Setting setting) => !ModuleSearch.Settings.Contains(setting) ? setting.Help(isLive: true)
            : isAutomatic ? setting.Meaning.Split(". Default")[0] + ". Default: auto, from the traffic"
            : setting.Help(isLive: true) + ". With auto it is worked out";
        static string Form(Setting setting) => $"  --{setting.Name} {setting.ValueName}";
        int width = _settings.Max(setting => Form(setting).Length) + 2;
        return string.Concat(_settings.Select(setting => Form(setting).PadRight(width) + Meaning(setting)
                + (setting == RunOptions.For ? $", else {usualLength.TotalNanoseconds / 1e9}s\n" : "\n")))
            + "\nExit code 0: passed. 1: failed. 2: could not check.\n";
    }

    private void Add(IEnumerable<string> words)
    {
        var rest = new Queue<string>(words);
        while (rest.TryDequeue(out string? word) && word != "--")
        {
            if (!word.StartsWith("--", StringComparison.Ordinal))
            {
                Operands.Add(word);
                continue;
            }
            string[] parts = word[2..].Split('=', 2);
            _given.Add((parts[0], (Find(parts[0]).ValueName, parts) switch
            {
                (null, [_]) => "",
                (null, _) => throw new FormatException($"--{parts[0]} takes no value."),
                (_, [_, var value]) => value,
                _ => rest.TryDequeue(out string? next)
                    ? next
                    : throw new FormatException($"{word} needs a value. --help lists the options."),
            }));
        }
        Operands.AddRange(rest);
    }

    private Setting Find(string name)
    {
        if (Array.Find(_settings, setting => setting.Name == name) is { } known)
            return known;
        string hint = NearMatch.Of(name, _settings.Select(setting => setting.Name)) is { } near ? $"Did you mean --{near}? " : "";
        throw new FormatException($"'--{name}' is not an option. {hint}--help lists them.");
    }
}
