using System.Runtime.CompilerServices;
using Wide = Bosonic.Exact.DoubleDoubleLanes;

namespace Bosonic.Exact;

/// <summary>Sums one slice of a <see cref="TorusGrid"/>.</summary>
internal static class TorusSum
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TermSum<T> Of<T>(TorusGrid grid, PowerPlan powers, Slice slice, WorkMeter meter)
        where T : unmanaged, IComplexLanes<T>
    {
        TermSum<T> terms = new(powers);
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

            terms.Add(levels[..size], grid.Inner, grid.Vectors);
            meter.Advance(grid.Vectors);
            for (changed = first; changed < axes && ++digits[changed] == grid.Order(changed); changed++)
            {
                digits[changed] = 0;
            }
        }

        terms.Flush();
        return terms;
    }
}
