using System.Globalization;
using System.Text.Json;

namespace Bosonic.Asymptotic.Tests;

public class EstimateTests
{
    public static TheoryData<int> References => Repository.Indices("estimates.json");

    [Theory]
    [MemberData(nameof(References))]
    public void MatchesTheReferenceAtEveryOrder(int index)
    {
        static Complex Pair(JsonElement pair) =>
            new(
                double.Parse(pair[0].GetString(), CultureInfo.InvariantCulture),
                double.Parse(pair[1].GetString(), CultureInfo.InvariantCulture)
            );
        JsonElement row = Repository.Rows("estimates.json")[index];
        SaddleSet set = Networks.Named(row.Text("network")).Solve(row.Counts("in"), row.Counts("out"));
        double envelope = double.Parse(row.Text("envelope"), CultureInfo.InvariantCulture);
        Assert.Equal(
            (
                row.GetProperty("saddles").GetInt32(),
                row.GetProperty("contributing").GetInt32(),
                row.GetProperty("undamped").GetInt32()
            ),
            (set.Saddles.Count, set.Saddles.Count(saddle => saddle.Contributes), set.Saddles.Count(saddle => saddle.OnTorus))
        );
        for (int order = 0; order <= 2; order++)
        {
            Estimate estimate = set.Estimate(order);
            Assert.Equal(1, estimate.Envelope.ToDouble() / envelope, 1e-9);
            Assert.InRange((estimate.ToComplex() - Pair(row.GetProperty("orders")[order])).Magnitude, 0, 1e-9 * envelope);
            Assert.InRange(
                (estimate.ToComplex() - Pair(row.GetProperty("exact"))).Magnitude,
                0,
                estimate.ErrorEstimate.ToDouble()
            );
        }
    }

    [Theory]
    [InlineData("bs", new[] { 20, 10 }, new[] { 10, 20 }, "Torus Torus")]
    [InlineData("bs", new[] { 10, 90 }, new[] { 10, 90 }, "TiltedTorus AboveCeiling")]
    public void SaysWhatEachSaddleRestsOn(string network, int[] input, int[] output, string grounds) =>
        Assert.Equal(grounds, string.Join(' ', Networks.Named(network).Solve(input, output).Saddles.Select(s => s.Grounds)));

    // Proved saddles are all as high as the ceiling, so that those which rest on the rule are lower, and the others higher.
    [Seeded(60)]
    public void ProvedSaddlesDominate(Seed seed)
    {
        Random random = seed.Start();
        Complex[,] wide = Networks.Random(random, random.Next(3, 5));
        SaddleSet set = Networks.Create(3, (k, l) => wide[k, l]).Solve(random.Filled(3, 300), random.Filled(3, 300));
        foreach (Saddle top in set.Saddles.Where(saddle => saddle.Grounds is Grounds.Torus or Grounds.TiltedTorus))
        {
            Assert.True(top.Contributes);
            Assert.All(set.Saddles, other =>
                Assert.Equal(other.Grounds == Grounds.AboveCeiling, other.Point.Action.Real > top.Point.Action.Real + 2e-9)
            );
        }

        Assert.DoesNotContain(set.Saddles, saddle => saddle is { Contributes: true, Grounds: Grounds.AboveCeiling });
    }

    // The amplitude of (n, n) → (n, n) is the Legendre value P_n(0) = √(2/πn) (1 − 1/4n + …) for n a multiple of 4.
    [Theory]
    [InlineData(5_000)]
    [InlineData(500_000_000)]
    public void ABillionBosonsNeitherOverflowNorLoseTheirPhase(int half)
    {
        Estimate estimate = Networks.BeamSplitter.Solve([half, half], [half, half]).Estimate();
        double truth = Math.Sqrt(2 / Math.PI / half) * (1 - (0.25 / half));
        Assert.InRange((estimate.ToComplex() - truth).Magnitude, 0, estimate.ErrorEstimate.ToDouble());
        Assert.InRange(estimate.ErrorEstimate.ToDouble(), 0, 1e-4 * truth);
    }

    // 2^−1500 and 2^−500,000,000.
    [Theory]
    [InlineData(3000, 2.851060964896706, -452)]
    [InlineData(1_000_000_000, 1.4723434, -150_514_998)]
    public void TinyAmplitudesKeepTheirExponent(int total, double mantissa, long exponent)
    {
        Estimate estimate = Networks.BeamSplitter.Solve([total, 0], [0, total]).Estimate();
        Assert.Equal(mantissa, estimate.Real.ToDouble(exponent), 1e-5);
        Assert.EndsWith($"e{exponent}", estimate.Real.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void TheVacuumHasAmplitudeOne() =>
        Assert.Equal(Complex.One, Networks.BeamSplitter.Solve([0, 0], [0, 0]).Estimate().ToComplex());

    [Fact]
    public void TheClassicalSaddleReproducesTheBellFormula() =>
        Assert.Equal(
            27720.0 / 531441,
            ScalingProblem.RowsAreInputs(Networks.Fourier(3), [7, 0, 5], [3, 4, 5]).SolveClassical().Estimate().Real.ToDouble(),
            1e-14
        );

    [Seeded(20)]
    public void LossesOnTheModesOnlyScaleTheEstimate(Seed seed)
    {
        Random random = seed.Start();
        (Complex[,] u, int[] input, int[] output) = (Networks.Random(random, 3), random.Filled(3, 200), random.Filled(3, 200));
        double[] loss = [.. Enumerable.Range(0, 6).Select(_ => 0.5 + (random.NextDouble() / 2))];
        double factor = input.Concat(output).Select((count, mode) => Math.Pow(loss[mode], count)).Aggregate((a, b) => a * b);
        Estimate plain = u.Solve(input, output).Estimate(),
            lossy = Networks.Create(3, (k, l) => loss[k] * u[k, l] * loss[3 + l]).Solve(input, output).Estimate();
        Assert.InRange(((lossy.ToComplex() / factor) - plain.ToComplex()).Magnitude, 0, 1e-8 * plain.Envelope.ToDouble());
    }

    [Theory]
    [InlineData(7)]
    [InlineData(8)]
    public void BesideACausticTheEstimateSaysThatItFails(int first)
    {
        Estimate estimate = Networks.BeamSplitter.Solve([10, 50], [first, 60 - first]).Estimate();
        Assert.Equal((Regime.Caustic, false), (estimate.Regime, estimate.IsReliable));
    }

    [Fact]
    public void OnACausticOnlyTheUniformEstimateAnswers()
    {
        SaddleSet set = Networks.BeamSplitter.Solve([10, 40], [5, 45]);
        Assert.Contains("caustic", Assert.Throws<NoEstimateException>(() => set.Estimate()).Message, StringComparison.Ordinal);
        Assert.True(set.Estimate(uniform: true) is { IsReliable: true, Regime: Regime.Caustic });
    }

    [Fact]
    public void AForbiddenTransitionHasNoEstimate() =>
        Assert.Throws<NoEstimateException>(() =>
            Networks.Create(2, (k, l) => k == l ? 1 : 0).Solve([30, 10], [10, 30]).Estimate()
        );
}
