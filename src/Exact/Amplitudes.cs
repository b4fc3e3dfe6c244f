namespace Bosonic.Exact;

/// <summary>Certified transition amplitudes and probabilities between occupations of a network's modes.</summary>
public static class Amplitudes
{
    /// <summary>The amplitude per(U[n|m]) / √(Π n! Π m!) for bosons to go from one occupation to another.</summary>
    /// <param name="network">The network.</param>
    /// <param name="input">The number of bosons in each input mode.</param>
    /// <param name="output">The number of bosons in each output mode.</param>
    /// <param name="options">Digits, method and limits; null for the defaults.</param>
    /// <param name="progress">Receives the fraction done. It starts again if the precision has to rise.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">The occupations do not fit the network or each other.</exception>
    /// <exception cref="NoAnswerException">The work is past a limit, or the options do not apply.</exception>
    public static CertifiedValue Compute(
        Network network,
        IReadOnlyList<int> input,
        IReadOnlyList<int> output,
        EvaluationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => ValueRequest.Amplitude(network, input, output, options).Compute(progress, cancellation);

    /// <summary>The probability per(|U|²[n|m]) / Π m! of the same transition for classical particles.</summary>
    /// <inheritdoc cref="Compute" path="/param|/exception"/>
    public static CertifiedValue ClassicalProbability(
        Network network,
        IReadOnlyList<int> input,
        IReadOnlyList<int> output,
        EvaluationOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => ValueRequest.ClassicalProbability(network, input, output, options).Compute(progress, cancellation);

    /// <summary>An estimate of the seconds that <see cref="Compute"/> would take. It may be infinite.</summary>
    public static double PredictSeconds(
        Network network,
        IReadOnlyList<int> input,
        IReadOnlyList<int> output,
        EvaluationOptions? options = null
    ) => ValueRequest.Amplitude(network, input, output, options).PredictSeconds();

    /// <summary>
    /// The amplitude on <see cref="Network.BeamSplitter"/> by its closed form, which shares nothing with the other methods:
    /// 2^(−N/2) · √(m₁! m₂! / (n₁! n₂!)) · Σ_q (−1)^q C(n₁, q) C(n₂, m₁ − q).
    /// </summary>
    public static Scalar BeamSplitterClosedForm(
        IReadOnlyList<int> input,
        IReadOnlyList<int> output,
        CancellationToken cancellation = default
    )
    {
        Margins margins = CoefficientRequest.Check(Network.BeamSplitter, input, output);
        if (margins.Total > Margins.MaxTotal)
        {
            throw new NoAnswerException(margins.TooMany(Margins.MaxTotal));
        }

        (int n1, int n2, int m1) = (input[0], input[1], output[0]);
        int first = Math.Max(0, m1 - n2);
        BigInteger sum = 0;
        BigInteger term = FactorialRatio
            .Of([n1, n2], [first, n1 - first, m1 - first, n2 - m1 + first])
            .ToMonomial()
            .Coefficient.Numerator;
        for (long q = first; q <= Math.Min(n1, m1); q++)
        {
            cancellation.ThrowIfCancellationRequested();
            sum += q % 2 == 0 ? term : -term;
            term = term * ((n1 - q) * (m1 - q)) / ((q + 1) * (n2 - m1 + q + 1));
        }

        Monomial scale =
            FactorialRatio.SqrtOf(output, input).ToMonomial() * new Monomial(new(1, 2), 2, 0).Pow((int)margins.Total);
        return Scalar.Of(new(scale * new Monomial(sum, 1, 0)));
    }
}
