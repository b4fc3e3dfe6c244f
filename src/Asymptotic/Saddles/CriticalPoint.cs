using MathNet.Numerics.LinearAlgebra;

namespace Bosonic.Asymptotic;

/// <summary>A solution of the scaling problem with what the estimate needs from it, none of which depends on N.</summary>
internal sealed class CriticalPoint
{
    // Saddles this close to degenerate are well inside their caustic's width N^(−1/3) for any N up to 10^12.
    private const double DegenerateBelow = 1e-5;

    private readonly Lazy<Complex> _rootDeterminant;

    public CriticalPoint(ScalingEquations equations, Complex[] z)
    {
        Equations = equations;
        int rows = equations.Rows;

        // The scale x → cx, y → y/c is free; this choice makes λ = 1, x and y equally long, and the last x positive.
        Complex total = equations.Gradient(z, new Complex[z.Length]);
        double xLength = Vectors.Norm(z.AsSpan(..rows)),
            yLength = Vectors.Norm(z.AsSpan(rows..));
        Complex xScale = Math.Sqrt(yLength / xLength / total.Magnitude) * z[rows - 1].Magnitude / z[rows - 1];
        Point = [.. z.Select((value, index) => index < rows ? value * xScale : value / (xScale * total))];
        Table = CreateMatrix.Dense(rows, equations.Columns, (k, l) => Point[k] * equations.Matrix[k, l] * Point[rows + l]);

        // With log λ included S is stationary in x and y, so their errors enter it only at second order.
        Action = Complex.Log(equations.Gradient(Point, new Complex[z.Length]));
        for (int index = 0; index < z.Length; index++)
        {
            Action += equations.Share(index) * Complex.Log(Math.Sqrt(equations.Share(index)) / Point[index]);
        }

        OutputSide = new(Table, equations.RowShares, equations.ColumnShares);
        InputSide = new(Table.Transpose(), equations.ColumnShares, equations.RowShares);
        Spread = equations.Spread(Point);
        _rootDeterminant = new(() => SmallerSide.RootDeterminant());
    }

    public ScalingEquations Equations { get; }

    /// <summary>(x, y).</summary>
    public Complex[] Point { get; }

    /// <summary>p[k,l] = x_k U[k,l] y_l.</summary>
    public Matrix<Complex> Table { get; }

    /// <summary>S = Σ ν log(√ν / x) + Σ μ log(√μ / y). The branch does not matter, since Nν and Nμ are whole.</summary>
    public Complex Action { get; }

    /// <summary>Σ|p|, which is also how strongly S responds to a relative change in the entries of U.</summary>
    public double Spread { get; }

    public Side OutputSide { get; }

    public Side InputSide { get; }

    /// <summary>The two sides give the same estimate, and this one has fewer variables.</summary>
    public Side SmallerSide => Equations.Rows < Equations.Columns ? InputSide : OutputSide;

    public bool IsDegenerate => SmallerSide.SmallestSingularValue < DegenerateBelow;

    /// <summary>√(det D′ / (Πν Πμ)); its sign is meaningful only if the saddle contributes.</summary>
    public Complex RootDeterminant => _rootDeterminant.Value;

    /// <summary>log(z′/z) for each variable, with the free scale removed; small if the other saddle is near.</summary>
    public Complex[] LogRatios(CriticalPoint other)
    {
        int rows = Equations.Rows;
        Complex scale = other.Point[rows - 1] / Point[rows - 1];
        return [.. Point.Select((value, index) => Complex.Log(other.Point[index] / value * (index < rows ? 1 / scale : scale)))];
    }

    /// <summary>
    /// The largest relative difference in a ratio of two x or of two y, which is quick and nearly the largest log ratio.
    /// </summary>
    public double DistanceTo(CriticalPoint other)
    {
        double largest = 0;
        for (int index = 0; index < Point.Length; index++)
        {
            int last = (index < Equations.Rows ? Equations.Rows : Point.Length) - 1;
            Complex a = other.Point[index] * Point[last],
                b = Point[index] * other.Point[last];
            largest = Math.Max(largest, Vectors.Square(a - b) / Math.Sqrt(Vectors.Square(a) * Vectors.Square(b)));
        }

        return Math.Sqrt(largest);
    }
}
