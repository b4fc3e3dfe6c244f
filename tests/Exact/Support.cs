namespace Bosonic.Exact.Tests;

internal static class Support
{
    public static readonly string[][] Fields =
    [
        ["0", "1", "-1", "2", "1/3", "-0.7", "5"],
        ["0", "1", "i", "0.3-0.4i", "-2i", "1+i", "7/9"],
        ["1", "exp(2*pi*i/3)", "-exp(4*pi*i/3)/2", "1/sqrt(3)", "i", "0"],
        ["sqrt(0.3)", "sqrt(0.7)", "-sqrt(2)", "i*sqrt(1/3)", "1+sqrt(5)", "1"],
        ["cos(pi/8)", "sin(pi/8)", "1/sqrt(2)", "i", "0"],
        ["exp(2*pi*i/5)", "sqrt(5)", "1", "exp(2*pi*i/15)", "0"],
    ];

    public static Scalar[,] RandomMatrix(Random random, int rows, int columns, string[] entries = null)
    {
        entries ??= random.Pick(Fields);
        return Grid.Create(rows, columns, (_, _) => Scalar.Parse(random.Pick(entries)));
    }

    public static Scalar[,] Matrix(params string[] rows)
    {
        string[][] cells = Array.ConvertAll(rows, row => row.Split(' '));
        return Grid.Create(cells.Length, cells[0].Length, (k, l) => Scalar.Parse(cells[k][l]));
    }

    /// <summary>The permanent by its definition, a sum over all permutations.</summary>
    public static Scalar Definition(Scalar[,] matrix, int[] rows, int[] columns)
    {
        static int[] Repeat(int[] counts) => [.. counts.SelectMany((count, index) => Enumerable.Repeat(index, count))];
        int[] rowOf = Repeat(rows);
        Scalar Expand(int row, int[] left) =>
            left.Length == 0
                ? 1
                : left.Select((column, at) => matrix[rowOf[row], column] * Expand(row + 1, [.. left[..at], .. left[(at + 1)..]]))
                    .Aggregate((a, b) => a + b);
        return Expand(0, Repeat(columns));
    }

    /// <summary>The result of one route's first step for a block, aimed at so many bits.</summary>
    public static Ball? ByRoute(Route route, int bits, EvaluationOptions options = null, int threads = 1)
    {
        Workers workers = new(threads, null, default);
        return route.Plan(new(bits + Digits.SpareGuardBits, bits, options ?? new())) is { } step
            ? route.Prepare(step, workers).Run(workers)[0].Enclose(bits)
            : null;
    }

    public static Enclosure Truth(Block block) => Enclosure.Of(ByRoute(new ResidueRoute(block), 400).Value);

    public static void AssertSame(Scalar expected, Scalar actual) =>
        Assert.True((expected - actual).IsZero == true, $"expected {expected}, but got {actual}");

    /// <summary>Asserts that a wide enclosure holds a value that is known far more tightly.</summary>
    public static void AssertHolds(Enclosure wide, Enclosure tight) =>
        Assert.True(
            tight.DistanceTo(wide.Real, wide.Imaginary, 4000).Lower <= wide.Radius,
            $"{wide.ToDecimal(60)} does not hold {tight.ToDecimal(60)}"
        );

    public static Rational RandomRational(Random random, int bits = 40) =>
        new(random.NextInt64(-(1L << bits), 1L << bits), random.NextInt64(1, 1L << random.Next(1, bits + 1)));
}
