using MathNet.Numerics.LinearAlgebra;

namespace Bosonic.Verify;

/// <summary>
/// The least and the greatest factor by which a matrix scales an input, in double precision: its extreme singular values, and 0
/// if it has more inputs than outputs. They decide warnings and stated assumptions, never a value.
/// </summary>
internal sealed record Unitarity(double Least, double Greatest)
{
    private const double Tolerance = 1e-12;
    private const int MaxModesForDecomposition = 128;
    private const int PowerIterations = 60;
    private const int SparseRatio = 8;

    /// <summary>‖UU† − I‖₂.</summary>
    public double Deviation => Math.Max(Math.Abs((Least * Least) - 1), Math.Abs((Greatest * Greatest) - 1));

    public bool IsUnitary => Deviation <= Tolerance;

    /// <summary>Whether its defect is taken for loss: it is large, or nothing is amplified as rounding would do.</summary>
    public bool LosesBosons => Least < 0.99 || (Greatest <= 1 + Tolerance && !IsUnitary);

    public static Unitarity Of(Complex[,] matrix)
    {
        (int modes, int outputs) = (matrix.GetLength(0), matrix.GetLength(1));
        if (Math.Max(modes, outputs) > MaxModesForDecomposition)
        {
            return ByIteration(matrix);
        }

        // The Frobenius norm bounds the deviation, and spares the usual case the loading of a library.
        double squares = 0;
        for (int entry = 0; entry < modes * modes; entry++)
        {
            (int j, int k) = Math.DivRem(entry, modes);
            Complex product = j == k ? -1 : 0;
            for (int l = 0; l < outputs; l++)
            {
                product += matrix[j, l] * Complex.Conjugate(matrix[k, l]);
            }

            squares += (product * Complex.Conjugate(product)).Real;
        }

        return !double.IsFinite(squares) ? new(0, double.PositiveInfinity)
            : Math.Sqrt(squares) <= Tolerance / 2 ? new(1, 1 + (Math.Sqrt(squares) / 2))
            : ByDecomposition(matrix);
    }

    private static Unitarity ByDecomposition(Complex[,] matrix)
    {
        var values = CreateMatrix.DenseOfArray(matrix).Svd(computeVectors: false).S;
        return new(matrix.GetLength(0) > matrix.GetLength(1) ? 0 : values[^1].Real, values[0].Real);
    }

    // The power method on UU† − shift finds the eigenvalue farthest from the shift: first one end, then the other.
    private static Unitarity ByIteration(Complex[,] matrix)
    {
        // Large networks are mostly shallow or named, and the shallow ones are mostly zeros.
        (int rows, int columns) = (matrix.GetLength(0), matrix.GetLength(1));
        List<Tuple<int, int, Complex>> entries = [];
        for (int row = 0; row < rows && entries.Count <= matrix.Length / SparseRatio; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                if (matrix[row, column] != Complex.Zero)
                {
                    entries.Add(new(row, column, matrix[row, column]));
                }
            }
        }

        Matrix<Complex> u =
            entries.Count <= matrix.Length / SparseRatio
                ? CreateMatrix.SparseOfIndexed(rows, columns, entries)
                : CreateMatrix.DenseOfArray(matrix);
        Matrix<Complex> adjoint = u.ConjugateTranspose();
        double Farthest(double shift)
        {
            var vector = CreateVector.Dense(u.RowCount, index => Complex.FromPolarCoordinates(1, index * index)).Normalize(2);
            double value = 0;
            for (int step = 0; step < PowerIterations; step++)
            {
                var image = (u * (adjoint * vector)) - (vector * shift);
                value = Math.CopySign(image.L2Norm(), vector.ConjugateDotProduct(image).Real);
                vector = value == 0 ? vector : image / Math.Abs(value);
            }

            return Math.Max(0, value + shift);
        }

        double first = Farthest(1),
            second = Farthest(first);
        return double.IsFinite(second)
            ? new(Math.Sqrt(Math.Min(first, second)), Math.Sqrt(Math.Max(first, second)))
            : new(0, double.PositiveInfinity);
    }
}
