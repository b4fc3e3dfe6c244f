namespace Bosonic.Verify.Tests;

/// <summary>Correct subjects, to plant faults in.</summary>
internal static class Subjects
{
    public static Complex Right(Complex[,] u, int[] n, int[] m) =>
        Amplitudes.Compute(Network.FromMatrix(u, InputsAre.Rows), n, m, new() { Digits = 17, Threads = 1 }).Enclosure.ToComplex();

    public static double RightProbability(Complex[,] u, int[] n, int[] m) => Math.Pow(Right(u, n, m).Magnitude, 2);

    public static Complex TwoModes(Complex[,] u, int[] n, int[] m) =>
        n.Length == 2 ? Right(u, n, m) : throw new UnsupportedCaseException("two modes only");

    public static Subject Times(Func<int[], int[], double> factor) =>
        Subject.OfAmplitudes((u, n, m) => Right(u, n, m) * factor(n, m), InputsAre.Rows);

    /// <summary>A correct subject that claims to have taken some time, and is stopped if that is past its patience.</summary>
    public static Subject Taking(Func<Question, double> seconds, Subject inner = null) =>
        new Timed(seconds, inner ?? Times((_, _) => 1));

    private sealed class Timed(Func<Question, double> seconds, Subject inner) : Subject(InputsAre.Rows)
    {
        private const double Timeout = 10;

        internal override Answer Ask(Question question, Patience patience, CancellationToken cancellation) =>
            (seconds(question), Math.Min(Timeout, patience.Seconds)) is var (taken, wait) && taken > wait
                ? new(AnswerKind.TimedOut, "no answer in time") { Seconds = wait }
                : inner.Ask(question, patience, cancellation) with { Seconds = taken };
    }
}
