using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Wide = Bosonic.Exact.DoubleDoubleLanes;

namespace Bosonic.Exact;

/// <summary>
/// Sums one slice of a <see cref="TorusGrid"/>, and beside it the moduli of its terms, on which the rounding bound rests.
/// </summary>
internal sealed class TorusSum<T>(TorusGrid grid, PowerPlan powers)
    where T : unmanaged, IComplexLanes<T>
{
    /// <summary>Vectors that go through each product together. They are added in T, and their sums in double-double.</summary>
    public const int Batch = 8;

    /// <summary>No more than this many double-double additions stand between a batch and the exact total.</summary>
    public const int MaxWideSums = FlushEvery + TorusGrid.Lanes;

    private const int FlushEvery = 256;
    private const int Precision = 160;

    private readonly Aligned<T> _scratch = new((powers.Groups.Length + 1) * Batch);
    private Wide _sum;
    private Vector512<double> _moduli;
    private int _pending;

    /// <summary>The sum of the computed terms; unbounded if one overflowed.</summary>
    public Ball Total { get; private set; }

    /// <summary>An upper bound on the sum of their moduli.</summary>
    public Magnitude Moduli { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Slice slice, WorkMeter meter)
    {
        int size = grid.Rows + 1,
            first = grid.InnerAxes,
            axes = grid.Axes;
        (long start, long end) = slice.Of(grid.OuterPoints);
        int[] digits = new int[axes];
        long rest = start;
        for (int axis = first; axis < axes; rest /= grid.Order(axis++))
        {
            digits[axis] = (int)(rest % grid.Order(axis));
        }

        // Level j holds each row's sum over the outer axes from the j-th on, and then the product of their weights.
        Span<Wide> levels = new Aligned<Wide>((axes - first + 1) * size).Span;
        grid.Fixed.CopyTo(levels[((axes - first) * size)..]);
        for (int changed = axes - 1; start < end; start++)
        {
            for (int axis = changed; axis >= first; axis--)
            {
                Span<Wide> level = levels[((axis - first) * size)..];
                ReadOnlySpan<DoubleDouble> parts = grid.Outer[axis].AsSpan(digits[axis] * size, size);
                for (int row = 0; row < size - 1; row++)
                {
                    level[row] = Wide.Add(level[size + row], Wide.Broadcast(parts[row]));
                }

                level[size - 1] = Wide.Multiply(level[(2 * size) - 1], Wide.Broadcast(parts[size - 1]));
            }

            for (int vector = 0; vector < grid.Vectors; vector += Batch)
            {
                AddBatch(levels, vector, Math.Min(Batch, grid.Vectors - vector));
            }

            meter.Advance(grid.Vectors);
            for (changed = first; changed < axes && ++digits[changed] == grid.Order(changed); changed++)
            {
                digits[changed] = 0;
            }
        }

        Flush();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBatch(ReadOnlySpan<Wide> offsets, int first, int count)
    {
        int[][] groups = powers.Groups;
        Span<T> scratch = _scratch.Span;
        ReadOnlySpan<Wide> inner = grid.Inner;
        for (int group = 0; group < groups.Length; group++)
        {
            Span<T> product = scratch.Slice(group * Batch, count);
            for (int member = 0; member < groups[group].Length; member++)
            {
                int row = groups[group][member];
                Wide offset = offsets[row];
                ReadOnlySpan<Wide> values = inner.Slice((row * grid.Vectors) + first, count);
                for (int term = 0; term < product.Length; term++)
                {
                    T value = T.SumOf(offset, values[term]);
                    product[term] = member == 0 ? value : T.Multiply(product[term], value);
                }
            }
        }

        Span<T> result = scratch.Slice(groups.Length * Batch, count);
        scratch.Slice(powers.Steps[0] * Batch, count).CopyTo(result);
        foreach (int step in powers.Steps.AsSpan(1))
        {
            ReadOnlySpan<T> factor = scratch.Slice(step * Batch, count);
            for (int term = 0; term < result.Length; term++)
            {
                result[term] = T.Multiply(result[term], factor[term]);
            }
        }

        ReadOnlySpan<Wide> weights = inner.Slice((grid.Rows * grid.Vectors) + first, count);
        T sum = default;
        Vector512<double> moduli = default;
        for (int term = 0; term < result.Length; term++)
        {
            T weighted = T.Multiply(result[term], T.From(weights[term]));
            sum = T.Add(sum, weighted);
            moduli += Vector512.Abs(weighted.RealLeading) + Vector512.Abs(weighted.ImaginaryLeading);
        }

        _moduli += moduli;
        _sum = Wide.Add(_sum, T.Multiply(sum, T.From(offsets[grid.Rows])).Widen());
        if (++_pending == FlushEvery)
        {
            Flush();
        }
    }

    private void Flush()
    {
        Wide lanes = default;
        double moduli = 0;
        for (int lane = 0; lane < TorusGrid.Lanes; lane++)
        {
            lanes = Wide.Add(lanes, Wide.Broadcast(_sum.Lane(lane)));
            moduli += _moduli[lane];
        }

        // The moduli went through fewer than 2^10 roundings, and ignore the low parts.
        bool finite = moduli < 1e300;
        Total = finite ? Total.Add(lanes.Lane(0).ToBall(), Precision) : Ball.Unbounded;
        Moduli += finite ? new Magnitude(moduli * (1 + 1e-12)) : Magnitude.Infinite;
        (_sum, _moduli, _pending) = (default, default, 0);
    }
}
