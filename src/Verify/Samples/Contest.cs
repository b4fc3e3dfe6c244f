using static Bosonic.Verify.Logarithms;

namespace Bosonic.Verify;

/// <summary>A distribution that is fixed beforehand, of mass at most 1, with the logarithm that it gives each output.</summary>
/// <param name="Rival">Its name.</param>
/// <param name="Logs">For each output.</param>
/// <param name="Forms">How many forms can go by that name, and share its weight.</param>
/// <param name="Detail">What tells this form from the others.</param>
internal sealed record Contender(Rival Rival, Interval[] Logs, int Forms = 1, string Detail = "");

/// <summary>The experiment's own distribution of one number in an output: a mode's count, or the total.</summary>
/// <param name="Name">Such as "mode 3".</param>
/// <param name="Values">The values that have a logarithm here.</param>
/// <param name="Logs">For each value.</param>
/// <param name="Kinds">For each output, the place of its value.</param>
internal sealed record Marginal(string Name, long[] Values, Interval[] Logs, int[] Kinds)
{
    public long[] Gather(long[] counts)
    {
        long[] gathered = new long[Values.Length];
        for (int output = 0; output < counts.Length; output++)
        {
            gathered[Kinds[output]] += counts[output];
        }

        return gathered;
    }
}

/// <summary>Lower bounds on the logarithms of e-values: of the whole test, and of its parts before they are weighted.</summary>
internal sealed record Evidence(double Total, double[] Contenders, double Outputs, double[] Marginals);

/// <summary>Weighs samples against an experiment.</summary>
/// <remarks>
/// Let independent samples come from any P ≤ c·p. For a rival q of mass at most 1, E = Π q/(c·p) then has mean at most 1, and so
/// has a sum of such E with weights that add to at most 1. By Markov's inequality, E ≥ 1/α has a chance of at most α. Anything
/// below E will do in its place: so q is rounded down and p up, and a part that was not computed, for whatever reason, counts as
/// 0 and keeps its weight.
/// </remarks>
/// <param name="Model">ln p for each output.</param>
/// <param name="LogAllowance">ln c.</param>
/// <param name="Contenders">The named rivals.</param>
/// <param name="Marginals">Those that were computed.</param>
/// <param name="PossibleMarginals">How many there could have been.</param>
internal sealed record Contest(
    Interval[] Model,
    double LogAllowance,
    IReadOnlyList<Contender> Contenders,
    IReadOnlyList<Marginal> Marginals,
    int PossibleMarginals
)
{
    // Equal weights go to each of the four named rivals, to the urn on whole outputs, and to the urns on marginals together.
    private const int Families = 6;

    // A named rival enters by itself, and mixed into the experiment in these shares.
    private static readonly double[] s_shares = [1, 1.0 / 2, 1.0 / 8, 1.0 / 32];

    public static Interval LogLikelihood(Interval[] logs, long[] counts) => Sum(counts, output => logs[output]);

    public Evidence Weigh(long[] counts)
    {
        Interval allowance = (Interval)LogAllowance * counts.Sum();
        double Against(double rival, Interval model) =>
            model.IsNever ? double.PositiveInfinity : (rival - (model.High + allowance)).Low;

        Interval model = LogLikelihood(Model, counts);
        double[] named = [.. Contenders.Select(contender => Against(Mixed(contender.Logs, counts), model))];
        double outputs = Against(Urn.LogLikelihood(Model, counts), model);
        double[] marginals =
        [
            .. from marginal in Marginals
            let gathered = marginal.Gather(counts)
            select Against(Urn.LogLikelihood(marginal.Logs, gathered), LogLikelihood(marginal.Logs, gathered)),
        ];
        Interval[] parts =
        [
            outputs,
            .. named.Zip(Contenders, (part, contender) => part - Log(contender.Forms)),
            .. marginals.Select(part => part - Log(PossibleMarginals)),
        ];
        double total = Array.Exists(parts, part => double.IsPositiveInfinity(part.Low))
            ? double.PositiveInfinity
            : (parts.Aggregate(LogSum) - Log(Families)).Low;
        return new(total, named, outputs, marginals);
    }

    private static Interval Sum(long[] counts, Func<int, Interval> log)
    {
        Interval sum = 0;
        for (int output = 0; output < counts.Length; output++)
        {
            sum = counts[output] == 0 ? sum : sum + (log(output) * counts[output]);
        }

        return sum;
    }

    private double Mixed(Interval[] rival, long[] counts)
    {
        Interval Mixture(double share)
        {
            (Interval theirs, Interval ours) = (Log(share), Log(1 - share));
            return Sum(counts, output => LogSum(theirs + rival[output], ours + Model[output]));
        }

        return (s_shares.Select(Mixture).Aggregate(LogSum) - Log(s_shares.Length)).Low;
    }
}
