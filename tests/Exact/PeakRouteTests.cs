namespace Bosonic.Exact.Tests;

/// <summary>The sum over peaks as the planner uses it.</summary>
public class PeakRouteTests
{
    [Theory]
    [InlineData(4, 400, 3, Method.Peaks)]
    [InlineData(3, 30, 9, Method.Roots)]
    [InlineData(6, 600, 20, Method.Walk)]
    public void ThePlannerTakesItOnlyWhereItIsCheapest(int modes, int total, int digits, Method method)
    {
        int[] counts = [.. Enumerable.Repeat(total / modes, modes)];
        Plan plan = ValueRequest.Amplitude(Network.Haar(modes, 1), counts, counts, new() { Digits = digits }).Explain();
        Assert.Equal(method.ToString(), Assert.Single(plan.Steps).Method, ignoreCase: true);
    }

    // With one boson apart, A² is C(N, m)·(m₁ − m₂)² / (N·2^N), and classical particles have the binomial distribution.
    [Fact]
    public void TheMostBosonsKeepToTheBinomialDistribution()
    {
        const int Total = int.MaxValue,
            First = (Total / 2) + 30_000;
        int[] output = [First, Total - First];
        Enclosure binomial = Enclosure.Of(FactorialRatio.Of([Total], output).Enclose(150).TimesPowerOfTwo(-Total));
        Support.AssertHolds(Amplitudes.ClassicalProbability(Network.BeamSplitter, [Total - 5, 5], output).Enclosure, binomial);
        Support.AssertHolds(
            Amplitudes.Compute(Network.BeamSplitter, [Total - 1, 1], output).SquaredModulus,
            binomial.Multiply(Enclosure.Exactly(new(59_999L * 59_999, Total), 0), 45)
        );
    }

    // Two rows that are equal may as well be one, which leaves a 2 × 3 matrix.
    [Fact]
    public void ARectangularMatrixAgreesWithItsSquareForm()
    {
        int[] columns = [100_000_000, 200_000_000, 300_000_001];
        Enclosure Permanent(int digits, int[] rows, params string[] matrix) =>
            Permanents.Compute(Support.Matrix(matrix), rows, columns, new() { Digits = digits }).Enclosure;
        Enclosure square = Permanent(9, [200_000_000, 1, 400_000_000], "1 2 3i", "1 2 3i", "4 -5 6"),
            quotient = square.Divide(Permanent(30, [200_000_001, 400_000_000], "1 2 3i", "4 -5 6"), 30);
        (Rational lower, Rational upper) = quotient.DistanceTo(1, 0);
        Assert.True(lower.IsZero && upper < new Rational(1, 100_000_000));
    }

    [Fact]
    public void ASuppressedEventFallsToTheWalkIfThatFitsAndOtherwiseSaysWhy()
    {
        static CertifiedValue Coincidence(int each) =>
            Amplitudes.Compute(Network.BeamSplitter, [each, each], [each, each], new() { MaxTime = TimeSpan.FromSeconds(100) });
        Assert.Equal((true, Method.Walk), (Coincidence(15_001).IsZero, Coincidence(15_001).Method));
        foreach ((int each, Obstacle obstacle) in new[] { (20_000_001, Obstacle.TimeLimit), (500_000_001, Obstacle.Size) })
        {
            CertifiedValue value = Coincidence(each);
            Reason reason = value.Status.Match<Reason>(() => null, () => null, why => why);
            Assert.True(reason.Obstacle == obstacle && value.Enclosure.Log10Modulus < -30);
            Assert.Contains("suppressed", reason.Cause, StringComparison.Ordinal);
        }
    }

    // The amplitude changes with the angle at the rate 2√(N/π) here, to within a relative 1/N.
    [Fact]
    public void ANearlySuppressedEventIsPursued()
    {
        Network network = NearlyBalanced("1e-60");
        int[] counts = [50_000_001, 50_000_001];
        double value = Amplitudes.Compute(network, counts, counts, new() { Digits = 9 }).Enclosure.ToComplex().Real;
        Assert.Equal(1, Math.Abs(value) / (2e-60 * Math.Sqrt(counts.Sum() / Math.PI)), 1e-6);
    }

    [Fact]
    public void ItDoesNotStepInBelowThePrecisionThatOthersHaveTried()
    {
        CertifiedValue value = Amplitudes.Compute(NearlyBalanced("1e-3000"), [1, 1], [1, 1]);
        Assert.NotEqual(Method.Peaks, value.Method);
        Assert.DoesNotContain("peaks", value.Status.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void OnlyPeaksGoPastTheLimitOfTheOtherMethods()
    {
        int[] counts = [30_000_000, 30_000_000];
        EvaluationOptions[] others = [new() { Method = Method.Walk }, new() { Arithmetic = Arithmetic.Exact }];
        foreach (EvaluationOptions options in others)
        {
            Reason reason = Assert
                .Throws<NoAnswerException>(() => Amplitudes.Compute(Network.BeamSplitter, counts, counts, options))
                .Reason;
            Assert.True(reason.Obstacle == Obstacle.Options && reason.Remedy.Contains("--method auto", StringComparison.Ordinal));
        }
    }

    private static Network NearlyBalanced(string excess)
    {
        (string cosine, string sine) = ($"cos(pi/4+{excess})", $"sin(pi/4+{excess})");
        return Network.FromMatrix(Support.Matrix($"{cosine} {sine}", $"-{sine} {cosine}"), InputsAre.Rows);
    }
}
