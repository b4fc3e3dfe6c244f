using System.Runtime.CompilerServices;

namespace Bosonic.Asymptotic;

/// <summary>K + L − 2 equations that are linear in x and in y, for a point z = (x, y).</summary>
internal interface IBilinearSystem
{
    /// <summary>Writes the values, and adds weight times the Jacobian to the first rows of a matrix.</summary>
    void Evaluate(ReadOnlySpan<Complex> z, Complex weight, Span<Complex> values, SmallLu jacobian);
}

/// <summary>
/// The matrix-scaling problem x_k (Uy)_k = ν_k λ, y_l (Uᵀx)_l = μ_l λ with λ = xᵀUy, on P^(K−1) × P^(L−1). Each set
/// sums to λ, so the last equation of each is left out. Solutions with λ = 0 are saddles lost to infinity.
/// </summary>
internal sealed class ScalingEquations(Complex[,] matrix, double[] rowShares, double[] columnShares) : IBilinearSystem
{
    public Complex[,] Matrix => matrix;

    /// <summary>ν, the input occupations over N.</summary>
    public double[] RowShares => rowShares;

    /// <summary>μ, the output occupations over N.</summary>
    public double[] ColumnShares => columnShares;

    public int Rows => rowShares.Length;

    public int Columns => columnShares.Length;

    public int Size => Rows + Columns;

    /// <summary>The two-homogeneous Bézout number C(K + L − 2, K − 1), which a generic network attains.</summary>
    public double PathCount =>
        Math.Round(Enumerable.Range(1, Rows - 1).Aggregate(1.0, (count, k) => count * (Columns - 1 + k) / k));

    /// <summary>The share of variable number <paramref name="index"/> of z.</summary>
    public double Share(int index) => index < Rows ? rowShares[index] : columnShares[index - Rows];

    /// <summary>Writes (Uy, Uᵀx), the gradient of λ, and returns λ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex Gradient(ReadOnlySpan<Complex> z, Span<Complex> gradient)
    {
        gradient.Clear();
        for (int k = 0; k < Rows; k++)
        {
            for (int l = 0; l < Columns; l++)
            {
                gradient[k] += matrix[k, l] * z[Rows + l];
                gradient[Rows + l] += matrix[k, l] * z[k];
            }
        }

        return Vectors.Dot(z[..Rows], gradient);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(ReadOnlySpan<Complex> z, Complex weight, Span<Complex> values, SmallLu jacobian)
    {
        Span<Complex> gradient = stackalloc Complex[Size];
        Complex total = Gradient(z, gradient);
        for (int equation = 0; equation < Size - 2; equation++)
        {
            bool ofRow = equation < Rows - 1;
            int own = ofRow ? equation : equation + 1;
            values[equation] = (z[own] * gradient[own]) - (Share(own) * total);
            Span<Complex> row = jacobian.Row(equation);
            Complex ofTotal = weight * Share(own),
                ofOwn = weight * z[own];
            for (int variable = 0; variable < row.Length; variable++)
            {
                row[variable] -= ofTotal * gradient[variable];
            }

            row[own] += weight * gradient[own];
            for (int other = 0; other < (ofRow ? Columns : Rows); other++)
            {
                row[ofRow ? Rows + other : other] += ofOwn * (ofRow ? matrix[own, other] : matrix[other, own - Rows]);
            }
        }
    }

    /// <summary>The largest relative error of a margin of p = xUy/λ; infinite if p is undefined.</summary>
    public double Residual(ReadOnlySpan<Complex> z)
    {
        Span<Complex> gradient = stackalloc Complex[Size];
        Complex total = Gradient(z, gradient);
        double worst = 0;
        for (int index = 0; index < Size; index++)
        {
            worst = Math.Max(worst, ((z[index] * gradient[index] / total / Share(index)) - 1).Magnitude);
        }

        return double.IsNaN(worst) ? double.PositiveInfinity : worst;
    }

    /// <summary>Σ|p|, which is 1 for a positive table and unbounded towards infinity.</summary>
    public double Spread(ReadOnlySpan<Complex> z)
    {
        double sum = 0;
        Complex total = Complex.Zero;
        for (int k = 0; k < Rows; k++)
        {
            for (int l = 0; l < Columns; l++)
            {
                Complex entry = z[k] * matrix[k, l] * z[Rows + l];
                (sum, total) = (sum + entry.Magnitude, total + entry);
            }
        }

        return total == Complex.Zero ? double.PositiveInfinity : sum / total.Magnitude;
    }
}
