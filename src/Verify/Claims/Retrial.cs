namespace Bosonic.Verify;

/// <summary>Judges rows again with something changed, and says of each whether it now passes.</summary>
internal delegate IEnumerable<bool> Retrial(IReadOnlyList<CertifiedClaim> rows);

internal static class Retrials
{
    /// <summary>Other numbers against the same truths.</summary>
    public static Retrial Changing(this Trial trial, Func<CertifiedClaim, ClaimedValues> values) =>
        trial.Comparing(values, row => row.Truth);

    /// <summary>The same numbers against other truths that are known already.</summary>
    public static Retrial Against(this Trial trial, Func<CertifiedClaim, Truth> truth) =>
        trial.Comparing(row => row.Claim.Values, truth);

    /// <summary>Finds the truths anew. The trial is made only when it is needed, since it may have no meaning.</summary>
    public static Retrial Afresh(Func<Trial> trial, Func<Claim, Claim>? change = null) =>
        rows =>
            trial()
                .Prover.ProveAll([.. rows.Select(row => change?.Invoke(row.Claim) ?? row.Claim)], progress: null)
                .Rows.Select(row => row.Verdict == Verdict.Pass);

    private static Retrial Comparing(
        this Trial trial,
        Func<CertifiedClaim, ClaimedValues> values,
        Func<CertifiedClaim, Truth> truth
    )
    {
        Judge judge = new(trial.Options);
        return rows =>
            rows.Select(row =>
            {
                trial.Options.Clock.Check();
                return judge.Compare(values(row), truth(row), row.Digits).Verdict == Verdict.Pass;
            });
    }
}
