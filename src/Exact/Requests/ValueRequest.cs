using System.Text.Json;

namespace Bosonic.Exact;

/// <summary>What kind of certified value is wanted.</summary>
public enum Quantity
{
    /// <summary>The amplitude of a transition of bosons.</summary>
    Amplitude,

    /// <summary>The probability of a transition of classical particles.</summary>
    Probability,

    /// <summary>A permanent.</summary>
    Permanent,

    /// <summary>The probability of an event in an experiment.</summary>
    Event,
}

/// <summary>All that fixes one certified value. It can be explained, computed at once, or stored as a job.</summary>
public abstract class ValueRequest
{
    private protected ValueRequest(Quantity quantity, EvaluationOptions? options)
    {
        (Quantity, Options) = (quantity, (options ?? new()).Checked());
        _ = Digits.ToBits(Options.Digits);
    }

    /// <summary>What kind of value it is.</summary>
    public Quantity Quantity { get; }

    /// <summary>Its digits, method and limits.</summary>
    public EvaluationOptions Options { get; }

    /// <summary>The amplitude for bosons to go from one occupation to another.</summary>
    /// <exception cref="InvalidInputException">The occupations do not fit the network or each other.</exception>
    public static ValueRequest Amplitude(
        Network network,
        IReadOnlyList<int> input,
        IReadOnlyList<int> output,
        EvaluationOptions? options = null
    ) => CoefficientRequest.Of(Quantity.Amplitude, network, input, output, options);

    /// <summary>The probability of the same transition for classical particles.</summary>
    /// <exception cref="InvalidInputException">The occupations do not fit the network or each other.</exception>
    public static ValueRequest ClassicalProbability(
        Network network,
        IReadOnlyList<int> input,
        IReadOnlyList<int> output,
        EvaluationOptions? options = null
    ) => CoefficientRequest.Of(Quantity.Probability, network, input, output, options);

    /// <summary>The permanent of a matrix whose rows and columns are each taken so often; null stands for once each.</summary>
    /// <exception cref="InvalidInputException">The repeats do not fit the matrix, or do not make it square.</exception>
    public static ValueRequest Permanent(
        Scalar[,] matrix,
        IReadOnlyList<int>? rows = null,
        IReadOnlyList<int>? columns = null,
        EvaluationOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(matrix);
        static IReadOnlyList<int> Repeats(IReadOnlyList<int>? given, int count, string name) =>
            given is null ? [.. Enumerable.Repeat(1, count)]
            : given.Count == count ? given
            : throw new InvalidInputException($"the matrix has {count} {name}, but there are repeats for {given.Count}");
        Margins margins = Margins.Checked(
            Repeats(rows, matrix.GetLength(0), "rows"),
            Repeats(columns, matrix.GetLength(1), "columns"),
            "row repeats",
            "column repeats"
        );
        Scalar[,] copy = (Scalar[,])matrix.Clone();
        return new CoefficientRequest(Quantity.Permanent, (k, l) => copy[k, l], margins, options)
        {
            Defaults = (rows is null, columns is null),
        };
    }

    /// <summary>The plan, however long it would take. No work is done.</summary>
    /// <exception cref="NoAnswerException">There is none: the work is out of all reach, or the options do not apply.</exception>
    public Plan Explain() => Build(Options.Started()).Plan;

    /// <summary>The value.</summary>
    /// <param name="progress">Receives the fraction done. It starts again if the precision has to rise.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="NoAnswerException">The work is past a limit, or the options do not apply.</exception>
    public CertifiedValue Compute(IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        try
        {
            return Build(Options.Started()).Run(progress, cancellation);
        }
        catch (NoAnswerException refusal) when (refusal is { Reason: not null, PredictedSeconds: not null })
        {
            // A method or an arithmetic that was forced is the true obstacle only if the work fits without it.
            EvaluationOptions free = Options with { Method = Method.Auto, Arithmetic = Arithmetic.Auto };
            if (
                free == Options
                || Options.Clock.HasPassed
                || PredictSeconds(free) is double seconds && !free.Clock.Allows(seconds)
            )
            {
                throw;
            }

            string remedy =
                $"leave the method and the arithmetic to the planner, which would take {Deadline.Describe(PredictSeconds(free))}";
            throw new NoAnswerException(refusal.Reason with { Remedy = $"{remedy}; or {refusal.Reason.Remedy}" })
            {
                PredictedSeconds = refusal.PredictedSeconds,
            };
        }
    }

    /// <summary>The predicted time, which is infinite for work that is out of all reach.</summary>
    internal double PredictSeconds(EvaluationOptions? options = null)
    {
        try
        {
            return Build((options ?? Options).Started()).PredictedSeconds;
        }
        catch (NoAnswerException refusal) when (refusal.PredictedSeconds is double seconds)
        {
            return seconds;
        }
    }

    /// <summary>The problems to solve, under options that may differ from its own in their limits.</summary>
    internal abstract Computation Build(EvaluationOptions options);

    /// <summary>Writes what a job must store beside the quantity and the options.</summary>
    /// <param name="json">The writer, inside an object.</param>
    /// <param name="whole">
    /// True for all that the caller gave, whose hash is the job's identity; false to leave out what the value does not need.
    /// </param>
    internal abstract void WriteFields(Utf8JsonWriter json, bool whole);
}
