namespace LcdEmu.Traces;

/// <summary>What a capture may hold. Each limit is far above real use, and keeps a hostile file from exhausting memory or time.</summary>
internal static class CaptureLimits
{
    /// <summary>Bytes in one VCD token or one CSV line.</summary>
    public const int TokenBytes = 1 << 20;

    /// <summary>Bytes in the name of one signal or scope, in a VCD identifier, and in what is kept of a comment.</summary>
    public const int NameBytes = 1024;

    /// <summary>Characters in the names of all signals and scopes together.</summary>
    public const int AllNames = 12_000_000;

    /// <summary>Bytes before the first value change of a VCD.</summary>
    public const int VcdHeaderBytes = 32 << 20;

    /// <summary>Variables of a VCD.</summary>
    public const int Signals = 100_000;

    /// <summary>One-bit channels, after vectors are split.</summary>
    public const int Channels = 200_000;

    /// <summary>A wider vector is a memory, not a port, and gives no channels.</summary>
    public const int VectorBits = 1024;

    public const int ScopeDepth = 256;

    /// <summary>Header comments that are kept. Later ones are skipped.</summary>
    public const int Comments = 16;

    /// <summary>Columns of a CSV, and probes of a sigrok session.</summary>
    public const int Columns = 1024;

    /// <summary>Titles and comments above the first row of a CSV.</summary>
    public const int TitleLines = 200;

    public const int ArchiveMembers = 65_535;

    /// <summary>Bytes in the directory of an archive, which is loaded whole.</summary>
    public const int ArchiveDirectoryBytes = 8 << 20;

    /// <summary>The samples of a sigrok session, unpacked. Real ones shrink 1000:1, so the ratio tells nothing.</summary>
    public const long SessionBytes = 16L << 30;

    /// <summary>A gzip file may expand to this size at any ratio, and past it by <see cref="GzipRatio"/>.</summary>
    public const long GzipFreeBytes = 64L << 20;

    public const int GzipRatio = 200;

    /// <summary>What is copied from a pipe to a temporary file.</summary>
    public const long SpoolBytes = 8L << 30;

    /// <summary>The distance of any time from zero.</summary>
    public const long Picoseconds = Duration.MaxPicoseconds;

    public const string PastTime = "is beyond the limit of 20 days of simulated time";

    public static string Size(long bytes) => bytes >= 1 << 30 ? $"{bytes >> 30} GiB" : $"{bytes >> 20} MiB";
}
