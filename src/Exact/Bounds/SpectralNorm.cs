namespace Bosonic.Exact;

/// <summary>A proved upper bound on ‖U‖₂, so tight that its N-th power is within a small factor of the truth.</summary>
internal static class SpectralNorm
{
    /// <summary>The bound for every matrix inside a matrix of balls.</summary>
    public static Magnitude Above(Ball[,] matrix, long total)
    {
        Magnitude largest = default,
            errors = default;
        foreach (Ball entry in matrix)
        {
            largest = Magnitude.Max(largest, entry.Upper);
        }

        long exponent = largest.BitsAbove - 52;
        Complex[,] centres = matrix.Map(entry =>
        {
            Ball aligned = entry.WithExponent(exponent);
            errors += aligned.Radius;
            return new Complex((long)aligned.Re, (long)aligned.Im);
        });
        return new Magnitude(Above(centres, total), exponent) + errors;
    }

    /// <summary>
    /// The bound for a matrix of doubles of moderate size, with room for a relative error of 2^−50 in every entry.
    /// </summary>
    /// <remarks>
    /// ‖X‖₂² is the spectral radius of XX†, so at most its largest absolute row sum, and repeating that takes ever higher
    /// roots of the loss. For at most 2^11 columns, a computed XX† errs entrywise by less than 2^−40 of the product of
    /// two rows' lengths, so in norm by less than side · 2^−40 · ‖X‖₂²; for more, in proportion. The final margin covers that
    /// at every level, where it counts half as much as at the one before, and the roundings of the sums and roots.
    /// </remarks>
    public static double Above(Complex[,] matrix, long total)
    {
        int rows = matrix.GetLength(0),
            columns = matrix.GetLength(1),
            side = Math.Min(rows, columns);
        return Root(rows == side ? matrix : Grid.Create(columns, rows, (l, k) => matrix[k, l]), total)
            * (1 + Math.ScaleB(side * Math.Max(1, Math.Max(rows, columns) / 2048.0), -38));
    }

    private static double Root(Complex[,] matrix, double power)
    {
        int side = matrix.GetLength(0);
        Complex[,] gram = new Complex[side, side];
        double above = 0,
            below = 0;
        for (int j = 0; j < side; j++)
        {
            double rowSum = 0;
            for (int k = 0; k < side; k++)
            {
                for (int l = 0; l < matrix.GetLength(1); l++)
                {
                    gram[j, k] += matrix[j, l] * Complex.Conjugate(matrix[k, l]);
                }

                rowSum += Math.Abs(gram[j, k].Real) + Math.Abs(gram[j, k].Imaginary);
            }

            (above, below) = (Math.Max(above, rowSum), Math.Max(below, gram[j, j].Real));
        }

        if (power * (above - below) <= below)
        {
            return Math.Sqrt(above);
        }

        // Scaling by a power of two is exact, and keeps high powers in range.
        int shift = Math.ILogB(above);
        return Math.Sqrt(Math.ScaleB(Root(gram.Map(entry => entry * Math.ScaleB(1, -shift)), power / 2), shift));
    }
}
