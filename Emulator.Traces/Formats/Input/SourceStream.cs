namespace LcdEmu.Traces;

/// <summary>A stream that can only be read.</summary>
internal abstract class ReadOnlyStream : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get; set; }

    public abstract override int Read(Span<byte> buffer);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Flush() { }
}

/// <summary>One reader's own position in a <see cref="ByteSource"/>.</summary>
internal sealed class SourceStream(ByteSource source) : ReadOnlyStream
{
    public override bool CanSeek => true;

    public override long Length => source.Length;

    /// <summary>How many more bytes may be read. Past them the stream seems to end.</summary>
    public long Allowance { get; set; } = long.MaxValue;

    public override int Read(Span<byte> buffer)
    {
        int count = Allowance > 0 ? source.Read(Position, buffer) : 0;
        Position += count;
        Allowance -= count;
        return count;
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + origin switch { SeekOrigin.Begin => 0, SeekOrigin.Current => Position, _ => Length };
}
