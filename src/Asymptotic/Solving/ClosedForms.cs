namespace Bosonic.Asymptotic;

/// <summary>The scaling problems that need no path tracking.</summary>
internal static class ClosedForms
{
    /// <summary>Every solution (x, y) for one row, one column or two modes; otherwise null.</summary>
    public static List<Complex[]>? Solutions(ScalingEquations equations)
    {
        Complex[,] u = equations.Matrix;
        double[] nu = equations.RowShares,
            mu = equations.ColumnShares;
        if (equations.Rows == 1)
        {
            return
            [
                [Complex.One, .. mu.Select((share, l) => share / u[0, l])],
            ];
        }

        if (equations.Columns == 1)
        {
            return
            [
                [.. nu.Select((share, k) => share / u[k, 0]), Complex.One],
            ];
        }

        if (equations.Size > 4)
        {
            return null;
        }

        // Eliminating x_k = ν_k / (Uy)_k leaves a·y₁² + b·y₁y₂ + c·y₂² = 0, whose roots are q : a and c : q.
        Complex a = -mu[1] * u[0, 0] * u[1, 0],
            c = mu[0] * u[0, 1] * u[1, 1];
        Complex b = ((mu[0] - nu[0]) * u[0, 0] * u[1, 1]) + ((mu[0] - nu[1]) * u[0, 1] * u[1, 0]);
        Complex root = Complex.Sqrt((b * b) - (4 * a * c));
        Complex q = -((b + root).Magnitude > (b - root).Magnitude ? b + root : b - root) / 2;
        Complex[] Solution(Complex y1, Complex y2) =>
            [nu[0] / ((u[0, 0] * y1) + (u[0, 1] * y2)), nu[1] / ((u[1, 0] * y1) + (u[1, 1] * y2)), y1, y2];
        return [Solution(q, a), Solution(c, q)];
    }
}
