using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace Bosonic.Verify;

/// <summary>
/// A shell command with its three streams served by threads of their own, so that nothing it does can block us.
/// </summary>
internal sealed class ChildProcess : IDisposable
{
    private const int MaxLineLength = 1 << 16;
    private const int MaxUnreadLines = 16;
    private const int ErrorTailLength = 400;
    private const int ExitWaitMilliseconds = 500;

    private readonly Process _process;
    private readonly BlockingCollection<string> _requests = [];
    private readonly BlockingCollection<string> _lines = new(MaxUnreadLines);
    private readonly Thread _errorReader;
    private string _errorTail = "";

    public ChildProcess(string command)
    {
        ProcessStartInfo start = OperatingSystem.IsWindows()
            ? new("cmd.exe", $"/s /c \"{command}\"")
            : new("/bin/sh", ["-c", command]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment["PYTHONUNBUFFERED"] = "1";
        _process = Process.Start(start)!;
        Serve(WriteRequests);
        Serve(ReadLines);
        _errorReader = Serve(ReadErrors);
    }

    /// <summary>Whether it has closed its output, and every line has been taken.</summary>
    public bool HasEnded => _lines.IsCompleted;

    /// <summary>The bytes that it holds.</summary>
    public long Memory => ProcessMemory.Of(_process);

    public void Send(string line) => _requests.Add(line);

    public string? Receive(TimeSpan wait, CancellationToken cancellation) =>
        _lines.TryTake(out string? line, (int)Math.Min(wait.TotalMilliseconds, int.MaxValue), cancellation) ? line : null;

    /// <summary>Its exit code, if it has exited, and the end of what it wrote to standard error.</summary>
    public (int? Code, string Errors) Ending()
    {
        bool exited = _process.WaitForExit(ExitWaitMilliseconds);
        _errorReader.Join(ExitWaitMilliseconds);
        return (exited ? _process.ExitCode : null, _errorTail.Trim());
    }

    /// <summary>Ends it at once, with all that it has started.</summary>
    public void Kill() => _process.Kill(entireProcessTree: true);

    /// <summary>Closes its input, and ends it if it does not then end by itself.</summary>
    public void Dispose()
    {
        _requests.CompleteAdding();
        _lines.CompleteAdding();
        if (!_process.WaitForExit(ExitWaitMilliseconds))
        {
            Kill();
        }

        _process.Dispose();
    }

    private static Thread Serve(Action work)
    {
        Thread thread = new(() =>
        {
            try
            {
                work();
            }
            catch (Exception error) when (error is IOException or InvalidOperationException)
            {
                // The child has gone, which the side that waits for its answer reports.
            }
        })
        {
            IsBackground = true,
        };
        thread.Start();
        return thread;
    }

    private void WriteRequests()
    {
        using StreamWriter input = _process.StandardInput;
        foreach (string request in _requests.GetConsumingEnumerable())
        {
            input.Write(request);
            input.Flush();
        }
    }

    // A flood of text waits in the pipe, since only a few lines are held here.
    private void ReadLines()
    {
        try
        {
            // StreamReader would wait for a full buffer, so the bytes are read directly.
            Stream output = _process.StandardOutput.BaseStream;
            List<byte> line = [];
            byte[] buffer = new byte[4096];
            for (int count; (count = output.Read(buffer)) > 0;)
            {
                foreach (byte next in buffer.AsSpan(0, count))
                {
                    line.Add(next);
                    if (next == '\n' || line.Count == MaxLineLength)
                    {
                        Deliver(line);
                    }
                }
            }

            Deliver(line);
        }
        finally
        {
            _lines.CompleteAdding();
        }
    }

    private void Deliver(List<byte> line)
    {
        if (Encoding.UTF8.GetString([.. line]).Trim().TrimStart('\uFEFF') is { Length: > 0 } text)
        {
            _lines.Add(text);
        }

        line.Clear();
    }

    private void ReadErrors()
    {
        Stream errors = _process.StandardError.BaseStream;
        byte[] buffer = new byte[4096];
        for (int count; (count = errors.Read(buffer)) > 0;)
        {
            string all = _errorTail + Encoding.UTF8.GetString(buffer, 0, count);
            _errorTail = all[Math.Max(0, all.Length - ErrorTailLength)..];
        }
    }
}
