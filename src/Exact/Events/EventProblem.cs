using System.Collections.Concurrent;

namespace Bosonic.Exact;

/// <summary>
/// The values of some events whose limits are on the same sets, by the general formula or the moments. A later attempt takes
/// only the events that are still open.
/// </summary>
internal sealed class EventProblem : Problem
{
    // A closed form can be short only if the numbers are as simple as 1/√3, or their bits times N are few.
    private const int SimpleBits = 48;
    private const int ShortProductBits = 500;
    private const int FewBosons = 100;
    private const double ShortFormIsWorth = 10;

    private readonly Optics _optics;
    private readonly Demand[] _demands;
    private readonly Lazy<Formula[]> _numbers;
    private readonly ConcurrentDictionary<string, EventSum[]> _sums = new();
    private readonly EventResidueRoute _residues;

    public EventProblem(Optics optics, Demand[] demands, int bits)
        : base(bits)
    {
        (_optics, _demands, _residues) = (optics, demands, new(this));
        _numbers = new(() => [.. optics.Numbers(demands[0].Watched)]);
        Routes = [new EventFloatingRoute(this), new EventBallRoute(this), _residues];
    }

    public override IReadOnlyList<Route> Routes { get; }

    public override int FirstBits => Bits + 8;

    public override double? ClosedFormWorth =>
        _demands.Length > 1
        || !IsWithinReach
        || !Array.TrueForAll(_numbers.Value, number =>
            number.Exact?.BitSize is long size && (size <= SimpleBits || size * _optics.Total <= ShortProductBits)
        )
            ? null
        : _optics.Total <= FewBosons ? ShortFormIsWorth
        : 1;

    /// <summary>The overlaps are Hermitian and the chances real, so every value is its own conjugate.</summary>
    public override bool IsReal => true;

    public override string? WhyNotExact =>
        InexactNumber is { } inexact ? $"the number {DecimalText.Shorten(inexact.ToString())} is not recognised as exact"
        : _residues.FieldIsTooLarge ? $"the numbers span a field of degree above {RootBasis.MaxDegree}"
        : null;

    public Formula? InexactNumber => Array.Find(_numbers.Value, number => number.Exact is null);

    /// <summary>If not, no entry of a huge network needs a look.</summary>
    public bool IsWithinReach => Array.Exists(SumsOf([]), sum => CostModel.IsFeasible(sum.Products));

    public int Count => _demands.Length;

    /// <summary>The predicted time of enclosing the numbers and making a sum's matrix of them.</summary>
    public double EnclosingSeconds(EventSum sum, int precision) =>
        (2 * sum.MatrixProducts * CostModel.BallProductSeconds(precision))
        + _numbers.Value.Sum(number =>
            number.Exact is { } exact && (4 % exact.Order).IsZero ? 5e-6 : CostModel.FunctionSeconds(precision)
        );

    public override Reason? WhyNoRoute(EvaluationOptions options) =>
        options.Method switch
        {
            Method.Auto or Method.General when !GeneralSum.Applies(_optics) && !MomentSum.Applies(_optics) => new(
                Obstacle.Size,
                $"{_optics.Total} bosons are too many for this event",
                "with so many, only exact counts of identical bosons or classical particles can be had"
            ),
            Method.Auto or Method.General => null,
            Method.Moments when _optics.Source.Coherence is not null => null,
            Method.Moments => new(Obstacle.Options, "the moments need one overlap between any two bosons", "use another method"),
            _ => new(
                Obstacle.Options,
                $"the method {options.Method.ToString().ToLowerInvariant()} gives only exact counts of identical bosons or "
                    + "classical particles",
                "use another method"
            ),
        };

    /// <summary>
    /// The cheapest of the steps that a route plans for the sums. To the route's two settings it adds the numbers of the events
    /// that the step takes, unless it takes them all.
    /// </summary>
    public Step? Cheapest(Goal goal, Func<EventSum, (long Setting, int Slices, double Tasks, Cost Cost)?> plan)
    {
        long[] open = goal.Open is null || goal.Open.Count == Count ? [] : [.. goal.Open.Select(index => (long)index)];
        return SumsOf(open)
            .Where(sum => goal.Allows(sum.Method) && CostModel.IsFeasible(sum.Products))
            .Select(sum =>
                plan(sum) is var (setting, slices, tasks, cost) && cost.Bytes <= CostModel.MaxBytes
                    ? new Step(sum.Method, sum.Name, [setting, slices, .. open], tasks, cost)
                    : null
            )
            .OfType<Step>()
            .MinBy(step => step.Cost.Reference);
    }

    /// <summary>The moments cannot be sliced, and each of several slices would give the whole value.</summary>
    public EventSum SumOf(Step step) =>
        Array.Find(SumsOf(step.Settings[2..]), sum => sum.Name == step.Variant && (sum is GeneralSum || step.Settings[1] == 1))
        ?? throw new InvalidInputException($"the plan takes the sum '{step.Variant}', which this version of Bosonic lacks");

    /// <summary>Puts the values that a step gave in the places of their events.</summary>
    public Coefficient?[] Place(Step step, IEnumerable<Coefficient> values)
    {
        Coefficient?[] all = new Coefficient?[Count];
        foreach ((int index, Coefficient value) in values.Index())
        {
            all[step.Settings.Length > 2 ? step.Settings[2 + index] : index] = value;
        }

        return all;
    }

    /// <summary>The sums for some of the events; for all, if none is named.</summary>
    public EventSum[] SumsOf(long[] open) =>
        _sums.GetOrAdd(string.Join(' ', open), _ =>
        {
            Demand[] demands = open.Length == 0 ? _demands : Array.ConvertAll(open, index => _demands[index]);
            List<EventSum> sums = [];
            if (GeneralSum.Applies(_optics))
            {
                sums.Add(new GeneralSum(_optics, demands));
            }

            if (MomentSum.Applies(_optics) && demands[0].Limits.Length > 0)
            {
                sums.Add(new MomentSum(_optics, demands));
            }

            return [.. sums];
        });
}
