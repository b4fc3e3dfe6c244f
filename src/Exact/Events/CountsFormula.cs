using System.Collections.Concurrent;

namespace Bosonic.Exact;

/// <summary>The problems behind one value, and how their solutions make it.</summary>
internal sealed record EventPart(IReadOnlyList<Problem> Problems, Func<IReadOnlyList<Solution>, CertifiedValue> Combine);

/// <summary>
/// Exact counts of identical bosons or classical particles as one permanent, which every method for amplitudes serves.
/// </summary>
/// <remarks>
/// With V the watched columns, identical bosons have P(m) = c([[I − V̄Vᵀ, V̄], [Vᵀ, 0]]; (n, m), (n, m)). For in the general
/// formula C = (I − V̄Vᵀ) + V̄ diag(x) Vᵀ, and the coefficient of x^m joins m_l rows through column l of V̄ to m_l columns
/// through row l of Vᵀ, which is what the border does. If every boson is counted the corner goes unused, and P is the squared
/// modulus of the amplitude times Π T^n Π η^m. Classical particles have P(m) = c([p, 1 − Σp]; n, (m, N − Σm)), where p[k,b] is
/// the chance that a particle of kind k is detected in bin b.
/// </remarks>
internal sealed class CountsFormula(Optics optics, EvaluationOptions options, int bits)
{
    private static readonly Formula s_zero = Formulas.Number(0);

    private readonly ConcurrentDictionary<(int, int, ModeSet, bool), Formula> _grams = new();
    private readonly ValueAlgebra _algebra = new(options);

    private int[] Counts => optics.Source.Counts;

    private int Kinds => Counts.Length;

    public bool Applies(Demand demand) =>
        !demand.OnClicks
        && demand.IsDisjoint
        && (demand.Needed == optics.Total || Array.TrueForAll(demand.Limits, limit => limit.Range.IsExact))
        && (
            optics.Source.IsClassical
            || (
                optics.Source.IsIdentical
                && Array.TrueForAll(demand.Limits, limit => limit.Set.IsSingle || limit.Range.Least == 0)
            )
        );

    /// <summary>Whether the value is that of an amplitude, which no other formula beats.</summary>
    public bool IsAmplitude(Demand demand) => !optics.Source.IsClassical && demand.Needed == optics.Total && Applies(demand);

    /// <summary>The predicted time of making the matrix, which is not worth spending if another formula takes less.</summary>
    public double PlanningSeconds(Demand demand) =>
        100e-6
        + ((optics.Source.IsClassical ? 1.0 : Kinds) * Kinds * (demand.Watched.Count + 2) * EventCosts.ExactProductSeconds);

    public EventPart Part(Demand demand)
    {
        Limit[] counted = Array.FindAll(demand.Limits, limit => limit.Range.Least > 0);
        int[] m = Array.ConvertAll(counted, limit => limit.Range.Least);
        ModeSet watched = demand.Watched;
        if (optics.Source.IsClassical)
        {
            return Coefficient(
                (k, b) => b < m.Length ? Gram(k, k, counted[b].Set, rest: false) : Gram(k, k, watched, rest: true),
                new(Counts, [.. m, optics.Total - m.Sum()]),
                () => FactorialRatio.One
            );
        }

        Formula Entry(int k, int column) => optics.Entry(k, counted[column].Set.First);
        if (demand.Needed == optics.Total)
        {
            EventPart amplitude = Coefficient(Entry, new(Counts, m), () => FactorialRatio.SqrtOf(m, Counts));
            return WithLoss(
                amplitude with
                {
                    Combine = solutions => _algebra.SquaredModulus(amplitude.Combine(solutions)),
                },
                counted
            );
        }

        Formula Lossy(int k, int column) =>
            Formulas.Multiply(
                Formulas.Multiply(optics.Transmission(k), optics.Efficiency(counted[column].Set.First)),
                Formulas.Conjugate(Entry(k, column))
            );
        EventPart bordered = Coefficient(
            (i, j) =>
                i < Kinds ? (j < Kinds ? Gram(i, j, watched, rest: true) : Lossy(i, j - Kinds))
                : j < Kinds ? Entry(j, i - Kinds)
                : s_zero,
            new([.. Counts, .. m], [.. Counts, .. m]),
            () => FactorialRatio.One
        );
        return bordered with { Combine = solutions => _algebra.RealPart(bordered.Combine(solutions)) };
    }

    private EventPart Coefficient(Func<int, int, Formula> entry, Margins margins, Func<FactorialRatio> factor) =>
        BlockProblem.Split(entry, margins, bits) is { } blocks
            ? new(blocks, solutions => _algebra.Assembler.Value(solutions, factor))
            : new([], _ => _algebra.Assembler.Zero());

    // A power is the coefficient of a block with one entry. The main problem stays last.
    private EventPart WithLoss(EventPart lossless, Limit[] counted)
    {
        if (!optics.Experiment.HasLoss)
        {
            return lossless;
        }

        KeyValuePair<Formula, int>[] powers =
        [
            .. Counts
                .Select((count, kind) => (Chance: optics.Transmission(kind), Count: count))
                .Concat(counted.Select(limit => (Chance: optics.Efficiency(limit.Set.First), Count: limit.Range.Least)))
                .AggregateBy(factor => factor.Chance, 0, (total, factor) => total + factor.Count),
        ];
        int[] exponents = Array.ConvertAll(powers, power => power.Value);
        EventPart loss = Coefficient(
            (i, j) => i == j ? powers[i].Key : s_zero,
            new(exponents, exponents),
            () => FactorialRatio.One
        );
        int split = loss.Problems.Count;
        return new([.. loss.Problems, .. lossless.Problems], solutions =>
            _algebra.Product(loss.Combine([.. solutions.Take(split)]), lossless.Combine([.. solutions.Skip(split)]))
        );
    }

    // H[i,j] over some modes, or the rest δ − H[i,j]. Only the modes that both kinds reach bear on whether it is exact.
    private Formula Gram(int i, int j, ModeSet set, bool rest) => _grams.GetOrAdd((i, j, set, rest), _ =>
        {
            options.Clock.Check();
            int[] modes = [.. set.Modes.Where(mode => optics.Reaches(i, mode) && !Formulas.IsExactZero(optics.Entry(j, mode)))];
            T Value<T, TRing>(Couplings<T, TRing> couplings)
                where TRing : struct, IRing<T> =>
                rest
                    ? couplings.Ring.Subtract(couplings.Entering(i, j), couplings.Gram(i, j, modes))
                    : couplings.Gram(i, j, modes);
            bool isExact = modes
                .SelectMany(mode => new[] { optics.Entry(i, mode), optics.Entry(j, mode), optics.Efficiency(mode) })
                .Concat(modes.Length > 0 ? [optics.Transmission(i), optics.Transmission(j)] : [])
                .All(number => number.Exact is not null);
            return (isExact ? Formulas.Fold(Value(optics.Exactly), 0) : null)
                ?? new Derived(precision => Value(optics.InBalls(precision)), i == j);
        });

    private sealed class Derived(Func<int, Ball> enclose, bool isReal) : Formula
    {
        public override bool IsReal => isReal;

        public override Ball Evaluate(int precision) => isReal ? enclose(precision).RealPart : enclose(precision);

        public override string ToString() => "for the bosons that go unseen";
    }
}
