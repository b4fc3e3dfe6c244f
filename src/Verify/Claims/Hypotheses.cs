namespace Bosonic.Verify;

/// <summary>A mistake, the words for claims that pass without it, and how to judge them so.</summary>
internal sealed record Hypothesis(Mistake Mistake, string Words, Retrial Retrial, double? Value = null);

/// <summary>The likely mistakes, the simplest first.</summary>
internal static class Hypotheses
{
    private static readonly (int Input, int Output, string Words)[] s_normalisations =
    [
        (1, 1, "once divided by sqrt(prod n! prod m!): they are bare permanents"),
        (1, 0, "once divided by sqrt(prod n!), the factorials of the input"),
        (0, 1, "once divided by sqrt(prod m!), the factorials of the output"),
        (1, -1, "once multiplied by sqrt(prod m! / prod n!): they are bare coefficients"),
    ];

    /// <summary>Those that have no number to fit.</summary>
    /// <param name="trial">What the claims were judged by.</param>
    /// <param name="rows">All the rows.</param>
    /// <param name="sample">Those that will be tried.</param>
    public static IEnumerable<Hypothesis> For(Trial trial, CertifiedClaim[] rows, List<CertifiedClaim> sample)
    {
        Trial Transposed() => trial with { Experiment = trial.Experiment.WithNetwork(trial.Experiment.Network.Transposed) };
        bool amplitudes = sample.Exists(row => row.Claim.Values.IsAboutAmplitude);
        yield return new(
            Mistake.Transposed,
            "for the transposed matrix; switch between rows and columns as inputs (--inputs)",
            Retrials.Afresh(Transposed)
        );
        yield return new(
            Mistake.Conjugated,
            "once conjugated; check the sign of your phases",
            trial.Changing(row => Undoing.Conjugate(row.Claim.Values))
        );
        foreach ((int input, int output, string words) in s_normalisations)
        {
            yield return new(Mistake.Unnormalised, words, trial.Changing(row => Undoing.Normalise(row, input, output)));
        }

        if (!amplitudes && trial.Options.Particles == Particles.Bosons)
        {
            yield return new(
                Mistake.Classical,
                "for classical particles, which do not interfere (--particles classical)",
                Retrials.Afresh(() => trial with { Options = trial.Options with { Particles = Particles.Classical } })
            );
            yield return new(
                Mistake.RealAmplitudes,
                "as real amplitudes; label them amplitude, or give --values amplitude",
                trial.Changing(Undoing.AsRealAmplitude)
            );
        }

        if (!trial.Options.PostSelected)
        {
            Lazy<Func<Claim, Truth>> conditional = new(() =>
                PostSelection.Conditioned(
                    [.. rows.Select(row => new Query(row.Claim, row.Digits))],
                    [.. rows.Select(row => row.Truth)]
                )
            );
            yield return new(
                Mistake.PostSelected,
                "as conditional on the outputs that are listed (--post-selected)",
                trial.Against(row => conditional.Value(row.Claim))
            );
        }

        if (trial.Listed is ClaimFile { Order: { } order })
        {
            foreach ((string words, Func<CertifiedClaim, Truth> truth) in OtherOrders.Of(rows, order))
            {
                yield return new(Mistake.BasisOrder, words, trial.Against(truth));
            }
        }

        if (amplitudes)
        {
            Dictionary<long, Complex> phases = Undoing.Phases(sample);
            yield return new(
                Mistake.Adjoint,
                "for the conjugate transpose; exchange input and output, or invert the network",
                Retrials.Afresh(Transposed, claim => claim.With(Undoing.Conjugate))
            );
            yield return new(
                Mistake.GlobalPhase,
                "once a common phase is removed",
                trial.Changing(row =>
                    Undoing.Scale(row.Claim.Values, phases.GetValueOrDefault(Occupations.Total(row.Claim.Input), 1), 1)
                )
            );
        }
    }

    /// <summary>A loss or a visibility, for each value that may fit a few failing rows.</summary>
    public static IEnumerable<Hypothesis> Fitted(Trial trial, Mistake mistake, List<CertifiedClaim> pilot)
    {
        bool applies =
            mistake == Mistake.Loss ? trial.Experiment.Transmission is null or [_] : trial.Options.Particles == Particles.Bosons;
        return from value in applies ? Fitting.Candidates(trial, mistake, pilot) : []
               let exact = Rational.ParseDecimal(value)
               select new Hypothesis(
                   mistake,
                   $"{(mistake == Mistake.Loss ? "if each boson survives with the chance" : "at a visibility of")} {value} "
                       + $"(--{Fitting.OptionFor(mistake)} {value})",
                   Retrials.Afresh(() => Fitting.With(trial, mistake, exact)),
                   exact.ToDouble()
               );
    }
}
