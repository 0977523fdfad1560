using System.IO.Hashing;
using System.Runtime.Versioning;
using System.Text;
using LcdEmu.Reports;

namespace LcdEmu.Runs;

/// <summary>Keeps builds in the user's cache folder, outside the project, so that an unchanged project starts no tool.</summary>
[UnsupportedOSPlatform("browser")]
internal static class BuildCache
{
    /// <summary>A larger input, such as a compiler, is known by its size and its date.</summary>
    private const int MostBytesToHash = 1 << 20;

    private static readonly TimeSpan KeptFor = TimeSpan.FromDays(30), LockInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>Another run may still be using what an earlier build made.</summary>
    private static readonly TimeSpan CopiesKeptFor = TimeSpan.FromDays(1);

    /// <summary>It has no symbolic link, so that a builder which resolves them names the same files. On macOS /tmp is one.</summary>
    public static string Root => new FilePlace(
        Environment.GetEnvironmentVariable("LCDEMU_CACHE") is { Length: > 0 } chosen ? chosen : Path.Combine(UserCache, "lcdemu")).RealPath;

    private static string UserCache =>
        OperatingSystem.IsWindows() ? SourceTree.SpecialFolder(Environment.SpecialFolder.LocalApplicationData)
        : OperatingSystem.IsMacOS() ? Path.Combine(SourceTree.Home, "Library", "Caches")
        : Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is ['/', ..] xdg ? xdg
        : Path.Combine(SourceTree.Home, ".cache");

    /// <summary>Builds, unless the last build with these settings had the same inputs.</summary>
    /// <param name="settings">The project's path, the tool, the flags and all else but files that decides the result.</param>
    /// <param name="inputs">The files that are known to decide it.</param>
    /// <param name="build">
    /// Builds in a folder that no other run is using, and that holds what the last build with these settings left.
    /// It returns the file that it made, and any more files that it turned out to read.
    /// </param>
    /// <returns>A copy of that file which no later build changes, and those more files.</returns>
    public static Product Get(IEnumerable<string> settings, IEnumerable<string> inputs, Func<string, Product> build)
    {
        string version = typeof(BuildCache).Module.ModuleVersionId.ToString();
        string folder = Path.Combine(Root, "builds", Hash([version, .. settings])), record = Path.Combine(folder, "built.txt");
        using FileStream turn = WaitForTurn(folder);
        string known = Hash(inputs.Select(Fingerprint));
        string CopyOf(Product product) =>
            Path.Combine(folder, Hash([known, .. product.AlsoRead.Select(Fingerprint)]), Path.GetFileName(product.File));

        if (File.Exists(record) && File.ReadAllLines(record) is [var file, .. var read]
            && CopyOf(new(file, read)) == file && File.Exists(file))
            return new(file, read);

        RemoveUnused();
        foreach (DirectoryInfo old in new DirectoryInfo(folder).GetDirectories().Where(each => each.Name != "work"))
        {
            if (DateTime.UtcNow - old.LastWriteTimeUtc > CopiesKeptFor)
                old.Delete(recursive: true);
        }
        File.Delete(record);
        DateTime start = DateTime.UtcNow;
        Product made = build(Directory.CreateDirectory(Path.Combine(folder, "work")).FullName);
        string copy = CopyOf(made);
        Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
        File.Copy(made.File, copy + ".part", overwrite: true);
        File.Move(copy + ".part", copy, overwrite: true);

        // The compiler may have read either version of a file that was saved meanwhile.
        if (!inputs.Concat(made.AlsoRead).Select(File.GetLastWriteTimeUtc).Any(saved => saved > start && saved <= DateTime.UtcNow))
            File.WriteAllLines(record, [copy, .. made.AlsoRead]);
        return made with { File = copy };
    }

    private static string Hash(IEnumerable<string> words) =>
        Convert.ToHexStringLower(XxHash3.Hash(Encoding.UTF8.GetBytes(string.Join('\0', words))));

    private static string Fingerprint(string path) => new FileInfo(path) switch
    {
        { Exists: false } => path,
        { Length: > MostBytesToHash } large => $"{path} {large.Length} {large.LastWriteTimeUtc.Ticks}",
        _ => $"{path} {XxHash3.HashToUInt64(ProjectFolder.BytesOf(path))}",
    };

    /// <summary>The lock's date tells when the build was last used.</summary>
    private static FileStream WaitForTurn(string folder)
    {
        string path = Path.Combine(folder, "lock");
        try
        {
            Directory.CreateDirectory(folder);
            while (true)
            {
                try
                {
                    var turn = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
                    File.SetLastWriteTimeUtc(turn.SafeFileHandle, DateTime.UtcNow);
                    return turn;
                }
                catch (IOException busy) when (IsSharingViolation(busy))
                {
                    Thread.Sleep(LockInterval);
                }
            }
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new FormatException($"Builds cannot be kept in {Root}: {cause.Message} Set LCDEMU_CACHE to another folder.", cause);
        }
    }

    /// <summary>EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.</summary>
    private static bool IsSharingViolation(IOException error) => error.HResult is 11 or 35 or unchecked((int)0x80070020);

    private static void RemoveUnused()
    {
        foreach (string folder in Directory.GetDirectories(Path.Combine(Root, "builds")))
        {
            try
            {
                if (new FileInfo(Path.Combine(folder, "lock")) is { Exists: true } used
                    && DateTime.UtcNow - used.LastWriteTimeUtc > KeptFor)
                    Directory.Delete(folder, recursive: true);
            }
            catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
            {
                // Another run is removing it.
            }
        }
    }
}

/// <summary>The file that a build made, and the files that it read beyond those that were known beforehand.</summary>
internal sealed record Product(string File, IReadOnlyList<string> AlsoRead);
