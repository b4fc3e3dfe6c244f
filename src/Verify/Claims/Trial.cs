namespace Bosonic.Verify;

/// <summary>All that verdicts depend on. A diagnosis changes one part of it and judges again.</summary>
/// <param name="Network">The network.</param>
/// <param name="Listed">All the claims, whose outputs a post-selection is on.</param>
/// <param name="Options">The tolerances and limits.</param>
/// <param name="Cancellation">Stops the work.</param>
internal sealed record Trial(
    Network Network,
    IReadOnlyList<Claim> Listed,
    CertifyOptions Options,
    CancellationToken Cancellation
)
{
    public ClaimProver Prover
    {
        get
        {
            ITruths truths = new IdealTruths(Network, Options, Cancellation);
            return new(Options.PostSelected ? new PostSelection(truths, Listed) : truths, Options, Cancellation);
        }
    }
}
