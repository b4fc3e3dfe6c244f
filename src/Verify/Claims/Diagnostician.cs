using Retrial = System.Func<
    System.Collections.Generic.IReadOnlyList<Bosonic.Verify.CertifiedClaim>,
    System.Collections.Generic.IEnumerable<bool>
>;

namespace Bosonic.Verify;

/// <summary>
/// Undoes each likely mistake on a sample of the claims, and names those that mend most failures and break next to nothing.
/// </summary>
internal sealed class Diagnostician
{
    private const int RowsSampled = 600;
    private const int RowsInPilot = 8;

    private readonly Trial _trial;
    private readonly CertifiedClaim[] _rows;
    private readonly List<CertifiedClaim> _failing;
    private readonly List<CertifiedClaim> _passing;
    private readonly Judge _judge;
    private Reason? _cutShort;

    public Diagnostician(Trial trial, CertifiedClaim[] rows)
    {
        (_trial, _rows, _judge) = (trial, rows, new(trial.Options));
        _failing = Batch.Sample(
            Array.FindAll(rows, row => row.Verdict == Verdict.Fail && row.Judgement.Miss < double.PositiveInfinity),
            RowsSampled
        );
        _passing = Batch.Sample(Array.FindAll(rows, row => row.Verdict == Verdict.Pass), RowsSampled);
    }

    /// <summary>Refuses a file that fails as it was read, if it was read by a guess and the other guess mends it.</summary>
    public void RequireOneReading()
    {
        foreach ((Func<Claim, Claim> reread, string question) in (_trial.Listed as ClaimFile)?.Rivals ?? [])
        {
            Trial other = _trial with { Listed = _trial.Options.PostSelected ? [.. _trial.Listed.Select(reread)] : [] };
            if (Mended(Retried(other, reread)) > 0)
            {
                throw new InvalidInputException($"the verdicts depend on {question}");
            }
        }
    }

    public List<Diagnosis> Explain()
    {
        List<Diagnosis> found = [];
        int most = 0;
        foreach ((Mistake mistake, string words, Retrial retrial) in _failing.Count == 0 ? [] : Hypotheses())
        {
            // The last two often coincide with a simpler mistake, and are named only if they explain more.
            int mended = Mended(retrial);
            bool ties =
                mended == most
                && mistake is not (Mistake.Adjoint or Mistake.GlobalPhase)
                && found.TrueForAll(other => other.Mistake != mistake);
            if (mended > most || (ties && mended > 0))
            {
                found = ties ? found : [];
                found.Add(new(mistake, $"{mended} of the {_failing.Count} failing claims tried pass {words}"));
                most = mended;
            }
        }

        return found;
    }

    /// <summary>What may explain failures that are no mistake of convention, and whether the search was cut short.</summary>
    public IEnumerable<string> Notes(bool explained)
    {
        CertifyOptions options = _trial.Options;
        if (!explained && !options.AsPrinted && Mended(Under(options with { AsPrinted = true })) is int rounded and > 0)
        {
            yield return $"{rounded} of the {_failing.Count} failing claims tried are right to their last printed place; "
                + "--as-printed allows for that";
        }

        if (_cutShort is not null)
        {
            yield return $"not every likely cause was tried: {_cutShort}";
        }
    }

    private IEnumerable<(Mistake, string, Retrial)> Hypotheses()
    {
        Trial transposed = _trial with { Network = _trial.Network.Transposed };
        yield return (
            Mistake.Transposed,
            "for the transposed matrix; switch between rows and columns as inputs (--inputs)",
            Retried(transposed, claim => claim)
        );
        yield return (
            Mistake.Conjugated,
            "once conjugated; check the sign of your phases",
            Changed(row => Undoing.Conjugate(row.Claim.Values))
        );
        foreach (
            (int input, int output, string words) in new[]
            {
                (1, 1, "once divided by sqrt(prod n! prod m!): they are bare permanents"),
                (1, 0, "once divided by sqrt(prod n!), the factorials of the input"),
                (0, 1, "once divided by sqrt(prod m!), the factorials of the output"),
                (1, -1, "once multiplied by sqrt(prod m! / prod n!): they are bare coefficients"),
            }
        )
        {
            yield return (Mistake.Unnormalised, words, Changed(row => Undoing.Normalise(row, input, output)));
        }

        bool amplitudes = _failing.Concat(_passing).Any(row => row.Claim.Values.IsAboutAmplitude);
        if (!amplitudes && _trial.Options.Particles == Particles.Bosons)
        {
            Trial classical = _trial with { Options = _trial.Options with { Particles = Particles.Classical } };
            yield return (
                Mistake.Classical,
                "for classical particles, which do not interfere (--particles classical)",
                Retried(classical, claim => claim)
            );
            yield return (
                Mistake.RealAmplitudes,
                "as real amplitudes; label them amplitude, or give --values amplitude",
                Changed(Undoing.AsRealAmplitude)
            );
        }

        if (!_trial.Options.PostSelected)
        {
            Lazy<Func<Claim, Truth>> conditional = new(() =>
                PostSelection.Conditioned(
                    [.. _rows.Select(row => new Query(row.Claim, row.Digits))],
                    [.. _rows.Select(row => row.Truth)]
                )
            );
            yield return (
                Mistake.PostSelected,
                "as conditional on the outputs that are listed (--post-selected)",
                Against(row => conditional.Value(row.Claim))
            );
        }

        foreach (
            (string words, Func<CertifiedClaim, Truth> truth) in (_trial.Listed as ClaimFile)?.Order is { } order
                ? OtherOrders.Of(_rows, order)
                : []
        )
        {
            yield return (Mistake.BasisOrder, words, Against(truth));
        }

        if (amplitudes)
        {
            Dictionary<long, Complex> phases = Undoing.Phases([.. _failing, .. _passing]);
            yield return (
                Mistake.Adjoint,
                "for the conjugate transpose; exchange input and output, or invert the network",
                Retried(transposed, claim => claim.With(Undoing.Conjugate))
            );
            yield return (
                Mistake.GlobalPhase,
                "once a common phase is removed",
                Changed(row =>
                    Undoing.Scale(row.Claim.Values, phases.GetValueOrDefault(Occupations.Total(row.Claim.Input), 1), 1)
                )
            );
        }
    }

    // How many failures a retrial mends; 0 unless that is more than half, and it breaks next to nothing. A suggestion is not
    // worth a refusal, so one that is past a limit or has no meaning here is left out.
    private int Mended(Retrial retrial)
    {
        try
        {
            int mended = Passing(retrial, Batch.Sample(_failing, RowsInPilot)) > 0 ? Passing(retrial, _failing) : 0;
            return 2 * mended > _failing.Count && 10 * (_passing.Count - Passing(retrial, _passing)) <= mended ? mended : 0;
        }
        catch (Exception error) when (error is NoAnswerException or InvalidInputException)
        {
            _cutShort ??= (error as NoAnswerException)?.Reason is { Obstacle: Obstacle.TimeLimit } reason ? reason : null;
            return 0;
        }
    }

    private int Passing(Retrial retrial, List<CertifiedClaim> rows) =>
        rows.Count == 0
            ? 0
            : retrial(rows)
                .Count(passes =>
                {
                    _trial.Options.Clock.Check();
                    return passes;
                });

    private Retrial Changed(Func<CertifiedClaim, ClaimedValues> undo) =>
        rows => rows.Select(row => _judge.Compare(undo(row), row.Truth, row.Digits).Verdict == Verdict.Pass);

    private Retrial Against(Func<CertifiedClaim, Truth> truth) =>
        rows => rows.Select(row => _judge.Compare(row.Claim.Values, truth(row), row.Digits).Verdict == Verdict.Pass);

    private static Retrial Under(CertifyOptions options) =>
        rows => rows.Select(row => new Judge(options).Compare(row.Claim.Values, row.Truth, row.Digits).Verdict == Verdict.Pass);

    private static Retrial Retried(Trial trial, Func<Claim, Claim> change) =>
        rows =>
            trial
                .Prover.ProveAll([.. rows.Select(row => change(row.Claim))], progress: null)
                .Rows.Select(row => row.Verdict == Verdict.Pass);
}
