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

    private const int StepsBetweenChecks = 64;

    private readonly List<(int Row, int Column, int Filled, int Steps)> _path = [];
    private readonly Lazy<WalkLayout> _layout;

    public Walk(Margins margins)
        : base(margins)
    {
        int rows = margins.Rows.Length, columns = margins.Columns.Length;
        _layout = new(() => WalkLayout.For(rows, columns));
        Storage = 4 * Counting.Binomial(rows + columns, rows);
        TableEntries = Storage * (rows + columns) / 4;
        Products = TableEntries + margins.Total;
        for (int p = 0, q = 0, inRow = 0, inColumn = 0; p < rows;)
        {
            int steps = Math.Min(margins.Rows[p] - inRow, margins.Columns[q] - inColumn);
            _path.Add((p, q, inColumn, steps));
            Products += steps * StepProducts(p, q);
            (p, inRow) = inRow + steps == margins.Rows[p] ? (p + 1, 0) : (p, inRow + steps);
            (q, inColumn) = inColumn + steps == margins.Columns[q] ? (q + 1, 0) : (q, inColumn + steps);
        }
    }

    public override Method Method => Method.Walk;

    public override string Name => "walk";

    public override double Products { get; }

    public override double Storage { get; }

    public override double TableEntries { get; }

    public override Evaluator Alternative => Rearranged.Shuffled(Margins, margins => new Walk(margins));

    public override Evaluator DivisionProbe => new Probe(this);

    public static bool Fits(Margins margins) => Math.Max(margins.Rows.Length, margins.Columns.Length) <= WalkLayout.MaxSide;

    public override T Evaluate<T, TRing>(TRing ring, T[,] matrix, Slice slice, WorkMeter meter)
    {
        WalkLayout layout = _layout.Value;
        T[] minors = Minors(ring, matrix);
        T[] inverses = InvertMinors(ring, minors);
        Span<T> weights = ring.Allocate(2 * (layout.Rows + layout.Columns));
        for (int line = 0; line < layout.Rows + layout.Columns; line++)
        {
            int count = line < layout.Rows ? Margins.Rows[line] : Margins.Columns[line - layout.Rows];
            weights[WalkStage.Weight(line, negative: false)] = ring.FromInteger(count);
            weights[WalkStage.Weight(line, negative: true)] = ring.FromInteger(-count);
        }

        Span<T> state = ring.Allocate(layout.States);
        state.Fill(ring.FromInteger(0));
        state[0] = ring.FromInteger(1);
        foreach ((int row, int column, int filled, int steps) in _path)
        {
            WalkStage stage = layout.Stage(row, column);
            Span<T> ratios = ring.Allocate(stage.Sources.Length);
            for (int index = 0; index < ratios.Length; index++)
            {
                ratios[index] = ring.Multiply(minors[stage.Lifted[index]], inverses[stage.Sources[index]]);
            }

            double stepProducts = StepProducts(row, column);
            for (int done = 0; done < steps; done += StepsBetweenChecks)
            {
                int count = Math.Min(StepsBetweenChecks, steps - done);
                WalkKernel.Step(ring, stage, state, ratios, weights, filled + done, count);
                meter.Advance(count * stepProducts);
            }

            WalkKernel.Close(ring, stage, state);
        }

        return ring.Multiply(state[0], ring.Invert(Ring.Factorials<T, TRing>(ring, Margins.Columns)));
    }

    // A sum counts as a third of a product, and no step is quicker than the latency of its three layers.
    private static double StepProducts(int p, int q) =>
        8 + (Counting.Binomial(p + q, p) * (2.5 + ((q + 1) / 3.0))) + (Counting.Binomial(p + q, p + 1) * (p + 1.5));

    private T[] Minors<T, TRing>(TRing ring, T[,] matrix)
        where TRing : struct, IRing<T>
    {
        int[] code = _layout.Value.Expansions;
        T[] minors = new T[_layout.Value.States];
        minors[0] = ring.FromInteger(1);
        for (int index = 1, at = 0; index < minors.Length; index++)
        {
            int size = code[at++], row = code[at++];
            T sum = ring.FromInteger(0);
            for (int term = 0; term < size; term++, at += 2)
            {
                T product = ring.Multiply(matrix[row, code[at]], minors[code[at + 1]]);
                sum = term % 2 == 0 ? ring.Add(sum, product) : ring.Subtract(sum, product);
            }

            minors[index] = sum;
        }

        return minors;
    }

    // Montgomery's trick: one inversion of the product of all that the last stage divides by, which includes the rest.
    private T[] InvertMinors<T, TRing>(TRing ring, T[] minors)
        where TRing : struct, IRing<T>
    {
        int[] divisors = _layout.Value.Stage(Margins.Rows.Length - 1, Margins.Columns.Length - 1).Sources;
        T[] inverses = new T[minors.Length];
        T running = ring.FromInteger(1);
        foreach (int index in divisors)
        {
            inverses[index] = running;
            running = ring.Multiply(running, minors[index]);
        }

        running = ring.Invert(running);
        for (int at = divisors.Length - 1; at >= 0; at--)
        {
            inverses[divisors[at]] = ring.Multiply(inverses[divisors[at]], running);
            running = ring.Multiply(running, minors[divisors[at]]);
        }

        return inverses;
    }

    private sealed class Probe(Walk walk) : Evaluator(walk.Margins)
    {
        public override Method Method => Method.Walk;

        public override string Name => "minors";

        public override double Products => walk.TableEntries;

        public override double Storage => walk.Storage;

        public override Evaluator Alternative => this;

        public override T Evaluate<T, TRing>(TRing ring, T[,] matrix, Slice slice, WorkMeter meter) =>
            walk.InvertMinors(ring, walk.Minors(ring, matrix))[0];
    }
}
