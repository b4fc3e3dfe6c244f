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
    )
    {
        Trial trial = Checked(network, claims, options, cancellation);
        (CertifiedClaim[] rows, Reason? stop) = trial.Prover.ProveAll(claims, progress);
        Diagnostician diagnostician = new(trial, rows);
        diagnostician.RequireOneReading();
        List<Diagnosis> diagnoses = diagnostician.Explain();
        return new(
            rows,
            diagnoses,
            [.. Notes(claims, rows, stop), .. diagnostician.Notes(explained: diagnoses.Count > 0)],
            trial.Options
        );
    }

    /// <summary>
    /// The plan of <see cref="Certify"/>, less any further work on claims that prove hard to judge, and on diagnoses.
    /// </summary>
    /// <exception cref="InvalidInputException">As for <see cref="Certify"/>.</exception>
    /// <exception cref="NoAnswerException">The work is out of all reach.</exception>
    public static Plan Explain(Network network, IReadOnlyList<Claim> claims, CertifyOptions? options = null) =>
        Checked(network, claims, options, CancellationToken.None).Prover.Explain(claims);

    private static Trial Checked(
        Network network,
        IReadOnlyList<Claim> claims,
        CertifyOptions? options,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(claims);
        options ??= new();
        options = options with { Deadline = options.Deadline ?? new(options.MaxTime) };
        if (claims.Count == 0 || options.AbsoluteTolerance.Sign < 0 || options.RelativeTolerance.Sign < 0)
        {
            throw new InvalidInputException(
                claims.Count == 0 ? "there are no claims to certify" : "a tolerance cannot be negative"
            );
        }

        foreach (Claim claim in claims)
        {
            InputFile.AtLine(claim.Line, () => RequireFit(claim, network, options));
        }

        return claims.Any(claim => !claim.KeepsTotal) && Unitarity.Of(network.ToComplex(InputsAre.Rows)).LosesBosons
            ? throw new InvalidInputException("the totals of some claims differ, and this network loses bosons")
            : new(network, claims, options, cancellation);
    }

    private static IEnumerable<string> Notes(IReadOnlyList<Claim> claims, CertifiedClaim[] rows, Reason? stop)
    {
        foreach (string note in (claims as ClaimFile)?.Notes ?? [])
        {
            yield return note;
        }

        if (claims.Count(claim => !claim.KeepsTotal) is int differing and > 0)
        {
            yield return $"in {differing} of the claims the totals differ; no bosons are taken to be lost, so the truth there "
                + "is 0";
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

    private static bool RequireFit(Claim claim, Network network, CertifyOptions options)
    {
        Occupations.CheckLengths(network.Inputs, network.Outputs, claim.Input, claim.Output);
        return claim.Input.Concat(claim.Output).Any(count => count < 0)
                ? throw new InvalidInputException("a count cannot be negative")
            : options.Particles == Particles.Classical && claim.Values.IsAboutAmplitude
                ? throw new InvalidInputException("classical particles have probabilities, not amplitudes")
            : true;
    }
}
