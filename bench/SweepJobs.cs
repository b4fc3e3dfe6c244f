using System.Globalization;
using Bosonic.Exact.Tests;

namespace Bosonic.Bench;

/// <summary>The rows for sparse matrices, and for narrow vectors. Times are CPU time, on one thread.</summary>
internal static class SweepJobs
{
    private static readonly EvaluationOptions s_one = new() { Threads = 1 };

    public static void Run()
    {
        WholeProcesses();
        SweepPredictions.Run();
        Widths();
    }

    /// <summary>The least CPU time of a call, in as many runs as fit a budget.</summary>
    public static double Least(Func<object> call, double budget)
    {
        double least = double.PositiveInfinity;
        for (double spent = 0, last; spent < budget; spent += last)
        {
            least = Math.Min(least, last = Clock.Cpu(call));
        }

        return least;
    }

    // Against the smallest permanent, which is all start-up.
    private static void WholeProcesses()
    {
        Random random = new(1);
        string folder = Directory.CreateTempSubdirectory().FullName;
        string Saved(Scalar[,] matrix)
        {
            (int Row, int Column)[] cells = matrix.Places(entry => entry.IsZero != true);
            string path = Path.Combine(folder, $"{Directory.GetFiles(folder).Length}.mtx");
            File.WriteAllLines(
                path,
                [
                    "%%MatrixMarket matrix coordinate complex general",
                    $"{matrix.GetLength(0)} {matrix.GetLength(1)} {cells.Length}",
                    .. from cell in cells
                    let value = matrix[cell.Row, cell.Column].ToComplex()
                    select FormattableString.Invariant($"{cell.Row + 1} {cell.Column + 1} {value.Real:R} {value.Imaginary:R}"),
                ]
            );
            return path;
        }

        string Permanent(bool[,] shape) =>
            $"permanent --matrix {Saved(shape.Shuffled(random, () => SparseShapes.RandomComplex(random)))}";
        Network mesh = SparseShapes.Mesh(40, 4, random);
        int[] once = [.. Enumerable.Repeat(1, 40)];
        string photons =
            $"amplitude --network {Saved(Grid.Create(40, 40, (k, l) => mesh[k, l]))} --in {string.Join(',', once)} "
            + $"--out {string.Join(',', SparseShapes.LikelyOutput(mesh, once, random))}";
        (string Name, string Line, double? Target)[] jobs =
        [
            ("A shuffled tridiagonal permanent of order 300", Permanent(SparseShapes.Band(300, 1)), 3),
            ("The same, of order 1,000", Permanent(SparseShapes.Band(1000, 1)), null),
            ("40 photons through a mesh of depth 4", photons, 3),
            ("A shuffled band of 17 diagonals, of order 100", Permanent(SparseShapes.Band(100, 8)), null),
        ];
        double idle = ProcessSeconds($"permanent --matrix {Saved(SparseShapes.Band(2, 1).Shuffled(random, () => 1))}");
        foreach ((string name, string line, double? target) in jobs)
        {
            double seconds = ProcessSeconds(line);
            Jobs.Row(
                $"{name}, whole process",
                Clock.Show(seconds),
                $"order 2, {Clock.Show(idle)}",
                seconds / idle,
                target is null ? "none" : $"≤ {target}",
                !(seconds / idle > target)
            );
        }

        Directory.Delete(folder, recursive: true);
    }

    private static double ProcessSeconds(string line) =>
        Enumerable
            .Range(0, 3)
            .Min(_ =>
                Clock
                    .Output("/usr/bin/time", ["-f", "%U %S", "artifacts/bosonic/bosonic", .. line.Split(' '), "--threads", "1"])
                    .Errors.TrimEnd()
                    .Split('\n')[^1]
                    .Split(' ')
                    .Sum(part => double.Parse(part, CultureInfo.InvariantCulture))
            );

    private static void Widths()
    {
        Random random = new(1);
        Scalar[,] band = SparseShapes.Band(40, 6).Shuffled(random, () => SparseShapes.RandomComplex(random));
        (Network three, Network wide) = (Network.Haar(3, 1), Network.Haar(18, 1));
        (int[] many, int[] once) = ([290, 300, 310], [.. Enumerable.Repeat(1, 18)]);
        (string Name, Func<EvaluationOptions, object> Compute)[] jobs =
        [
            ("the walk", options => Amplitudes.Compute(three, many, many, options with { Method = Method.Walk })),
            ("roots", options => Amplitudes.Compute(wide, once, once, options with { Method = Method.Roots })),
            ("the sweep", options => Permanents.Compute(band, options: options with { Method = Method.Sweep })),
        ];
        foreach ((string name, Func<EvaluationOptions, object> compute) in jobs)
        {
            double At(LaneWidth width) => Least(() => compute(s_one with { Arithmetic = Arithmetic.Exact, Width = width }), 0.7);
            (double widest, double narrow, double scalar) = (At(Lanes.Widest), At(LaneWidth.Bits128), At(LaneWidth.Portable));
            string job = $"Residues of {name} in 128-bit lanes";
            Jobs.Row(job, Clock.Show(narrow), $"one lane, {Clock.Show(scalar)}", narrow / scalar, "< 1", narrow < scalar);
            Jobs.Row(job, Clock.Show(narrow), $"the widest, {Clock.Show(widest)}", narrow / widest, "none", met: true);
        }
    }
}
