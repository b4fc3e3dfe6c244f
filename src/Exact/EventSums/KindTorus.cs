using System.Runtime.CompilerServices;

namespace Bosonic.Exact;

/// <summary>
/// The points z_j = r_j ω_j of a <see cref="GeneralSum"/>, with ω_j over the roots of unity of an order. At each it gives
/// λ[k,b]/r_k and the weight Π ω^(−n) / (number of points), so that the weighted sum of a form of degree n_k in λ[k,·] is its
/// coefficient of z^n.
/// </summary>
internal sealed class KindTorus<T, TRing>
    where TRing : struct, IRing<T>
{
    private readonly TRing _ring;
    private readonly KindLayout _layout;
    private readonly T[][] _roots;

    // [j][factor]: H_b[k,j] r_j / r_k.
    private readonly T[][] _columns;

    public KindTorus(TRing ring, T[,] matrix, KindLayout layout)
    {
        (_ring, Lanes, _layout) = (ring, ring as IPointLanes<T>, layout);
        int kinds = layout.Counts.Length,
            bins = matrix.GetLength(1) / kinds;
        Dictionary<int, T[]> roots = layout
            .Orders.Distinct()
            .ToDictionary(order => order, order => Ring.Powers(ring, ring.RootOfUnity(order), order));
        _roots = Array.ConvertAll(layout.Orders, order => roots[order]);

        T[] radii = Array.ConvertAll(layout.Radii, radius => ring.FromInteger(radius));
        T[] inverses = Array.ConvertAll(radii, ring.Invert);
        _columns = new T[kinds][];
        for (int j = 0; j < kinds; j++)
        {
            _columns[j] = new T[kinds * bins];
            for (int k = 0; k < kinds; k++)
            {
                T ratio = ring.Multiply(radii[j], inverses[k]);
                for (int bin = 0; bin < bins; bin++)
                {
                    _columns[j][(k * bins) + bin] = ring.Multiply(matrix[k, (bin * kinds) + j], ratio);
                }
            }
        }
    }

    public IPointLanes<T>? Lanes { get; }

    private int Width => Lanes?.Count ?? 1;

    /// <summary>The weight and the factors at each point of a slice, with a last factor 1. The array is used again.</summary>
    public IEnumerable<(T Weight, T[] Factors)> Points(Slice slice)
    {
        long counted = _layout.PointsOf(_layout.Counted),
            passes = (_layout.PointsOf(_layout.Spread) + Width - 1) / Width;
        (long start, long end) = slice.Of(passes * counted);

        // Level j holds the sums over the counted kinds from the j-th on, and over those that are spread.
        T[][] levels =
        [
            .. Enumerable.Range(0, _layout.Counted.Length + 1).Select(_ => (T[])[.. _columns[0], _ring.FromInteger(1)]),
        ];
        T[] weights = new T[levels.Length];
        int[] digits = new int[_layout.Counted.Length];
        T share = _ring.Invert(_ring.Multiply(Points(_layout.Spread), Points(_layout.Counted)));
        for (long point = start; point < end; point++)
        {
            bool afresh = point == start || point % counted == 0;
            if (afresh)
            {
                weights[^1] = _ring.Multiply(share, StartPass(point / counted, levels[^1]));
            }

            int changed = afresh ? digits.Length - 1 : 0;
            long rest = point % counted;
            for (int level = 0; level < digits.Length; rest /= _roots[_layout.Counted[level++]].Length)
            {
                int digit = (int)(rest % _roots[_layout.Counted[level]].Length);
                (changed, digits[level]) = (digit == digits[level] ? changed : Math.Max(changed, level), digit);
            }

            for (int level = Math.Min(changed, digits.Length - 1); level >= 0; level--)
            {
                int kind = _layout.Counted[level];
                AddColumn(levels[level + 1], kind, _roots[kind][digits[level]], levels[level]);
                weights[level] = _ring.Multiply(weights[level + 1], Weight(kind, digits[level]));
            }

            yield return (weights[0], levels[0]);
        }
    }

    /// <summary>The sum over the lanes, if points were spread over any.</summary>
    public T Total(T sum) => Lanes is null ? sum : Lanes.Sum(sum);

    private T Points(int[] kinds) =>
        kinds.Aggregate(_ring.FromInteger(1), (product, kind) => _ring.Multiply(product, _ring.FromInteger(_roots[kind].Length)));

    private T Weight(int kind, int digit) =>
        _roots[kind][(long)(_roots[kind].Length - digit) * _layout.Counts[kind] % _roots[kind].Length];

    // Gives the weight. A lane past the last point has weight zero.
    private T StartPass(long pass, T[] sums)
    {
        T Gather(Func<long, T> at) =>
            Lanes is null ? at(pass) : Lanes.Gather([.. Enumerable.Range(0, Width).Select(lane => at((pass * Width) + lane))]);
        Array.Fill(sums, _ring.FromInteger(0), 0, sums.Length - 1);
        T weight = Gather(point => _ring.FromInteger(point < _layout.PointsOf(_layout.Spread) ? 1 : 0));
        long stride = 1;
        foreach (int kind in _layout.Spread)
        {
            int Digit(long point) => (int)(point / stride % _roots[kind].Length);
            AddColumn(sums, kind, Gather(point => _roots[kind][Digit(point)]), sums);
            weight = _ring.Multiply(weight, Gather(point => Weight(kind, Digit(point))));
            stride *= _roots[kind].Length;
        }

        return weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddColumn(T[] before, int kind, T root, T[] after)
    {
        T[] column = _columns[kind];
        for (int factor = 0; factor < column.Length; factor++)
        {
            after[factor] = _ring.Add(before[factor], _ring.Multiply(column[factor], root));
        }
    }
}
