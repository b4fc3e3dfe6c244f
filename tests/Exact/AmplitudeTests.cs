namespace Bosonic.Exact.Tests;

public class AmplitudeTests
{
    private static readonly Network s_rotation = Network.FromMatrix(
        Support.Matrix("cos(0.3) -sin(0.3)", "sin(0.3) cos(0.3)"),
        InputsAre.Rows
    );

    [Fact]
    public void ShortClosedFormsAreGivenUnasked()
    {
        CertifiedValue value = Amplitudes.Compute(Network.Tritter, [1, 1, 1], [1, 1, 1]);
        Assert.Equal(
            ("-1/sqrt(3)", new Rational(1, 3), true),
            (value.Exact.ToString(), value.SquaredModulus.Real, value.SquaredModulus.Radius.IsZero)
        );
    }

    [Fact]
    public void ASuppressedEventIsExactlyZeroAtAnySize() =>
        Assert.True(Amplitudes.Compute(Network.Tritter, [900, 900, 900], [901, 900, 899]).IsZero);

    [Fact]
    public void BallsLeaveAZeroUndecided()
    {
        CertifiedValue value = Amplitudes.Compute(Network.BeamSplitter, [3, 3], [3, 3], new() { Arithmetic = Arithmetic.Ball });
        Assert.Null(value.IsZero);
        Assert.True(value.Enclosure.DistanceTo(0, 0).Upper < ((Rational)10).Pow(-100));
    }

    [Fact]
    public void ZeroEntriesProveAZeroEvenAmongInexactOnes()
    {
        Network network = Network.FromMatrix(Support.Matrix("cos(1) sin(1) 0", "-sin(1) cos(1) 0", "0 0 1"), InputsAre.Rows);
        Assert.True(Amplitudes.Compute(network, [2, 2, 2], [3, 2, 1]).IsZero);
    }

    [Fact]
    public void ANearZeroIsPursued()
    {
        Network network = Network.FromMatrix(
            Support.Matrix("cos(pi/4+1e-200) sin(pi/4+1e-200)", "-sin(pi/4+1e-200) cos(pi/4+1e-200)"),
            InputsAre.Rows
        );
        Assert.Equal("-2.0000e-200", Amplitudes.Compute(network, [1, 1], [1, 1]).Enclosure.ToDecimal(5).Centre);
    }

    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.Walk)]
    public void DeepTailsOfInexactEntriesKeepTheirDigits(Method method) =>
        Support.AssertHolds(
            Amplitudes.Compute(s_rotation, [700, 0], [0, 700], new() { Method = method }).Enclosure,
            Scalar.Parse("sin(0.3)^700").Enclose(60)
        );

    [Fact]
    public void EnclosuresNestAsDigitsGrow() =>
        Support.AssertHolds(
            Amplitudes.Compute(s_rotation, [20, 30], [24, 26], new() { Digits = 300 }).Enclosure,
            Amplitudes.Compute(s_rotation, [20, 30], [24, 26], new() { Digits = 1000, Method = Method.Walk }).Enclosure
        );

    [Fact]
    public void BlocksAreSolvedOneByOne()
    {
        const int Modes = 120;
        Network splitters = Network.FromMatrix(
            Grid.Create(Modes, Modes, (k, l) => k / 2 == l / 2 ? Network.BeamSplitter[k % 2, l % 2] : 0),
            InputsAre.Rows
        );
        int[] twos = [.. Enumerable.Repeat(2, Modes)];
        Support.AssertSame(Scalar.Parse("(-1/2)^60"), Amplitudes.Compute(splitters, twos, twos).Exact);
    }

    [Fact]
    public void PhasesOnModesNeedNoLargeField()
    {
        Network network = Network.FromMatrix(
            Support.Matrix("-exp(i*pi*0.123457)/sqrt(2) exp(i*pi*0.123457)/sqrt(2)", "1/sqrt(2) 1/sqrt(2)"),
            InputsAre.Rows
        );
        Assert.True(Amplitudes.Compute(network, [5, 5], [3, 7]).IsZero);
    }

    [Fact]
    public void ColumnsAsInputsTransposes() =>
        Support.AssertSame(
            2,
            Amplitudes.Compute(Network.FromMatrix(Support.Matrix("1 2", "3 4"), InputsAre.Columns), [0, 1], [1, 0]).Exact
        );

    [Fact]
    public void ClassicalParticlesOnABellMultiportAreMultinomial() =>
        Support.AssertSame(
            new Rational(27720, 531441),
            Amplitudes.ClassicalProbability(Network.Tritter, [12, 0, 0], [3, 4, 5]).Exact
        );

    [Fact]
    public void AHaarSeedIsTheSameUnitaryForGood()
    {
        Complex[,] u = Network.Haar(3, 1).ToComplex(InputsAre.Rows);
        Assert.Equal(new Complex(0.19028826108698027, 0.3821127082200888), u[2, 2]);
        Assert.True(
            Enumerable.Range(0, 3).Select(l => u[0, l] * Complex.Conjugate(u[2, l])).Aggregate(Complex.Add).Magnitude < 1e-15
        );
    }

    [Fact]
    public void ResultsDoNotDependOnThreads()
    {
        string By(int threads) =>
            Amplitudes
                .Compute(
                    Network.Haar(4, 2),
                    [9, 8, 7, 6],
                    [6, 7, 8, 9],
                    new()
                    {
                        Threads = threads,
                        Method = Method.Ryser,
                        Arithmetic = Arithmetic.Ball,
                    }
                )
                .Enclosure.ToDecimal(99)
                .ToString();
        Assert.Equal(By(1), By(2));
    }

    [Fact]
    public void HopelessWorkIsRefusedWithItsPrediction()
    {
        int[] counts = [.. Enumerable.Repeat(1, 40)];
        NoAnswerException refusal = Assert.Throws<NoAnswerException>(() =>
            Amplitudes.Compute(Network.Haar(40, 1), counts, counts, new() { MaxTime = TimeSpan.FromSeconds(60) })
        );
        Assert.True(refusal.PredictedSeconds > 60);
    }

    [Fact]
    public void ExactArithmeticNamesTheEntryThatIsNotExact() =>
        Assert.Contains(
            "cos(3/10)",
            Assert
                .Throws<NoAnswerException>(() =>
                    Amplitudes.Compute(s_rotation, [1, 1], [1, 1], new() { Arithmetic = Arithmetic.Exact })
                )
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void WorkReportsProgressAndStopsWhenCancelled()
    {
        using CancellationTokenSource source = new();
        int[] counts = [.. Enumerable.Repeat(400, 7)];
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Amplitudes.Compute(Network.Haar(7, 1), counts, counts, null, new Canceller(source), source.Token)
        );
    }

    [Theory]
    [InlineData(new[] { 1, 1 }, new[] { 1, 2 }, "totals differ")]
    [InlineData(new[] { 3, -1 }, new[] { 1, 1 }, "negative")]
    [InlineData(new[] { 1, 1, 0 }, new[] { 1, 1 }, "2 modes")]
    public void BadOccupationsAreNamed(int[] input, int[] output, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InvalidInputException>(() => Amplitudes.Compute(Network.BeamSplitter, input, output)).Message,
            StringComparison.Ordinal
        );

    private sealed class Canceller(CancellationTokenSource source) : IProgress<double>
    {
        public void Report(double value) => source.Cancel();
    }
}
