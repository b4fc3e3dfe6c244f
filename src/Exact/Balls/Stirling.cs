namespace Bosonic.Exact;

/// <summary>Factorials of large numbers, at a cost that hardly grows with them.</summary>
internal static class Stirling
{
    /// <summary>
    /// n! = √(2πn)·(n/e)^n·exp(Σ_k B_2k / (2k(2k − 1)·n^(2k−1))), to about so many bits if n is at least as large. For a
    /// positive n, the series errs by less than its first omitted term, wherever it is cut.
    /// </summary>
    public static Ball Factorial(int n, int bits)
    {
        // The n-th power multiplies a relative error by n.
        int precision = bits + 40;
        Ball power = BallFunctions.Exp(-Ball.One, precision).Multiply(new(n, 0), precision).Pow(n, precision),
            root = BallFunctions.SqrtOfReal(BallFunctions.Pi(precision).Multiply(new(2L * n, 0), precision), precision);
        return power.Multiply(root, precision).Multiply(BallFunctions.Exp(Series(n, bits + 8), precision), precision);
    }

    // B_2k/2k = ±T_k / (4^k·(4^k − 1)), with the tangent numbers T = 1, 2, 16, 272, …. The terms shrink at least until k = n.
    private static Ball Series(int n, int bits)
    {
        List<BigInteger> column = [];
        (Ball sum, BigInteger power) = (default, n);
        for (int k = 1; ; k++, power *= (long)n * n)
        {
            BigInteger divisor = ((BigInteger.One << (2 * k)) - 1) * ((2 * k) - 1) * power;
            Ball term = new Ball(NextTangent(column), 0, -2 * k).Divide(divisor, bits + 16);
            if (term.Upper < Magnitude.PowerOfTwo(-bits) || k >= n)
            {
                return sum.Widen(term.Upper);
            }

            sum = sum.Add(k % 2 == 1 ? term : -term, bits + 16);
        }
    }

    // Brent and Harvey's recurrence t[i,k] = (k − i)·t[i,k−1] + (k − i + 2)·t[i−1,k], from t[1,k] = (k − 1)!, has T_k = t[k,k].
    // The list holds t[1,k] to t[k,k], and moves on to the next k.
    private static BigInteger NextTangent(List<BigInteger> column)
    {
        int k = column.Count + 1;
        column.Add(0);
        column[0] = k == 1 ? 1 : column[0] * (k - 1);
        for (int i = 2; i <= k; i++)
        {
            column[i - 1] = ((k - i) * column[i - 1]) + ((k - i + 2) * column[i - 2]);
        }

        return column[^1];
    }
}
