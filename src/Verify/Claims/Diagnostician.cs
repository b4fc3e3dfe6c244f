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
    private readonly List<CertifiedClaim> _pilot;
    private readonly List<CertifiedClaim> _passing;
    private Reason? _cutShort;

    public Diagnostician(Trial trial, CertifiedClaim[] rows)
    {
        (_trial, _rows) = (trial, rows);
        _failing = Batch.Sample(
            Array.FindAll(rows, row => row.Verdict == Verdict.Fail && row.Judgement.Miss < double.PositiveInfinity),
            RowsSampled
        );
        _pilot = Batch.Sample(_failing, RowsInPilot);
        _passing = Batch.Sample(Array.FindAll(rows, row => row.Verdict == Verdict.Pass), RowsSampled);
    }

    /// <summary>Refuses a file that fails as it was read, if it was read by a guess and the other guess mends it.</summary>
    public void RequireOneReading()
    {
        foreach ((Func<Claim, Claim> reread, string question) in (_trial.Listed as ClaimFile)?.Rivals ?? [])
        {
            Trial Other() => _trial with { Listed = _trial.Options.PostSelected ? [.. _trial.Listed.Select(reread)] : [] };
            if (Mended(Retrials.Afresh(Other, reread)) > 0)
            {
                throw new InvalidInputException($"the verdicts depend on {question}");
            }
        }
    }

    public List<Diagnosis> Explain()
    {
        List<Diagnosis> found = [];
        int most = 0;
        void Weigh(Hypothesis hypothesis)
        {
            // Some mistakes often coincide with a simpler one, and are named only if they explain more.
            int mended = Mended(hypothesis.Retrial);
            bool ties =
                mended == most
                && hypothesis is { Mistake: not (Mistake.Adjoint or Mistake.GlobalPhase), Value: null }
                && found.TrueForAll(other => other.Mistake != hypothesis.Mistake);
            if (mended > most || (ties && mended > 0))
            {
                string explanation = $"{mended} of the {_failing.Count} failing claims tried pass {hypothesis.Words}";
                (found, most) = (
                    [.. ties ? found : [], new(hypothesis.Mistake, explanation) { Value = hypothesis.Value }],
                    mended
                );
            }
        }

        List<CertifiedClaim> sample = [.. _failing, .. _passing];
        foreach (Hypothesis hypothesis in _failing.Count == 0 ? [] : Hypotheses.For(_trial, _rows, sample))
        {
            Weigh(hypothesis);
        }

        foreach (
            Mistake mistake in sample.Exists(row => row.Claim.Values.IsAboutAmplitude)
                ? []
                : new[] { Mistake.Loss, Mistake.Visibility }
        )
        {
            // The shortest value that mends the most of a few rows stands for the rest.
            Hypothesis? best =
                most == _failing.Count
                    ? null
                    : Attempt(() => Hypotheses.Fitted(_trial, mistake, _pilot).MaxBy(each => Passing(each.Retrial, _pilot)));
            if (best is not null)
            {
                Weigh(best);
            }
        }

        return found;
    }

    /// <summary>What may explain failures that are no mistake of convention, and whether the search was cut short.</summary>
    public IEnumerable<string> Notes(bool explained)
    {
        Trial printed = _trial with { Options = _trial.Options with { AsPrinted = true } };
        if (!explained && !_trial.Options.AsPrinted && Mended(printed.Against(row => row.Truth)) is int rounded and > 0)
        {
            yield return $"{rounded} of the {_failing.Count} failing claims tried are right to their last printed place; "
                + "--as-printed allows for that";
        }

        if (_cutShort is not null)
        {
            yield return $"not every likely cause was tried: {_cutShort}";
        }
    }

    private static int Passing(Retrial retrial, List<CertifiedClaim> rows) =>
        rows.Count == 0 ? 0 : retrial(rows).Count(passes => passes);

    // How many failures a retrial mends; 0 unless that is more than half, and it breaks next to nothing.
    private int Mended(Retrial retrial) =>
        Attempt(() =>
        {
            int mended = Passing(retrial, _pilot) > 0 ? Passing(retrial, _failing) : 0;
            return 2 * mended > _failing.Count && 10 * (_passing.Count - Passing(retrial, _passing)) <= mended ? mended : 0;
        });

    // A suggestion is not worth a refusal, so one that is past a limit or has no meaning here is left out.
    private T? Attempt<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is NoAnswerException or InvalidInputException)
        {
            _cutShort ??= (error as NoAnswerException)?.Reason is { Obstacle: Obstacle.TimeLimit } reason ? reason : null;
            return default;
        }
    }
}
