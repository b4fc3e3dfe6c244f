namespace Bosonic.Verify;

/// <summary>All that verdicts depend on. A diagnosis changes one part of it and judges again.</summary>
/// <param name="Experiment">The network, source and detectors.</param>
/// <param name="Listed">All the claims, whose outputs a post-selection is on.</param>
/// <param name="Options">The tolerances and limits.</param>
/// <param name="Cancellation">Stops the work.</param>
internal sealed record Trial(
    Experiment Experiment,
    IReadOnlyList<Claim> Listed,
    CertifyOptions Options,
    CancellationToken Cancellation
)
{
    /// <summary>Whether the network's own defect is taken for loss. It is only looked at if some totals differ.</summary>
    public bool NetworkLoses { get; init; }

    /// <summary>Whether an output with fewer bosons than its input is an event, and not a true zero.</summary>
    public bool CanLose => NetworkLoses || Options.Lost || Experiment.HasLoss || !Experiment.SeesEveryBoson;

    /// <summary>The experiment, with its source made classical if the particles are.</summary>
    public Experiment Actual => Options.Particles == Particles.Classical ? Experiment.WithVisibility(0) : Experiment;

    public ITruths Truths =>
        Options.PostSelected ? new PostSelection(new ExperimentTruths(this), Listed) : new ExperimentTruths(this);

    public ClaimProver Prover => new(Truths, Options, Cancellation);

    /// <summary>Whether a claim is about one transition of the network, or about a true zero in the place of one.</summary>
    public Func<Claim, bool> IsTransition()
    {
        (bool ideal, bool canLose) = (Experiment.HasAmplitudes, CanLose);
        return claim => ideal && claim.Event is null && (!canLose || claim.Missing <= 0);
    }
}
