using Bosonic.Asymptotic;
using MathNet.Numerics.LinearAlgebra;

namespace Bosonic.Verify;

/// <summary>An estimate in plain doubles, for N at which they suffice.</summary>
internal sealed record PlainEstimate(Complex Value, double Envelope, double Error, bool IsReliable, Regime Regime)
{
    public static PlainEstimate Of(Estimate estimate) =>
        new(
            estimate.ToComplex(),
            estimate.Envelope.ToDouble(),
            estimate.ErrorEstimate.ToDouble(),
            estimate.IsReliable,
            estimate.Regime
        );
}

/// <summary>Everything that the laws put to the test. By default it is Bosonic itself; any part can be replaced.</summary>
internal sealed record Kit
{
    public Kit(CancellationToken cancellation = default)
    {
        Cancellation = cancellation;
        Amplitude = (network, n, m) => Exact(network, n, m);
        Certified = (network, n, m, options) => Amplitudes.Compute(network, n, m, options, cancellation: cancellation);
        Classical = (network, n, m) => Amplitudes.ClassicalProbability(network, n, m, Exactly, cancellation: cancellation).Exact!;
        Probability = question => ExactEvent(question);
        Outputs = (network, n) => Distribution.OfBosons(network, n).Rows(cancellation: cancellation);
    }

    public static EvaluationOptions Exactly { get; } = new() { Arithmetic = Arithmetic.Exact, Threads = 1 };

    public CancellationToken Cancellation { get; }

    /// <summary>Where the amplitudes come from, if they are someone else's.</summary>
    public Examiner? Examiner { get; init; }

    public Func<Network, int[], int[], Measured> Amplitude { get; init; }

    public Func<Network, int[], int[], EvaluationOptions, CertifiedValue> Certified { get; init; }

    public Func<Network, int[], int[], Scalar> Classical { get; init; }

    public Func<Question, Measured> Probability { get; init; }

    public Func<Network, int[], IEnumerable<DistributionRow>> Outputs { get; init; }

    public Func<int[], int[], IEnumerable<int[,]>> Tables { get; init; } = ContingencyTables.Enumerate;

    public Func<int[,], Rational> FisherYates { get; init; } = ContingencyTables.FisherYatesProbability;

    public Func<int, BigInteger> Factorial { get; init; } =
        count => MathNet.Numerics.SpecialFunctions.Factorial((BigInteger)count);

    public Func<Matrix<Complex>, Complex> Determinant { get; init; } = matrix => matrix.RowCount == 0 ? 1 : matrix.Determinant();

    /// <summary>The table p = xUy of each saddle.</summary>
    public Func<Complex[,], int[], int[], List<Matrix<Complex>>> Saddles { get; init; } =
        (u, n, m) =>
            [
                .. Solve(u, n, m)
                    .Saddles.Select(saddle =>
                        CreateMatrix.Dense(n.Length, m.Length, (k, l) => saddle.X[k] * u[k, l] * saddle.Y[l])
                    ),
            ];

    public Func<Complex[,], int[], int[], PlainEstimate> Estimate { get; init; } =
        (u, n, m) => PlainEstimate.Of(Solve(u, n, m).Estimate());

    public Func<Complex[,], int[], int[], double> ClassicalEstimate { get; init; } =
        (u, n, m) => ScalingProblem.RowsAreInputs(u, n, m).SolveClassical().Estimate().Real.ToDouble();

    /// <summary>Bosonic's own amplitude, whatever has been replaced.</summary>
    public Scalar Exact(Network network, int[] input, int[] output, Method method = Method.Auto) =>
        Amplitudes.Compute(network, input, output, Exactly with { Method = method }, cancellation: Cancellation).Exact!;

    /// <summary>Bosonic's own probability of an event.</summary>
    public Scalar ExactEvent(Question question, Method method = Method.Auto) =>
        question.Truth(Exactly with { Method = method }, Cancellation).Exact!;

    private static SaddleSet Solve(Complex[,] u, int[] n, int[] m) =>
        ScalingProblem.RowsAreInputs(u, n, m).Solve(new() { Threads = 1 });
}
