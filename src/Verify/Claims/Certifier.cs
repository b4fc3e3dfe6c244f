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
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(claims);
        options ??= new();
        if (claims.Count == 0 || options.AbsoluteTolerance.Sign < 0 || options.RelativeTolerance.Sign < 0)
        {
            throw new InvalidInputException(
                claims.Count == 0 ? "there are no claims to certify" : "a tolerance cannot be negative"
            );
        }

        if (
            options.Particles == Particles.Classical
            && claims.FirstOrDefault(claim => claim.Values.Amplitude is not null) is { } misfit
        )
        {
            throw InputFile.Error(misfit.Line, "classical particles have probabilities, not amplitudes");
        }

        CertifiedClaim[] rows = new ClaimProver(network, options, cancellation).ProveAll(claims, progress);
        return new(rows, new Diagnostician(network, options, cancellation).Explain(rows), options);
    }
}
