namespace Bosonic.Exact;

/// <summary>
/// A matrix for <see cref="GlynnKernel{TLanes, T, TWide}"/>: scaled by powers of two, and cut into fixed-point digits whose
/// signed sums are exact. Rows are repeated as often as they count. If that is an odd number, one more is added whose sum is 1.
/// </summary>
/// <remarks>
/// A row's reach bounds its sums, and is below 2. Digit 0 of a part is a multiple of 2^−51, so its sums, which are below 4, are
/// exact. Each further digit holds what three limbs leave of the last, at most 3/2 of that one's grid. So its sums, of up to 56
/// signs, are below 2^7 times that grid, and exact on a grid 2^46 times as fine.
/// </remarks>
internal sealed class GlynnMatrix
{
    /// <summary>The most by which a column is scaled, in bits. With entries within 2^±200, no scaled one overflows.</summary>
    public const int MaxColumnExponent = 300;

    private const double FirstGrid = 1.0 / (1L << 51);
    private const double GridRatio = 1.0 / (1L << 46);

    private readonly double[] _digits;
    private readonly int _columns;

    /// <param name="entries">The entries, for the shape's margins.</param>
    /// <param name="shape">The order of the columns.</param>
    /// <param name="exponents">The powers of two that scale the columns. Any will give a true enclosure.</param>
    public GlynnMatrix(SplitEntries entries, GlynnShape shape, ReadOnlySpan<long> exponents)
    {
        (Shape, Parts, Digits, _columns) = (shape, entries.Parts, entries.Limbs + 1, shape.Columns.Length);
        int[] scales = new int[_columns];
        for (int place = 0; place < _columns; place++)
        {
            scales[place] = (int)Math.Clamp(exponents[shape.Columns[place]], -MaxColumnExponent, MaxColumnExponent);
            Exponent += scales[place] * shape.Count(place);
        }

        int rows = 2 * shape.Pairs,
            row = 0;
        (_digits, InnerReach, Errors) = (new double[rows * Digits * Parts * _columns], new double[rows], new double[rows]);
        double reach = 1;
        for (int source = 0; source < shape.Margins.Rows.Length; source++)
        {
            double inner =
                    Reach(entries, source, scales, 0, shape.Fast) + Reach(entries, source, scales, shape.Fast, shape.Inner),
                whole = inner + Reach(entries, source, scales, shape.Inner, _columns);
            for (int copy = 0; copy < shape.Margins.Rows[source]; copy++, row++)
            {
                // A pair's reaches multiply to less than 1. The first is at least 1/2, so the second is below 2.
                reach = row % 2 == 0 ? whole : reach * whole;
                int exponent = -1 - Math.ILogB(reach);
                (reach, InnerReach[row]) = (Math.ScaleB(reach, exponent), Math.ScaleB(inner, exponent));
                Errors[row] = Cut(entries, source, row, scales, exponent);
                Exponent += exponent;
            }
        }

        if (row < rows)
        {
            _digits[(row * Digits * Parts * _columns) + _columns - 1] = 1;
        }
    }

    public GlynnShape Shape { get; }

    /// <summary>1 for a real matrix, and 2 for a complex one.</summary>
    public int Parts { get; }

    public int Digits { get; }

    /// <summary>Scaling has multiplied the permanent by 2 to this power.</summary>
    public int Exponent { get; }

    /// <summary>For each row, a bound on the modulus of its sum over the fast columns plus that over the slow ones.</summary>
    public double[] InnerReach { get; }

    /// <summary>For each row, how far the sum of its digits can be from that of the true entries.</summary>
    public double[] Errors { get; }

    /// <summary>One digit of one part, in every column.</summary>
    public ReadOnlySpan<double> Line(int row, int digit, int part) => _digits.AsSpan(Start(row, digit, part), _columns);

    private int Start(int row, int digit, int part) => ((((row * Digits) + digit) * Parts) + part) * _columns;

    // A complex number is within 22.5° of an axis or a diagonal, and 1/cos 22.5° < 1.0824. The rest of the factor leaves the
    // kernel its margin, and covers the low limbs and these roundings. The last term keeps a row of zeros from a scale of ∞.
    private double Reach(SplitEntries entries, int source, int[] scales, int first, int end)
    {
        (double across, double up, double rising, double falling) = (0, 0, 0, 0);
        for (int place = first; place < end; place++)
        {
            Complex entry = entries.Leading(source, Shape.Columns[place]) * Math.ScaleB(Shape.Count(place), scales[place]);
            across += Math.Abs(entry.Real);
            up += Math.Abs(entry.Imaginary);
            rising += Math.Abs(entry.Real + entry.Imaginary);
            falling += Math.Abs(entry.Real - entry.Imaginary);
        }

        double most = Math.Max(Math.Max(across, up), Math.Sqrt(0.5) * Math.Max(rising, falling));
        return ((Parts == 1 ? 1.002 : 1.085) * most) + 1e-200;
    }

    // Gives the row's error, which is that of its entries. Their moduli total over 1/5. So what the last digits leave, less than
    // 2^7 of their grid with any underflow in scaling, is below 2^−22 of that error, and within the kernel's margin.
    private double Cut(SplitEntries entries, int source, int row, int[] scales, int exponent)
    {
        double moduli = 0;
        Span<double> rest = stackalloc double[entries.Limbs];
        for (int place = 0; place < _columns; place++)
        {
            double scale = Math.ScaleB(1, exponent + scales[place]),
                norm = 0;
            for (int part = 0; part < Parts; part++)
            {
                ReadOnlySpan<double> limbs = entries.Part(source, Shape.Columns[place], part);
                for (int limb = 0; limb < rest.Length; limb++)
                {
                    rest[limb] = limbs[limb] * scale;
                }

                norm += rest[0] * rest[0];
                double grid = FirstGrid;
                for (int digit = 0; digit < Digits; digit++, grid *= GridRatio)
                {
                    double sum = 0,
                        inverse = 1 / grid;
                    foreach (ref double limb in rest)
                    {
                        double piece = Math.Round(limb * inverse) * grid;
                        (sum, limb) = (sum + piece, limb - piece);
                    }

                    _digits[Start(row, digit, part) + place] = sum;
                }
            }

            moduli += Shape.Count(place) * Math.Sqrt(norm);
        }

        return entries.Accuracy * moduli;
    }
}
