namespace Bosonic.Exact;

/// <summary>
/// The walk for a matrix with zero minors. Let V be pseudo-random, and zero in its last row and column. Then
/// f(t) = c(U + tV) is a polynomial of degree at most D = N − max(n_K, m_L), so its difference of order D + 1 vanishes:
/// f(0) = Σ_{t=1..D+1} (−1)^(t−1) C(D+1, t) f(t). Any V gives the right value; a random one avoids zero minors.
/// </summary>
internal sealed class InterpolatedWalk(Margins margins) : Evaluator(margins)
{
    private const int DirectionBits = 48;

    private readonly Walk _walk = new(margins);

    public override Method Method => Method.Walk;

    public override string Name => "interpolated walk";

    public override double Products => Points * (_walk.Products + Walk.FixedProducts);

    public override double Storage => _walk.Storage + Points;

    public override double TableEntries => _walk.TableEntries;

    public override double MaxSlices => Points;

    public override Evaluator Alternative => Rearranged.Shuffled(Margins, margins => new InterpolatedWalk(margins));

    private long Points => Margins.Total - Math.Max(Margins.Rows[^1], Margins.Columns[^1]) + 1;

    public override T Evaluate<T, TRing>(TRing ring, T[,] matrix, Slice slice, WorkMeter meter)
    {
        int rows = Margins.Rows.Length,
            columns = Margins.Columns.Length,
            points = (int)Points;
        SplitMix random = new(seed: 1);
        T[,] direction = Grid.Create(rows, columns, (k, l) =>
            ring.FromInteger(k == rows - 1 || l == columns - 1 ? 0 : random.NextBits(DirectionBits))
        );
        T[] inverses = Ring.InverseFactorials<T, TRing>(ring, points);
        T sum = ring.FromInteger(0);
        (long start, long end) = slice.Of(points);
        for (long t = start + 1; t <= end; t++)
        {
            T distance = ring.FromInteger(t);
            T[,] moved = Grid.Create(rows, columns, (k, l) => ring.Add(matrix[k, l], ring.Multiply(distance, direction[k, l])));
            T term = ring.Multiply(
                _walk.Evaluate<T, TRing>(ring, moved, Slice.Whole, meter),
                ring.Multiply(inverses[t], inverses[points - t])
            );
            sum = t % 2 == 1 ? ring.Add(sum, term) : ring.Subtract(sum, term);
        }

        return ring.Multiply(sum, Ring.Factorials<T, TRing>(ring, points));
    }
}
