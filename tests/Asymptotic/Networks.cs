using System.Globalization;
using System.Text.RegularExpressions;
using MathNet.Numerics.LinearAlgebra;

namespace Bosonic.Asymptotic.Tests;

/// <summary>Matrices made without Bosonic.Exact, from which these tests stay as independent as the library is.</summary>
internal static partial class Networks
{
    public static Complex[,] BeamSplitter { get; } = Create(2, (k, l) => (k + l == 0 ? -1 : 1) / Math.Sqrt(2));

    public static Complex[,] Create(int modes, Func<int, int, Complex> entry) =>
        CreateMatrix.Dense(modes, modes, entry).ToArray();

    public static Complex[,] Fourier(int modes) =>
        Create(modes, (k, l) => Complex.FromPolarCoordinates(1 / Math.Sqrt(modes), 2 * Math.PI * (k * l % modes) / modes));

    public static Complex[,] Random(Random random, int modes) =>
        CreateMatrix
            .Dense(modes, modes, (_, _) => new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5))
            .QR()
            .Q.ToArray();

    public static Complex[,] Named(string name)
    {
        if (!name.EndsWith(".txt", StringComparison.Ordinal))
        {
            return name == "bs" ? BeamSplitter : Fourier(name == "tritter" ? 3 : name[^1] - '0');
        }

        double[] parts =
        [
            .. Number()
                .Matches(File.ReadAllText(Repository.Data(name)))
                .Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture)),
        ];
        int modes = (int)Math.Sqrt(parts.Length / 2);
        return Create(modes, (k, l) => new(parts[2 * ((k * modes) + l)], parts[(2 * ((k * modes) + l)) + 1]));
    }

    public static SaddleSet Solve(this Complex[,] matrix, int[] input, int[] output) =>
        ScalingProblem.RowsAreInputs(matrix, input, output).Solve();

    public static int[] Filled(this Random random, int modes, int total) =>
        [.. random.Occupations(modes, total - (3 * modes)).Select(count => count + 3)];

    [GeneratedRegex(@"[+-]?[0-9.]+(e[+-]?[0-9]+)?")]
    private static partial Regex Number();
}
