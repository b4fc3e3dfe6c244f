namespace Bosonic.Verify;

/// <summary>Proved bounds on the factor by which a network scales the squared norm of light in the occupied inputs.</summary>
internal static class Gain
{
    private const double Unit = 1.0 / (1L << 53);
    private const double MaxNorm = 1.01;

    /// <summary>Holds every eigenvalue of G = VV†, where V is the occupied rows.</summary>
    /// <exception cref="InvalidInputException">The network amplifies by more than rounding can explain.</exception>
    public static Interval Of(Complex[,] matrix, IReadOnlyList<int> input)
    {
        int[] rows = [.. Enumerable.Range(0, input.Count).Where(mode => input[mode] > 0)];
        if (rows.Length == 0)
        {
            return 1;
        }

        (int size, int outputs) = (rows.Length, matrix.GetLength(1));
        Complex[,] v = Matrices.Create(size, outputs, (k, l) => matrix[rows[k], l]);
        (double least, double greatest) = Unitarity.Of(v);
        Complex[,] gram = Matrices.Create(size, size, (j, k) =>
            Enumerable
                .Range(0, k <= j ? outputs : 0)
                .Aggregate(Complex.Zero, (sum, l) => sum + (v[j, l] * Complex.Conjugate(v[k, l])))
        );
        if (!(greatest <= MaxNorm && Enumerable.Range(0, size).All(k => gram[k, k].Real < 1.1)))
        {
            throw new InvalidInputException($"the network amplifies: its norm is {greatest:G4}, above {MaxNorm}");
        }

        return new(Math.Max(0, Bound(gram, outputs, least * least, -1)), Bound(gram, outputs, greatest * greatest, 1));
    }

    /// <summary>What added to the diagonal of some overlaps proves their Hermitian part positive definite; 0 if it is.</summary>
    public static double Shortfall(IReadOnlyList<IReadOnlyList<Scalar>> overlap)
    {
        Complex[,] hermitian = Matrices.Create(overlap.Count, overlap.Count, (j, k) =>
            (overlap[j][k].ToComplex() + Complex.Conjugate(overlap[k][j].ToComplex())) / 2
        );
        return Bound(hermitian, 0, 1e-9, -1) > 0 ? 0 : -Bound(hermitian, 0, 0, -1);
    }

    // A bound on the eigenvalues, above or below an estimate, of a K × K matrix whose diagonal is below 1.1 and whose entries are
    // off by less than 2(M + 8)u, as sums of M products of rounded numbers are. If Cholesky's method ends on a matrix with a
    // diagonal below 1.2, then one within 5(K + 2)u of it in each entry is positive definite. A norm is at most K times the
    // largest entry.
    private static double Bound(Complex[,] gram, int products, double estimate, int side)
    {
        int size = gram.GetLength(0);
        double slack = 8.0 * size * (products + size + 10) * Unit;
        for (double margin = slack; margin < 0.1; margin *= 2)
        {
            if (IsDefinite(gram, estimate + (side * margin), side))
            {
                return estimate + (side * (margin + (2 * slack)));
            }
        }

        return side * 1.2 * size;
    }

    // Whether Cholesky's method ends on side·(bound − G), of which the lower triangle is given.
    private static bool IsDefinite(Complex[,] gram, double bound, int side)
    {
        int size = gram.GetLength(0);
        Complex[,] factor = new Complex[size, size];
        for (int j = 0; j < size; j++)
        {
            for (int k = 0; k <= j; k++)
            {
                Complex rest = ((j == k ? bound : 0) - gram[j, k]) * side;
                for (int i = 0; i < k; i++)
                {
                    rest -= factor[j, i] * Complex.Conjugate(factor[k, i]);
                }

                if (j == k && !(rest.Real > 0))
                {
                    return false;
                }

                factor[j, k] = j == k ? Math.Sqrt(rest.Real) : rest / factor[k, k].Real;
            }
        }

        return true;
    }
}
