using System.Buffers.Text;
using System.Text;

namespace LcdEmu.Traces;

/// <summary>The declarations of a value change dump (IEEE 1364, clause 18), up to <c>$enddefinitions</c>.</summary>
internal sealed class VcdHeader
{
    private readonly TextScanner _text;
    private readonly List<string> _scopes = [];
    private string? _path;
    private int _signals;

    public VcdHeader(TextScanner text)
    {
        _text = text;
        while (true)
        {
            var token = Next();
            if (token[0] != '$' || IsEnd(token))
                continue;
            string keyword = Name(token).ToLowerInvariant();
            Declare(keyword);
            if (keyword == "$enddefinitions")
                break;
        }
        BodyOffset = text.Offset;
    }

    public VcdIdentifiers Identifiers { get; } = new();

    public List<VcdVariable> Variables { get; } = [];

    public List<string> Comments { get; } = [];

    public string Version { get; private set; } = "";

    public string TimescaleText { get; private set; } = "";

    public TimeUnit? Timescale { get; private set; }

    /// <summary>The characters that the names and scopes of <see cref="Variables"/> take.</summary>
    public long NameLength { get; private set; }

    public long BodyOffset { get; }

    public static bool IsEnd(ReadOnlySpan<byte> token) => Ascii.EqualsIgnoreCase(token, "$end"u8);

    /// <summary>Whether a line opens with a declaration.</summary>
    public static bool Opens(ReadOnlySpan<byte> token) => token is [(byte)'$', ..] && token.Length < 16
        && TextSource.Decode(token).ToLowerInvariant() is "$date" or "$version" or "$comment" or "$timescale" or "$scope" or "$var";

    private void Declare(string keyword)
    {
        switch (keyword)
        {
            case "$var":
                ReadVariable();
                break;
            case "$scope":
                if (_scopes.Count == CaptureLimits.ScopeDepth)
                    throw _text.Error($"scopes are nested deeper than the limit of {CaptureLimits.ScopeDepth}.");
                _scopes.Add(IsEnd(Next()) ? "" : ReadReference());
                _path = null;
                break;
            case "$upscope":
                ReadText();
                if (_scopes.Count > 0)
                    _scopes.RemoveAt(_scopes.Count - 1);
                _path = null;
                break;
            case "$timescale":
                TimescaleText = ReadText();
                Timescale = TimeUnit.Parse(TimescaleText)
                    ?? throw _text.Error($"{TextSource.Quote(TimescaleText)} is not a timescale. Expected one such as 1 ns.");
                break;
            case "$version":
                Version = ReadText();
                break;
            case "$comment" when Comments.Count < CaptureLimits.Comments:
                Comments.Add(ReadText());
                break;
            default:
                while (!IsEnd(Next())) { }
                break;
        }
    }

    private void ReadVariable()
    {
        if (++_signals > CaptureLimits.Signals)
            throw _text.Error($"there are more signals than the limit of {CaptureLimits.Signals}. Dump only the LCD's scope.");

        string type = Name(Next()).ToLowerInvariant();
        var size = Next();
        if (!Utf8Parser.TryParse(size, out int width, out int used) || used < size.Length || width < 0)
            throw _text.Error($"{TextSource.Quote(size)} is not the width of a variable. Expected '$var type width identifier name $end'.");

        var code = Next();
        Spend(Name(code).Length);
        int identifier = IsEnd(code) ? 0 : Identifiers.Add(code);
        string reference = identifier == 0 ? "" : ReadReference();
        if (reference.Length == 0)
            throw _text.Error("a variable has no name. Expected '$var type width identifier name $end'.");
        if (width == 0 || type is "real" or "realtime" or "shortreal" or "real_parameter" or "string" or "event")
            return;

        if (_path is null)
            Spend((_path = string.Join('.', _scopes.FindAll(scope => scope.Length > 0))).Length);
        Spend(reference.Length);
        Variables.Add(VcdVariable.Of(reference, _path, identifier, width));
    }

    /// <summary>A name may hold spaces, as sigrok writes it. An index or a range is joined on without one.</summary>
    private string ReadReference()
    {
        var reference = new StringBuilder();
        bool inBrackets = false;
        for (var token = Next(); !IsEnd(token); token = Next())
        {
            if (Opens(token))
                throw _text.Error($"the declaration before {TextSource.Quote(token)} has no $end.");
            reference.Append(reference.Length == 0 || token[0] == '[' || inBrackets ? "" : " ").Append(Name(token));
            inBrackets = (inBrackets || token[0] == '[') && token[^1] != ']';
            if (reference.Length > CaptureLimits.NameBytes)
                throw NameTooLong();
        }
        return reference.ToString();
    }

    /// <summary>The words up to <c>$end</c>, or as many of them as are worth keeping.</summary>
    private string ReadText()
    {
        var words = new StringBuilder();
        for (var token = Next(); !IsEnd(token); token = Next())
        {
            if (words.Length + token.Length <= CaptureLimits.NameBytes)
                words.Append(words.Length > 0 ? " " : "").Append(TextSource.Decode(token));
        }
        return words.ToString();
    }

    private ReadOnlySpan<byte> Next()
    {
        var token = _text.NextToken();
        if (token.IsEmpty)
            throw _text.Error("the file ends inside the VCD header, before '$enddefinitions $end'.");
        if (_text.Offset > CaptureLimits.VcdHeaderBytes)
            throw _text.Error($"the VCD header is longer than the limit of {CaptureLimits.Size(CaptureLimits.VcdHeaderBytes)}.");
        return token;
    }

    private string Name(ReadOnlySpan<byte> token) =>
        token.Length <= CaptureLimits.NameBytes ? TextSource.Decode(token) : throw NameTooLong();

    private TraceException NameTooLong() => _text.Error($"a name is longer than the limit of {CaptureLimits.NameBytes} characters.");

    private void Spend(int characters)
    {
        NameLength += characters;
        if (NameLength > CaptureLimits.AllNames)
            throw _text.Error($"the names of the signals are longer than the limit of {CaptureLimits.AllNames} characters in all.");
    }
}
