namespace Bosonic.Verify;

/// <summary>Finds the truth about claims, to as many digits as their verdicts need.</summary>
internal sealed class ClaimProver(Network network, CertifyOptions options, CancellationToken cancellation)
{
    private const int LeastDigits = 20;
    private const int MaxDigits = 100_000;
    private const int MaxDoublings = 6;
    private const int RowsSampledForTime = 16;
    private const double OverheadSeconds = 50e-6;

    private readonly Judge _judge = new(options);

    public CertifiedClaim[] ProveAll(IReadOnlyList<Claim> claims, IProgress<double>? progress)
    {
        EvaluationOptions evaluation = new()
        {
            Threads = options.Threads,
            MaxTime = options.MaxTime,
            Digits = LeastDigits,
        };
        int threads = Batch.Threads(options.Threads);
        bool byRows = claims.Count >= 4 * threads;
        evaluation = byRows ? evaluation with { Threads = 1 } : evaluation;

        double Seconds(Claim claim) => Amplitudes.PredictSeconds(network, claim.Input, claim.Output, evaluation);
        SharedTruths shared = new(network, claims, options.Particles, claim => Seconds(claim) + OverheadSeconds);
        double seconds = shared.PredictedSeconds;
        if (options.MaxTime is not null && shared.Unshared is { Count: > 0 } alone)
        {
            double typical = Batch.Sample(alone, RowsSampledForTime).Average(Seconds) * alone.Count / (byRows ? threads : 1);
            seconds += Math.Max(typical, Seconds(alone.MaxBy(claim => Occupations.Total(claim.Input))!));
        }

        Batch.RequireTime(seconds, options.MaxTime);
        Truth?[] truths = shared.Compute(threads, progress, cancellation);
        return Batch.Map(
            [.. Enumerable.Range(0, claims.Count)],
            byRows ? threads : 1,
            index => Prove(claims[index], truths[index], evaluation, claims.Count == 1 ? progress : null),
            progress,
            cancellation
        );
    }

    // Enough digits to count all of a claim's correct ones.
    private static int DigitsFor(ClaimedValues values)
    {
        ClaimedNumber?[] numbers = [values.Amplitude?.Re, values.Amplitude?.Im, values.Probability];
        double printed = numbers.Max(number =>
            number is { Value: { IsZero: false } value, HalfUnit: { IsZero: false } half }
                ? BigInteger.Log10((value.Abs() / half).Numerator)
                : 0
        );
        return (int)Math.Clamp(printed + 4, LeastDigits, MaxDigits);
    }

    private CertifiedClaim Prove(Claim claim, Truth? shared, EvaluationOptions evaluation, IProgress<double>? progress)
    {
        ClaimedValues values = claim.Values;
        CertifiedClaim? best = null;
        for (int round = 0, digits = DigitsFor(values); round <= MaxDoublings; round++, digits = Math.Min(2 * digits, MaxDigits))
        {
            try
            {
                Truth truth =
                    round == 0 && digits <= SharedTruths.Digits && shared is not null
                        ? shared
                        : TruthOf(claim, evaluation with { Digits = digits }, progress);
                best = new(claim, truth, _judge.Compare(values, truth, digits), digits);
            }
            catch (NoAnswerException refusal) when (best is not null && refusal.PredictedSeconds is not null)
            {
                break;
            }

            if (best.Verdict != Verdict.Undecided || digits == MaxDigits)
            {
                break;
            }
        }

        return best!;
    }

    private Truth TruthOf(Claim claim, EvaluationOptions evaluation, IProgress<double>? progress)
    {
        if (options.Particles == Particles.Classical)
        {
            CertifiedValue probability = Amplitudes.ClassicalProbability(
                network,
                claim.Input,
                claim.Output,
                evaluation,
                progress,
                cancellation
            );
            return new(null, probability.Enclosure, probability.IsZero);
        }

        CertifiedValue amplitude = Amplitudes.Compute(network, claim.Input, claim.Output, evaluation, progress, cancellation);
        return new(amplitude.Enclosure, amplitude.SquaredModulus, amplitude.IsZero);
    }
}
