namespace Bosonic.Asymptotic;

/// <summary>
/// The saddles of a transition. They depend only on the occupations over N, so they serve a whole ray of multiples.
/// </summary>
public sealed class SaddleSet
{
    private const int MaxOrder = 2;

    private readonly Transition _transition;
    private readonly Balance _balance;
    private readonly Census? _census;
    private readonly Neighbours _neighbours;
    private readonly Lazy<ContributionRule> _rule;
    private readonly bool _classical;

    internal SaddleSet(
        Transition transition,
        Balance balance,
        ScalingEquations equations,
        Census? census,
        bool classical,
        int seed
    )
    {
        (_transition, _balance, _census, _classical, Seed) = (transition, balance, census, classical, seed);
        _rule = new(() => new(equations, balance.Rounding, census!.Roots.Select(root => root.Point)));
        Paths = census?.Paths ?? [];
        Saddles =
        [
            .. (census?.Roots ?? [])
                .Select(Describe)
                .OrderByDescending(saddle => saddle.Contributes)
                .ThenByDescending(saddle => Math.Round(saddle.Point.Action.Real, 9)),
        ];
        _neighbours = new(Saddles);
    }

    /// <summary>Every saddle found, those that contribute first. The vacuum has none.</summary>
    public IReadOnlyList<Saddle> Saddles { get; }

    /// <summary>One entry for each saddle that a generic network would have, saying what became of it.</summary>
    public IReadOnlyList<TrackedPath> Paths { get; }

    /// <summary>The seed of the start system.</summary>
    public int Seed { get; }

    /// <summary>The estimate of the amplitude or, for classical particles, of the probability.</summary>
    /// <param name="order">0 for the leading term, whose error is of order 1/N; 1 or 2 for errors of order 1/N² or 1/N³.</param>
    /// <param name="uniform">Whether to use the Airy form for saddles that are about to meet.</param>
    /// <param name="multiple">Estimates the transition with every occupation multiplied by this.</param>
    /// <exception cref="NoEstimateException">
    /// No saddle contributes, or saddles coincide in a way that the options do not cover.
    /// </exception>
    public Estimate Estimate(int order = 0, bool uniform = false, int multiple = 1)
    {
        if (order is < 0 or > MaxOrder || multiple < 1)
        {
            throw new ArgumentException($"the order must be from 0 to {MaxOrder}, and the multiple positive");
        }

        if (_transition.Total == 0)
        {
            return new(Complex.One, envelope: 1, error: 0, rounding: 0, exponent: 0) { Regime = Regime.Decaying };
        }

        Estimator estimator = new(Saddles, _neighbours, _rule.Value, (double)multiple * _transition.Total, order);
        estimator.Run(uniform);
        Term sum = estimator.Sum;
        int failed = _census!.Count(PathOutcome.Failed);
        double log10 = (sum.LogScale + _transition.LogPrefactor(multiple, _classical) + (multiple * LogLosses())) / Math.Log(10);
        long exponent = (long)Math.Floor(log10);
        double scale = Math.Pow(10, log10 - exponent);

        // A missing saddle could be as large as all the others.
        double scaleNoise = 16 * Vectors.Epsilon * Math.Abs(log10) * sum.Envelope,
            error = sum.Error + scaleNoise + (failed > 0 ? sum.Envelope : 0);
        if (!double.IsFinite(error))
        {
            throw new NoEstimateException("the terms of the estimate overflow: the network is too close to degenerate");
        }

        Complex value = _classical ? sum.Value.Real : sum.Value;
        return new(scale * value, scale * sum.Envelope, scale * error, scale * (sum.Noise + scaleNoise), exponent)
        {
            Regime =
                estimator.OnCaustic ? Regime.Caustic
                : Saddles.Any(saddle => saddle.OnTorus) ? Regime.Oscillating
                : Regime.Decaying,
            Doubts = [.. Doubts(estimator, failed)],
        };
    }

    /// <summary>These saddles as a start for another transition, if it has the same modes in the same order.</summary>
    internal Census? StartFor(Transition other) =>
        other.Rows.SequenceEqual(_transition.Rows) && other.Columns.SequenceEqual(_transition.Columns) ? _census : null;

    private static IEnumerable<string> Doubts(Estimator estimator, int failed)
    {
        if (estimator.Unresolved)
        {
            yield return "saddle points are about to meet at a caustic, where their separate terms diverge";
        }

        if (failed > 0)
        {
            yield return $"{failed} of the homotopy's paths failed, so saddle points may be missing";
        }

        if (!estimator.Unresolved && estimator.Sum.Error > Estimator.ReliableBelow * estimator.Sum.Envelope)
        {
            yield return 2 * estimator.RejectedError > estimator.Sum.Error
                ? "saddle points that were left out are large enough to matter, and the rule that left them out is only empirical"
                : "the next terms of the series in 1/N are not small: a mode has too few bosons, or a caustic is near";
        }
    }

    private double LogLosses() =>
        _transition.Rows.Select((k, index) => _transition.Input[index] * Math.Log(_balance.Factors[k])).Sum()
        + _transition
            .Columns.Select((l, index) => _transition.Output[index] * Math.Log(_balance.Factors[_transition.Modes + l]))
            .Sum();

    private Saddle Describe(Root root)
    {
        int modes = _transition.Modes,
            rows = _transition.Rows.Length;
        Complex[] scalings = new Complex[2 * modes];
        for (int index = 0; index < root.Point.Point.Length; index++)
        {
            int place = index < rows ? _transition.Rows[index] : modes + _transition.Columns[index - rows];
            scalings[place] = root.Point.Point[index] / _balance.Factors[place];
        }

        bool onTorus = !_classical && _rule.Value.IsOnTorus(root.Point);
        bool contributes = _classical || _rule.Value.Contributes(root.Point);

        // A matrix with no negative entry has its largest singular value at positive vectors.
        Grounds grounds = _classical ? Grounds.TiltedTorus : _rule.Value.GroundsOf(root.Point);
        return new(root, scalings[..modes], scalings[modes..], contributes, onTorus, grounds);
    }
}
