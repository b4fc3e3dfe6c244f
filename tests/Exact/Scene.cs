namespace Bosonic.Exact.Tests;

/// <summary>
/// A simulated experiment with random detectors, heralds, bins and a condition, which it applies to its own outcomes.
/// </summary>
internal sealed class Scene
{
    private readonly StateVector _state;
    private readonly bool _clicks;
    private readonly Dictionary<int, int> _heralds = [];
    private readonly int[] _unheralded;
    private readonly int[][] _places;
    private readonly Func<int[], bool> _given = _ => true;

    public Scene(Random random)
    {
        (_state, _clicks) = (new(random), random.Next(3) == 0);
        Network network = _state.Experiment.Network;
        int shared = Math.Min(network.Inputs, network.Outputs),
            herald = random.Next(shared);
        if (shared > 1 && random.Next(3) == 0 && !(_clicks && _state.Input[herald] > 1))
        {
            _heralds[herald] = _state.Input[herald];
        }

        Input = [.. _state.Input.Where((_, mode) => !_heralds.ContainsKey(mode))];
        Experiment = _state.Experiment.WithDetectors(_clicks ? Detectors.Click : Detectors.Counting).WithHeralds(_heralds);
        _unheralded = [.. Enumerable.Range(0, network.Outputs).Except(_heralds.Keys)];
        _places = [.. _unheralded.Chunk(1)];
        if (random.Next(3) == 0)
        {
            _places = [.. _unheralded.OrderBy(_ => random.Next()).Take(random.Next(1, 5)).Chunk(random.Next(1, 4))];
            Experiment = Experiment.WithBins(_places);
        }

        if (random.Next(4) == 0)
        {
            (OutputEvent condition, _given) = RandomEvent(random);
            (Experiment, Divisor) = (
                Experiment.WithCondition(condition),
                _state.Chance(counts => Heralded(counts) && _given(counts))
            );
        }
    }

    public Experiment Experiment { get; }

    public int[] Input { get; }

    public Rational Divisor { get; } = 1;

    public Rational Chance(Func<int[], bool> holds) =>
        _state.Chance(counts => Heralded(counts) && _given(counts) && holds(counts)) / Divisor;

    public int[] Shown(int[] counts) => [.. _places.Select(place => Sum(counts, place))];

    public (OutputEvent Event, Func<int[], bool> Holds) RandomEvent(Random random)
    {
        if (random.Next(8) == 0)
        {
            return (OutputEvent.CollisionFree, counts =>
                counts.Sum() == _state.Input.Sum() && _unheralded.All(mode => counts[mode] <= 1)
            );
        }

        bool isPattern = random.Next(3) > 0;
        string[] comparisons = isPattern
            ? random.Pick<string[]>(["=="], ["==", "==", ">=", "*"])
            : ["==", ">=", "<=", ">", "<"];
        int[] Subset() =>
            [.. Enumerable.Range(0, Experiment.Network.Outputs).OrderBy(_ => random.Next()).Take(random.Next(1, 4))];
        (int[] Modes, string Sign, int Count)[] parts =
        [
            .. (isPattern ? _places : Enumerable.Range(0, random.Next(1, 4)).Select(_ => Subset())).Select(modes =>
                (
                    modes,
                    random.Pick(comparisons),
                    Math.Min(random.Pick(0, 0, 1, 1, 2), _clicks && isPattern ? modes.Length : 2)
                )
            ),
        ];
        string text = isPattern
            ? string.Join(',', parts.Select(part => part.Sign == "*" ? "*" : $"{part.Count}{(part.Sign == ">=" ? "+" : "")}"))
            : string.Join(" & ", parts.Select(part => $"[{string.Join(',', part.Modes)}] {part.Sign} {part.Count}"));
        return (OutputEvent.Parse(OutputEvent.Parse(text).ToString()), counts =>
            parts.All(part =>
                part.Sign == "*" || part.Sign.Contains("<=>"[Sum(counts, part.Modes).CompareTo(part.Count) + 1])
            )
        );
    }

    private int Sum(int[] counts, int[] modes) => modes.Sum(mode => _clicks ? Math.Min(1, counts[mode]) : counts[mode]);

    private bool Heralded(int[] counts) => _heralds.All(herald => Sum(counts, [herald.Key]) == herald.Value);
}
