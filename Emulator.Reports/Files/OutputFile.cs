namespace LcdEmu.Reports;

/// <summary>A file that the user has asked for. It is written beside its place and renamed, so a failure leaves the old one.</summary>
/// <param name="name">The path as the user gave it.</param>
/// <param name="place">Where that leads.</param>
internal sealed class OutputFile(string name, FilePlace place)
{
    /// <exception cref="IOException">The file could not be written.</exception>
    public void Write(byte[] content)
    {
        using Draft draft = Begin();
        Attempt(() => draft.Stream.Write(content));
        draft.Commit();
    }

    /// <summary>Opens the new content, for an output that is written as the run goes.</summary>
    /// <exception cref="IOException">The file could not be created.</exception>
    public Draft Begin()
    {
        Draft? draft = null;
        Attempt(() => draft = Open());
        return draft!;
    }

    private Draft Open()
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        if (place.IsDevice || File.Exists(place.RealPath))
        {
            // Opening it also keeps the rename from getting round its write protection.
            string path = place.IsDevice ? name : place.RealPath;
            var old = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            if (place.IsDevice || !old.CanSeek)
                return new(this, old, replaces: null);
            old.Dispose();
            if (!OperatingSystem.IsWindows())
                options.UnixCreateMode = File.GetUnixFileMode(place.RealPath);
        }
        string beside = Path.Join(Path.GetDirectoryName(place.RealPath), $".lcdemu-{Path.GetRandomFileName()}");
        return new(this, new FileStream(beside, options), place.RealPath);
    }

    /// <summary>Windows replaces no file while another run, or a virus scanner, is reading it.</summary>
    private static void Rename(string from, string to)
    {
        const int MostTries = 100, MillisecondsBetweenTries = 20;
        for (int tries = 1; ; tries++)
        {
            try
            {
                File.Move(from, to, overwrite: true);
                return;
            }
            catch (Exception busy)
                when (OperatingSystem.IsWindows() && tries < MostTries && busy is IOException or UnauthorizedAccessException)
            {
                Thread.Sleep(MillisecondsBetweenTries);
            }
        }
    }

    private void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // .NET's own messages name the temporary file.
            string reason = cause switch
            {
                UnauthorizedAccessException => "permission was denied",
                ArgumentOutOfRangeException => "it is larger than a file may be here",
                _ => cause.Message.Split(" : '")[0].TrimEnd('.'),
            };
            throw new IOException($"Cannot write '{name}': {reason}.", cause);
        }
    }

    /// <summary>The new content. Unless it is committed, disposing of it leaves the place as it was.</summary>
    /// <param name="file">What it is for.</param>
    /// <param name="stream">The temporary file, or the device or pipe itself.</param>
    /// <param name="replaces">Null for a device or a pipe.</param>
    internal sealed class Draft(OutputFile file, FileStream stream, string? replaces) : IDisposable
    {
        private bool _isDone;

        /// <summary>Unbuffered. It stays the draft's to close.</summary>
        public Stream Stream => stream;

        /// <exception cref="IOException">The file could not be written.</exception>
        public void Commit() => file.Attempt(() =>
        {
            stream.Flush(flushToDisk: replaces is not null);
            stream.Dispose();
            if (replaces is not null)
                Rename(stream.Name, replaces);
            _isDone = true;
        });

        public void Dispose()
        {
            stream.Dispose();
            if (!_isDone && replaces is not null)
                File.Delete(stream.Name);
            _isDone = true;
        }
    }
}
