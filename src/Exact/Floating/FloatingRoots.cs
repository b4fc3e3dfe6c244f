using Wide = Bosonic.Exact.DoubleDoubleLanes;

namespace Bosonic.Exact;

/// <summary>
/// An enclosure of c from the mean over roots of unity in hardware floating point, with a proved rounding bound.
/// </summary>
/// <remarks>
/// <para>
/// Take V = diag(g) U diag(r) with r_l ≤ √(m_l/N) and g_k ≤ √(N/n_k) / ‖U‖₂, so that c = mean / (Π g^n Π r^m). On the
/// unit torus λ = Vz has Σ (n_k/N)|λ_k|² ≤ 1, and so every term has modulus at most 1. Three kinds of error remain.
/// </para>
/// <para>
/// Absolute errors in λ. Its parts total at most √(N/n_k) in modulus. Each has two conversions and two products
/// (68u² in all), and they pass through at most L sums (4u² each). So in the norm above λ errs by at most
/// δ = (4L + 72)u²√K. By Cauchy's estimate on a circle of radius 1/(Nδ) that moves a term by at most 2eNδ &lt; 6Nδ.
/// </para>
/// <para>
/// Relative errors. If those of a term add up to ε, its error is at most ε/(1 − 2ε) of its computed modulus.
/// </para>
/// <para>Underflow, as in <see cref="TermSum{T}.Underflow"/>.</para>
/// </remarks>
internal sealed class FloatingRoots
{
    private const int ScaleBits = 24;
    private const int Precision = 160;
    private const double ProductsPerShortestSlice = 1 << 20;

    private readonly DoubleDouble[,] _entries;
    private readonly Margins _margins;
    private readonly PowerPlan _powers;
    private readonly (int InnerAxes, double InnerPoints, double OuterPoints) _shape;

    /// <summary>The columns must be in decreasing order of their counts.</summary>
    public FloatingRoots(DoubleDouble[,] entries, Margins margins)
    {
        (_entries, _margins, _powers, _shape) = (entries, margins, new(margins.Rows), TorusGrid.Shape(margins));
        Vectors = Math.Ceiling(_shape.InnerPoints / TorusGrid.Lanes) * _shape.OuterPoints;
    }

    /// <summary>The terms, in eights.</summary>
    public double Vectors { get; }

    /// <summary>The complex products for each vector of terms, counting the forming of a row's sum as one.</summary>
    public int ProductsPerVector => _powers.Products + _margins.Rows.Length + 2;

    /// <summary>The double-double operations that keep the outer sums and build the tables.</summary>
    public double TableOperations =>
        (_margins.Rows.Length + 1) * ((2 * _shape.OuterPoints) + (_shape.InnerPoints * _shape.InnerAxes / 4));

    public int Slices => Slice.CountFor(_shape.OuterPoints, Vectors * ProductsPerVector / ProductsPerShortestSlice);

    /// <summary>Whether the proof's conditions hold, and the tables are of a sensible size.</summary>
    public bool Applies =>
        TermSum<Wide>.StaysInRange(_margins)
        && _shape.InnerPoints * _margins.Rows.Length < 1 << 22
        && _shape.OuterPoints < 1L << 52;

    public Round<Ball> Prepare<T>(int slices)
        where T : unmanaged, IComplexLanes<T>
    {
        int rows = _margins.Rows.Length,
            columns = _margins.Columns.Length;
        double total = _margins.Total,
            norm = SpectralNorm.Above(_entries.Map(entry => new Complex(entry.Re, entry.Im)), _margins.Total);
        double[] g = Array.ConvertAll(_margins.Rows, count => Shorten(Math.Sqrt(total / count) / norm));
        double[] r = Array.ConvertAll(_margins.Columns, count => Shorten(Math.Sqrt(count / total)));
        TorusGrid grid = new(
            _margins,
            Grid.Create(rows, columns, (k, l) => Wide.Multiply(Wide.Broadcast(_entries[k, l]), Wide.Broadcast(new(g[k] * r[l]))))
        );
        return Round.Of(
            () => $"roots in {(typeof(T) == typeof(Wide) ? "double-doubles" : "doubles")}, {Vectors} vectors, {slices} tasks",
            slices,
            Vectors,
            TaskResults.Balls,
            (index, meter) =>
            {
                TermSum<T> part = TorusSum.Of<T>(grid, _powers, new(index, slices), meter);
                return new[] { part.Total, new(0, 0, 0, part.Moduli) };
            },
            (parts, _) => Combine<T>(parts, g, r)
        ).RestingOn(() => g.Concat(r).Select(BitConverter.DoubleToInt64Bits));
    }

    private Ball Combine<T>(Ball[][] parts, double[] g, double[] r)
        where T : unmanaged, IComplexLanes<T>
    {
        (int rows, int columns, double total) = (g.Length, r.Length, _margins.Total);
        (Ball sum, Magnitude moduli) = (default, default);
        foreach (Ball[] part in parts)
        {
            (sum, moduli) = (sum.Add(part[0], Precision), moduli + part[1].Radius);
        }

        // The weights are products of up to L converted roots. The factor 1.01 covers 1/(1 − 2ε) and these roundings.
        const double Square = Wide.Unit * Wide.Unit;
        double relative = TermSum<T>.Roundoff(_margins.Total) + (columns * 34 * Square);
        double absolute = (6 * total * ((4 * columns) + 72) * Square * Math.Sqrt(rows)) + TermSum<T>.Underflow;
        Magnitude error =
            (moduli * new Magnitude(1.01 * relative)) + new Magnitude(1.01 * absolute * _shape.InnerPoints * _shape.OuterPoints);
        PowerProduct scale = new PowerProduct((long)_shape.InnerPoints) * new PowerProduct((long)_shape.OuterPoints);
        for (int line = 0; line < rows + columns; line++)
        {
            (double factor, int count) =
                line < rows ? (g[line], _margins.Rows[line]) : (r[line - rows], _margins.Columns[line - rows]);
            int exponent = Math.ILogB(factor) - ScaleBits + 1;
            scale *= new PowerProduct((long)Math.ScaleB(factor, -exponent), exponent).Pow(count);
        }

        return sum.Widen(error).Multiply(scale.Invert(), Precision);
    }

    // Rounds down, past any error of the argument, to so few bits that g·r is exact.
    private static double Shorten(double value)
    {
        int exponent = Math.ILogB(value) - ScaleBits + 1;
        return Math.ScaleB(Math.Ceiling(Math.ScaleB(value, -exponent)) - 2, exponent);
    }
}
