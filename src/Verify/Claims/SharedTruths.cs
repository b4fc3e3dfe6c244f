using System.Runtime.InteropServices;

namespace Bosonic.Verify;

/// <summary>
/// Finds the truth about many claims with one input from one distribution, where that is quicker than one by one.
/// </summary>
internal sealed class SharedTruths
{
    private const int LeastClaims = 16;
    private const int SampledForTime = 4;

    private readonly IReadOnlyList<Query> _queries;
    private readonly List<(Distribution Distribution, List<int> Indices)> _groups = [];

    public SharedTruths(
        Network network,
        IReadOnlyList<Query> queries,
        CertifyOptions options,
        Func<Query, double> secondsAlone
    )
    {
        _queries = queries;
        IEnumerable<int> possible = Enumerable.Range(0, queries.Count).Where(index => queries[index].Claim.Missing == 0);
        foreach (List<int> group in Query.Groups(queries, possible))
        {
            IReadOnlyList<int> input = queries[group[0]].Claim.Input;
            EvaluationOptions evaluation = options.Evaluation(group.Max(index => queries[index].Digits));
            Distribution? distribution =
                group.Count < LeastClaims ? null
                : options.Particles == Particles.Classical ? Distribution.OfClassicalParticles(network, input, evaluation)
                : Distribution.OfBosons(network, input, evaluation);
            if (
                distribution?.PredictedSeconds
                < group.Count * Batch.Sample(group, SampledForTime).Average(index => secondsAlone(queries[index]))
            )
            {
                _groups.Add((distribution!, group));
            }
            else
            {
                Unshared.AddRange(group.Select(index => queries[index]));
            }
        }
    }

    /// <summary>The claims that are left to be computed on their own.</summary>
    public List<Query> Unshared { get; } = [];

    public IEnumerable<PlanStep> Steps => _groups.SelectMany(group => group.Distribution.Explain().Steps);

    /// <summary>For each claim its truth, or null if it is not shared.</summary>
    public Truth?[] Compute(int threads, IProgress<double>? progress, CancellationToken cancellation)
    {
        Truth?[] truths = new Truth?[_queries.Count];
        Batch.Map(
            _groups,
            threads,
            group =>
            {
                // Sorted into the order of the rows, the claims are matched in one pass that can stop at the last of them.
                List<int> order = Falling(group.Indices);
                int next = 0;
                bool IsNext(IReadOnlyList<int> output) =>
                    next < order.Count && CountsComparer.Instance.Equals(_queries[order[next]].Claim.Output, output);
                using IEnumerator<DistributionRow> rows = group
                    .Distribution.RowsWhere(IsNext, _groups.Count == 1 ? progress : null, cancellation)
                    .GetEnumerator();
                while (next < order.Count && rows.MoveNext())
                {
                    Truth truth = new(rows.Current.Amplitude, rows.Current.Probability, rows.Current.Status);
                    do
                    {
                        truths[order[next++]] = truth;
                    } while (IsNext(rows.Current.Output));
                }

                return next;
            },
            progress,
            cancellation
        );
        return truths;
    }

    private List<int> Falling(List<int> indices)
    {
        IReadOnlyList<int> Output(int index) => _queries[index].Claim.Output;
        int Compare(int a, int b) => CountsComparer.Instance.Compare(Output(b), Output(a));
        if (Enumerable.Range(1, indices.Count - 1).All(place => Compare(indices[place - 1], indices[place]) <= 0))
        {
            return indices;
        }

        // Keys side by side spare the sort from chasing a million claims through memory.
        if (indices.TrueForAll(index => Output(index) is PackedCounts))
        {
            UInt128[] keys = [.. indices.Select(index => ~((PackedCounts)Output(index)).Bits)];
            keys.AsSpan().Sort(CollectionsMarshal.AsSpan(indices));
        }
        else
        {
            indices.Sort(Compare);
        }

        return indices;
    }
}
