using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Bosonic.Cli;

/// <summary>
/// <c>bosonic serve</c>: runs one command after another for the Python package, until its input closes. Closing it is also how
/// work is stopped. The two sides ship in one wheel, so the protocol is no promise to anyone else.
/// </summary>
/// <param name="wire">The pipes.</param>
/// <param name="run">Runs a command line, and gives its exit code.</param>
internal sealed class Server(Wire wire, Func<string[], Terminal, int> run)
{
    // A heap larger than this is given back after the command, since the process may now be idle for hours.
    private const long IdleBytes = 200L << 20;

    private const int WriterCharacters = 2048;

    // Windows cannot delete a folder while a process is in it.
    private readonly string _idleFolder = Path.GetPathRoot(AppContext.BaseDirectory)!;

    /// <param name="hangUp">Is called when the input closes. It should cancel the token, and soon end the process.</param>
    /// <param name="cancellation">Stops the command that is running, and the server.</param>
    public void Serve(Action hangUp, CancellationToken cancellation)
    {
        BlockingCollection<Request> requests = [];
        new Thread(() => Listen(requests, hangUp)) { IsBackground = true }.Start();
        Thread worker = new(() => Work(requests, cancellation), Watchdog.StackBytes);
        worker.Start();
        worker.Join();
    }

    private void Work(BlockingCollection<Request> requests, CancellationToken cancellation)
    {
        try
        {
            while (true)
            {
                AnswerNext(requests, cancellation);
                if (GC.GetGCMemoryInfo().TotalCommittedBytes > IdleBytes)
                {
                    GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
                }
            }
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            // Nobody is left to tell.
        }
    }

    private void Listen(BlockingCollection<Request> requests, Action hangUp)
    {
        (List<byte[]> attached, BlockingCollection<byte[]>? replies) = ([], null);
        while (wire.Read() is var (kind, payload))
        {
            if (kind == FrameKind.Attachment)
            {
                attached.Add(payload);
            }
            else if (kind == FrameKind.Reply)
            {
                replies?.Add(payload);
            }
            else
            {
                // Each request has a queue of its own, so a reply that comes too late for one is never seen by the next.
                replies = [];
                requests.Add(new(payload, attached, replies));
                attached = [];
            }
        }

        hangUp();
    }

    private void AnswerNext(BlockingCollection<Request> requests, CancellationToken cancellation)
    {
        Request request = requests.Take(cancellation);
        wire.Write(FrameKind.Accepted);
        using JsonDocument document = JsonDocument.Parse(request.Json);
        JsonElement json = document.RootElement;
        string? Text(string name) => json.GetProperty(name).GetString();
        Caller caller = new(Text("call")!, new PythonFunction(json.GetProperty("pid").GetInt32(), wire, request.Replies), GiveUp);
        string[] arguments = [.. json.GetProperty("arguments").EnumerateArray().Select(word => word.GetString()!)];
        Attachment[] attachments =
        [
            .. json.GetProperty("attachments").EnumerateArray().Zip(request.Attached, (entry, bytes) =>
                new Attachment(entry.GetProperty("name").GetString()!, bytes, entry.GetProperty("doubles").GetBoolean())
            ),
        ];

        StringWriter errors = new() { NewLine = "\n" };
        int code;
        Enter(Text("folder") ?? _idleFolder);
        using (FramedOutput stream = new(wire))
        {
            StreamWriter output = new(stream, new UTF8Encoding(false), WriterCharacters) { NewLine = "\n" };
            Terminal terminal = new(output, errors, NoInput, showsProgress: false, cancellation) { Caller = caller };
            code = Attachment.With(attachments, () => run(arguments, terminal));
        }

        Enter(_idleFolder);
        cancellation.ThrowIfCancellationRequested();
        Conclude(code, errors.ToString(), caller.Description.ToString());
    }

    private void Conclude(int code, string messages, string description)
    {
        JsonObject ending = new()
        {
            ["code"] = code,
            ["messages"] = messages,
            ["description"] = description,
        };
        wire.Write(FrameKind.Done, Encoding.UTF8.GetBytes(Json.Format(ending, indented: false)));
    }

    // A request that arrives meanwhile is not accepted, since the worker is stuck, so the package sends it to a new process.
    private void GiveUp(Reason reason)
    {
        Conclude((int)ExitCode.NoAnswer, $"no answer: {reason}\n", "");
        Environment.Exit((int)ExitCode.NoAnswer);
    }

    private static Stream NoInput() => throw new InvalidInputException("it cannot be read from Python; pass the data itself");

    // The package sends the paths that are written in full, so from a folder that has gone only reading can fail, and says so.
    private static void Enter(string folder)
    {
        try
        {
            Environment.CurrentDirectory = folder;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // As above.
        }
    }

    private sealed record Request(byte[] Json, List<byte[]> Attached, BlockingCollection<byte[]> Replies);
}
