using System.Runtime.CompilerServices;

namespace Bosonic.Asymptotic;

/// <summary>
/// LU with partial pivoting, in place. Path tracking solves millions of tiny systems, where a library's allocations
/// would cost several times the arithmetic. A singular matrix gives NaN or infinity.
/// </summary>
internal sealed class SmallLu(int size)
{
    private readonly int[] _pivots = new int[size];

    /// <summary>The matrix, row by row; its factors after <see cref="Factor"/>.</summary>
    public Complex[] Entries { get; } = new Complex[size * size];

    public Span<Complex> Row(int row) => Entries.AsSpan(row * size, size);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor()
    {
        for (int step = 0; step < size; step++)
        {
            int pivot = step;
            for (int row = step + 1; row < size; row++)
            {
                pivot =
                    Vectors.Square(Entries[(row * size) + step]) > Vectors.Square(Entries[(pivot * size) + step]) ? row : pivot;
            }

            _pivots[step] = pivot;
            Span<Complex> top = Row(step),
                other = Row(pivot);
            for (int column = 0; column < size; column++)
            {
                (top[column], other[column]) = (other[column], top[column]);
            }

            top[step] = Complex.Conjugate(top[step]) / Vectors.Square(top[step]);
            for (int row = step + 1; row < size; row++)
            {
                Span<Complex> below = Row(row);
                Complex factor = below[step] *= top[step];
                for (int column = step + 1; column < below.Length; column++)
                {
                    below[column] -= factor * top[column];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<Complex> vector)
    {
        for (int row = 0; row < size; row++)
        {
            (vector[row], vector[_pivots[row]]) = (vector[_pivots[row]], vector[row]);
            vector[row] -= Vectors.Dot(Row(row)[..row], vector);
        }

        for (int row = size - 1; row >= 0; row--)
        {
            vector[row] = (vector[row] - Vectors.Dot(Row(row)[(row + 1)..], vector[(row + 1)..])) * Row(row)[row];
        }
    }
}
