using System.Diagnostics;

namespace Bosonic.Verify;

/// <summary>
/// A program that reads one request a line and answers each with a line. It is started again only after it has failed.
/// </summary>
internal sealed class ExternalProgram(
    string command,
    InputsAre inputs,
    TimeSpan timeout,
    TimeSpan startTimeout,
    Action<string> note
) : Subject(inputs), IDisposable
{
    private const string Protocol =
        """each answer must be one line like {"re": 0.5, "im": 0} or {"probability": 0.25}, and all else must go to """
        + "standard error";

    private const int MaxBannerLines = 10_000;
    private const int MaxBannerLength = 4 << 20;
    private const double MemoryCheckSeconds = 0.05;

    private ChildProcess? _child;

    // A process is starting until its first number, since a skip may come before it has loaded or compiled anything.
    private bool _isStarting;
    private (string? Last, int Lines, int Length) _banner;
    private bool _hasNotedBanner;
    private bool _hasReplied;
    private Question? _firstAnswered;
    private Answer? _neverStarted;

    public void Dispose()
    {
        _child?.Dispose();
        _child = null;
    }

    /// <exception cref="InvalidInputException">There is no such program.</exception>
    internal override Answer Ask(Question question, Patience patience, CancellationToken cancellation)
    {
        if (_neverStarted is not null)
        {
            return _neverStarted;
        }

        try
        {
            if (_child is null)
            {
                (_child, _isStarting, _banner) = (new(command), true, default);

                // An easy question takes up the time of starting, which a hard one would otherwise be allowed too.
                if (_firstAnswered is { } easy && Exchange(easy, Patience.Full, cancellation) is { CostsRestart: true } failure)
                {
                    return failure;
                }
            }

            Answer answer = Exchange(question, patience, cancellation);
            _firstAnswered ??= answer.IsValue ? question : null;
            _neverStarted = answer.Kind == AnswerKind.TimedOut && !_hasReplied ? answer : null;
            return answer;
        }
        catch (OperationCanceledException)
        {
            Abandon();
            throw;
        }
    }

    private Answer Exchange(Question question, Patience patience, CancellationToken cancellation)
    {
        if (!_isStarting && _child!.Receive(TimeSpan.Zero, cancellation) is { } unasked)
        {
            Abandon();
            return new(AnswerKind.Crashed, $"the program printed '{Text.Shorten(unasked)}' unasked; {Protocol}");
        }

        _child!.Send(Json.Format(question.ToRequest(Inputs), indented: false));
        Stopwatch clock = Stopwatch.StartNew();
        Answer answer = Await(
            _isStarting
                ? new(startTimeout.TotalSeconds)
                : patience with
                {
                    Seconds = Math.Min(patience.Seconds, timeout.TotalSeconds),
                },
            clock,
            cancellation
        );
        answer = question.Interpret(answer) with { Seconds = _isStarting && answer.IsValue ? 0 : clock.Elapsed.TotalSeconds };
        (_hasReplied, _isStarting) = (_hasReplied || !answer.CostsRestart, _isStarting && !answer.IsValue);
        if (answer.CostsRestart)
        {
            Abandon();
        }

        return answer;
    }

    private Answer Await(Patience patience, Stopwatch clock, CancellationToken cancellation)
    {
        long? atFirst = null;
        while (true)
        {
            double left = patience.Seconds - clock.Elapsed.TotalSeconds;
            if (_child!.Receive(TimeSpan.FromSeconds(Math.Clamp(left, 0, MemoryCheckSeconds)), cancellation) is { } line)
            {
                if (Interpret(line) is { } answer)
                {
                    return answer;
                }
            }
            else if (_child.HasEnded)
            {
                return Ended();
            }
            else if (left <= 0)
            {
                return Silent(patience.Seconds);
            }
            else if (
                _child.Memory is var held
                && (held - (atFirst ??= held) > patience.Bytes || held > ProcessMemory.OfMachine / 2)
            )
            {
                return new(AnswerKind.TooLarge, $"the program was stopped when it held {held >> 20} MiB of memory");
            }
        }
    }

    /// <summary>The answer on a line, or null for a line of a banner.</summary>
    private Answer? Interpret(string line)
    {
        // A banner may lack its last line ending.
        int brace = _isStarting ? Math.Max(0, line.LastIndexOf('{')) : 0;
        if (Reply.Parse(line) is { } whole)
        {
            return whole;
        }

        _banner = (line, _banner.Lines + 1, _banner.Length + line.Length);
        if (!_isStarting || _banner.Lines > MaxBannerLines || _banner.Length > MaxBannerLength)
        {
            return new(AnswerKind.Crashed, $"the program printed '{Text.Shorten(line)}'; {Protocol}");
        }

        if (!_hasNotedBanner)
        {
            _hasNotedBanner = true;
            note($"passing over what the program prints before its first answer, starting with '{Text.Shorten(line)}'");
        }

        return brace > 0 ? Reply.Parse(line[brace..]) : null;
    }

    private Answer Silent(double seconds) =>
        new(
            AnswerKind.TimedOut,
            $"the program gave no answer within {Figures.Brief(seconds)} s: it hangs, does not flush its output, or needs a "
                + $"longer {(_isStarting ? "--start-timeout" : "--timeout")}{BannerInstead()}"
        );

    private Answer Ended()
    {
        (int? code, string errors) = _child!.Ending();
        return !_hasReplied && code is not null && Shell.LacksProgram(command, code.Value, errors)
            ? throw new InvalidInputException($"the program cannot be started: {errors}")
            : new(
                AnswerKind.Crashed,
                $"the program {(code is null ? "closed its output" : $"exited with code {code}")} before it "
                    + $"answered{(errors.Length > 0 ? $": {errors.Split('\n')[^1]}" : "")}{BannerInstead()}"
            );
    }

    private string BannerInstead() =>
        _isStarting && _banner.Last is { } last ? $". It printed '{Text.Shorten(last)}'; {Protocol}" : "";

    private void Abandon()
    {
        _child?.Kill();
        Dispose();
    }
}
