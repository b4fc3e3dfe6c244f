namespace Bosonic.Exact.Tests;

/// <summary>Sparse matrices as users meet them, for the tests and the benchmark. A shape marks the entries.</summary>
internal static class SparseShapes
{
    public static bool[,] Band(int order, int reach) => Grid.Create(order, order, (k, l) => Math.Abs(k - l) <= reach);

    public static bool[,] Ring(int order, int reach) =>
        Grid.Create(order, order, (k, l) => Math.Min(Math.Abs(k - l), order - Math.Abs(k - l)) <= reach);

    /// <summary>A band with some full rows and columns.</summary>
    public static bool[,] Arrow(int order, int border, int reach = 0) =>
        Grid.Create(order, order, (k, l) => Math.Min(k, l) < border || Math.Abs(k - l) <= reach);

    public static bool[,] Hessenberg(int order, int reach = 1) => Grid.Create(order, order, (k, l) => l <= k + reach);

    /// <summary>The diagonal, and the edges of a tree.</summary>
    public static bool[,] Tree(int order, Func<int, int> parentOf)
    {
        int[] parents = [0, .. Enumerable.Range(1, order - 1).Select(parentOf)];
        return Grid.Create(order, order, (k, l) => k == l || parents[k] == l || parents[l] == k);
    }

    /// <summary>The black squares of a board of even width against the white ones. It counts tilings by dominoes.</summary>
    public static bool[,] Board(int width, int height)
    {
        (int X, int Y) Square(int number, int colour) =>
            ((2 * number % width) + (((2 * number / width) + colour) % 2), 2 * number / width);
        return Grid.Create(width * height / 2, width * height / 2, (k, l) =>
            Math.Abs(Square(k, 0).X - Square(l, 1).X) + Math.Abs(Square(k, 0).Y - Square(l, 1).Y) == 1
        );
    }

    /// <summary>The shape with its rows and columns in a random order, filled with entries.</summary>
    public static Scalar[,] Shuffled(this bool[,] shape, Random random, Func<Scalar> entry)
    {
        int[] rows = [.. Enumerable.Range(0, shape.GetLength(0))],
            columns = [.. Enumerable.Range(0, shape.GetLength(1))];
        random.Shuffle(rows);
        random.Shuffle(columns);
        return Grid.Create(rows.Length, columns.Length, (k, l) => shape[rows[k], columns[l]] ? entry() : 0);
    }

    public static Scalar RandomComplex(Random random) =>
        Scalar.FromComplex(new(random.NextDouble() - 0.5, random.NextDouble() - 0.5));

    /// <summary>Layers of random beam splitters between neighbouring modes.</summary>
    public static Network Mesh(int modes, int depth, Random random) =>
        Circuit(
            modes,
            Enumerable.Range(0, depth).SelectMany(layer => Enumerable.Range(0, modes - 1).Where(mode => (mode + layer) % 2 == 0)),
            random
        );

    /// <summary>Time bins that pass a delay loop, in which each meets the next.</summary>
    public static Network Loop(int bins, Random random) => Circuit(bins, Enumerable.Range(0, bins - 1), random);

    /// <summary>Where classical particles go, which is an output that bosons can reach too.</summary>
    public static int[] LikelyOutput(Network network, int[] input, Random random)
    {
        Complex[,] matrix = network.ToComplex(InputsAre.Rows);
        int[] output = new int[network.Outputs];
        foreach (int mode in input.SelectMany((count, mode) => Enumerable.Repeat(mode, count)))
        {
            double left = random.NextDouble();
            output[Enumerable.Range(0, output.Length).First(to => (left -= Math.Pow(matrix[mode, to].Magnitude, 2)) < 0)]++;
        }

        return output;
    }

    private static Network Circuit(int modes, IEnumerable<int> splitters, Random random)
    {
        Complex[,] matrix = Grid.Create(modes, modes, (k, l) => k == l ? Complex.One : Complex.Zero);
        foreach (int mode in splitters)
        {
            (double sin, double cos) = Math.SinCos(0.4 + (0.8 * random.NextDouble()));
            Complex phase = Complex.FromPolarCoordinates(1, 7 * random.NextDouble());
            for (int row = 0; row < modes; row++)
            {
                (Complex upper, Complex lower) = (matrix[row, mode] * phase, matrix[row, mode + 1]);
                (matrix[row, mode], matrix[row, mode + 1]) = ((cos * upper) - (sin * lower), (sin * upper) + (cos * lower));
            }
        }

        return Network.FromMatrix(matrix, InputsAre.Rows);
    }
}
