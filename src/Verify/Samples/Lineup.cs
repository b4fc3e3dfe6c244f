namespace Bosonic.Verify;

/// <summary>Plans and computes all that some outputs are weighed by: the experiment, its rivals and its marginals.</summary>
internal sealed class Lineup
{
    // Beside the experiment's own probabilities, a part of the test may take this long on one thread, or this many times theirs.
    private const double SpareSeconds = 60;
    private const double SpareFactor = 8;

    // Up to this many bosons a marginal has every value, and so a mean; above, only those seen.
    private const int MostBosonsForMeans = 100;

    private readonly SampleSetting _setting;
    private readonly IReadOnlyList<int[]> _outputs;
    private readonly Sampler _sampler;
    private readonly Chances _model;
    private readonly Lazy<double> _modelSeconds;
    private readonly List<(Rival Rival, Chances Chances)> _rivals = [];
    private readonly List<(string Name, Marginal[] Marginals, Chances Chances)> _marginals = [];

    public Lineup(SampleSetting setting, Sampler sampler, IReadOnlyList<int[]> outputs)
    {
        (_setting, _sampler, _outputs) = (setting, sampler, outputs);
        _model = sampler.Of(outputs, setting.Options.Threads);
        _modelSeconds = new(() => sampler.Of(outputs, threads: 1).Plan.PredictedSeconds);
        foreach ((Rival rival, Func<Sampler> other) in Rivals())
        {
            if (Afford(Wording.Describe(rival), threads => other().Of(outputs, threads)) is { } chances)
            {
                _rivals.Add((rival, chances));
            }
        }

        int places = setting.Places.Count;
        PlanMarginals(
            "each mode's own counts",
            [
                .. Enumerable
                    .Range(0, places)
                    .Select(place => new Statistic(
                        setting.NameOf(place),
                        output => output[place],
                        count => setting.PlaceShows(place, count),
                        setting.HasClicks ? Math.Min(setting.Bosons, setting.Places[place].Count) : setting.Bosons
                    )),
            ]
        );
        if (setting.CanLose && places > 1)
        {
            PlanMarginals("the totals", [new(Total, Occupations.Total, setting.TotalIs, setting.Bosons)]);
        }
    }

    public static string Total => "total";

    /// <summary>What was left out, and why.</summary>
    public List<string> Notes { get; } = [];

    public Plan Plan =>
        new Plan(
            _rivals
                .Select(rival => rival.Chances)
                .Concat(_marginals.Select(group => group.Chances))
                .Prepend(_model)
                .SelectMany(chances => chances.Plan.Steps)
        ).Summarised();

    private bool CanInterfere => _setting.FullInput.Count(count => count > 0) > 1;

    public Contest Compute(IProgress<double>? progress)
    {
        _setting.Deadline.Require(_model.Plan.PredictedSeconds);
        _sampler.CheckCondition();
        double allowance = _sampler.LogAllowance();
        Stages stages = new(progress, Plan.PredictedSeconds);
        Interval[] model = _model.Find(stages.Next(_model));
        Attempt("the search for outputs of probability exactly 0", () => _sampler.SettleZeros(_outputs, model));
        List<Contender> contenders = [];
        List<Marginal> marginals = [];
        void Find(string name, Chances chances, Action<Interval[]> use) => Attempt(name, () =>
            {
                _setting.Deadline.Require(chances.Plan.PredictedSeconds);
                use(chances.Find(stages.Next(chances)));
            });

        foreach ((string name, Marginal[] group, Chances chances) in _marginals)
        {
            Find(name, chances, logs =>
            {
                int start = 0;
                marginals.AddRange(
                    group.Select(marginal => marginal with { Logs = logs[start..(start += marginal.Values.Length)] })
                );
            });
        }

        _rivals.ForEach(rival =>
            Find(Wording.Describe(rival.Rival), rival.Chances, logs => contenders.Add(new(rival.Rival, logs)))
        );
        contenders.AddRange(new Uniforms(_setting).Contenders(_outputs, marginals.Find(marginal => marginal.Name == Total)));
        return new(model, allowance, contenders, marginals, _setting.Places.Count + (_setting.CanLose ? 1 : 0));
    }

    /// <summary>Null if the visibility has no effect, or is costly to fit.</summary>
    public VisibilityCurve? Curve(long[] counts)
    {
        VisibilityCurve? curve = null;
        Attempt(null, () => curve = CanInterfere ? VisibilityCurve.IfCheap(_setting, _sampler, _outputs, counts) : null);
        return curve;
    }

    // Those that differ from the experiment.
    private IEnumerable<(Rival, Func<Sampler>)> Rivals()
    {
        (Experiment experiment, Complex[,] matrix) = (_setting.Experiment, _setting.Matrix);
        int modes = experiment.Network.Inputs;
        if (CanInterfere && experiment.Visibility?.IsZero != true)
        {
            yield return (Rival.Classical, () => _sampler.WithVisibility(0));
        }

        if (
            modes == experiment.Network.Outputs
            && Enumerable
                .Range(0, modes)
                .Any(k => _setting.FullInput[k] > 0 && Enumerable.Range(0, modes).Any(l => matrix[k, l] != matrix[l, k]))
        )
        {
            yield return (Rival.Transposed, Transposed);
        }

        if (
            CanInterfere
            && (experiment.Overlap is not null || (experiment.Visibility is { } visibility && (visibility - 1).IsZero != true))
        )
        {
            yield return (Rival.Indistinguishable, () => _sampler.WithVisibility(1));
        }
    }

    private Sampler Transposed() =>
        new(
            _setting.Experiment.WithNetwork(_setting.Experiment.Network.Transposed),
            _setting,
            Gain.Of(
                Matrices.Create(_setting.FullInput.Count, _setting.FullInput.Count, (k, l) => _setting.Matrix[l, k]),
                _setting.FullInput
            )
        );

    private void PlanMarginals(string name, Statistic[] statistics)
    {
        Marginal[] marginals = Array.ConvertAll(statistics, statistic =>
        {
            long[] shown = [.. _outputs.Select(statistic.Of)];
            IEnumerable<int> all = Enumerable.Range(0, statistic.Most <= MostBosonsForMeans ? (int)statistic.Most + 1 : 0);
            long[] values = [.. shown.Union(all.Select(value => (long)value)).Order()];
            return new Marginal(statistic.Name, values, [], Array.ConvertAll(shown, value => Array.BinarySearch(values, value)));
        });
        IEnumerable<OutputEvent> events = statistics.Zip(marginals).SelectMany(pair => pair.Second.Values.Select(pair.First.Is));
        if (Afford(name, threads => _sampler.OfEvents(events, threads)) is { } chances)
        {
            _marginals.Add((name, marginals, chances));
        }
    }

    // The cost on one thread decides, so that the result is the same on any number.
    private Chances? Afford(string name, Func<int?, Chances> prepare)
    {
        Chances? afforded = null;
        Attempt(name, () =>
        {
            Chances chances = prepare(_setting.Options.Threads);
            double most = chances.Plan.PredictedSeconds * Batch.Threads(_setting.Options.Threads);
            double seconds = 2 * most <= SpareSeconds ? most : prepare(1).Plan.PredictedSeconds;
            if (seconds <= SpareSeconds || seconds <= SpareFactor * _modelSeconds.Value)
            {
                afforded = chances;
            }
            else
            {
                Notes.Add($"left out {name}, which would take {Deadline.Describe(seconds)}");
            }
        });
        return afforded;
    }

    // Whatever stops a part, such as a condition that a rival never meets, the test stays valid without it.
    private void Attempt(string? name, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is NoAnswerException or InvalidInputException)
        {
            if (name is not null)
            {
                Notes.Add($"left out {name}: {(error as NoAnswerException)?.Reason?.Cause ?? error.Message}");
            }
        }
    }

    private sealed record Statistic(string Name, Func<int[], long> Of, Func<long, OutputEvent> Is, long Most);

    // Gives each part its stretch of one bar.
    private sealed class Stages(IProgress<double>? whole, double seconds) : IProgress<double>
    {
        private double _start;
        private double _length;

        public Stages Next(Chances chances)
        {
            (_start, _length) = (_start + _length, chances.Plan.PredictedSeconds / Math.Max(seconds, 1e-9));
            return this;
        }

        public void Report(double value) => whole?.Report(Math.Min(1, _start + (value * _length)));
    }
}
