namespace Bosonic.Exact;

/// <summary>Certified probabilities of events in an <see cref="Experiment"/>.</summary>
/// <remarks>
/// They are the coefficients of one generating function, in which whatever the matrix does not carry to a detector is lost. So
/// those of all outcomes sum to exactly 1 for any matrix; if it is unitary only to rounding, one can be below 0 by about N times
/// that.
/// </remarks>
public static class Probabilities
{
    /// <summary>The probability of an event.</summary>
    /// <param name="experiment">The network, source and detectors.</param>
    /// <param name="input">The number of bosons in each input mode that is not heralded.</param>
    /// <param name="output">The event.</param>
    /// <param name="options">Digits, method and limits; null for the defaults.</param>
    /// <param name="progress">Receives the fraction done. It starts again if the precision has to rise.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The input or the event does not fit, or the condition has probability 0.
    /// </exception>
    /// <exception cref="NoAnswerException">The work is past a limit, or the options do not apply.</exception>
    public static CertifiedValue Compute(
        Experiment experiment,
        IReadOnlyList<int> input,
        OutputEvent output,
        EvaluationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => Request(experiment, input, output, options).Compute(progress, cancellation);

    /// <summary>The same probability as a request, which can be explained, computed, or stored as a job.</summary>
    /// <exception cref="InvalidInputException">The input or the event does not fit the experiment.</exception>
    public static ValueRequest Request(
        Experiment experiment,
        IReadOnlyList<int> input,
        OutputEvent output,
        EvaluationOptions? options = null
    ) => new EventRequest(experiment, input, output, options);

    /// <summary>The probabilities of many events, which share their work and one time limit.</summary>
    /// <exception cref="InvalidInputException">
    /// The input or an event does not fit, or the condition has probability 0.
    /// </exception>
    /// <exception cref="NoAnswerException">The work is past a limit, or the options do not apply.</exception>
    public static IReadOnlyList<CertifiedValue> ComputeAll(
        Experiment experiment,
        IReadOnlyList<int> input,
        IReadOnlyList<OutputEvent> outputs,
        EvaluationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => [.. Stream(experiment, input, outputs, options).Values(progress, cancellation)];

    /// <summary>The plan of <see cref="ComputeAll"/>, however long it would take. No work is done.</summary>
    /// <exception cref="InvalidInputException">The input or an event does not fit the experiment.</exception>
    /// <exception cref="NoAnswerException">There is none: the work is out of all reach, or the options do not apply.</exception>
    public static Plan Explain(
        Experiment experiment,
        IReadOnlyList<int> input,
        IReadOnlyList<OutputEvent> outputs,
        EvaluationOptions? options = null
    ) => Stream(experiment, input, outputs, options).Plan;

    private static EventStream Stream(
        Experiment experiment,
        IReadOnlyList<int> input,
        IReadOnlyList<OutputEvent> outputs,
        EvaluationOptions? options
    )
    {
        ArgumentNullException.ThrowIfNull(outputs);
        return new(new(experiment, input), outputs, outputs.Count, (options ?? new()).Checked().Started());
    }
}
