namespace Bosonic.Exact;

/// <summary>
/// The walk for a matrix with zero minors. Let V be pseudo-random, and zero in its last row and column. Then
/// f(t) = c(U + tV) is a polynomial of degree at most D = N − max(n_K, m_L), so its difference of order D + 1 vanishes:
/// f(0) = Σ_{t=1..D+1} (−1)^(t−1) C(D+1, t) f(t). Any V gives the right value; a random one avoids zero minors,
/// unless U was made to meet it, and then the next seed does.
/// </summary>
internal sealed class InterpolatedWalk(Margins margins, ulong seed = 1) : Evaluator(margins)
{
    private const int DirectionBits = 48;

    private readonly Walk _walk = new(margins);

    public override Method Method => Method.Walk;

    public override string Name => seed == 1 ? "interpolated walk" : $"interpolated walk in direction {seed}";

    public override double Products => Points * (_walk.Products + Walk.FixedProducts);

    public override double Storage => _walk.Storage + Points;

    public override double TableEntries => _walk.TableEntries;

    public override double MaxSlices => Points;

    public override Evaluator Alternative => Rearranged.Shuffled(Margins, margins => new InterpolatedWalk(margins, seed));

    public override Evaluator DivisionProbe => new Probe(this);

    public override Evaluator Redirected => new InterpolatedWalk(Margins, seed + 1);

    private long Points => Margins.Total - Math.Max(Margins.Rows[^1], Margins.Columns[^1]) + 1;

    public override T Evaluate<T, TRing>(TRing ring, T[,] matrix, Slice slice, WorkMeter meter)
    {
        int points = (int)Points;
        T[] inverses = Ring.InverseFactorials<T, TRing>(ring, points);
        T sum = ring.FromInteger(0);
        foreach ((long t, T[,] moved) in Line(ring, matrix, slice))
        {
            T term = ring.Multiply(
                _walk.Evaluate<T, TRing>(ring, moved, Slice.Whole, meter),
                ring.Multiply(inverses[t], inverses[points - t])
            );
            sum = t % 2 == 1 ? ring.Add(sum, term) : ring.Subtract(sum, term);
        }

        return ring.Multiply(sum, Ring.Factorials<T, TRing>(ring, points));
    }

    // U + tV for each t of a slice.
    private IEnumerable<(long T, T[,] Moved)> Line<T, TRing>(TRing ring, T[,] matrix, Slice slice)
        where TRing : struct, IRing<T>
    {
        int rows = Margins.Rows.Length,
            columns = Margins.Columns.Length;
        SplitMix random = new(seed);
        T[,] direction = Grid.Create(rows, columns, (k, l) =>
            ring.FromInteger(k == rows - 1 || l == columns - 1 ? 0 : random.NextBits(DirectionBits))
        );
        (long start, long end) = slice.Of(Points);
        for (long t = start + 1; t <= end; t++)
        {
            T distance = ring.FromInteger(t);
            yield return (
                t,
                Grid.Create(rows, columns, (k, l) => ring.Add(matrix[k, l], ring.Multiply(distance, direction[k, l])))
            );
        }
    }

    private sealed class Probe(InterpolatedWalk line) : Evaluator(line.Margins)
    {
        public override Method Method => Method.Walk;

        public override string Name => "minors along the line";

        public override double Products => line.Points * line.TableEntries;

        public override double Storage => line._walk.Storage;

        public override Evaluator Alternative => this;

        public override T Evaluate<T, TRing>(TRing ring, T[,] matrix, Slice slice, WorkMeter meter)
        {
            Evaluator minors = line._walk.DivisionProbe;
            T soundness = ring.FromInteger(1);
            foreach ((_, T[,] moved) in line.Line(ring, matrix, slice))
            {
                soundness = ring.Multiply(soundness, minors.Evaluate(ring, moved, slice, meter));
                meter.Advance(minors.Products);
            }

            return soundness;
        }
    }
}
