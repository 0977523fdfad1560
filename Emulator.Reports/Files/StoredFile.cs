using System.Text;

namespace LcdEmu.Reports;

/// <summary>
/// A text file that users keep beside their code, and that --update rewrites. Its first line names its kind and the version of its format.
/// </summary>
/// <param name="name">The path, for messages.</param>
/// <param name="place">Where that leads.</param>
/// <param name="kind">"snapshot" or "baseline".</param>
internal sealed class StoredFile(string name, FilePlace place, string kind)
{
    private const int Version = 1;

    /// <summary>The lock is held for one read and one write, so ten seconds of tries mean that it cannot be had.</summary>
    private const int MostTries = 500, MillisecondsBetweenTries = 20;

    public string Name => name;

    public string Folder => Path.GetDirectoryName(place.RealPath)!;

    public bool Exists => File.Exists(place.RealPath);

    private string Heading => $"lcdemu {kind} {Version}";

    /// <summary>The lines after the first, without trailing blanks. A file that is missing or empty has none.</summary>
    /// <exception cref="FormatException">It cannot be read, or is of another kind.</exception>
    public string[] Read()
    {
        string[] lines = Exists ? [.. TextFile.Read(place.RealPath, kind).TrimEnd().Split('\n').Select(line => line.TrimEnd())] : [""];
        return lines is [""] || lines[0] == Heading ? lines[1..]
            : throw new FormatException(lines[0].Split(' ') is ["lcdemu", var its, var version] && its == kind
                ? $"'{name}' is a {kind} of format {version}, and this lcdemu reads format {Version}. Install a later one."
                : $"'{name}' is not a {kind}: its first line is not '{Heading}'.");
    }

    /// <summary>Reads the file again and rewrites it, while other runs that share it wait. An unchanged one is left alone.</summary>
    /// <param name="change">Turns the old lines into the new.</param>
    /// <exception cref="IOException">The file could not be written.</exception>
    public void Update(Func<string[], string[]> change)
    {
        using FileStream held = Lock();
        string[] old = Read(), lines = change(old);
        if (old is [] || !lines.SequenceEqual(old))
            new OutputFile(name, place).Write(Encoding.UTF8.GetBytes(string.Concat(lines.Prepend(Heading).Select(line => line + "\n"))));
    }

    private FileStream Lock()
    {
        string path = Path.Join(Folder, $".{Path.GetFileName(place.RealPath)}.lcdemu-lock");
        for (int tries = 1; ; tries++)
        {
            try
            {
                return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
            }
            catch (Exception busy) when (tries < MostTries
                && (busy is IOException || (busy is UnauthorizedAccessException && OperatingSystem.IsWindows())))
            {
                // Windows denies access to a lock that is being deleted.
                Thread.Sleep(MillisecondsBetweenTries);
            }
            catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
            {
                throw new IOException($"Cannot write '{name}'. {cause.Message}", cause);
            }
        }
    }
}
