using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace Bosonic.Cli;

/// <summary>The function under test, in the Python process at the other end of the wire.</summary>
internal sealed class PythonFunction(int processId, Wire wire, BlockingCollection<byte[]> replies) : IFunctionHost
{
    public long Memory
    {
        get
        {
            try
            {
                using Process process = Process.GetProcessById(processId);
                return ProcessMemory.Of(process);
            }
            catch (ArgumentException)
            {
                // It has ended, or is hidden from this process.
                return 0;
            }
        }
    }

    public void Send(string request) => wire.Write(FrameKind.Question, Encoding.UTF8.GetBytes(request));

    public void Interrupt() => wire.Write(FrameKind.Interrupt);

    public string? Receive(TimeSpan wait, CancellationToken cancellation) =>
        replies.TryTake(out byte[]? reply, (int)wait.TotalMilliseconds, cancellation) ? Encoding.UTF8.GetString(reply) : null;
}
