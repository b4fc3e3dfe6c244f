namespace Bosonic.Verify;

/// <summary>How often something was seen, beside how often the experiment expects it.</summary>
/// <param name="What">An output, or a marginal's value.</param>
/// <param name="Observed">The count.</param>
/// <param name="Expected">Its mean.</param>
/// <param name="Sigmas">The signed root of the binomial deviance, which for large counts is in standard deviations.</param>
internal sealed record Deviation<T>(T What, long Observed, double Expected, double Sigmas);

/// <summary>The samples beside the experiment's probabilities. All that it gives is estimated, and only describes them.</summary>
internal sealed record Tally(SampleSetting Setting, SampleSet Samples, List<int[]> Outputs, long[] Counts, Contest Contest)
{
    private const int Checkpoints = 40;

    /// <summary>Every output that was seen or is expected, the furthest from expectation first.</summary>
    public List<Deviation<int[]>> ByOutput =>
        field ??= Furthest(Outputs.Select((output, index) => (output, Counts[index], Contest.Model[index])));

    /// <summary>Whether none is expected even once, so that their frequencies say little.</summary>
    public bool AreOutputsRare => ByOutput.TrueForAll(row => row.Expected < 1);

    /// <summary>The same for every value of every marginal.</summary>
    public List<Deviation<(string Name, long Value)>> ByModeAndCount =>
        field ??= Furthest(
            from marginal in Contest.Marginals
            from kind in marginal.Gather(Counts).Index()
            select ((marginal.Name, marginal.Values[kind.Index]), kind.Item, marginal.Logs[kind.Index])
        );

    /// <summary>Of those, the furthest of each marginal.</summary>
    public List<Deviation<(string Name, long Value)>> ByMode => [.. ByModeAndCount.DistinctBy(deviation => deviation.What.Name)];

    /// <summary>
    /// The mean count of each place; with the experiment's, and the standard error, where its whole marginal is known.
    /// </summary>
    public IEnumerable<(string Name, double Observed, double? Expected, double? Error)> Means =>
        Enumerable
            .Range(0, Setting.Places.Count)
            .Select(place =>
            {
                Marginal? marginal = Contest.Marginals.FirstOrDefault(marginal => marginal.Name == Setting.NameOf(place));
                double? Moment(Func<long, double> term) =>
                    marginal?.Values.Zip(marginal.Logs, (value, log) => term(value) * Math.Exp(log.Estimate)).Sum();
                double? mean = Moment(_ => 1) > 1 - 1e-4 ? Moment(value => value) : null;
                return (
                    Setting.NameOf(place),
                    Outputs.Zip(Counts, (output, count) => (double)output[place] * count).Sum() / Samples.Count,
                    mean,
                    mean is double centre
                        ? Math.Sqrt(Moment(value => Math.Pow(value - centre, 2))!.Value / Samples.Count)
                        : (double?)null
                );
            });

    /// <summary>The evidence of ever more of the samples: in their order, or in a random one if they came as counts.</summary>
    public List<(long Samples, Evidence Evidence)> History()
    {
        List<(long, Evidence)> history = [];
        (long[] counts, long size, Random random) = ([.. Counts], Samples.Count, new(1));
        for (int step = Checkpoints; step > 0; step--)
        {
            long wanted = (long)Math.Round(Math.Pow(Samples.Count, (step - 1.0) / (Checkpoints - 1)));
            if (Samples.Order is { } order)
            {
                for (; size > wanted; size--)
                {
                    counts[order[(int)size - 1]]--;
                }
            }
            else if (wanted < size)
            {
                counts = Array.ConvertAll(counts, count => Thinned(count, (double)wanted / size, random));
                size = counts.Sum();
            }

            if (size > 0 && (history.Count == 0 || history[0].Item1 > size))
            {
                history.Insert(0, (size, Contest.Weigh(counts)));
            }
        }

        return history;
    }

    // A binomial number, from its normal limit if it is large.
    private static long Thinned(long count, double chance, Random random) =>
        count <= 1000
            ? MathNet.Numerics.Distributions.Binomial.Sample(random, chance, (int)count)
            : (long)
                Math.Clamp(
                    Math.Round(
                        MathNet.Numerics.Distributions.Normal.Sample(
                            random,
                            count * chance,
                            Math.Sqrt(count * chance * (1 - chance))
                        )
                    ),
                    0,
                    count
                );

    private List<Deviation<T>> Furthest<T>(IEnumerable<(T What, long Count, Interval Log)> items)
    {
        double total = Samples.Count;
        Deviation<T> Compare((T What, long Count, Interval Log) item)
        {
            double log = Math.Min(-1e-15, item.Log.Estimate);
            (double expected, double rest) = (total * Math.Exp(log), total - item.Count);
            double deviance =
                (item.Count == 0 ? 0 : item.Count * (Math.Log(item.Count / total) - log))
                + (rest == 0 ? 0 : rest * Math.Log(rest / (total - expected)));
            return new(
                item.What,
                item.Count,
                expected,
                Math.CopySign(Math.Sqrt(2 * Math.Max(0, deviance)), item.Count - expected)
            );
        }

        return
        [
            .. items
                .Select(Compare)
                .Where(deviation => deviation.Observed > 0 || deviation.Expected > 1e-3)
                .OrderByDescending(deviation => Math.Abs(deviation.Sigmas)),
        ];
    }
}
