namespace Bosonic.Exact;

/// <summary>
/// c is the mean of z^(−m) Π_k (Uz)_k^(n_k) as each z_l runs over r_l times the d_l-th roots of unity, d_l &gt; m_l,
/// except that the z of a column with the least count stays fixed.
/// </summary>
/// <remarks>
/// The mean keeps the monomials z^e with e_l = m_l + j_l d_l, j_l ≥ 0. Their degree is N, so any j_l &gt; 0 would make
/// the fixed column's exponent negative. The radii r_l ≈ √m_l keep the terms from cancelling in ball arithmetic.
/// </remarks>
internal sealed class RootsSum : GridSum
{
    // Primes must be 1 modulo every order. Up to this common multiple there are tens of thousands of them above 2^48.
    private const long MaxCommonOrder = 1 << 24;

    private readonly int _radiusShift;

    public RootsSum(Margins margins)
        : this(margins, ChooseOrders(margins.Columns), 0) { }

    private RootsSum(Margins margins, int[] orders, int radiusShift)
        : base(margins, orders) => _radiusShift = radiusShift;

    public override Method Method => Method.Roots;

    public override string Name => $"roots {string.Join('x', Sizes)}";

    public override long RootOrder => Sizes.Aggregate(1L, Lcm);

    public override Evaluator Alternative => new RootsSum(Margins, Sizes, _radiusShift + 1);

    protected override Axis<T> MakeAxis<T, TRing>(TRing ring, int column)
    {
        int count = Margins.Columns[column],
            order = Sizes[column];

        // An error ε in a radius costs a factor of about exp(ε²·count), so its square root needs few places.
        T radius = ring.FromInteger((long)(16 * Math.Sqrt(count)) + (_radiusShift * (column + 1)));
        T scale = ring.Invert(ring.Multiply(Ring.Pow(ring, radius, count), ring.FromInteger(order)));
        T[] roots = Ring.Powers(ring, ring.RootOfUnity(order), order);
        Axis<T> axis = new(new T[order], new T[order]);
        for (int node = 0; node < order; node++)
        {
            axis.Nodes[node] = ring.Multiply(radius, roots[node]);
            axis.Weights[node] = ring.Multiply(scale, roots[(long)(order - node) * count % order]);
        }

        return axis;
    }

    /// <summary>An order above each count, but 1 for a least one, with a common multiple that leaves primes enough.</summary>
    public static int[] ChooseOrders(int[] counts)
    {
        int[] columns = [.. Enumerable.Range(0, counts.Length).OrderByDescending(column => counts[column])];
        int[] orders = new int[counts.Length];
        orders[columns[^1]] = 1;
        long common = 1;
        foreach (int column in columns.AsSpan(..^1))
        {
            // The first order is the largest, and serves any later column for which nothing smaller is found.
            int order = counts[column] + 1;
            while (common > 1 && Lcm(common, order) > Math.Max(common, MaxCommonOrder))
            {
                order = order - counts[column] < 1000 ? order + 1 : orders[columns[0]];
            }

            (orders[column], common) = (order, Lcm(common, order));
        }

        return orders;
    }

    private static long Lcm(long common, int order) => (long)Integers.Lcm(common, order);
}
