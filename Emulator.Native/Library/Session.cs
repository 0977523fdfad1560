using LcdEmu.Reports;
using LcdEmu.Traces;

namespace LcdEmu.Native;

/// <summary>What a handle stands for: a module on its bus, its recording, and how its run is to be judged.</summary>
internal sealed class Session
{
    private readonly List<Finding> _unmet = [];
    private readonly List<string> _allowed = [];
    private Severity _threshold = Severity.Error;
    private VcdRecorder? _recorder;

    public Session(string? module, Bus bus, string options)
    {
        Module = LcdModule.Create(module is null ? ModuleSpec.Default : ModuleFile.Resolve(module), Parse(options));
        Port = new(Module, bus);
    }

    public LcdModule Module { get; }

    public Port Port { get; }

    public void Record(string? path)
    {
        VcdRecorder? earlier = _recorder;
        _recorder = null;
        earlier?.Dispose();
        if (path is not null)
            _recorder = VcdRecorder.Start(Module, path);
    }

    public bool Expect(string text)
    {
        int before = _unmet.Count;
        _unmet.AddRange(Module.Report().Expect(text).Findings.Where(finding => finding.First.Rule == RuleId.ExpectedText));
        return _unmet.Count == before;
    }

    public void Allow(string rule) => _allowed.Add(Rule.Find(rule).Id);

    public void FailOn(Severity severity) => _threshold = Module.Report().FailOn(severity).Threshold;

    public Report Report() => Module.Report().With(_unmet).Allow(_allowed).FailOn(_threshold);

    public string Report(Format format) => format switch
    {
        Format.Text => Report().ToString(),
        Format.Json => Report().ToJson(),
        Format.Junit => Report().ToJUnit(),
        _ => throw new ArgumentException($"{format} is not an lcdemu_format."),
    };

    public long? Get(Property property) => property switch
    {
        Property.Columns => Module.Spec.Columns,
        Property.Rows => Module.Spec.Rows,
        Property.DotColumns => Module.Screen.DotColumns,
        Property.DotRows => Module.Screen.DotRows,
        Property.DisplayOn => Bit(Module.Screen.DisplayOn),
        Property.Cursor => Bit(Module.Screen.Cursor),
        Property.Blink => Bit(Module.Screen.Blink),
        Property.Backlight => Bit(Module.Screen.Backlight),
        Property.AddressCounter => Module.Screen.AddressCounter,
        Property.Instructions => Report().Instructions,
        Property.Findings => Report().Findings.Count,
        _ => throw new ArgumentException($"{property} is not an lcdemu_property."),
    };

    public string FindingText(nuint index, Field field) => field switch
    {
        Field.Rule => Finding(index).Rule,
        Field.Message => Finding(index).Message,
        Field.Fix => Finding(index).Fix,
        Field.Source => Finding(index).Source,
        _ => throw new ArgumentException($"{(int)field} is not an lcdemu_field that holds text."),
    };

    public long? FindingValue(nuint index, Field field) => field switch
    {
        Field.Severity => (long)Finding(index).Severity,
        Field.Count => Finding(index).Count,
        Field.Time => Finding(index).Time.Picoseconds,
        Field.Measured => Finding(index).Measured?.Picoseconds,
        Field.Limit => Finding(index).Limit?.Picoseconds,
        _ => throw new ArgumentException($"{(int)field} is not an lcdemu_field that holds a number."),
    };

    private static long? Bit(bool? flag) => flag is { } isSet ? (isSet ? 1 : 0) : null;

    private static ModuleOptions Parse(string text)
    {
        var options = new ModuleOptions();
        foreach (string pair in text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            if (pair.Split('=', 2) is not [var key, var value])
                throw new FormatException($"'{pair}' is not an option. Write key=value with no spaces, such as fosc=190kHz.");
            try
            {
                options = ModuleSettings.Apply(options, key, value);
            }
            catch (FormatException error) when (ModuleSettings.Keys.Contains(key))
            {
                throw new FormatException($"{key}: {error.Message}");
            }
        }
        return options;
    }

    private Finding Finding(nuint index)
    {
        IReadOnlyList<Finding> findings = Report().Findings;
        return index < (nuint)findings.Count
            ? findings[(int)index]
            : throw new ArgumentException($"There is no finding {index}. The run has {findings.Count}, numbered from 0.");
    }
}
