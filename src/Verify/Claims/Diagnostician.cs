namespace Bosonic.Verify;

/// <summary>A mistake of convention.</summary>
public enum Mistake
{
    /// <summary>The claims are for the transposed matrix: rows and columns were taken the other way round.</summary>
    Transposed,

    /// <summary>The claims are the complex conjugates of the amplitudes.</summary>
    Conjugated,

    /// <summary>The claims are for the conjugate transpose: the network run backwards.</summary>
    Adjoint,

    /// <summary>The claims lack the division by √(Π n! Π m!), or by one half of it.</summary>
    Unnormalised,

    /// <summary>The claims differ from the amplitudes by one phase for each number of bosons.</summary>
    GlobalPhase,
}

/// <summary>A mistake that would explain most of the failures.</summary>
public sealed class Diagnosis
{
    internal Diagnosis(Mistake mistake, string explanation) => (Mistake, Explanation) = (mistake, explanation);

    /// <summary>The mistake.</summary>
    public Mistake Mistake { get; }

    /// <summary>The evidence and the remedy, in words.</summary>
    public string Explanation { get; }
}

/// <summary>
/// Undoes each likely mistake on a sample of the claims, and names those that mend most failures and break next to nothing.
/// </summary>
internal sealed class Diagnostician(Network network, CertifyOptions options, CancellationToken cancellation)
{
    private const int RowsSampled = 600;
    private const int RowsInPilot = 8;
    private const int MaxBosonsForFactorials = 20_000;

    private readonly Judge _judge = new(options);

    public List<Diagnosis> Explain(CertifiedClaim[] rows)
    {
        List<CertifiedClaim> failing = Batch.Sample(
            Array.FindAll(rows, row => row.Verdict == Verdict.Fail && row.LogError < double.PositiveInfinity),
            RowsSampled
        );
        if (failing.Count == 0)
        {
            return [];
        }

        List<CertifiedClaim> sample =
        [
            .. failing,
            .. Batch.Sample(Array.FindAll(rows, row => row.Verdict == Verdict.Pass), RowsSampled),
        ];
        CertifiedClaim[]? transposed =
            AgainstTranspose(Batch.Sample(failing, RowsInPilot)) is { } pilot
            && pilot.Any(row => row.Verdict == Verdict.Pass || Passes(row, Conjugate))
                ? AgainstTranspose(sample)
                : null;
        Dictionary<long, Complex> phases = Phases(sample);
        Hypothesis[] hypotheses =
        [
            new(Mistake.Transposed, "for the transposed matrix; switch between rows and columns as inputs", transposed, row =>
                row.Claim.Values
            ),
            new(Mistake.Conjugated, "once conjugated; check the sign of your phases", sample, Conjugate),
            new(Mistake.Unnormalised, "once divided by sqrt(prod n! prod m!): they are bare permanents", sample, row =>
                Normalise(row, 1, 1)
            ),
            new(Mistake.Unnormalised, "once divided by sqrt(prod n!), the factorials of the input", sample, row =>
                Normalise(row, 1, 0)
            ),
            new(Mistake.Unnormalised, "once divided by sqrt(prod m!), the factorials of the output", sample, row =>
                Normalise(row, 0, 1)
            ),
            new(Mistake.Unnormalised, "once multiplied by sqrt(prod m! / prod n!): they are bare coefficients", sample, row =>
                Normalise(row, 1, -1)
            ),
            new(
                Mistake.Adjoint,
                "for the conjugate transpose; exchange input and output, or invert the network",
                transposed,
                Conjugate
            ),
            new(Mistake.GlobalPhase, "once a common phase is removed", sample, row =>
                Scale(row.Claim.Values, phases.GetValueOrDefault(Occupations.Total(row.Claim.Input), 1), 1)
            ),
        ];

        List<Diagnosis> found = [];
        int most = 0;
        foreach (Hypothesis hypothesis in hypotheses)
        {
            if (hypothesis.Rows is not { } tried)
            {
                continue;
            }

            int mended = tried.Take(failing.Count).Count(row => Passes(row, hypothesis.Undo));
            if (
                2 * mended <= failing.Count
                || 10 * tried.Skip(failing.Count).Count(row => !Passes(row, hypothesis.Undo)) > mended
            )
            {
                continue;
            }

            // The last two often coincide with a simpler mistake, and are named only if they explain more.
            bool ties =
                mended == most
                && hypothesis.Mistake is not (Mistake.Adjoint or Mistake.GlobalPhase)
                && found.TrueForAll(other => other.Mistake != hypothesis.Mistake);
            if (mended > most || ties)
            {
                found = ties ? found : [];
                found.Add(
                    new(hypothesis.Mistake, $"{mended} of the {failing.Count} failing claims tried pass {hypothesis.Words}")
                );
                most = mended;
            }
        }

        return found;
    }

    private static ClaimedValues Conjugate(CertifiedClaim row) =>
        row.Claim.Values is { Amplitude: var (re, im) } values
            ? values with
            {
                Amplitude = (re, im with { Value = -im.Value }),
            }
            : row.Claim.Values;

    private static ClaimedValues Normalise(CertifiedClaim row, int inputPower, int outputPower)
    {
        if (Occupations.Total(row.Claim.Input) > MaxBosonsForFactorials)
        {
            return row.Claim.Values;
        }

        // 1/√(Π counts!^power), as a double and a power of two.
        (double mantissa, int exponent) = (1, 0);
        foreach (
            (int count, int power) in row
                .Claim.Input.Select(n => (n, inputPower))
                .Concat(row.Claim.Output.Select(m => (m, outputPower)))
        )
        {
            for (int factor = 2; factor <= count; factor++)
            {
                mantissa *= Math.Pow(factor, -power / 2.0);
                (mantissa, exponent) = (Math.ScaleB(mantissa, -Math.ILogB(mantissa)), exponent + Math.ILogB(mantissa));
            }
        }

        return Scale(row.Claim.Values, 1, Rational.FromDouble(mantissa) * ((Rational)2).Pow(exponent));
    }

    private static ClaimedValues Scale(ClaimedValues values, Complex phase, Rational size)
    {
        (Rational cos, Rational sin) = (size * Rational.FromDouble(phase.Real), size * Rational.FromDouble(phase.Imaginary));
        return values with
        {
            Amplitude = values.Amplitude is var (re, im)
                ? (
                    new((re.Value * cos) - (im.Value * sin), (re.HalfUnit * cos.Abs()) + (im.HalfUnit * sin.Abs())),
                    new((re.Value * sin) + (im.Value * cos), (re.HalfUnit * sin.Abs()) + (im.HalfUnit * cos.Abs()))
                )
                : null,
            Probability = values.Probability is { } probability
                ? new(probability.Value * size * size, probability.HalfUnit * size * size)
                : null,
        };
    }

    // For each N, the phase that mends the claim whose modulus is most nearly right. One claim alone would always fit its
    // own phase.
    private static Dictionary<long, Complex> Phases(List<CertifiedClaim> rows)
    {
        Complex? Ratio(CertifiedClaim row)
        {
            if (row.Claim.Values.Amplitude is not ({ Value: Rational a }, { Value: Rational b }) || (a.IsZero && b.IsZero))
            {
                return null;
            }

            (Rational x, Rational y, Rational square) = (row.Amplitude!.Real, row.Amplitude.Imaginary, (a * a) + (b * b));
            Complex ratio = new((((x * a) + (y * b)) / square).ToDouble(), (((y * a) - (x * b)) / square).ToDouble());
            return Complex.IsFinite(ratio) && ratio != 0 ? ratio : null;
        }

        (long Total, Complex Ratio)[] ratios =
        [
            .. rows.Select(row => (Occupations.Total(row.Claim.Input), Ratio: Ratio(row)))
                .Where(pair => pair.Ratio is not null)
                .Select(pair => (pair.Item1, pair.Ratio!.Value)),
        ];
        Complex Best(IEnumerable<(long Total, Complex Ratio)> group) =>
            group.MinBy(pair => Math.Abs(pair.Ratio.Magnitude - 1)).Ratio;
        return ratios
            .GroupBy(pair => pair.Total)
            .ToDictionary(
                group => group.Key,
                group => Complex.FromPolarCoordinates(1, Best(group.Count() > 1 ? group : ratios).Phase)
            );
    }

    private bool Passes(CertifiedClaim row, Func<CertifiedClaim, ClaimedValues> undo) =>
        _judge.Compare(undo(row), row.Truth, row.Digits).Verdict == Verdict.Pass;

    // A suggestion is not worth a refusal, so work past the limit is left undone.
    private CertifiedClaim[]? AgainstTranspose(List<CertifiedClaim> rows)
    {
        try
        {
            return new ClaimProver(network.Transposed, options, cancellation).ProveAll(
                rows.ConvertAll(row => row.Claim),
                progress: null
            );
        }
        catch (NoAnswerException refusal) when (refusal.PredictedSeconds is not null)
        {
            return null;
        }
    }

    private sealed record Hypothesis(
        Mistake Mistake,
        string Words,
        IReadOnlyList<CertifiedClaim>? Rows,
        Func<CertifiedClaim, ClaimedValues> Undo
    );
}
