using MathNet.Numerics.LinearAlgebra;

namespace Bosonic.Asymptotic;

/// <summary>
/// A matrix as U[k,l] = a_k V[k,l] b_l, with positive a and b that bring V as near to unitary as they can. Losses on
/// the input and output modes change no saddle p, so the saddles are found and judged on V.
/// </summary>
internal sealed class Balance
{
    private const int MaxSweeps = 500;

    // Farther than this from unitary, a matrix is lossy rather than rounded.
    private const double RoundedWithin = 2e-3;

    private Balance(Complex[,] matrix, double[] factors) => (Matrix, Factors) = (matrix, factors);

    /// <summary>V.</summary>
    public Complex[,] Matrix { get; }

    /// <summary>a, then b.</summary>
    public double[] Factors { get; }

    /// <summary>How far V is from unitary, if only rounding explains that; otherwise zero.</summary>
    public double Rounding { get; private init; }

    public static Balance None(Complex[,] matrix) => new(matrix, [.. Enumerable.Repeat(1.0, 2 * matrix.GetLength(0))]);

    public static Balance Of(Complex[,] matrix)
    {
        Matrix<Complex> u = CreateMatrix.DenseOfArray(matrix);
        double deviation = Deviation(u);
        if (deviation < 1e-13)
        {
            return None(matrix);
        }

        int modes = u.RowCount;
        double[] ones = [.. Enumerable.Repeat(1.0, modes)];
        double[] factors =
        [
            .. Sinkhorn.Scale(u.Map(Vectors.Square).ToArray(), ones, ones, MaxSweeps).Select(scale => 1 / Math.Sqrt(scale)),
        ];
        if (!Array.TrueForAll(factors, factor => factor is > 1e-100 and < 1e100))
        {
            return None(matrix);
        }

        Matrix<Complex> v = u.MapIndexed((k, l, entry) => entry / (factors[k] * factors[modes + l]));
        deviation = Deviation(v);
        return new(v.ToArray(), factors) { Rounding = deviation < RoundedWithin ? deviation : 0 };
    }

    private static double Deviation(Matrix<Complex> u) =>
        (u.ConjugateTransposeAndMultiply(u) - CreateMatrix.DenseIdentity<Complex>(u.RowCount)).FrobeniusNorm();
}
