namespace Bosonic.Exact;

/// <summary>
/// The bosons of an input, in kinds: those of a kind share an input mode and an internal state. Between kinds the overlaps are S.
/// </summary>
/// <remarks>
/// A visibility s² makes each boson common with probability s, and otherwise alone, when it contributes a factor C[k,k] to the
/// generating function. Summing over the j_k common bosons of each mode gives Σ_j Π C(n,j) s^j ((1−s) C[k,k])^(n−j) · c(C; j, j).
/// By the binomial theorem that is the coefficient of z^n in Π (s (Cz)_k + (1−s) C[k,k] z_k)^(n_k): one kind to a mode, with
/// S = s off the diagonal.
/// </remarks>
internal sealed class Source
{
    private static readonly Formula s_one = Formulas.Number(1);

    private readonly Formula[,]? _overlaps;

    public Source(Experiment experiment, int[] input)
    {
        if (experiment.Overlap is not { } overlap)
        {
            Modes = [.. Enumerable.Range(0, input.Length).Where(mode => input[mode] > 0)];
            Counts = Array.ConvertAll(Modes, mode => input[mode]);
            Coherence = experiment.Visibility is { } visibility ? FormulaFunctions.Sqrt(visibility.Formula) : s_one;
            return;
        }

        // The matrix is Hermitian but for rounding. Its Hermitian part makes every probability real.
        Scalar half = new Rational(1, 2);
        int[] modeOf = [.. input.SelectMany((count, mode) => Enumerable.Repeat(mode, count))];
        Formula[,] all = Grid.Create(modeOf.Length, modeOf.Length, (i, j) =>
            (
                Same(overlap[i][j].Formula, overlap[j][i].Conjugate.Formula)
                    ? overlap[i][j]
                    : half * (overlap[i][j] + overlap[j][i].Conjugate)
            ).Formula
        );
        IEnumerable<int> bosons = Enumerable.Range(0, modeOf.Length);
        bool Alike(int i, int j) => i == j || (modeOf[i] == modeOf[j] && bosons.All(other => Same(all[i, other], all[j, other])));
        KeyValuePair<int, int>[] kinds = [.. bosons.CountBy(j => bosons.First(i => Alike(i, j)))];
        Modes = Array.ConvertAll(kinds, kind => modeOf[kind.Key]);
        Counts = Array.ConvertAll(kinds, kind => kind.Value);
        _overlaps = Grid.Create(Kinds, Kinds, (i, j) => all[kinds[i].Key, kinds[j].Key]);
        IEnumerable<int> indices = Enumerable.Range(0, Kinds);
        IsNormalised = Modes.Distinct().Count() == Kinds && indices.All(i => Same(_overlaps[i, i], s_one));
        Formula first = Kinds > 1 ? _overlaps[0, 1] : s_one;
        Coherence = IsNormalised && indices.All(i => indices.All(j => i == j || Same(_overlaps[i, j], first))) ? first : null;
    }

    /// <summary>The input mode of each kind.</summary>
    public int[] Modes { get; }

    /// <summary>The number of bosons of each kind.</summary>
    public int[] Counts { get; }

    public int Kinds => Modes.Length;

    /// <summary>s, if there is one kind to a mode and every overlap between kinds is s; otherwise null.</summary>
    public Formula? Coherence { get; }

    /// <summary>
    /// Whether the input state has norm 1. Otherwise its squared norm is c(D; n, n), where D is S within each mode and 0 between.
    /// </summary>
    public bool IsNormalised { get; } = true;

    public bool IsIdentical => Coherence is { } s && (Kinds <= 1 || Same(s, s_one));

    public bool IsClassical => Coherence is { } s && (Kinds <= 1 || Formulas.IsExactZero(s));

    public Formula Overlap(int i, int j) => _overlaps?[i, j] ?? (i == j ? s_one : Coherence!);

    private static bool Same(Formula a, Formula b) =>
        a.Exact is not null && b.Exact is not null && Formulas.IsExactZero(Formulas.Add(a, Formulas.Negate(b)));
}
