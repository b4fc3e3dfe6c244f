using System.Diagnostics;

namespace Bosonic.Verify;

/// <summary>Code under test, with the convention of its matrix and the kind of number that it gives.</summary>
public abstract class Subject
{
    private protected Subject(InputsAre inputs) => Inputs = inputs;

    internal InputsAre Inputs { get; }

    /// <summary>A function that gives amplitudes.</summary>
    public static Subject OfAmplitudes(AmplitudeFunction amplitude, InputsAre inputs)
    {
        ArgumentNullException.ThrowIfNull(amplitude);
        return Of(inputs, InDoubles, (network, n, m) => Answer.OfAmplitude(amplitude(network.ToComplex(inputs), n, m)));
    }

    /// <summary>A function that gives only probabilities. It is held to the laws about those.</summary>
    public static Subject OfProbabilities(ProbabilityFunction probability, InputsAre inputs)
    {
        ArgumentNullException.ThrowIfNull(probability);
        return Of(inputs, InDoubles, (network, n, m) => Answer.OfProbability(probability(network.ToComplex(inputs), n, m)));
    }

    /// <summary>A function that gives the probabilities of events, for a check with <c>Events</c>.</summary>
    public static Subject OfEvents(EventFunction probability)
    {
        ArgumentNullException.ThrowIfNull(probability);
        return new Function(InputsAre.Rows, InDoubles, question =>
        {
            Setting setting = question.Setting?.InDoubles ?? Setting.Counting(question.Modes);
            Experiment experiment = setting.Around(InDoubles(question.Network), question.Total);
            return Answer.OfProbability(probability(experiment, [.. question.Input], setting.EventOf(question.Output)));
        });
    }

    internal static Subject Of(InputsAre inputs, Func<Network, Network> asSeen, Func<Network, int[], int[], Answer> answer) =>
        new Function(inputs, asSeen, question =>
            question.Setting is null
                ? answer(question.Network, [.. question.Input], [.. question.Output])
                : new(AnswerKind.Unsupported, "the function takes no events")
        );

    /// <summary>The network that it really gets when it is asked about one, and on which it is judged.</summary>
    internal virtual Network AsSeen(Network network) => InDoubles(network);

    /// <summary>Only a program can be held to the patience, or stopped in the middle of an answer.</summary>
    internal abstract Answer Ask(Question question, Patience patience, CancellationToken cancellation);

    private static Network InDoubles(Network network) => Network.FromMatrix(network.ToComplex(InputsAre.Rows), InputsAre.Rows);

    private sealed class Function(InputsAre inputs, Func<Network, Network> asSeen, Func<Question, Answer> answer)
        : Subject(inputs)
    {
        internal override Network AsSeen(Network network) => asSeen(network);

        internal override Answer Ask(Question question, Patience patience, CancellationToken cancellation)
        {
            cancellation.ThrowIfCancellationRequested();
            long start = Stopwatch.GetTimestamp();
            return Guarded(question, cancellation) with { Seconds = Stopwatch.GetElapsedTime(start).TotalSeconds };
        }

        private Answer Guarded(Question question, CancellationToken cancellation)
        {
            try
            {
                return question.Interpret(answer(question));
            }
            catch (UnsupportedCaseException reason)
            {
                return new(AnswerKind.Unsupported, reason.Message);
            }
            catch (Exception error) when (error is not OperationCanceledException || !cancellation.IsCancellationRequested)
            {
                return error is OutOfMemoryException
                    ? new(AnswerKind.TooLarge, "it ran out of memory")
                    : new(AnswerKind.Error, $"it threw {error.GetType().Name}: {error.Message}");
            }
        }
    }
}

/// <summary>Limits on one answer, within the program's own timeout and half of the machine's memory.</summary>
/// <param name="Seconds">The longest wait.</param>
/// <param name="Bytes">The most by which its memory may grow.</param>
internal sealed record Patience(double Seconds = double.PositiveInfinity, long Bytes = long.MaxValue)
{
    public static Patience Full { get; } = new();

    /// <summary>For sizes that are chosen here, and that the user has not asked the machine to bear.</summary>
    public static Patience Frugal { get; } = new(Bytes: 1L << 30);
}
