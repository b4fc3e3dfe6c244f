using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.Unicode;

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
    private readonly Encoding _consoleEncoding;
    private byte[] _errorTail = [];

    /// <exception cref="InvalidInputException">There is no shell.</exception>
    public ChildProcess(string command)
    {
        ProcessStartInfo start = OperatingSystem.IsWindows()
            ? new(Path.Combine(Environment.SystemDirectory, "cmd.exe"), $"/d /s /c \"{command}\"")
            : new("/bin/sh", ["-c", command]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment["PYTHONUNBUFFERED"] = "1";

        // On Windows the pipes would otherwise be in one code page for us, and in another for Python.
        start.StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        start.Environment.TryAdd("PYTHONIOENCODING", "utf-8");
        try
        {
            _process = Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InvalidInputException($"the program cannot be started: {error.Message}");
        }

        _consoleEncoding = _process.StandardOutput.CurrentEncoding;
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
        return (exited ? _process.ExitCode : null, Decode(_errorTail).Trim());
    }

    /// <summary>Ends it at once, with all that it has started.</summary>
    public void Kill()
    {
        const int Attempts = 3;
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            try
            {
                _process.Kill(entireProcessTree: true);
                return;
            }
            catch (Exception error) when (error is AggregateException or Win32Exception or ArgumentOutOfRangeException)
            {
                // A process that is ending may refuse, or show a start time that is no date. That must not cost the verdict.
                Thread.Sleep(10);
            }
        }
    }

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
        if (Decode([.. line]).Trim().TrimStart('\uFEFF') is { Length: > 0 } text)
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
            // A cut never falls inside a character of UTF-8, whose later bytes start with the bits 10.
            byte[] all = [.. _errorTail, .. buffer.AsSpan(0, count)];
            _errorTail =
                all.Length <= ErrorTailLength ? all : [.. all[^ErrorTailLength..].SkipWhile(next => (next & 0xC0) == 0x80)];
        }
    }

    // cmd.exe, and programs that leave it to Windows, write in the console's code page.
    private string Decode(byte[] bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : _consoleEncoding).GetString(bytes);
}
