namespace Bosonic.Exact;

/// <summary>
/// Adds one boson at a time by the contiguity relations of the Aomoto–Gelfand system, at a cost linear in N. It can
/// lose several bits a step, so it runs only in exact rings.
/// </summary>
/// <remarks>
/// For rows B and columns A of equal size let D(B,A) = det U[B,A] and W(B,A) = D(B,A) · c(n − 1_B, m − 1_A). With
/// s(S,x) = (−1)^(members of S below x), a boson added at row p and column q gives the new values V:
/// <code>
/// 1. p∈B, q∈A:          V(B,A) = W(B−p, A−q) · D(B,A) / D(B−p, A−q)
/// 2. p∈B, q∉A, C = A+q: V(B,A) = s(C,q)/m_q · [ Σ_{k∉B} s(B,k) n_k V(B+k, C) − Σ_{l∈A} s(C,l) m_l V(B, C−l) ]
/// 3. p∉B,      R = B+p: V(B,A) = s(R,p) · [ Σ_{l∉A} s(A,l) V(R, A+l) − Σ_{k∈B} s(R,k) V(R−k, A) ]
/// </code>
/// Rows and columns are filled in order. A state with an empty row or column is zero, so the early stages are small,
/// and only minors without the last row and column are ever divided by. Each step is scaled by m_q to avoid that division.
/// </remarks>
internal sealed class Walk : Evaluator
{
    /// <summary>The two inversions and the allocations of one walk, in lane products.</summary>
    public const int FixedProducts = 2500;

    private readonly List<(int Row, int Column, int Filled, int Steps)> _path;
    private readonly Lazy<WalkLayout> _layout;

    public Walk(Margins margins)
        : base(margins)
    {
        int rows = margins.Rows.Length,
            columns = margins.Columns.Length;
        _layout = new(() => WalkLayout.For(rows, columns));
        Storage = 4 * Counting.Binomial(rows + columns, rows);
        TableEntries = Storage * (rows + columns) / 4;
        _path = Path(margins);
        Products = TableEntries + margins.Total + _path.Sum(leg => leg.Steps * StepProducts(leg.Row, leg.Column));
    }

    public override Method Method => Method.Walk;

    public override string Name => "walk";

    public override double Products { get; }

    public override double Storage { get; }

    public override double TableEntries { get; }

    public override Evaluator Alternative => Rearranged.Shuffled(Margins, margins => new Walk(margins));

    public override Evaluator DivisionProbe => new Probe(this);

    // What the last stage divides by includes what all the others do.
    private int[] Divisors => _layout.Value.Stage(Margins.Rows.Length - 1, Margins.Columns.Length - 1).Sources;

    public static bool Fits(Margins margins) => Math.Max(margins.Rows.Length, margins.Columns.Length) <= WalkLayout.MaxSide;

    /// <summary>The legs that fill rows and columns in order, each with how many bosons its column already holds.</summary>
    public static List<(int Row, int Column, int Filled, int Steps)> Path(Margins margins)
    {
        List<(int, int, int, int)> path = [];
        for (int p = 0, q = 0, inRow = 0, inColumn = 0; p < margins.Rows.Length;)
        {
            int steps = Math.Min(margins.Rows[p] - inRow, margins.Columns[q] - inColumn);
            path.Add((p, q, inColumn, steps));
            (p, inRow) = inRow + steps == margins.Rows[p] ? (p + 1, 0) : (p, inRow + steps);
            (q, inColumn) = inColumn + steps == margins.Columns[q] ? (q + 1, 0) : (q, inColumn + steps);
        }

        return path;
    }

    /// <summary>
    /// One step beside p other rows and q other columns. A sum counts as a third of a product, and latency sets a floor.
    /// </summary>
    public static double StepProducts(int p, int q) =>
        8 + (Counting.Binomial(p + q, p) * (2.5 + ((q + 1) / 3.0))) + (Counting.Binomial(p + q, p + 1) * (p + 1.5));

    public override T Evaluate<T, TRing>(TRing ring, T[,] matrix, Slice slice, WorkMeter meter)
    {
        WalkLayout layout = _layout.Value;
        Minors<T, TRing> minors = MinorsOf(ring, matrix);
        Span<T> weights = ring.Allocate(2 * (layout.Rows + layout.Columns)),
            state = ring.Allocate(layout.States),
            ratios = ring.Allocate(Divisors.Length);
        WalkKernel.FillWeights(ring, [.. Margins.Rows, .. Margins.Columns], weights);
        state.Fill(ring.FromInteger(0));
        state[0] = ring.FromInteger(1);
        foreach ((int row, int column, int filled, int steps) in _path)
        {
            WalkStage stage = layout.Stage(row, column);
            minors.FillRatios(stage, ratios);
            WalkKernel.Run(ring, stage, state, ratios, weights, filled, steps, meter);
        }

        return ring.Multiply(state[0], ring.Invert(Ring.Factorials<T, TRing>(ring, Margins.Columns)));
    }

    private Minors<T, TRing> MinorsOf<T, TRing>(TRing ring, T[,] matrix)
        where TRing : struct, IRing<T> => new(ring, _layout.Value, matrix, Divisors);

    private sealed class Probe(Walk walk) : Evaluator(walk.Margins)
    {
        public override Method Method => Method.Walk;

        public override string Name => "minors";

        public override double Products => walk.TableEntries;

        public override double Storage => walk.Storage;

        public override Evaluator Alternative => this;

        public override T Evaluate<T, TRing>(TRing ring, T[,] matrix, Slice slice, WorkMeter meter) =>
            walk.MinorsOf(ring, matrix).Soundness;
    }
}
