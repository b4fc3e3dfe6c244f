namespace Bosonic.Verify;

/// <summary>All that is fixed before any sample is looked at, and that the experiment shares with its rivals.</summary>
internal sealed class SampleSetting
{
    public SampleSetting(Experiment experiment, IReadOnlyList<int> input, SampleOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(experiment);
        experiment.Check(input);
        if (options.Level is not (> 0 and < 1))
        {
            throw new InvalidInputException($"the level must be above 0 and below 1, not {Figures.Exactly(options.Level)}");
        }

        (Experiment, Input, Options, Cancellation) = (experiment, [.. input], options, cancellation);
        Deadline = options.Deadline ?? new(options.MaxTime);
        Matrix = experiment.Network.ToComplex(InputsAre.Rows);

        // A slight loss beside a lossless path may be rounded to a norm above 1, and must not make a lost boson impossible.
        Unitarity unitarity = Unitarity.Of(Matrix);
        bool losesSlightly = !unitarity.IsUnitary && 1 - unitarity.Least > 10 * (unitarity.Greatest - 1);
        IsLossy = options.Lost || experiment.HasLoss || unitarity.LosesBosons || losesSlightly;
        FullInput = experiment.WithHeraldedModes(input);
        (Bosons, AllBosons) = (Occupations.Total(input), Occupations.Total(FullInput));
        Places = experiment.Bins
            ??
            [
                .. Enumerable.Range(0, experiment.Network.Outputs).Except(experiment.Heralds.Keys).Select(mode => new[] { mode }),
            ];
    }

    public Experiment Experiment { get; }

    public int[] Input { get; }

    public IReadOnlyList<int> FullInput { get; }

    public SampleOptions Options { get; }

    public Deadline Deadline { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>In doubles, with rows as inputs.</summary>
    public Complex[,] Matrix { get; }

    /// <summary>Whether an output may show fewer bosons than the input.</summary>
    public bool CanLose => IsLossy || !Experiment.SeesEveryBoson;

    /// <summary>Whether a sample may show nothing at all, which clicks alone do not allow.</summary>
    public bool CanShowNothing =>
        (IsLossy || (CanLose && Places.Sum(modes => modes.Count) < Experiment.Network.Outputs))
        && !Experiment.RulesOut(Input, OutputEvent.Of(new int[Places.Count]));

    /// <summary>Those of the input as it is written, without the heralded ones.</summary>
    public long Bosons { get; }

    public long AllBosons { get; }

    /// <summary>The modes behind each place of an output.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Places { get; }

    /// <summary>Of each probability. Too few would only weaken the test.</summary>
    public int Digits { get; set; } = 6;

    public bool HasClicks => Experiment.Detectors == Detectors.Click;

    public OutputEvent Anything => OutputEvent.Parse(string.Join(',', Places.Select(_ => "*")));

    private bool IsLossy { get; }

    public bool Admits(int[] output) => Occupations.Total(output) is long total && (CanLose ? total <= Bosons : total == Bosons);

    public OutputEvent TotalIs(long total) =>
        OutputEvent.Parse($"[{Occupations.Format(Places.SelectMany(modes => modes))}] == {total}");

    public OutputEvent PlaceShows(int place, long count) =>
        OutputEvent.Parse(string.Join(',', Places.Select((_, other) => other == place ? $"{count}" : "*")));

    public string NameOf(int place) => $"{(Places[place].Count == 1 ? "mode" : "modes")} {Occupations.Format(Places[place])}";
}
