using System.Globalization;

namespace Bosonic.Bench;

/// <summary>Events at 9 digits on one thread, against the same formula in plain doubles. Times are CPU time.</summary>
internal static class Experiments
{
    private static readonly EvaluationOptions s_options = new() { Threads = 1, Digits = 9 };
    private static readonly Scalar s_visibility = new Rational(9, 10);

    public static void Run()
    {
        Compare(
            "The marginal of one mode, 100 photons in 200 modes",
            ("distribution --modes 0", 1, 300),
            Singles(200, 100),
            experiment => experiment.WithModes(0),
            (optics, demands) => new MomentSum(optics, demands)
        );
        Compare(
            "The marginal of one mode, 120 photons in 3 modes",
            ("distribution --modes 0", 1, 300),
            [40, 40, 40],
            experiment => experiment.WithModes(0),
            (optics, demands) => new MomentSum(optics, demands)
        );
        Compare(
            "One outcome, 12 photons in 12 modes, visibility 0.9",
            ($"probability --visibility 0.9 --out {string.Join(',', Singles(12, 12))}", 1, 300),
            Singles(12, 12),
            experiment => experiment.WithVisibility(s_visibility),
            (optics, demands) => new GeneralSum(optics, demands),
            [Singles(12, 12)]
        );
        Compare(
            "All 18,564 outcomes, 6 lossy photons in 12 modes, visibility 0.9",
            ("distribution --visibility 0.9 --transmission 0.8", 5, 300),
            Singles(12, 6),
            experiment => experiment.WithVisibility(s_visibility).WithTransmission(new Rational(4, 5)),
            (optics, demands) => new GeneralSum(optics, demands)
        );
    }

    public static int[] Singles(int modes, int photons) =>
        [.. Enumerable.Range(0, modes).Select(mode => mode < photons ? 1 : 0)];

    private static void Compare(
        string job,
        (string Line, double Seconds, double Megabytes) tool,
        int[] input,
        Func<Experiment, Experiment> describe,
        Func<Optics, Demand[], EventSum> formula,
        int[][]? outputs = null
    )
    {
        Experiment experiment = describe(new(Network.Haar(input.Length, 1)));
        OutputEvent[] events = [.. (outputs ?? new ExperimentDistribution(experiment, input).Outputs).Select(OutputEvent.Of)];
        IReadOnlyList<CertifiedValue> Certified(int digits) =>
            Probabilities.ComputeAll(experiment, input, events, s_options with { Digits = digits });
        Complex[] Plain()
        {
            Optics optics = new(experiment, input);
            EventSum sum = formula(optics, Array.ConvertAll(events, output => optics.DemandOf(output)!));
            Couplings<Complex, DoubleRing> couplings = new(
                optics,
                default,
                number => new Scalar(number).ToComplex(),
                Complex.Conjugate
            );
            return sum.Evaluate(
                couplings.Ring,
                sum.Matrix(couplings, () => { }),
                Slice.Whole,
                anotherPath: false,
                WorkMeter.None
            );
        }

        IReadOnlyList<CertifiedValue> truth = Certified(30);
        string Digits(IEnumerable<Rational> values)
        {
            double worst = values
                .Zip(truth, (value, right) => ((value - right.Enclosure.Real) / right.Enclosure.Real).Abs().ToDouble())
                .Max();
            return $"{Math.Clamp(Math.Floor(-Math.Log10(worst)), 0, 30):0} digits right";
        }

        (double ours, double plain) = (BestCpu(() => Certified(9)), BestCpu(Plain));
        Jobs.Row(
            job,
            $"{Clock.Show(ours)}, {Digits(Certified(9).Select(value => value.Enclosure.Real))}",
            $"plain doubles, {Clock.Show(plain)}, {Digits(Plain().Select(value => Rational.FromDouble(value.Real)))}",
            plain / ours,
            $"≤ {tool.Seconds} s",
            ours <= tool.Seconds
        );
        (double seconds, double megabytes) = WholeProcess(
            $"{tool.Line} --network haar:{input.Length}:1 --in {string.Join(',', input)} --digits 9 --threads 1"
        );
        Jobs.Row(
            "The same, as a whole process",
            $"{Clock.Show(seconds)}, {megabytes:0} MB",
            $"{tool.Seconds} s, {tool.Megabytes} MB",
            seconds / tool.Seconds,
            "≤ 1",
            seconds <= tool.Seconds && megabytes <= tool.Megabytes
        );
    }

    // The clock ticks every 10 ms, so a short call is repeated.
    private static double BestCpu(Func<object> call) =>
        Enumerable
            .Range(0, 4)
            .Min(_ =>
            {
                (TimeSpan start, int calls) = (Environment.CpuUsage.TotalTime, 0);
                for (; (Environment.CpuUsage.TotalTime - start).TotalSeconds < 0.5; calls++)
                {
                    GC.KeepAlive(call());
                }

                return (Environment.CpuUsage.TotalTime - start).TotalSeconds / calls;
            });

    public static (double Seconds, double Megabytes) WholeProcess(string line, int runs = 2, int exit = 0) =>
        Enumerable
            .Range(0, runs)
            .Min(_ =>
            {
                string report = Clock
                    .Output("/usr/bin/time", ["-f", "%U %S %M", "artifacts/bosonic/bosonic", .. line.Split(' ')], exit: exit)
                    .Errors;
                double[] figures =
                [
                    .. report
                        .TrimEnd()
                        .Split('\n')[^1]
                        .Split(' ')
                        .Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
                ];
                return (figures[0] + figures[1], figures[2] / 1024);
            });

    private readonly struct DoubleRing : IRing<Complex>
    {
        public Complex FromInteger(long value) => value;

        public Complex RootOfUnity(int order) => new(double.CosPi(2.0 / order), double.SinPi(2.0 / order));

        public Complex Add(Complex a, Complex b) => a + b;

        public Complex Subtract(Complex a, Complex b) => a - b;

        public Complex Multiply(Complex a, Complex b) => a * b;

        public Complex Invert(Complex value) => 1 / value;

        // The interface's own versions of these would box the ring.
        public Complex AddLoosely(Complex a, Complex b) => a + b;

        public Complex Settle(Complex loose) => loose;
    }
}
