namespace Bosonic.Verify;

/// <summary>Says how each rival fares, and which explains rejected samples. It has no part in the verdict.</summary>
internal sealed class Suspects(Tally tally, Evidence evidence, (FittedVisibility Visibility, double LogLikelihood)? fit)
{
    // What is taken off a log-likelihood for a number that was fitted to the samples.
    private const double FittingCost = 2;

    private readonly Contest _contest = tally.Contest;
    private readonly Interval _model = Contest.LogLikelihood(tally.Contest.Model, tally.Counts);

    /// <summary>The logarithm of a likelihood ratio that decides.</summary>
    private double Decisive => -Math.Log(tally.Setting.Options.Level);

    /// <summary>Each rival in the form that does best.</summary>
    public List<RivalComparison> Comparisons() =>
        [
            .. from contender in _contest.Contenders
            group Contest.LogLikelihood(contender.Logs, tally.Counts) by contender.Rival into forms
            orderby forms.Key
            let rival = forms.MaxBy(form => form.High)
            select new RivalComparison(
                forms.Key,
                (_model.Estimate - rival.Estimate) / Math.Log(10),
                _model.Low - rival.High >= Decisive ? RivalStanding.Excluded
                    : rival.Low - _model.High >= Decisive ? RivalStanding.Preferred
                    : RivalStanding.Undecided
            ),
        ];

    public (Rival[] Diagnoses, string? Explanation) Diagnose()
    {
        List<Account> accounts = [.. _contest.Contenders.OrderBy(contender => contender.Rival).SelectMany(AccountsOf)];
        if (fit is var (visibility, likelihood))
        {
            accounts.Add(
                new(Rival.Visibility, $"a source of visibility {Figures.Brief(visibility.Estimate)}", likelihood - FittingCost)
            );
        }

        // Of those that do about as well, the first is taken.
        double top = accounts.Max(account => account.Score);
        Account winner = accounts.First(account => account.Score >= top - 1);
        if (!Explains(winner))
        {
            return (
                [],
                _model.IsNever
                    ? null
                    : $"No named rival explains the samples as well as a change in the frequencies of {Unnamed()}."
            );
        }

        // A visibility is a step towards one of two named sources.
        Rival[] towards = [Rival.Classical, Rival.Indistinguishable];
        return (
            [
                winner.Rival,
                .. accounts
                    .Where(account => winner.Rival == Rival.Visibility && towards.Contains(account.Rival))
                    .Where(account => account.Score > _model.Estimate)
                    .OrderByDescending(account => account.Score)
                    .Take(1)
                    .Select(account => account.Rival),
            ],
            $"Likely cause, {Json.Name(winner.Rival)}: the samples are explained best by {winner.Description}"
                + (winner.Rival == Rival.Transposed ? "; check which index of the matrix is the input (--inputs)." : ".")
        );
    }

    public IEnumerable<string> Remarks(bool isRejected)
    {
        SampleSetting setting = tally.Setting;
        int[][] seen = [.. tally.Outputs.Where((_, index) => tally.Counts[index] > 0)];
        if (setting.Experiment is { Heralds.Count: > 0, Condition: null })
        {
            yield return "the samples are taken to be those of the runs in which the heralds fired";
        }

        if (!setting.CanLose && Array.Exists(seen, output => Occupations.Total(output) < setting.Bosons))
        {
            yield return "the network is unitary, so an output with fewer bosons is impossible; --transmission, --efficiency, "
                + "--detectors click or --lost say otherwise";
        }

        if (_contest.LogAllowance * tally.Samples.Count > 1)
        {
            yield return "the rounding of the matrix is allowed for, which weakens the evidence by a factor of "
                + $"{Wording.Ratio(_contest.LogAllowance * tally.Samples.Count / Math.Log(10))}; give it to more digits, or pass "
                + "--lost if its defect is loss";
        }

        if (setting.Experiment.Condition is not null)
        {
            if (_model.IsNever && Array.Exists(seen, output => setting.Admits(output) && IsRuledOut(output)))
            {
                yield return "some samples do not meet the condition; with --given, the file must hold only those that were kept";
            }
        }
        else if (isRejected && setting.Bosons > 1 && !_model.IsNever)
        {
            bool whole = Array.TrueForAll(seen, output => Occupations.Total(output) == setting.Bosons);
            if (whole && !setting.HasClicks && Array.TrueForAll(seen, output => output.Max() <= 1))
            {
                yield return "no sample has two bosons in one mode; if the others were discarded, pass --given collision-free";
            }
            else if (whole && setting.CanLose)
            {
                yield return "every sample shows all the bosons; if the others were discarded, pass "
                    + $"--given \"{setting.TotalIs(setting.Bosons)}\"";
            }
        }
    }

    private bool IsRuledOut(int[] output) => tally.Setting.Experiment.RulesOut(tally.Setting.Input, OutputEvent.Of(output));

    // The rival alone, and the best mixture. Uniform noise imitates any small fault, so it must do clearly better than the rest.
    private IEnumerable<Account> AccountsOf(Contender contender)
    {
        (string name, bool isNoise) = (Wording.Describe(contender.Rival) + contender.Detail, contender.Rival == Rival.Uniform);
        (double share, double value) = Likeliest.Share(_contest.Model, contender.Logs, tally.Counts);
        yield return new(contender.Rival, name, Contest.LogLikelihood(contender.Logs, tally.Counts).Estimate);
        yield return new(
            contender.Rival,
            $"a share of about {Figures.Brief(100 * share, 2)}% of {name}",
            value - FittingCost - (isNoise ? FittingCost * 2 : 0),
            isNoise
        );
    }

    private bool Explains(Account account)
    {
        if (!_model.IsNever)
        {
            double urns = evidence.Marginals.Append(evidence.Outputs).Max();
            return account.Score > _model.Estimate + Math.Max(0, urns - (3 * FittingCost));
        }

        // Anything that allows an impossible output beats the experiment, and a stray one or two point nowhere.
        long strays = tally.Counts.Where((_, output) => _contest.Model[output].IsNever).Sum();
        return double.IsFinite(account.Score) && !account.IsNoise && strays > 2;
    }

    private string Unnamed() =>
        evidence.Marginals.DefaultIfEmpty(double.NegativeInfinity).Max() is double most && most > evidence.Outputs
            ? _contest.Marginals[Array.IndexOf(evidence.Marginals, most)].Name is var name && name == Lineup.Total
                ? "the totals"
                : $"the counts in {name}"
            : "whole outputs";

    private sealed record Account(Rival Rival, string Description, double Score, bool IsNoise = false);
}
