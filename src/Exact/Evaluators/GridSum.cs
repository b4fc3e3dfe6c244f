using System.Runtime.CompilerServices;

namespace Bosonic.Exact;

/// <summary>The values that one variable z_l takes, and their weights.</summary>
internal readonly record struct Axis<T>(T[] Nodes, T[] Weights);

/// <summary>
/// A weighted sum of Π_k (Uz)_k^(n_k) over a grid of z. Ryser's formula and the mean over roots of unity differ only
/// in their nodes and weights, so they share this loop.
/// </summary>
internal abstract class GridSum : Evaluator
{
    // Terms go through each product together, because one chain of products alone would wait on its own latency.
    private const int Batch = 32;

    // The first axes are tabulated as one block of points; the others are counted through like an odometer.
    private readonly int _innerAxes;
    private readonly double _innerPoints = 1;
    private readonly double _outerPoints = 1;
    private readonly PowerPlan _powers;

    protected GridSum(Margins margins, int[] sizes)
        : base(margins)
    {
        Sizes = sizes;
        _powers = new(margins.Rows);
        for (; _innerAxes < sizes.Length && _innerPoints < Batch; _innerAxes++)
        {
            _innerPoints *= sizes[_innerAxes];
        }

        for (int axis = _innerAxes; axis < sizes.Length; axis++)
        {
            _outerPoints *= sizes[axis];
        }
    }

    public override double Products => (_innerPoints * _outerPoints * (_powers.Products + 2)) + (4 * Storage);

    public override double Storage => (_innerPoints * (Margins.Rows.Length + 1)) + Sizes.Sum(size => 2.0 * size);

    public override double SetupProducts => 2 * Sizes.Length * Walk.FixedProducts;

    public override double MaxSlices => _outerPoints;

    protected int[] Sizes { get; }

    public override T Evaluate<T, TRing>(TRing ring, T[,] matrix, Slice slice, WorkMeter meter)
    {
        Axis<T>[] axes = new Axis<T>[Sizes.Length];
        for (int column = 0; column < axes.Length; column++)
        {
            axes[column] = MakeAxis<T, TRing>(ring, column);
        }

        T[][] block = Tabulate(ring, matrix, axes);
        int rows = Margins.Rows.Length;

        // partial[l] holds each row's sum over the axes from l on, and then the product of their weights.
        T[][] partial = new T[axes.Length + 1][];
        for (int level = _innerAxes; level <= axes.Length; level++)
        {
            partial[level] = Origin<T, TRing>(ring);
        }

        (long start, long end) = slice.Of((long)_outerPoints);
        int[] digits = Digits(start);
        Span<T> scratch = ring.Allocate((_powers.Groups.Length + 1) * Batch);
        T sum = ring.FromInteger(0);
        for (int changed = axes.Length - 1; start < end; start++)
        {
            for (int level = changed; level >= _innerAxes; level--)
            {
                Axis<T> axis = axes[level];
                for (int row = 0; row < rows; row++)
                {
                    partial[level][row] = ring.Add(
                        partial[level + 1][row],
                        ring.Multiply(matrix[row, level], axis.Nodes[digits[level]])
                    );
                }

                partial[level][rows] = ring.Multiply(partial[level + 1][rows], axis.Weights[digits[level]]);
            }

            sum = ring.Add(
                sum,
                ring.Multiply(partial[_innerAxes][rows], SumBlock(ring, block, partial[_innerAxes], scratch, meter))
            );
            for (changed = _innerAxes; changed < axes.Length && ++digits[changed] == Sizes[changed]; changed++)
            {
                digits[changed] = 0;
            }
        }

        return sum;
    }

    protected abstract Axis<T> MakeAxis<T, TRing>(TRing ring, int column)
        where TRing : struct, IRing<T>;

    private T[] Origin<T, TRing>(TRing ring)
        where TRing : struct, IRing<T>
    {
        T[] origin = new T[Margins.Rows.Length + 1];
        Array.Fill(origin, ring.FromInteger(0));
        origin[^1] = ring.FromInteger(1);
        return origin;
    }

    private int[] Digits(long outerPoint)
    {
        int[] digits = new int[Sizes.Length];
        for (int axis = _innerAxes; axis < Sizes.Length; outerPoint /= Sizes[axis++])
        {
            digits[axis] = (int)(outerPoint % Sizes[axis]);
        }

        return digits;
    }

    // For each row its sum over the inner axes at each of their points; and last, the points' weights.
    private T[][] Tabulate<T, TRing>(TRing ring, T[,] matrix, Axis<T>[] axes)
        where TRing : struct, IRing<T>
    {
        T[][] block = Array.ConvertAll(Origin<T, TRing>(ring), value => new[] { value });
        for (int column = 0; column < _innerAxes; column++)
        {
            for (int row = 0; row < block.Length; row++)
            {
                bool weights = row == block.Length - 1;
                T[] before = block[row];
                block[row] = new T[before.Length * Sizes[column]];
                for (int node = 0, point = 0; node < Sizes[column]; node++)
                {
                    T part = weights ? axes[column].Weights[node] : ring.Multiply(matrix[row, column], axes[column].Nodes[node]);
                    foreach (T value in before)
                    {
                        block[row][point++] = weights ? ring.Multiply(value, part) : ring.Add(value, part);
                    }
                }
            }
        }

        return block;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T SumBlock<T, TRing>(TRing ring, T[][] block, T[] offsets, Span<T> scratch, WorkMeter meter)
        where TRing : struct, IRing<T>
    {
        T sum = ring.FromInteger(0);
        for (int first = 0; first < block[0].Length; first += Batch)
        {
            int count = Math.Min(Batch, block[0].Length - first);
            for (int group = 0; group < _powers.Groups.Length; group++)
            {
                Span<T> product = scratch.Slice(group * Batch, count);
                int[] rows = _powers.Groups[group];
                for (int member = 0; member < rows.Length; member++)
                {
                    T offset = offsets[rows[member]];
                    ReadOnlySpan<T> values = block[rows[member]].AsSpan(first, count);
                    for (int term = 0; term < product.Length; term++)
                    {
                        T loose = ring.AddLoosely(offset, values[term]);
                        product[term] = member == 0 ? ring.Settle(loose) : ring.Multiply(product[term], loose);
                    }
                }
            }

            Span<T> result = scratch.Slice(_powers.Groups.Length * Batch, count);
            scratch.Slice(_powers.Steps[0] * Batch, count).CopyTo(result);
            foreach (int step in _powers.Steps.AsSpan(1))
            {
                ReadOnlySpan<T> factor = scratch.Slice(step * Batch, count);
                for (int term = 0; term < result.Length; term++)
                {
                    result[term] = ring.Multiply(result[term], factor[term]);
                }
            }

            ReadOnlySpan<T> weights = block[^1].AsSpan(first, count);
            for (int term = 0; term < result.Length; term++)
            {
                sum = ring.AddLoosely(sum, ring.Multiply(result[term], weights[term]));
                sum = (term & Ring.LooseMask) == Ring.LooseMask ? ring.Settle(sum) : sum;
            }

            sum = ring.Settle(sum);
            meter.Advance(count * (_powers.Products + 2));
        }

        return sum;
    }
}
