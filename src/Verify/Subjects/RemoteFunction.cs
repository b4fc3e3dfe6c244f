using System.Diagnostics;

namespace Bosonic.Verify;

/// <summary>The way to a function that lives in the program which called Bosonic.</summary>
internal interface IFunctionHost
{
    /// <summary>The bytes that the program holds.</summary>
    long Memory { get; }

    /// <summary>Starts a call. Each gets one reply, even if it is interrupted.</summary>
    void Send(string request);

    /// <summary>Asks for the call to be broken off, which the program may not be able to do at once.</summary>
    void Interrupt();

    string? Receive(TimeSpan wait, CancellationToken cancellation);
}

/// <summary>
/// A function in another program, held to the same limits as an <see cref="ExternalProgram"/>. Its host cannot be killed, so a
/// call that passes a limit is interrupted, and its late reply dropped.
/// </summary>
internal sealed class RemoteFunction(IFunctionHost host, InputsAre inputs, TimeSpan timeout, TimeSpan startTimeout)
    : Subject(inputs)
{
    private static readonly TimeSpan s_betweenChecks = TimeSpan.FromSeconds(0.05);
    private static readonly TimeSpan s_betweenInterrupts = TimeSpan.FromSeconds(1);

    private bool _hasGivenValue;
    private bool _hasReplied;
    private bool _owesReply;
    private Answer? _neverStarted;

    internal override Answer Ask(Question question, Patience patience, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (_neverStarted is not null)
        {
            return _neverStarted;
        }

        // The time of the last call must not count against this one.
        while (_owesReply && host.Receive(s_betweenInterrupts, cancellation) is null)
        {
            host.Interrupt();
        }

        _owesReply = true;
        host.Send(Json.Format(question.ToRequest(Inputs), indented: false));
        Stopwatch clock = Stopwatch.StartNew();
        try
        {
            Answer answer = question.Interpret(Await(patience, clock, cancellation));
            answer = answer with { Seconds = !_hasGivenValue && answer.IsValue ? 0 : clock.Elapsed.TotalSeconds };
            (_hasGivenValue, _hasReplied) = (_hasGivenValue || answer.IsValue, _hasReplied || !answer.IsSlow);
            _neverStarted = answer.Kind == AnswerKind.TimedOut && !_hasReplied ? answer : null;
            return answer;
        }
        finally
        {
            if (_owesReply)
            {
                host.Interrupt();
            }
        }
    }

    // Until its first number, a function may be importing or compiling.
    private Answer Await(Patience patience, Stopwatch clock, CancellationToken cancellation)
    {
        (double seconds, long bytes) = _hasGivenValue
            ? (Math.Min(patience.Seconds, timeout.TotalSeconds), patience.Bytes)
            : (startTimeout.TotalSeconds, long.MaxValue);
        long? atFirst = null;
        string? reply;
        while ((reply = host.Receive(s_betweenChecks, cancellation)) is null)
        {
            if (clock.Elapsed.TotalSeconds > seconds)
            {
                return new(
                    AnswerKind.TimedOut,
                    $"the function gave no answer within {Figures.Brief(seconds)} s: it hangs, or needs a longer "
                        + (_hasGivenValue ? "--timeout" : "--start-timeout")
                );
            }

            // Only growth counts, since the program holds its user's other data too.
            long held = host.Memory,
                added = held - (atFirst ??= held);
            if (added > Math.Min(bytes, ProcessMemory.OfMachine / 2))
            {
                return new(AnswerKind.TooLarge, $"the function was stopped when it had taken {added >> 20} MiB of memory");
            }
        }

        _owesReply = false;
        return Interpret(reply);
    }

    // A reply is that of a program, or one of two words and a sentence.
    private static Answer Interpret(string reply) =>
        reply.Split(' ', 2) switch
        {
            ["error", string why] => new(AnswerKind.Error, Text.Shorten(why, 500)),
            ["memory", string why] => new(AnswerKind.TooLarge, Text.Shorten(why, 500)),
            _ => Reply.Parse(reply) ?? new(AnswerKind.Error, $"the function's answer cannot be read: {Text.Shorten(reply)}"),
        };
}
