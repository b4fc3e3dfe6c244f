namespace Bosonic.Verify;

/// <summary>Proves which of a program's amplitudes and probabilities are right.</summary>
public static class Certifier
{
    /// <summary>Judges every claim, raising the precision until its verdict is proved.</summary>
    /// <param name="network">The network that the claims are about.</param>
    /// <param name="claims">At least one claim.</param>
    /// <param name="options">Tolerances and limits; null for the defaults.</param>
    /// <param name="progress">Receives the fraction of claims judged.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// There are no claims, one does not fit the network, or a tolerance is negative.
    /// </exception>
    /// <exception cref="NoAnswerException">The work is past a limit.</exception>
    public static Certification Certify(
        Network network,
        IReadOnlyList<Claim> claims,
        CertifyOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => CertifyExperiment(new(network), claims, options, progress, cancellation);

    /// <summary>Judges claims about an experiment, with its losses, source, detectors and heralds.</summary>
    /// <exception cref="InvalidInputException">As for <see cref="Certify"/>; or an amplitude is claimed where there is
    /// none.</exception>
    /// <exception cref="NoAnswerException">The work is past a limit.</exception>
    public static Certification CertifyExperiment(
        Experiment experiment,
        IReadOnlyList<Claim> claims,
        CertifyOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        Trial trial = Checked(experiment, claims, options, cancellation);
        (CertifiedClaim[] rows, Reason? stop) = trial.Prover.ProveAll(claims, progress);
        Diagnostician diagnostician = new(trial, rows);
        diagnostician.RequireOneReading();
        List<Diagnosis> diagnoses = diagnostician.Explain();
        return new(rows, diagnoses, [.. Notes(trial, rows, stop), .. diagnostician.Notes(explained: diagnoses.Count > 0)], trial);
    }

    /// <summary>
    /// The plan of <see cref="CertifyExperiment"/>, less any further work on claims that prove hard to judge, and on diagnoses.
    /// </summary>
    /// <exception cref="InvalidInputException">As for <see cref="Certify"/>.</exception>
    /// <exception cref="NoAnswerException">The work is out of all reach.</exception>
    public static Plan Explain(Experiment experiment, IReadOnlyList<Claim> claims, CertifyOptions? options = null) =>
        Checked(experiment, claims, options, CancellationToken.None).Prover.Explain(claims);

    private static Trial Checked(
        Experiment experiment,
        IReadOnlyList<Claim> claims,
        CertifyOptions? options,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(experiment);
        ArgumentNullException.ThrowIfNull(claims);
        options ??= new();
        string? fault =
            claims.Count == 0 ? "there are no claims to certify"
            : options.AbsoluteTolerance.Sign < 0 || options.RelativeTolerance.Sign < 0 ? "a tolerance cannot be negative"
            : options.Particles == Particles.Classical && (experiment.Visibility is not null || experiment.Overlap is not null)
                ? "classical particles have no visibility or overlaps"
            : null;
        if (fault is not null)
        {
            throw new InvalidInputException(fault);
        }

        Trial trial = new(experiment, claims, options with { Deadline = options.Deadline ?? new(options.MaxTime) }, cancellation)
        {
            NetworkLoses =
                claims.Any(claim => claim.Missing > 0) && Unitarity.Of(experiment.Network.ToComplex(InputsAre.Rows)).LosesBosons,
        };
        Func<Claim, bool> isTransition = trial.IsTransition();
        Func<Claim, bool> requireFit = claim => RequireFit(claim, trial, isTransition(claim));
        foreach (Claim claim in claims)
        {
            InputFile.AtLine(claim.Line, claim, requireFit);
        }

        return trial;
    }

    private static IEnumerable<string> Notes(Trial trial, CertifiedClaim[] rows, Reason? stop)
    {
        foreach (string note in (trial.Listed as ClaimFile)?.Notes ?? [])
        {
            yield return note;
        }

        if (trial.Listed.Count(claim => claim.Missing != 0) is int differing and > 0 && trial.Experiment.SeesEveryBoson)
        {
            yield return $"the totals differ in {differing} of the claims; "
                + (
                    !trial.CanLose ? "no bosons are taken to be lost (--lost), so the truth there is 0"
                    : trial.NetworkLoses ? "the network is lossy, so the missing bosons count as lost"
                    : "the missing bosons count as lost"
                );
        }

        foreach (
            var kind in rows.Where(row => (row.Reason ?? row.Status.Reason) is not null)
                .GroupBy(row => (row.Reason is null, (row.Reason ?? row.Status.Reason)!.Obstacle))
        )
        {
            CertifiedClaim first = kind.First();
            yield return $"{(first.Reason is null ? "the truth may or may not be zero" : "the verdict is undecided")} for "
                + $"{CertificationTable.Name(first.Claim)}"
                + $"{(kind.Count() > 1 ? $" and {kind.Count() - 1} more" : "")}: {first.Reason ?? first.Status.Reason}";
        }

        if (stop is not null && rows.Any(row => row.Reason is null && row.Judgement.MostDigits > row.CorrectDigits))
        {
            yield return $"some claims may have more correct digits than were proved: {stop}";
        }
    }

    private static bool RequireFit(Claim claim, Trial trial, bool isTransition)
    {
        Experiment experiment = trial.Experiment;
        if (isTransition && experiment.Heralds.Count == 0)
        {
            Occupations.CheckLengths(experiment.InputLength, experiment.OutputLength, claim.Input, claim.Output);
        }
        else
        {
            experiment.Check(claim.Input);
            experiment.Check(claim.AsEvent);
        }

        bool classical = trial.Options.Particles == Particles.Classical;
        return Occupations.HasNegative(claim.Input) || Occupations.HasNegative(claim.Output)
                ? throw new InvalidInputException("a count cannot be negative")
            : (isTransition && !classical) || !claim.IsAboutAmplitude ? true
            : throw new InvalidInputException(
                classical ? "classical particles have probabilities, not amplitudes"
                : !experiment.HasAmplitudes ? "this experiment has probabilities, not amplitudes"
                : claim.Event is null ? "an output from which bosons were lost has a probability, not an amplitude"
                : "a pattern has a probability, not an amplitude"
            );
    }
}
