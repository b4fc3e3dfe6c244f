namespace Bosonic.Exact;

/// <summary>The entries of a matrix, each part as the sum of two or three doubles. Their moduli are 0 or within 2^±202.</summary>
internal sealed class SplitEntries
{
    private const int ThreeLimbBits = 160;

    private readonly double[] _limbs;
    private readonly int _columns;

    private SplitEntries(int rows, int columns, int parts, int limbs) =>
        (_limbs, _columns, Parts, Limbs) = (new double[rows * columns * parts * limbs], columns, parts, limbs);

    /// <summary>1 for a real matrix, and 2 for a complex one.</summary>
    public int Parts { get; }

    public int Limbs { get; }

    /// <summary>The relative error of an entry. With three limbs, cutting a part loses 2^−158 of it and the ball less.</summary>
    public double Accuracy => Math.ScaleB(1, Limbs == 2 ? -105 : -157);

    /// <summary>Null if an entry is of extreme size, or may be zero but is not known to be.</summary>
    public static SplitEntries? Of(Formula[,] entries, bool isReal, int limbs)
    {
        SplitEntries split = new(entries.GetLength(0), entries.GetLength(1), isReal ? 1 : 2, limbs);
        Span<double> rest = split._limbs;
        foreach (Formula entry in entries)
        {
            if (entry.Approximation is not { } value)
            {
                return null;
            }

            if (limbs == 2)
            {
                ((ReadOnlySpan<double>)[value.Re, value.ReLow, value.Im, value.ImLow])[..(2 * split.Parts)].CopyTo(rest);
            }
            else if (entry.Enclose(ThreeLimbBits) is var ball && ball.HasRelativeAccuracy(ThreeLimbBits))
            {
                Cut(ball.Re, ball.Exponent, rest[..limbs]);
                Cut(ball.Im, ball.Exponent, rest[limbs..(split.Parts * limbs)]);
            }
            else
            {
                return null;
            }

            rest = rest[(split.Parts * limbs)..];
        }

        return split;
    }

    public ReadOnlySpan<double> Part(int row, int column, int part) =>
        _limbs.AsSpan(((((row * _columns) + column) * Parts) + part) * Limbs, Limbs);

    /// <summary>An entry to within 2^−52 of its modulus.</summary>
    public Complex Leading(int row, int column) => new(Part(row, column, 0)[0], Parts == 1 ? 0 : Part(row, column, 1)[0]);

    // Each limb takes the leading 53 bits that are left. One that underflows is below 2^−800 of the entry.
    private static void Cut(BigInteger value, long exponent, Span<double> limbs)
    {
        BigInteger rest = BigInteger.Abs(value);
        foreach (ref double limb in limbs)
        {
            int dropped = (int)Math.Max(0, rest.GetBitLength() - 53);
            BigInteger leading = rest >> dropped;
            limb = Math.ScaleB(value.Sign * (long)leading, (int)Math.Max(exponent + dropped, int.MinValue));
            rest -= leading << dropped;
        }
    }
}
