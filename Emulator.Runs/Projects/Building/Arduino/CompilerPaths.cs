using System.Text;

namespace LcdEmu.Runs;

/// <summary>How avr-gcc spells a path in the files that it reads and writes: a source, a file of flags, a list of dependencies.</summary>
internal sealed class CompilerPaths(Encoding encoding)
{
    /// <summary>On Windows it opens files through the system's ANSI code page. The provider has none to give if that is UTF-8.</summary>
    public static CompilerPaths OfThisSystem =>
        new((OperatingSystem.IsWindows() ? CodePagesEncodingProvider.Instance.GetEncoding(0) : null) ?? Encoding.UTF8);

    /// <exception cref="FormatException">The code page lacks one of its characters.</exception>
    public byte[] Encode(string path)
    {
        byte[] bytes = encoding.GetBytes(path);
        return Decode(bytes) == path ? bytes : throw new FormatException(
            $"The AVR compiler cannot open '{path}', since code page {encoding.CodePage} lacks one of its characters. Rename it.");
    }

    public string Decode(byte[] bytes) => encoding.GetString(bytes);
}
