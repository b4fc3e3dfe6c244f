using System.Diagnostics;
using static Bosonic.Verify.Logarithms;

namespace Bosonic.Verify;

/// <summary>Logarithms of probabilities, planned and not yet found.</summary>
internal sealed record Chances(Plan Plan, Func<IProgress<double>?, Interval[]> Find);

/// <summary>What an experiment records, as a true distribution: never negative, and of mass at most 1.</summary>
/// <remarks>
/// A matrix whose norm may be above 1, if only by rounding, gives neither. So each boson first meets a transmission τ ≤ 1/‖V‖²,
/// which makes the network passive. Where only outputs with all N bosons count, that is a factor τ^N. In the same way overlaps S
/// that may be rounded past positive become (S + ε)/(1 + ε).
/// </remarks>
internal sealed class Sampler
{
    // A defect below this is rounding, unless the user says that it is loss.
    private const double NearlyUnitary = 0.99 * 0.99;

    private readonly Experiment _asGiven;
    private readonly Experiment _positive;
    private readonly Experiment _passive;
    private readonly Interval _gain;
    private readonly double _tau;
    private readonly double _epsilon;
    private readonly SampleSetting _setting;

    public Sampler(Experiment experiment, SampleSetting setting, Interval gain)
    {
        // Only the runs in which the heralds fire are recorded.
        _asGiven = experiment is { Heralds.Count: > 0, Condition: null }
            ? experiment.WithCondition(setting.Anything)
            : experiment;
        (_setting, _gain, _tau) = (setting, gain, gain.High <= 1 ? 1 : Math.BitDecrement(1 / gain.High));
        _epsilon = experiment.Overlap is null ? 0 : Gain.Shortfall(experiment.Overlap);
        (Rational tau, Rational epsilon) = (Rational.FromDouble(_tau), Rational.FromDouble(_epsilon));
        _positive =
            experiment.Overlap is { Count: int size } overlap && _epsilon > 0
                ? _asGiven.WithOverlap(
                    Matrices.Create(size, size, (j, k) => (overlap[j][k] + (j == k ? epsilon : 0)) / (1 + epsilon))
                )
                : _asGiven;
        _passive =
            _tau == 1 ? _positive : _positive.WithTransmission([.. (_asGiven.Transmission ?? [1]).Select(each => each * tau)]);
    }

    /// <summary>The logarithm of the probability of the condition and the heralds.</summary>
    public Interval LogGiven => _asGiven.Condition is null ? 0 : LogOfReal(Given.Enclosure);

    private bool IsRounded => _gain.Low >= NearlyUnitary && !_setting.Options.Lost;

    private bool IsPlain => !_setting.CanLose && _asGiven.Condition is null;

    private CertifiedValue Given => field ??= Compute(_passive, _setting.Anything).Given!;

    // No probability of 0 comes to more than this by τ and ε, with room to spare.
    private double LogShift => PortableMath.Log(4.0 * _setting.AllBosons * ((IsPlain ? 0 : 1 - _tau) + _epsilon));

    /// <summary>The same detectors and losses, with another source.</summary>
    public Sampler WithVisibility(Scalar visibility)
    {
        Experiment bare = new Experiment(_asGiven.Network).WithDetectors(_asGiven.Detectors).WithHeralds(_asGiven.Heralds);
        bare = _asGiven.Transmission is { } transmission ? bare.WithTransmission(transmission) : bare;
        bare = _asGiven.Efficiency is { } efficiency ? bare.WithEfficiency(efficiency) : bare;
        bare = _asGiven.Bins is { } bins ? bare.WithBins(bins) : bare;
        return new(bare.WithCondition(_asGiven.Condition).WithVisibility(visibility), _setting, _gain);
    }

    /// <summary>
    /// ln c, where a sampler counts as true if it gives no output more than c times its probability here. That takes in the
    /// matrix as given, if it is passive, and the simulators that renormalise a rounded one: for any of its bosons that survive,
    /// the chance that all arrive is at least (τ·λ)^N, with λ the least gain, and the other terms are not negative. So too
    /// ε only adds terms, and raises the input's norm by less than (1 + 2ε)^N.
    /// </summary>
    /// <exception cref="NoAnswerException">Rounding alone could account for the condition.</exception>
    public double LogAllowance()
    {
        Interval each = Log(_tau) + (IsRounded ? Log(Math.Min(1, _gain.Low)) : 0) - (2 * _epsilon);
        double allowance = (-each * _setting.AllBosons).High;
        return _asGiven.Condition is null ? allowance : (allowance - Log(LeastShareOfCondition(allowance))).High;
    }

    /// <summary>Refuses a condition that only τ and ε make possible.</summary>
    public void CheckCondition()
    {
        if (_asGiven.Condition is not null && LogGiven.Low < LogShift)
        {
            _ = Compute(_asGiven, _setting.Anything);
        }
    }

    public Chances Of(IReadOnlyList<int[]> outputs, int? threads, int? digits = null)
    {
        Chances chances = Prepare(IsPlain ? _positive : _passive, outputs.Select(ClaimOf), threads, digits);
        Interval factor = IsPlain ? Log(_tau) * _setting.AllBosons : 0;
        return chances with
        {
            Find = progress =>
                [
                    .. chances
                        .Find(progress)
                        .Zip(outputs, (log, output) => _setting.Admits(output) ? log + factor : Interval.Never),
                ],
        };
    }

    public Chances OfEvents(IEnumerable<OutputEvent> events, int? threads) =>
        Prepare(_passive, events.Select(asked => new Claim(0, _setting.Input, [], NoValue) { Event = asked }), threads, null);

    /// <summary>Marks the outputs whose probability is proved to be 0 without τ and ε.</summary>
    public void SettleZeros(IReadOnlyList<int[]> outputs, Interval[] logs)
    {
        double limit = LogShift - LogGiven.Low;
        int[] suspects = [.. Enumerable.Range(0, logs.Length).Where(index => !logs[index].IsNever && logs[index].Low < limit)];
        Truth[] truths = Inquire(_asGiven, suspects.Select(index => ClaimOf(outputs[index])), _setting.Options.Threads, null)
            .Find(null);
        foreach ((int index, Truth truth) in suspects.Zip(truths))
        {
            logs[index] = truth.Status == ZeroStatus.Zero ? Interval.Never : logs[index];
        }
    }

    private static ClaimedValues NoValue() => throw new UnreachableException("a sample claims no value");

    // A sampler P ≤ c·p has P(o|C) ≤ c·p(o|C)·p(C)/P(C), and the bosons that τ and rounding lose may meet a rare condition by
    // themselves. This is a lower bound on P(C)/p(C). Both have mass 1, so P(C) ≥ 1 − c(1 − p(C)) ≥ p(C) − (c − 1). And where all
    // the bosons are detected none was lost, so P(C) ≥ p(C and all detected), less the 2Nε that ε can add to any event.
    private double LeastShareOfCondition(double logAllowance)
    {
        // The second bound has a cost, and is not worth it where the first takes less than this from each sample's evidence.
        double negligible = PortableMath.Pow(10, -_setting.Digits);
        Interval ShareOf(Interval log) => (log - LogGiven.Low).High is < 0 and double share ? Exp(share) : 1;
        double least = (1 - ShareOf(Log(logAllowance) + logAllowance)).Low;
        if (least < 1 - negligible)
        {
            Interval detected = Exp(LogOfReal(Compute(_passive, _setting.TotalIs(_setting.Bosons)).Enclosure));
            least = Math.Max(least, (detected - ShareOf(Log((Interval)_epsilon * (2 * _setting.AllBosons)))).Low);
        }

        return least > 0
            ? least
            : throw new NoAnswerException(
                new Reason(
                    Obstacle.Precision,
                    "the condition is so rare that the rounding of the matrix or of the overlaps could account for it",
                    "give them to more digits, or pass --lost if the matrix's defect is loss"
                )
            );
    }

    private Claim ClaimOf(int[] output) => new(0, _setting.Input, output, NoValue);

    private CertifiedValue Compute(Experiment experiment, OutputEvent asked) =>
        Probabilities.Compute(
            experiment,
            _setting.Input,
            asked,
            Limits(_setting.Options.Threads).Evaluation(_setting.Digits),
            cancellation: _setting.Cancellation
        );

    private CertifyOptions Limits(int? threads) =>
        new()
        {
            Threads = threads,
            Deadline = _setting.Deadline,
            Lost = _setting.CanLose,
        };

    private Chances Prepare(Experiment experiment, IEnumerable<Claim> claims, int? threads, int? digits)
    {
        Inquiry inquiry = Inquire(experiment, claims, threads, digits);
        return new(inquiry.Plan, progress =>
        {
            // The inquiry would keep its enclosures, which are thirty times the size of their logarithms.
            Truth[] truths = inquiry.Find(progress);
            Interval[] logs = Array.ConvertAll(truths, truth => LogOfReal(truth.Probability));
            Array.Clear(truths);
            return logs;
        });
    }

    private Inquiry Inquire(Experiment experiment, IEnumerable<Claim> claims, int? threads, int? digits)
    {
        // Asked for as particles, a visibility of 0 has the quick routes of the ideal experiment.
        Trial trial =
            experiment.Visibility?.IsZero == true
                ? new(
                    experiment.WithVisibility(1),
                    [],
                    Limits(threads) with
                    {
                        Particles = Particles.Classical,
                    },
                    _setting.Cancellation
                )
                : new(experiment, [], Limits(threads), _setting.Cancellation);
        return trial.Truths.Prepare([.. claims.Select(claim => new Query(claim, digits ?? _setting.Digits))], share: true);
    }
}
