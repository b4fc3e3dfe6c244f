namespace Bosonic.Verify;

/// <summary>
/// Finds the truth about many claims with one input from one distribution, where that is quicker than one by one.
/// </summary>
internal sealed class SharedTruths
{
    /// <summary>Enough for a claim that was printed from a double.</summary>
    public const int Digits = 24;

    private const int LeastClaims = 16;
    private const int SampledForTime = 4;

    private readonly IReadOnlyList<Claim> _claims;
    private readonly List<(Distribution Distribution, List<int> Indices)> _groups = [];

    public SharedTruths(Network network, IReadOnlyList<Claim> claims, Particles particles, Func<Claim, double> secondsAlone)
    {
        _claims = claims;
        foreach (
            List<int> group in Enumerable
                .Range(0, claims.Count)
                .GroupBy(index => claims[index].Input, CountsComparer.Instance)
                .Select(group => group.ToList())
        )
        {
            IReadOnlyList<int> input = claims[group[0]].Input;
            Distribution? distribution =
                group.Count < LeastClaims ? null
                : particles == Particles.Classical ? Distribution.OfClassicalParticles(network, input, new() { Digits = Digits })
                : Distribution.OfBosons(network, input, new() { Digits = Digits });
            if (
                distribution?.PredictedSeconds
                < group.Count * Batch.Sample(group, SampledForTime).Average(index => secondsAlone(claims[index]))
            )
            {
                _groups.Add((distribution!, group));
            }
            else
            {
                Unshared.AddRange(group.Select(index => claims[index]));
            }
        }
    }

    /// <summary>The claims that are left to be computed on their own.</summary>
    public List<Claim> Unshared { get; } = [];

    public double PredictedSeconds => _groups.Sum(group => group.Distribution.PredictedSeconds);

    /// <summary>For each claim its truth, or null if it is not shared.</summary>
    public Truth?[] Compute(int threads, IProgress<double>? progress, CancellationToken cancellation)
    {
        Truth?[] truths = new Truth?[_claims.Count];
        Batch.Map(
            _groups,
            threads,
            group =>
            {
                // Sorted into the order of the rows, the claims are matched in one pass that can stop at the last of them.
                int[] order = [.. group.Indices.OrderByDescending(index => _claims[index].Output, CountsComparer.Instance)];
                int next = 0;
                foreach (
                    DistributionRow row in group
                        .Distribution.Rows(_groups.Count == 1 ? progress : null, cancellation)
                        .TakeWhile(_ => next < order.Length)
                )
                {
                    for (; next < order.Length && CountsComparer.Instance.Equals(_claims[order[next]].Output, row.Output); next++)
                    {
                        truths[order[next]] = new(row.Amplitude, row.Probability, row.IsZero);
                    }
                }

                return next;
            },
            progress,
            cancellation
        );
        return truths;
    }

    private sealed class CountsComparer : IEqualityComparer<IReadOnlyList<int>>, IComparer<IReadOnlyList<int>>
    {
        public static CountsComparer Instance { get; } = new();

        public int Compare(IReadOnlyList<int>? x, IReadOnlyList<int>? y) => Span(x!).SequenceCompareTo(Span(y!));

        public bool Equals(IReadOnlyList<int>? x, IReadOnlyList<int>? y) => Compare(x, y) == 0;

        public int GetHashCode(IReadOnlyList<int> counts) => counts.Aggregate(0, HashCode.Combine);

        private static ReadOnlySpan<int> Span(IReadOnlyList<int> counts) => counts as int[] ?? [.. counts];
    }
}
