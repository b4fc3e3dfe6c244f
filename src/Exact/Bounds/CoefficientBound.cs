namespace Bosonic.Exact;

/// <summary>Proved upper bounds on |c|, which fix the number of primes and the price of rounding a matrix.</summary>
internal static class CoefficientBound
{
    public const int Precision = 96;

    // With more rows than this the Gram matrix costs more than the primes that it saves.
    private const int MaxGramRows = 48;

    /// <summary>
    /// If ‖U‖₂ ≤ s then |c| ≤ s^N · √(Π n^n / Π m^m). For c is the mean of z^(−m) Π (Uz)_k^(n_k) over the torus
    /// |z_l|² = m_l/N; there Σ |(Uz)_k|² ≤ s², and under that constraint the product is largest at |(Uz)_k|² = s² n_k/N.
    /// </summary>
    public static Magnitude FromNorm(Magnitude norm, Margins margins)
    {
        Magnitude square = new(1);
        foreach (int count in margins.Rows)
        {
            square *= new Magnitude(count).Pow(count);
        }

        foreach (int count in margins.Columns)
        {
            square *= (new Magnitude(1) / new Magnitude(count)).Pow(count);
        }

        return norm.Pow(margins.Total) * square.Sqrt();
    }

    /// <summary>
    /// Dividing row k by its length ρ_k divides c by Π ρ_k^(n_k). The squared norm of the result is the spectral radius
    /// of its Gram matrix, so at most that matrix's largest absolute row sum, and at most its trace. Unitary rows lose nothing.
    /// </summary>
    public static Magnitude Of(Ball[,] matrix, Margins margins)
    {
        int rows = margins.Rows.Length;
        Magnitude[] lengths = new Magnitude[rows];
        Magnitude scale = new(1),
            squaredNorm = new(rows);
        for (int row = 0; row < rows; row++)
        {
            lengths[row] = InnerProduct(matrix, row, row).Upper.Sqrt();
            scale *= lengths[row].Pow(margins.Rows[row]);
        }

        if (rows <= MaxGramRows && !scale.IsZero)
        {
            Ball[,] gram = Gram(matrix);
            squaredNorm = LargestRowSum(rows, (j, k) => gram[j, k].Upper / lengths[j] / lengths[k]);
        }

        return scale * FromNorm(squaredNorm.Sqrt(), margins);
    }

    private static Ball[,] Gram(Ball[,] matrix)
    {
        Ball[,] gram = new Ball[matrix.GetLength(0), matrix.GetLength(0)];
        for (int j = 0; j < gram.GetLength(0); j++)
        {
            for (int k = 0; k <= j; k++)
            {
                gram[j, k] = InnerProduct(matrix, j, k);
                gram[k, j] = gram[j, k].Conjugate;
            }
        }

        return gram;
    }

    private static Ball InnerProduct(Ball[,] matrix, int j, int k)
    {
        Ball sum = default;
        for (int column = 0; column < matrix.GetLength(1); column++)
        {
            if (!matrix[j, column].IsExactZero && !matrix[k, column].IsExactZero)
            {
                sum = sum.Add(matrix[j, column].Multiply(matrix[k, column].Conjugate, Precision), Precision);
            }
        }

        return sum;
    }

    private static Magnitude LargestRowSum(int side, Func<int, int, Magnitude> entry)
    {
        Magnitude largest = default;
        for (int j = 0; j < side; j++)
        {
            Magnitude sum = default;
            for (int k = 0; k < side; k++)
            {
                sum += entry(j, k);
            }

            largest = Magnitude.Max(largest, sum);
        }

        return largest;
    }
}
