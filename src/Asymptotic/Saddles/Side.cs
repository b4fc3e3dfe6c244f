using MathNet.Numerics.LinearAlgebra;

namespace Bosonic.Asymptotic;

/// <summary>
/// A saddle seen from one side: c is an integral over the torus of that side's variables, with the exponent
/// φ(t) = Σ_k ν_k log(Σ_l p[k,l] e^(t_l)) − μ·t and t_L = 0. Its Hessian is H = diag(μ) − pᵀ diag(1/ν) p.
/// </summary>
internal sealed class Side(Matrix<Complex> table, double[] rowShares, double[] columnShares)
{
    private readonly Lazy<Matrix<Complex>> _scaled = new(() =>
        CreateMatrix.Dense(columnShares.Length - 1, columnShares.Length - 1, (a, b) =>
            Curvature(table, rowShares, columnShares, a, b) / Math.Sqrt(columnShares[a] * columnShares[b])
        )
    );

    private double? _smallestSingularValue;

    public Matrix<Complex> Table => table;

    public double[] RowShares => rowShares;

    public double[] ColumnShares => columnShares;

    public int Dimension => columnShares.Length - 1;

    /// <summary>Of H scaled by μ, which makes it of order one however uneven the occupations.</summary>
    public double SmallestSingularValue => _smallestSingularValue ??= Dimension == 0 ? 1 : _scaled.Value.Svd(false).S[^1].Real;

    /// <summary>The least eigenvalue of the real part of the scaled H. It is positive at a local maximum on the torus.</summary>
    public double LeastDamping =>
        Dimension == 0
            ? 1
            : _scaled.Value.Map(entry => entry.Real).Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real);

    /// <summary>
    /// √(det H / Πμ), as the product of the principal roots of the eigenvalues. That is the value of the Gaussian
    /// integral when the real part of H is semidefinite; the principal root of the determinant can have the other sign.
    /// </summary>
    public Complex RootDeterminant() =>
        (Dimension == 0 ? [] : _scaled.Value.Evd(Symmetricity.Asymmetric).EigenValues.ToArray()).Aggregate(
            (Complex)(1 / Math.Sqrt(columnShares[^1])),
            (product, value) => product * Complex.Sqrt(value)
        );

    /// <summary>−H⁻¹, the covariance of √N·t.</summary>
    public Complex[,] Covariance() =>
        Dimension == 0
            ? new Complex[0, 0]
            : _scaled
                .Value.Inverse()
                .MapIndexed((a, b, entry) => -entry / Math.Sqrt(columnShares[a] * columnShares[b]), Zeros.Include)
                .ToArray();

    /// <summary>The t that H shrinks most, scaled so that its largest component is 1. Saddles meet along it.</summary>
    public Complex[] SoftestDirection()
    {
        Complex[] t =
        [
            .. _scaled
                .Value.Svd()
                .VT.Row(Dimension - 1)
                .Select((entry, l) => Complex.Conjugate(entry) / Math.Sqrt(columnShares[l])),
            0,
        ];
        Complex largest = t.MaxBy(Complex.Abs);
        return Array.ConvertAll(t, entry => entry / largest);
    }

    /// <summary>tᵀHt, for a t that has a component for every column.</summary>
    public Complex QuadraticForm(ReadOnlySpan<Complex> t)
    {
        Complex sum = Complex.Zero;
        for (int a = 0; a < Dimension; a++)
        {
            for (int b = 0; b < Dimension; b++)
            {
                sum += (t[a] - t[^1]) * (t[b] - t[^1]) * _scaled.Value[a, b] * Math.Sqrt(columnShares[a] * columnShares[b]);
            }
        }

        return sum;
    }

    private static Complex Curvature(Matrix<Complex> table, double[] rowShares, double[] columnShares, int a, int b)
    {
        Complex entry = a == b ? columnShares[a] : 0;
        for (int k = 0; k < rowShares.Length; k++)
        {
            entry -= table[k, Math.Min(a, b)] * table[k, Math.Max(a, b)] / rowShares[k];
        }

        return entry;
    }
}
