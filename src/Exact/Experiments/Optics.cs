using System.Collections.Concurrent;

namespace Bosonic.Exact;

/// <summary>An experiment with one input: the numbers from which every formula for an event is made.</summary>
internal sealed class Optics
{
    // The bordered permanent has up to twice as many rows, which must still be an int.
    private const int MaxTotal = 1_000_000_000;

    private static readonly Formula s_one = Formulas.Number(1);

    // A large network makes its entries anew each time that it is asked, and would forget their enclosures.
    private readonly Formula?[,] _entries;
    private readonly ConcurrentDictionary<int, Couplings<Ball, BallRing>> _enclosed = new();

    /// <exception cref="NoAnswerException">There are too many bosons.</exception>
    public Optics(Experiment experiment, IReadOnlyList<int> input)
    {
        ArgumentNullException.ThrowIfNull(experiment);
        int[] full = experiment.FullInput(input);
        long total = full.Sum(count => (long)count);
        Total =
            total <= MaxTotal
                ? (int)total
                : throw new NoAnswerException(new Margins(full, full).TooMany(MaxTotal))
                {
                    PredictedSeconds = double.PositiveInfinity,
                };
        (Experiment, Source) = (experiment, new(experiment, full));
        _entries = new Formula?[Source.Kinds, Outputs];
        Exactly = new(this, default, number => number.Exact!, value => value.Conjugate);
    }

    public Experiment Experiment { get; }

    public Source Source { get; }

    public int Total { get; }

    public int Outputs => Experiment.Network.Outputs;

    /// <summary>Every one of the <see cref="Numbers"/> that it is asked for must be exact.</summary>
    public Couplings<Cyclotomic, CyclotomicRing> Exactly { get; }

    public Formula Entry(int kind, int mode) => _entries[kind, mode] ??= Experiment.Network[Source.Modes[kind], mode].Formula;

    public Formula Transmission(int kind) => Chance(Experiment.Transmission, Source.Modes[kind]);

    public Formula Efficiency(int mode) => Chance(Experiment.Efficiency, mode);

    /// <summary>False only if a boson of this kind surely cannot be detected in this mode.</summary>
    public bool Reaches(int kind, int mode) =>
        !Formulas.IsExactZero(Entry(kind, mode))
        && !Formulas.IsExactZero(Transmission(kind))
        && !Formulas.IsExactZero(Efficiency(mode));

    /// <summary>Every number that bears on what these modes show.</summary>
    public IEnumerable<Formula> Numbers(ModeSet modes)
    {
        IEnumerable<int> kinds = Enumerable.Range(0, Source.Kinds);
        return modes
            .Modes.SelectMany(mode => kinds.Select(kind => Entry(kind, mode)).Append(Efficiency(mode)))
            .Concat(kinds.Select(Transmission))
            .Concat(Source.Coherence is { } s ? [s] : kinds.SelectMany(i => kinds.Select(j => Source.Overlap(i, j))));
    }

    /// <summary>What must hold for an event, with the heralds and the condition; null if it can plainly never hold.</summary>
    public Demand? DemandOf(OutputEvent output) => Demand.Of(Experiment, output).And(Experiment.Demanded).For(Total, Outputs);

    public Couplings<Ball, BallRing> InBalls(int precision) =>
        _enclosed.GetOrAdd(precision, bits => new(this, new(bits), number => number.Enclose(bits), ball => ball.Conjugate));

    private static Formula Chance(IReadOnlyList<Scalar>? chances, int mode) =>
        chances is null ? s_one : chances[chances.Count == 1 ? 0 : mode].Formula;
}

/// <summary>The products of an experiment's numbers, enclosed or exact.</summary>
/// <remarks>
/// Loss scales row k of U by √T_k and column l by √η_l. Every formula is a sum of products in which U[k,·] and conj U[k,·]
/// occur equally often, and so do U[·,l] and conj U[·,l]. So the whole of T and η can go with the conjugates, and no root is
/// needed.
/// </remarks>
internal sealed class Couplings<T, TRing>(Optics optics, TRing ring, Func<Formula, T> convert, Func<T, T> conjugate)
    where TRing : struct, IRing<T>
{
    private readonly ConcurrentDictionary<(int, int), (T Plain, T Lossy)> _known = new();

    public TRing Ring => ring;

    public T Of(Formula number) => convert(number);

    /// <summary>U[k,l].</summary>
    public T Entry(int kind, int mode) => Known(kind, mode).Plain;

    /// <summary>T_k η_l conj U[k,l].</summary>
    public T Lossy(int kind, int mode) => Known(kind, mode).Lossy;

    /// <summary>H[i,j] = S[i,j] Σ_l T_i η_l conj U[i,l] U[j,l], over some modes.</summary>
    public T Gram(int i, int j, int[] modes)
    {
        T sum = ring.FromInteger(0);
        if (!Formulas.IsExactZero(optics.Source.Overlap(i, j)))
        {
            foreach (int mode in modes)
            {
                sum = ring.Add(sum, ring.Multiply(Lossy(i, mode), Entry(j, mode)));
            }
        }

        return ring.Multiply(Of(optics.Source.Overlap(i, j)), sum);
    }

    /// <summary>D[i,j]: the overlap of two kinds as they enter, which is 0 between modes.</summary>
    public T Entering(int i, int j) =>
        optics.Source.Modes[i] == optics.Source.Modes[j] ? Of(optics.Source.Overlap(i, j)) : ring.FromInteger(0);

    private (T Plain, T Lossy) Known(int kind, int mode)
    {
        if (!_known.TryGetValue((kind, mode), out (T, T) pair))
        {
            T entry = Of(optics.Entry(kind, mode));
            T chance = ring.Multiply(Of(optics.Transmission(kind)), Of(optics.Efficiency(mode)));
            _known[(kind, mode)] = pair = (entry, ring.Multiply(chance, conjugate(entry)));
        }

        return pair;
    }
}
