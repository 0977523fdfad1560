namespace LcdEmu.Traces;

/// <summary>The bytes of a file, for any number of readers at once. A pipe is copied to a temporary file as far as it is read.</summary>
internal sealed class ByteSource : IDisposable
{
    private readonly Lock _gate = new();
    private readonly Stream _input;
    private readonly bool _ownsInput;
    private readonly long _origin;
    private Stream? _store;
    private bool _complete;
    private long _length;
    private long _reached;

    /// <param name="input">Read from its present position on.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="ownsInput">Whether to close it at the end.</param>
    public ByteSource(Stream input, string name, bool ownsInput)
    {
        (_input, Name, _ownsInput) = (input, name, ownsInput);
        if (input.CanSeek)
            (_store, _origin, _length, _complete) = (input, input.Position, input.Length - input.Position, true);
    }

    public string Name { get; }

    /// <summary>How far the newest read has come. The length of a pipe is unknown until its end, and until then this is 0.</summary>
    public double Progress => _complete && _length > 0 ? Math.Min(1, (double)_reached / _length) : 0;

    /// <summary>Reads a pipe to its end.</summary>
    public long Length
    {
        get
        {
            if (!_complete)
                Read(long.MaxValue, new byte[1 << 16]);
            return _length;
        }
    }

    public TraceException Error(string message, Exception? cause = null) => new($"{Name}: {message}", cause);

    /// <summary>Returns how many bytes it read: 0 at the end.</summary>
    public int Read(long offset, Span<byte> buffer)
    {
        lock (_gate)
        {
            try
            {
                while (!_complete && offset >= _length && !buffer.IsEmpty)
                    Spool(buffer);
                if (_store is null || offset < 0 || offset >= _length)
                    return 0;
                _store.Position = _origin + offset;
                int count = _store.Read(buffer[..(int)Math.Min(buffer.Length, _length - offset)]);
                _reached = offset + count;
                return count;
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                throw Error($"cannot be read: {e.Message}", e);
            }
        }
    }

    public void Dispose()
    {
        if (_store != _input)
            _store?.Dispose();
        if (_ownsInput)
            _input.Dispose();
    }

    private void Spool(Span<byte> scratch)
    {
        int count = _input.Read(scratch);
        _complete = count == 0;
        if (_length + count > CaptureLimits.SpoolBytes)
            throw Error($"more than the limit of {CaptureLimits.Size(CaptureLimits.SpoolBytes)} came through a pipe. Save it as a file.");
        _store ??= TemporaryFile();
        _store.Position = _length;
        _store.Write(scratch[..count]);
        _length += count;
    }

    private static FileStream TemporaryFile()
    {
        string path = Path.GetTempFileName();
        var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, options);
        // Elsewhere DeleteOnClose would leave the file behind when the process is killed. An open file needs no name there.
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return file;
    }
}
