using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Bosonic.Cli;

/// <summary>
/// Standard output on Windows, where only a failed write shows that a pipe has lost its reader, and .NET's own stream
/// hides that.
/// </summary>
internal sealed class WindowsOutput : Stream
{
    private const int BrokenPipe = 109,
        NoData = 232,
        PipeNotConnected = 233;

    private readonly SafeFileHandle _handle = FileStatus.HandleOf(descriptor: 1);

    /// <summary>Whether the reader has gone. From then on, what is written is discarded.</summary>
    public bool IsClosed { get; private set; }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty && !IsClosed)
        {
            if (!WriteFile(_handle, in buffer[0], buffer.Length, out int written, 0))
            {
                int error = Marshal.GetLastPInvokeError();
                IsClosed = error is BrokenPipe or NoData or PipeNotConnected
                    ? true
                    : throw new IOException(Marshal.GetPInvokeErrorMessage(error));
            }

            buffer = buffer[written..];
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [DllImport("kernel32", SetLastError = true)]
    private static extern bool WriteFile(SafeFileHandle file, in byte bytes, int count, out int written, nint overlapped);
}
