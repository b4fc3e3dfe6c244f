namespace Bosonic.Verify;

/// <summary>
/// Judges claims, asking for more digits of the truth until each verdict and each count of correct digits is proved.
/// </summary>
internal sealed class ClaimProver(ITruths truths, CertifyOptions options, CancellationToken cancellation)
{
    private const int SpareDigits = 2;
    private const int MaxDoublings = 6;

    // An error of exactly 10^−d against an inexact truth would never be settled, and a count is not worth six doublings.
    private const int MaxDoublingsForCount = 2;
    private const double SecondsToJudge = 50e-6;
    private const double SecondsToJudgePlain = 1.5e-6;
    private const double BytesForRow = 600;
    private const int SampledForTime = 32;

    private static readonly Reason s_onTheEdge = new(
        Obstacle.Precision,
        "the claim lies on the very edge of its tolerance",
        "a slightly different --atol or --rtol decides it"
    );

    private readonly Judge _judge = new(options);
    private readonly int _threads = Batch.Threads(options.Threads);

    public Plan Explain(IReadOnlyList<Claim> claims) => First(claims).Inquiry.Plan;

    /// <summary>The rows, and why some verdicts or counts were left unproved, if any were.</summary>
    public (CertifiedClaim[] Rows, Reason? Stop) ProveAll(IReadOnlyList<Claim> claims, IProgress<double>? progress)
    {
        CertifiedClaim[] rows = new CertifiedClaim[claims.Count];
        Round first = First(claims);
        options.Clock.Require(first.Inquiry.Plan.PredictedSeconds);
        (_, Reason? stop) = Refinement.Run(
            first,
            round => Run(round, rows, round.Doublings == 0 ? progress : null),
            (round, _) => Next(round, rows),
            options.Clock
        );
        for (int index = 0; index < rows.Length; index++)
        {
            CertifiedClaim row = rows[index];
            Reason? reason = row.Verdict != Verdict.Undecided ? null : stop ?? row.Truth.Status.Reason ?? s_onTheEdge;
            rows[index] = reason is null ? row : new(row.Claim, row.Truth, row.Judgement, row.Digits) { Reason = reason };
        }

        return (rows, stop);
    }

    private Round First(IReadOnlyList<Claim> claims) =>
        Planned(
            doublings: 0,
            [.. Enumerable.Range(0, claims.Count)],
            Batch.Map(claims, _threads, claim => Asked(claim, claim.Digits + SpareDigits), progress: null, cancellation)
        );

    private Query Asked(Claim claim, int digits)
    {
        options.Clock.Check();
        return new(claim, Math.Min(digits, Judge.MaxDigits));
    }

    private Round Planned(int doublings, int[] places, Query[] queries)
    {
        Inquiry inquiry = truths.Prepare(queries, share: doublings == 0);
        double each = Batch
            .Sample(queries, SampledForTime)
            .Average(query => doublings == 0 && query.Claim.Plain is not null ? SecondsToJudgePlain : SecondsToJudge);
        PlanStep judging = new(
            "compare",
            Arithmetic.Exact,
            "fractions",
            places.Length,
            places.Length * each / _threads,
            places.Length * BytesForRow
        );
        return new(doublings, places, queries, inquiry with { Plan = new([.. inquiry.Plan.Steps, judging]) });
    }

    private CertifiedClaim[] Run(Round round, CertifiedClaim[] rows, IProgress<double>? progress)
    {
        Truth[] found = round.Inquiry.Find(progress);
        return Batch.Map(
            found.Length,
            _threads,
            index =>
            {
                options.Clock.Check();
                (Claim claim, int digits) = round.Queries[index];
                return rows[round.Places[index]] = new(
                    claim,
                    found[index],
                    _judge.Compare(claim, found[index], digits),
                    digits
                );
            },
            progress,
            cancellation
        );
    }

    private Decision<Round>? Next(Round last, CertifiedClaim[] rows)
    {
        bool IsOpen(CertifiedClaim row) =>
            row.Digits < Judge.MaxDigits
            && (
                row.Verdict == Verdict.Undecided
                    ? last.Doublings < MaxDoublings
                    : last.Doublings < MaxDoublingsForCount
                        && row.Judgement.MostDigits > row.CorrectDigits
                        && row.Truth.Status.Reason is null
            );
        int[] open = Array.FindAll(last.Places, place => IsOpen(rows[place]));
        return
            open.Length > 0
            && Planned(
                last.Doublings + 1,
                open,
                Array.ConvertAll(open, place => Asked(rows[place].Claim, 2 * rows[place].Digits))
            )
                is var next
            ? new(next, next.Inquiry.Plan.PredictedSeconds)
            : null;
    }

    private sealed record Round(int Doublings, int[] Places, Query[] Queries, Inquiry Inquiry);
}
