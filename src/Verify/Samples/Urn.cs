using static Bosonic.Verify.Logarithms;

namespace Bosonic.Verify;

/// <summary>
/// Pólya's urn, a rival that learns: after i samples, n of them of one kind, it gives that kind (κa + n)/(κ + i). If the a sum to
/// at most 1, so do these. Their product depends only on the counts, and rises with each a.
/// </summary>
internal static class Urn
{
    // κ = 1, 4, 16, … 4^15. An urn sees relative faults of about 1/√(κa).
    private const int Strengths = 16;

    /// <summary>A lower bound on the logarithm of the samples' chance, averaged over κ.</summary>
    /// <param name="logs">ln a for each kind.</param>
    /// <param name="counts">How often each was seen.</param>
    public static double LogLikelihood(Interval[] logs, long[] counts)
    {
        (Interval firsts, long kinds, long total) = (0, 0, 0);
        Interval[] repeats = new Interval[Strengths];
        for (int kind = 0; kind < counts.Length; kind++)
        {
            (firsts, kinds, total) =
                counts[kind] == 0 ? (firsts, kinds, total) : (firsts + logs[kind].Low, kinds + 1, total + counts[kind]);
            double chance = counts[kind] > 1 ? Exp(logs[kind]).Low : 0;
            for (int step = 0; step < Strengths && counts[kind] > 1; step++)
            {
                repeats[step] += LogRising(Math.Max(1, ((Interval)(Strength(step) * chance) + 1).Low), counts[kind] - 1);
            }
        }

        Interval sum = repeats
            .Select((repeated, step) => firsts + (Log(Strength(step)) * kinds) + repeated - LogRising(Strength(step), total))
            .Aggregate(LogSum);
        return (sum - Log(Strengths)).Low;
    }

    private static double Strength(int step) => 1L << (2 * step);
}
