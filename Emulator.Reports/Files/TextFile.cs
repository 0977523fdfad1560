using System.Text;

namespace LcdEmu.Reports;

/// <summary>Reads a script, a snapshot or a baseline.</summary>
internal static class TextFile
{
    private const int MostCharacters = 1 << 22;

    /// <summary>The file is UTF-8, or as its byte-order mark says. Its lines end in line feeds here.</summary>
    /// <param name="path">The file.</param>
    /// <param name="kind">What messages call it, such as "script".</param>
    /// <exception cref="FormatException">The file cannot be read.</exception>
    public static string Read(string path, string kind)
    {
        var text = new StringBuilder();
        Span<char> block = stackalloc char[4096];
        try
        {
            using StreamReader reader = Directory.Exists(path) ? throw new IOException("It is a folder.")
                : new(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
            while (text.Length <= MostCharacters && reader.Read(block) is > 0 and var length)
                text.Append(block[..length]);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new FormatException($"cannot read '{path}'. {cause.Message}", cause);
        }
        return text.Length > MostCharacters
            ? throw new FormatException($"'{path}' is too large for a {kind}.")
            : text.ToString().ReplaceLineEndings("\n");
    }
}
