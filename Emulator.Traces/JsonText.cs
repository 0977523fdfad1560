using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace LcdEmu.Traces;

/// <summary>What the JSON outputs share: readable Unicode, line feeds on every platform, and times in nanoseconds.</summary>
/// <remarks>The text is for people and parsers, not for embedding in HTML, so apostrophes and accents stay as they are.</remarks>
internal static class JsonText
{
    public static string Of(Action<Utf8JsonWriter> write, bool indented = true)
    {
        var buffer = new ArrayBufferWriter<byte>();
        JsonWriterOptions options = new() { Indented = indented, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(buffer, options))
            write(json);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>A decimal keeps every picosecond, which a double would not after a few hours.</summary>
    public static decimal Nanoseconds(long picoseconds) => picoseconds / 1000m;

    public static void WriteNanoseconds(this Utf8JsonWriter json, string name, long? picoseconds) =>
        json.WriteOrNull(name, picoseconds is { } value ? Nanoseconds(value) : null);

    public static void WriteOrNull(this Utf8JsonWriter json, string name, decimal? number)
    {
        if (number is { } value)
            json.WriteNumber(name, value);
        else
            json.WriteNull(name);
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (string value in values)
            json.WriteStringValue(value);
        json.WriteEndArray();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<Utf8JsonWriter, T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeFields(json, item);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }
}
