using static Bosonic.Verify.Logarithms;

namespace Bosonic.Verify;

/// <summary>
/// The rivals that ignore the network. Each spreads a mass of at most 1 evenly over sets that no sample has a say in.
/// </summary>
internal sealed class Uniforms
{
    // Up to this many outputs are gone through, to count those that meet a condition.
    private const int MaxListed = 200_000;

    private readonly SampleSetting _setting;
    private readonly Dictionary<(long Total, bool Single), long>? _listed;
    private readonly BigInteger[]? _clickPatterns;

    public Uniforms(SampleSetting setting)
    {
        _setting = setting;
        ExperimentDistribution all = new(setting.Experiment, setting.Input, setting.CanLose);
        if (setting.Experiment.Condition is not null && all.Count <= MaxListed)
        {
            _listed = all
                .Outputs.Where(IsKept)
                .CountBy(output => (Occupations.Total(output), IsSingle(output)))
                .ToDictionary(kind => kind.Key, kind => (long)kind.Value);
        }
        else if (setting.HasClicks)
        {
            _clickPatterns = setting.Places.Aggregate((BigInteger[])[1], (ways, modes) =>
                [
                    .. Enumerable
                        .Range(0, (int)Math.Min(setting.Bosons + 1, ways.Length + modes.Count))
                        .Select(total => Sum(ways[Math.Max(0, total - modes.Count)..Math.Min(ways.Length, total + 1)])),
                ]
            );
        }
    }

    private int Places => _setting.Places.Count;

    /// <param name="outputs">Those whose logarithms are wanted.</param>
    /// <param name="totals">The experiment's distribution of the total, if that varies and was computed.</param>
    public IEnumerable<Contender> Contenders(IReadOnlyList<int[]> outputs, Marginal? totals)
    {
        bool hasSingles = !_setting.HasClicks && _setting.Bosons > 1 && _setting.Bosons < Places;
        int forms = 1 + (hasSingles ? 1 : 0) + (_setting.CanLose ? 1 : 0);
        bool[] kept = [.. outputs.Select(output => _setting.Admits(output) && (_listed is null || IsKept(output)))];
        Contender Spread(string detail, Func<int, Interval> log) =>
            new(Rival.Uniform, [.. kept.Select((isKept, output) => isKept ? log(output) : Interval.Never)], forms, detail);

        Interval any = -LogOfWhole(All());
        yield return Spread("", _ => any);
        if (hasSingles)
        {
            BigInteger singles = _listed?.GetValueOrDefault((_setting.Bosons, true)) ?? Binomial(Places, _setting.Bosons);
            Interval each = -LogOfWhole(singles);
            yield return Spread(" without collisions", output =>
                IsSingle(outputs[output]) && Occupations.Total(outputs[output]) == _setting.Bosons ? each : Interval.Never
            );
        }

        if (totals is not null)
        {
            Interval[] each =
            [
                .. totals.Values.Zip(totals.Logs, (total, log) => log - LogOfWhole(BigInteger.Max(1, With(total)))),
            ];
            yield return Spread(" with the experiment's losses", output => each[totals.Kinds[output]]);
        }
    }

    private static bool IsSingle(IReadOnlyList<int> output) => output.All(count => count <= 1);

    private static BigInteger Sum(IEnumerable<BigInteger> terms) => terms.Aggregate(BigInteger.Zero, BigInteger.Add);

    private static BigInteger Binomial(long n, long k) =>
        Enumerable.Range(1, (int)Math.Min(k, n - k)).Aggregate(BigInteger.One, (ways, step) => ways * (n + 1 - step) / step);

    private bool IsKept(IReadOnlyList<int> output) => !_setting.Experiment.RulesOut(_setting.Input, OutputEvent.Of(output));

    private BigInteger All() =>
        _listed is not null ? _listed.Values.Sum()
        : _clickPatterns is not null ? Sum(_clickPatterns)
        : _setting.CanLose ? Binomial(_setting.Bosons + Places, Places)
        : With(_setting.Bosons);

    private BigInteger With(long total) =>
        _listed is not null ? _listed.GetValueOrDefault((total, true)) + _listed.GetValueOrDefault((total, false))
        : _clickPatterns is not null ? _clickPatterns.ElementAtOrDefault((int)Math.Min(total, int.MaxValue))
        : Binomial(total + Places - 1, Places - 1);
}
