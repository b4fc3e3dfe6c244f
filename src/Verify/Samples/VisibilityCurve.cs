namespace Bosonic.Verify;

/// <summary>
/// The likelihood of the samples as a function of the visibility V. An output's probability together with the condition, and that
/// of the condition, are polynomials of degree N in √V, so N + 1 visibilities give all the others.
/// </summary>
internal sealed class VisibilityCurve
{
    private const int MostBosons = 24;
    private const double MostSeconds = 15;
    private const int Grid = 1 << 12;

    // Of the probabilities at the nodes, since interpolation loses some.
    private const int Digits = 12;

    // Outputs that share their work also add to its memory.
    private const int OutputsAtOnce = 2048;

    // Half of the 95% point of χ² with one degree of freedom.
    private const double Drop = 1.92;

    private readonly double[] _nodes;
    private readonly (long Count, double Top, double[] Values)[] _terms;

    /// <param name="nodes">The values of √V.</param>
    /// <param name="logs">At each, the logarithm for each output, given the condition.</param>
    /// <param name="given">At each, that of the condition.</param>
    /// <param name="counts">How often each output was seen.</param>
    private VisibilityCurve(Rational[] nodes, Interval[][] logs, Interval[] given, long[] counts)
    {
        static (long, double, double[]) Term(long count, double[] logs) =>
            (count, logs.Max(), Array.ConvertAll(logs, log => Math.Exp(log - logs.Max())));
        _nodes = Array.ConvertAll(nodes, node => node.ToDouble());
        _terms =
        [
            Term(-counts.Sum(), Array.ConvertAll(given, log => log.Estimate)),
            .. from output in Enumerable.Range(0, counts.Length)
            select Term(counts[output], [.. logs.Zip(given, (row, condition) => (row[output] + condition).Estimate)]),
        ];
    }

    /// <summary>Null if it would take long.</summary>
    public static VisibilityCurve? IfCheap(SampleSetting setting, Sampler sampler, IReadOnlyList<int[]> outputs, long[] counts)
    {
        if (setting.AllBosons > MostBosons)
        {
            return null;
        }

        Rational[] nodes = Nodes((int)setting.AllBosons);
        Sampler[] samplers = Array.ConvertAll(nodes, node => sampler.WithVisibility(node * node));
        (int[] Output, long Count)[] seen =
        [
            .. outputs.Zip(counts).Where(row => row.Second > 0).OrderBy(row => row.First, CountsComparer.Instance),
        ];
        int[][][] batches = [.. seen.Select(row => row.Output).Chunk(OutputsAtOnce)];
        int[][] typical = batches[(batches.Length - 1) / 2];

        // To plan many costly outputs is slow in itself, so a few go first.
        bool Fits(int few) =>
            nodes.Length * batches.Length * samplers[0].Of([.. typical.Take(few)], 1, Digits).Plan.PredictedSeconds is var seconds
            && seconds <= MostSeconds
            && setting.Deadline.Allows(2 * seconds);
        Interval[] LogsAt(Sampler source) =>
            [.. batches.SelectMany(batch => source.Of(batch, setting.Options.Threads, Digits).Find(null))];
        return !(Fits(1) && Fits(32) && Fits(OutputsAtOnce))
            ? null
            : new(
                nodes,
                Array.ConvertAll(samplers, LogsAt),
                Array.ConvertAll(samplers, source => source.LogGiven),
                Array.ConvertAll(seen, row => row.Count)
            );
    }

    /// <summary>The best visibility and its log-likelihood; null if no visibility gives every output seen.</summary>
    public (FittedVisibility Visibility, double LogLikelihood)? Fit()
    {
        if (!Array.TrueForAll(_terms, term => double.IsFinite(term.Top)))
        {
            return null;
        }

        (double best, double value) = Likeliest.Find(At);
        double Edge(double end) => Likeliest.Reach(At, value - Drop, best, end);
        return (new(best, Edge(0), Edge(1)), value);
    }

    // Chebyshev's points, as short fractions. They avoid the ends, where a condition may be impossible.
    private static Rational[] Nodes(int bosons) =>
        [
            .. Enumerable
                .Range(0, bosons + 1)
                .Select(node => new Rational((long)Math.Round(Grid * (1 - double.CosPi((node + 0.5) / (bosons + 1))) / 2), Grid)),
        ];

    private double At(double visibility)
    {
        // What interpolation cannot tell from 0 must not make the sum infinite.
        const double Least = 1e-12;
        double root = Math.Sqrt(visibility);
        double[] weights = Array.ConvertAll(_nodes, node =>
            _nodes.Where(other => other != node).Aggregate(1.0, (weight, other) => weight * (root - other) / (node - other))
        );
        double sum = 0;
        foreach ((long count, double top, double[] values) in _terms)
        {
            double value = 0;
            for (int node = 0; node < weights.Length; node++)
            {
                value += weights[node] * values[node];
            }

            // Where the condition all but never holds, the quotients mean nothing.
            sum += count < 0 && value < 1e6 * Least ? double.NegativeInfinity : count * (top + Math.Log(Math.Max(Least, value)));
        }

        return sum;
    }
}
