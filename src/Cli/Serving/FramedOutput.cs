namespace Bosonic.Cli;

/// <summary>A command's standard output, sent in frames as it grows. What comes after it is disposed of is dropped.</summary>
internal sealed class FramedOutput(Wire wire) : Stream
{
    // Below the size from which arrays are costly to allocate.
    private const int FrameBytes = 48 << 10;

    private readonly MemoryStream _pending = new();

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        lock (_pending)
        {
            if (_pending.CanWrite)
            {
                _pending.Write(buffer);
                Send(leastBytes: FrameBytes);
            }
        }
    }

    /// <summary>Does nothing, since the reader waits for the end of the command.</summary>
    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        lock (_pending)
        {
            Send(leastBytes: 1);
            _pending.Dispose();
        }

        base.Dispose(disposing);
    }

    private void Send(int leastBytes)
    {
        if (_pending.CanWrite && _pending.Length >= leastBytes)
        {
            wire.Write(FrameKind.Output, _pending.GetBuffer().AsSpan(0, (int)_pending.Length));
            _pending.SetLength(0);
        }
    }
}
