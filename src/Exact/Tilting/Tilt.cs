namespace Bosonic.Exact;

/// <summary>
/// Positive factors α for the rows and β for the columns of a matrix U, with a proved bound on the norm of
/// X = diag(α) U diag(β). The amplitude of X is that of U times α^n β^m, and no amplitude exceeds the norm to the N. So
/// any factors give |A| ≤ ‖X‖₂^N / (α^n β^m), and the best ones bring a value from the far tails up to the size of its terms.
/// </summary>
internal sealed class Tilt
{
    // The search costs the cube of this, some forty times over.
    private const int MaxLines = 128;

    /// <summary>Proves the norm, for every matrix inside the balls. They should have 64 good bits, to make it tight.</summary>
    public Tilt(Ball[,] entries, Margins margins, Magnitude[] rows, Magnitude[] columns)
    {
        (Margins, Rows, Columns) = (margins, rows, columns);
        Norm = SpectralNorm.Above(Scale(entries, rows, columns, precision: 64), margins.Total);
        double log = Norm.IsZero ? double.NegativeInfinity : margins.Total * Portable.Log(Norm);
        Log2Bound = (log - LogPower(rows, margins.Rows) - LogPower(columns, margins.Columns)) / Portable.Ln2;
    }

    public Margins Margins { get; }

    /// <summary>α, exactly.</summary>
    public Magnitude[] Rows { get; }

    /// <summary>β, exactly.</summary>
    public Magnitude[] Columns { get; }

    /// <summary>An upper bound on ‖X‖₂.</summary>
    public Magnitude Norm { get; }

    /// <summary>
    /// About log₂ of the bound on the amplitude. What it falls below that of <see cref="None"/> is the number of bits that
    /// cancel on the plain torus. For choices only: its own rounding is not bounded.
    /// </summary>
    public double Log2Bound { get; }

    /// <summary>Every factor is 1.</summary>
    public static Tilt None(Ball[,] entries, Margins margins) =>
        new(entries, margins, Ones(margins.Rows), Ones(margins.Columns));

    /// <summary>
    /// The factors whose bound is least, to within a bit or so. They are the same on every machine. Every count must be
    /// positive. A matrix of more than 128 rows and columns together is left as it is.
    /// </summary>
    public static Tilt Best(Ball[,] entries, Margins margins)
    {
        Tilt none = None(entries, margins);
        int rows = margins.Rows.Length;
        if (rows + margins.Columns.Length > MaxLines)
        {
            return none;
        }

        Magnitude[] factors = new TiltSearch(entries, margins).Run();
        Tilt found = new(entries, margins, factors[..rows], factors[rows..]);
        return found.Log2Bound < none.Log2Bound ? found : none;
    }

    /// <summary>About how long <see cref="Best"/> takes.</summary>
    public static double Seconds(Margins margins)
    {
        double lines = margins.Rows.Length + margins.Columns.Length;
        return lines > MaxLines
            ? 0
            : (12 + PortableMath.Log2(margins.Total)) * (1e-6 + (lines * lines * (30e-9 + (lines * 2.5e-9))));
    }

    /// <summary>diag(rows) · entries · diag(columns).</summary>
    public static Ball[,] Scale(Ball[,] entries, Magnitude[] rows, Magnitude[] columns, int precision) =>
        Grid.Create(rows.Length, columns.Length, (k, l) =>
            entries[k, l].Multiply(Exactly(rows[k]).Multiply(Exactly(columns[l]), 128), precision)
        );

    /// <summary>Π factors^counts: what scaling multiplies c by.</summary>
    public static Ball Power(Magnitude[] factors, int[] counts, int precision) =>
        factors
            .Zip(counts, (factor, count) => Exactly(factor).Pow(count, precision + 34))
            .Aggregate((a, b) => a.Multiply(b, precision + 34));

    /// <summary>The factors exactly, each as a mantissa and an exponent, for a job to store.</summary>
    public static IEnumerable<long> ToSettings(Magnitude[] rows, Magnitude[] columns) =>
        rows.Concat(columns).SelectMany(factor => new[] { factor.Parts.Mantissa, factor.Parts.Exponent });

    /// <summary>Reads what <see cref="ToSettings"/> wrote.</summary>
    public static (Magnitude[] Rows, Magnitude[] Columns) FromSettings(ReadOnlySpan<long> settings, Margins margins)
    {
        Magnitude[] factors = [.. settings.ToArray().Chunk(2).Select(pair => new Magnitude(pair[0], pair[1]))];
        return (factors[..margins.Rows.Length], factors[margins.Rows.Length..]);
    }

    private static Ball Exactly(Magnitude factor) => new(factor.Parts.Mantissa, 0, factor.Parts.Exponent);

    private static Magnitude[] Ones(int[] counts) => Array.ConvertAll(counts, _ => new Magnitude(1));

    private static double LogPower(Magnitude[] factors, int[] counts) =>
        factors.Zip(counts, (factor, count) => count * Portable.Log(factor)).Sum();
}
