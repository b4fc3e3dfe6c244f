namespace Bosonic.Exact.Tests;

/// <summary>
/// A small sparse block of Gaussian integers over a denominator, whose coefficient is found by plainly multiplying out.
/// </summary>
internal sealed record SweepCase((int Re, int Im)[,] Numerators, int Denominator, Margins Margins)
{
    private const int Largest = 4;
    private static readonly int[] s_denominators = [1, 2, 3, 7];

    // Sharing the formulas spares most of the time that a case would take.
    private static readonly Dictionary<(int, int, int), Formula> s_entries = (
        from re in Enumerable.Range(-Largest, (2 * Largest) + 1)
        from im in Enumerable.Range(-Largest, (2 * Largest) + 1)
        from denominator in s_denominators
        select (re, im, denominator)
    ).ToDictionary(key => key, key => Scalar.Parse($"({key.re}+({key.im})*i)/{key.denominator}").Formula);

    public Block Block => new(Numerators.Map(entry => s_entries[(entry.Re, entry.Im, Denominator)]), Margins);

    /// <summary>One table is drawn first, so that some table avoids the zeros. Small entries often cancel to zero.</summary>
    public static SweepCase Draw(Random random, int mostLines = 7, int mostSpare = 5)
    {
        (int rows, int columns) = (random.Next(1, mostLines + 1), random.Next(1, mostLines + 1));
        (int size, bool isReal, double density) = (random.Pick(1, Largest), random.Next(3) == 0, random.NextDouble());
        (int, int) Entry() =>
            (random.Next(-size, size + 1), isReal ? 0 : random.Next(-size, size + 1)) is var entry && entry != (0, 0)
                ? entry
                : Entry();
        (int, int)[,] numerators = Grid.Create(rows, columns, (_, _) => random.NextDouble() < density ? Entry() : (0, 0));
        (int[] input, int[] output) = (new int[rows], new int[columns]);
        for (int boson = Math.Max(rows, columns) + random.Next(mostSpare + 1) - 1; boson >= 0; boson--)
        {
            (int k, int l) = (boson < rows ? boson : random.Next(rows), boson < columns ? boson : random.Next(columns));
            (numerators[k, l], input[k], output[l]) = (Entry(), input[k] + 1, output[l] + 1);
        }

        return new(numerators, random.Pick(s_denominators), new(input, output));
    }

    /// <summary>The rows, the columns, or all lines, in a random order.</summary>
    public long[] RandomOrder(Random random)
    {
        (int rows, int columns) = (Margins.Rows.Length, Margins.Columns.Length);
        (int first, int count) = random.Pick((0, rows), (rows, columns), (0, rows + columns), (0, rows + columns));
        long[] order = [.. Enumerable.Range(first, count)];
        random.Shuffle(order);
        return order;
    }

    /// <summary>c, from every monomial that divides z^m: its coefficient follows from those of one degree less.</summary>
    public (Rational Re, Rational Im) Truth()
    {
        int[] rowOf = [.. Margins.Rows.SelectMany((count, row) => Enumerable.Repeat(row, count))],
            powers = new int[Margins.Columns.Length];
        var coefficients = new (Int128 Re, Int128 Im)[Margins.Columns.Aggregate(1, (size, count) => size * (count + 1))];
        coefficients[0] = (1, 0);
        for (int monomial = 1, degree = 0; monomial < coefficients.Length; monomial++)
        {
            int carry = 0;
            for (; powers[carry] == Margins.Columns[carry]; carry++)
            {
                (degree, powers[carry]) = (degree - powers[carry], 0);
            }

            (degree, powers[carry]) = (degree + 1, powers[carry] + 1);
            for (int column = 0, stride = 1; column < powers.Length; stride *= Margins.Columns[column++] + 1)
            {
                if (powers[column] > 0)
                {
                    (int a, int b) = Numerators[rowOf[degree - 1], column];
                    (Int128 x, Int128 y) = coefficients[monomial - stride];
                    coefficients[monomial].Re += checked((a * x) - (b * y));
                    coefficients[monomial].Im += checked((a * y) + (b * x));
                }
            }
        }

        BigInteger scale = BigInteger.Pow(Denominator, rowOf.Length);
        return (new(coefficients[^1].Re, scale), new(coefficients[^1].Im, scale));
    }
}
