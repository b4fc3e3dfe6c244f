namespace Bosonic.Exact.Tests;

/// <summary>Generated problems for the sum over peaks, and layouts for them.</summary>
internal static class PeakCases
{
    /// <summary>
    /// A block of up to so many rows and columns: unitary, lossy, all but diagonal, classical, suppressed, sparse, wildly
    /// scaled, of rank one or inexact; with occupations that are even, uneven or lopsided.
    /// </summary>
    public static (Scalar[,] Matrix, Block Block) Next(Random random, int maxRows, int maxColumns, Func<int, int, int> total)
    {
        while (true)
        {
            int columns = random.Next(12) == 0 ? 1 : random.Next(2, maxColumns + 1),
                rows = random.Next(3) == 0 ? random.Next(1, maxRows + 1) : columns,
                bosons = Math.Max(total(rows, columns), Math.Max(rows, columns));
            Scalar[,] matrix = Grid.Create(rows, columns, Entries(random, Math.Max(rows, columns)));
            Margins margins = new(Counts(random, rows, bosons), Counts(random, columns, bosons));
            if (Block.Split((k, l) => matrix[k, l].Formula, margins) is [Block block])
            {
                return (matrix, block);
            }
        }
    }

    /// <summary>The layout that the product would choose.</summary>
    public static PeakLayout Designed(Block block, int bits) =>
        new PeakDesign(block.Margins, bits).Lay(block.Enclose, Tilted(block)).Sum.Layout;

    public static Tilt Tilted(Block block) => Tilt.Best(block.Enclose(PeakSum.TiltBits), block.Margins);

    public static PeakTotal Sum(Block block, PeakLayout layout, int threads = 1) =>
        Round(block, layout).Run(new(threads, null, default));

    public static Round<PeakTotal> Round(Block block, PeakLayout layout) =>
        PeakSum.Of(block.Enclose, block.Margins, layout).Prepare("", products: 1e9, Workers.Serial);

    /// <summary>False proves that two balls have no common point.</summary>
    public static bool Meet(Ball a, Ball b) => !a.Subtract(b, 4000).ExcludesZero;

    private static Func<int, int, Scalar> Entries(Random random, int modes)
    {
        Network haar = Network.Haar(modes, random.Next()),
            larger = Network.Haar(modes + random.Next(1, 3), random.Next()),
            fourier = Network.Fourier(modes);
        Scalar tiny = ((Rational)10).Pow(-random.Pick(1, 2, 3, 8, 70));
        string[] field = random.Pick(Support.Fields[..3]);
        return random.Pick<Func<int, int, Scalar>>(
            (k, l) => haar[k, l],
            (k, l) => haar[k, l],
            (k, l) => larger[k, l],
            (k, l) => k == l ? 1 : tiny * haar[k, l],
            (k, l) => haar[k, l] * haar[k, l].Conjugate,
            (k, l) => fourier[k, l],
            (_, _) => Scalar.Parse(random.Pick(field)),
            (k, l) => haar[k, l] * (k == 0 ? 1 / tiny : 1) * (l == 1 ? tiny : 1),
            (k, l) => haar[k, 0] * haar[0, l],
            (_, _) => Scalar.Parse($"cos({random.Next(1, 40)}/7)")
        );
    }

    // Positive and in decreasing order, as a block has them.
    private static int[] Counts(Random random, int modes, int total)
    {
        int spare = total - modes,
            few = modes > 1 ? Math.Min(spare, random.Next(4)) : spare;
        int[] counts = random.Next(4) switch
        {
            0 => [.. Enumerable.Range(0, modes).Select(mode => (int)(((long)spare + mode) / modes))],
            1 when modes > 1 => [.. random.Occupations(modes - 1, spare - few), few],
            _ => random.Occupations(modes, spare),
        };
        return [.. counts.Select(count => count + 1).OrderDescending()];
    }
}
