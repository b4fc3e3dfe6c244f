namespace Bosonic.Exact;

/// <summary>
/// V = diag(g) U diag(r), scaled so that the terms z^(−m) Π (Vz)^n on the unit torus, whose mean is c·g^n·r^m, are as
/// small as a tilt can make them.
/// </summary>
/// <remarks>
/// With ν = n/N and μ = m/N, take g_k ≤ α_k / (‖X‖·√ν_k) and r_l ≤ β_l·√μ_l. Then W = diag(√ν) V diag(1/√μ) is X/‖X‖ between
/// two diagonal matrices with entries of at most 1, and so <b>‖W‖₂ ≤ 1</b>. Every later bound rests on that alone. It gives
/// Σ ν_k |λ_k|² ≤ 1 for λ = Vz; hence, by the means' inequality, no term exceeds 1; and Σ_l |V[k,l]| ≤ 1/√ν_k.
/// </remarks>
internal sealed class TiltedTorus
{
    private readonly Margins _margins;
    private readonly Magnitude[] _rows;
    private readonly Magnitude[] _columns;

    public TiltedTorus(Tilt tilt)
    {
        // Each factor has five roundings, and two steps up to the next double: less than 9·2^−53 in all.
        const double Down = 1 - (1.0 / (1L << 49));
        double total = tilt.Margins.Total;
        Magnitude norm = tilt.Norm.IsZero ? new(1) : tilt.Norm;
        _margins = tilt.Margins;
        _rows = [.. tilt.Rows.Zip(_margins.Rows, (alpha, count) => alpha * Root(total / count) / norm)];
        _columns = [.. tilt.Columns.Zip(_margins.Columns, (beta, count) => beta * Root(count / total))];
        static Magnitude Root(double share) => new(Math.Sqrt(share) * Down);
    }

    /// <summary>g and r, exactly.</summary>
    public IEnumerable<long> Scaling => Tilt.ToSettings(_rows, _columns);

    /// <summary>V, from U.</summary>
    public Ball[,] Scale(Ball[,] entries, int precision) => Tilt.Scale(entries, _rows, _columns, precision);

    /// <summary>c, from the sum of the terms at so many points.</summary>
    public Ball Coefficient(Ball sum, BigInteger points, int precision)
    {
        Ball scale = Tilt.Power([.. _rows, .. _columns], [.. _margins.Rows, .. _margins.Columns], precision);
        return sum.Multiply(scale.Multiply(new(points, 0), precision).Invert(precision), precision);
    }
}
