using System.Globalization;
using System.Text;
using System.Text.Json;
using static System.FormattableString;

namespace LcdEmu.Traces;

/// <summary>A JSON value that knows its key path and its line, so that it can say what is wrong with it.</summary>
/// <remarks>JsonDocument keeps no lines, and the serializer's messages speak of .NET types.</remarks>
internal sealed class JsonField
{
    private const int MaxDepth = 8;
    private const int MaxQuoted = 40;

    private readonly string _file;
    private readonly string _key;
    private readonly string _path;
    private readonly int _line;
    private readonly JsonTokenType _type;
    private readonly string _text;
    private readonly List<JsonField> _children = [];

    private JsonField(ref Utf8JsonReader reader, byte[] json, string file, string key, string path)
    {
        (_file, _key, _path, _line, _type) = (file, key, path, LineOf(ref reader, json), reader.TokenType);
        _text = _type == JsonTokenType.String ? reader.GetString()! : Encoding.UTF8.GetString(reader.ValueSpan);
        if (_type is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
            return;
        if (reader.CurrentDepth == MaxDepth)
            throw Error("is nested too deeply for a module file");

        while (reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
        {
            if (_type == JsonTokenType.StartArray)
            {
                _children.Add(new(ref reader, json, file, "", $"{path}[{_children.Count}]"));
                continue;
            }
            string name = reader.GetString()!;
            reader.Read();
            var child = new JsonField(ref reader, json, file, name, PathOf(name));
            _children.Add(this[name] is { } first ? throw child.Error($"is given twice, first on line {first._line}") : child);
        }
    }

    /// <summary>The member of an object with this key, if it has one.</summary>
    public JsonField? this[string key] => _children.Find(child => child._key == key);

    /// <summary>Reads a text that is one JSON object.</summary>
    public static JsonField Parse(string text, string file)
    {
        if (string.IsNullOrWhiteSpace(text))
            throw new TraceException($"{file}: it is empty. `lcdemu modules NAME --format json` prints a module file to start from.");

        byte[] json = Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\n"));
        var reader = new Utf8JsonReader(json, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
        try
        {
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
                throw new TraceException($"{file}: a module file is one JSON object, in {{ and }}.");
            var root = new JsonField(ref reader, json, file, "", "");
            reader.Read(); // Throws if anything follows the object.
            return root;
        }
        catch (JsonException cause)
        {
            throw new TraceException($"{file}, line {cause.LineNumber + 1}: this is not valid JSON{Near(json, cause)}.", cause);
        }
        catch (InvalidOperationException cause)
        {
            throw new TraceException($"{file}, line {LineOf(ref reader, json)}: a \\u escape is only half of a character.", cause);
        }
    }

    /// <summary>Checks that this is an object with no keys but these.</summary>
    public JsonField WithKeys(params string[] keys)
    {
        if (_type != JsonTokenType.StartObject)
            throw MustBe($"an object with the keys {string.Join(", ", keys)}");
        if (_children.Find(child => !keys.Contains(child._key)) is not { } unknown)
            return this;
        throw unknown.Error(NearMatch.Of(unknown._key, keys) is { } meant
            ? $"is not a known key. The nearest is {meant}"
            : $"is not a known key. The keys here are {string.Join(", ", keys)}");
    }

    public JsonField Required(string key) => this[key] ?? throw new TraceException($"{_file}, line {_line}: {PathOf(key)} is missing.");

    public IReadOnlyList<JsonField> Items(int fewest, int most, string what) =>
        _type == JsonTokenType.StartArray && _children.Count >= fewest && _children.Count <= most ? _children : throw MustBe(what);

    public bool Boolean() =>
        _type is JsonTokenType.True or JsonTokenType.False ? _type == JsonTokenType.True : throw MustBe("true or false");

    public double Number(double least, double most) =>
        NumberWithin(least, most) ?? throw MustBe(Invariant($"a number from {least} to {most}"));

    public int Integer(int least, int most) => NumberWithin(least, most) is { } number && double.IsInteger(number)
        ? (int)number
        : throw MustBe($"a whole number from {least} to {most}");

    /// <summary>One line of visible text, trimmed.</summary>
    public string Text(int longest)
    {
        string text = _text.Trim();
        if (_type != JsonTokenType.String || text.Length == 0 || text.Length > longest || PlainText.Of(text) != text)
            throw MustBe($"a string of 1 to {longest} visible characters");
        return text.Contains('\uFFFD') ? throw Error("has bytes that are not Unicode. Save the file as UTF-8") : text;
    }

    /// <summary>Which of these words the value is, in any letter case.</summary>
    public int Choice(string[] words) =>
        Array.FindIndex(words, word => word.Equals(_text.Trim(), StringComparison.OrdinalIgnoreCase)) is >= 0 and int index
            ? index
            : throw MustBe($"one of {string.Join(", ", words)}");

    public TraceException MustBe(string what) => Error($"must be {what}, not " + _type switch
    {
        JsonTokenType.StartObject => "an object",
        JsonTokenType.StartArray => $"a list of {_children.Count}",
        JsonTokenType.String => $"\"{Shortened(_text)}\"",
        _ => Shortened(_text),
    });

    /// <param name="problem">The rest of a sentence whose subject is this value's key path.</param>
    public TraceException Error(string problem) => new($"{_file}, line {_line}: {_path} {problem}.");

    private static int LineOf(ref Utf8JsonReader reader, byte[] json) => json.AsSpan(0, (int)reader.TokenStartIndex).Count((byte)'\n') + 1;

    private static string Near(byte[] json, JsonException error)
    {
        var rest = json.AsSpan();
        for (long line = 0; line < error.LineNumber; line++)
            rest = rest[(rest.IndexOf((byte)'\n') + 1)..];
        string text = Encoding.UTF8.GetString(rest[(int)Math.Min(error.BytePositionInLine ?? 0, rest.Length)..]);
        if (string.IsNullOrWhiteSpace(text))
            return ": it ends too soon";
        string place = text.Split('\n')[0].Trim();
        return (place.Length == 0 ? " at the end of the line. " : $" at '{Shortened(place)}'. ")
            + (place.Contains('\uFFFD') ? "Save the file as UTF-8" : "Check the commas, quotes and brackets");
    }

    private static string Shortened(string text) => text.Length > MaxQuoted ? text[..MaxQuoted] + "..." : text;

    private string PathOf(string key) => (_path.Length == 0 ? "" : _path + ".") + (key.Length == 0 ? "\"\"" : Shortened(key));

    private double? NumberWithin(double least, double most) =>
        _type == JsonTokenType.Number && double.Parse(_text, CultureInfo.InvariantCulture) is var value && value >= least && value <= most
            ? value
            : null;
}
