using System.Globalization;

namespace Bosonic.Bench;

/// <summary>
/// All outputs of eight photons in sixteen modes, written and certified, against NumPy: CPU time of whole processes.
/// </summary>
internal static class Distributions
{
    private const int Rounds = 5;
    private const string Matrix = "artifacts/haar16.txt";
    private const string Rows = "artifacts/distribution.csv";

    public static void Run()
    {
        Complex[,] entries = Network.Haar(16, 1).ToComplex(InputsAre.Rows);
        static string Entry(Complex entry) =>
            FormattableString.Invariant($"({entry.Real:e18}{(entry.Imaginary < 0 ? "" : "+")}{entry.Imaginary:e18}j)");
        File.WriteAllLines(Matrix, entries.Cast<Complex>().Select(Entry).Chunk(16).Select(row => string.Join(' ', row)));
        string input = string.Join(',', Experiments.Singles(16, 8));
        string options = $"--network {Matrix} --inputs rows --threads 1";
        string[] commands =
        [
            $"env -u OPENBLAS_CORETYPE -u OPENBLAS_L2_SIZE OPENBLAS_NUM_THREADS=1 /usr/bin/python3 bench/slos.py {Matrix} 8",
            $"artifacts/bosonic/bosonic distribution {options} --in {input} --digits 12 > {Rows}",
            $"artifacts/bosonic/bosonic certify {Rows} {options}",
        ];

        // In turn, so that a busy spell of the machine falls on all three.
        (double Seconds, double Megabytes)[][] rounds =
        [
            .. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(commands, Measure)),
        ];
        File.Delete(Rows);
        void Row(string job, int command, double most)
        {
            (double seconds, double megabytes) = rounds.Min(round => round[command]);
            double numpy = rounds.Min(round => round[0].Seconds);
            Jobs.Row(
                job,
                $"{Clock.Show(seconds)}, {megabytes:0} MB",
                $"NumPy, {Clock.Show(numpy)}",
                seconds / numpy,
                $"≤ {most}, in 300 MB",
                seconds <= most * numpy && megabytes <= 300
            );
        }

        Row("All 490,314 outputs of 8 photons in 16 modes, 12 digits, as CSV", 1, 1.5);
        Row("`certify` of that file", 2, 5);
    }

    private static (double Seconds, double Megabytes) Measure(string command)
    {
        string report = Clock.Output("/usr/bin/time", ["-f", "%U %S %M", "sh", "-c", $"exec {command}"]).Errors.TrimEnd();
        string[] words = report.Split('\n')[^1].Split(' ');
        double[] figures = Array.ConvertAll(words, text => double.Parse(text, CultureInfo.InvariantCulture));
        return (figures[0] + figures[1], figures[2] / 1024);
    }
}
