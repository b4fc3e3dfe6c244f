namespace Bosonic.Exact.Tests;

public class DistributionTests
{
    [Seeded(80)]
    public void EveryRowHoldsTheAmplitudeAndEveryZeroIsProved(Seed seed)
    {
        Random random = seed.Start();
        int modes = random.Next(1, 5),
            total = random.Next(0, modes == 4 ? 7 : 60 / (modes * modes) * 2);
        Network network = Network.FromMatrix(Support.RandomMatrix(random, modes, modes), InputsAre.Rows);
        int[] input = random.Occupations(modes, total);
        Distribution distribution = Distribution.OfBosons(network, input, new() { Digits = 15 });
        List<DistributionRow> rows = [.. distribution.Rows()];
        Assert.Equal(distribution.Count, rows.DistinctBy(row => string.Join(',', row.Output)).Count());
        foreach (DistributionRow row in rows)
        {
            CertifiedValue truth = Amplitudes.Compute(network, input, row.Output, new() { Digits = 60 });
            Support.AssertHolds(row.Amplitude, truth.Enclosure);
            Support.AssertHolds(row.Probability, truth.SquaredModulus);
            Assert.Equal(truth.IsZero, row.IsZero);
            Assert.True(row.Amplitude.Radius * 1_000_000_000_000_000 <= truth.Enclosure.DistanceTo(0, 0).Lower);
        }
    }

    [Theory]
    [InlineData("cos(0.3) -sin(0.3)|sin(0.3) cos(0.3)", new[] { 300, 200 })]
    [InlineData("cos(1e-9) -sin(1e-9)|sin(1e-9) cos(1e-9)", new[] { 40, 40 })]
    [InlineData("0 cos(1) sin(1)|cos(2) -sin(1)*sin(2) cos(1)*sin(2)|sin(2) sin(1)*cos(2) -cos(1)*cos(2)", new[] { 20, 9, 14 })]
    [InlineData("1/sqrt(3) 1/sqrt(3) 1/sqrt(3)|1/sqrt(2) -1/sqrt(2) 0|i/sqrt(6) i/sqrt(6) -2*i/sqrt(6)", new[] { 30, 25, 35 })]
    public void TheProbabilitiesOfAUnitarySumToOne(string matrix, int[] input)
    {
        Network network = Network.FromMatrix(Support.Matrix(matrix.Split('|')), InputsAre.Rows);
        foreach (
            Distribution distribution in new[]
            {
                Distribution.OfBosons(network, input),
                Distribution.OfClassicalParticles(network, input),
            }
        )
        {
            List<Enclosure> probabilities = [.. distribution.Rows().Select(row => row.Probability)];
            (Rational sum, Rational radius) = probabilities.Aggregate(((Rational)0, (Rational)0), (total, next) =>
                (total.Item1 + next.Real, total.Item2 + next.Radius)
            );
            Assert.True((sum - 1).Abs() <= radius);
            Assert.All(probabilities, probability =>
                Assert.True(probability.Radius * ((Rational)10).Pow(20) <= probability.Real)
            );
        }
    }

    [Seeded(30)]
    public void OneWalkAlongARayGivesEachMultipleExactly(Seed seed)
    {
        Random random = seed.Start();
        int modes = random.Next(2, 5),
            total = random.Next(2, 8);
        Network network = random.Pick(Network.Haar(modes, random.Next()), Network.Fourier(modes));
        (int[] input, int[] output) = (random.Occupations(modes, total), random.Occupations(modes, total));
        int[] multiples = [.. Enumerable.Range(1, 25).Where(multiple => multiple == 25 || random.Next(3) > 0)];
        EvaluationOptions options = new() { Arithmetic = Arithmetic.Exact, Width = random.Pick(Enum.GetValues<LaneWidth>()) };
        foreach (
            (int k, CertifiedValue value) in multiples.Zip(
                new Ray(network, input, output, multiples, options with { Method = Method.Walk }).Compute()
            )
        )
        {
            Support.AssertSame(
                Amplitudes.Compute(network, [.. input.Select(n => k * n)], [.. output.Select(m => k * m)], options).Exact,
                value.Exact
            );
        }
    }

    [Fact]
    public void ALongRayIsSharedUnlessAMinorVanishes()
    {
        Ray Along(Network network) => new(network, [1, 2, 1, 1], [1, 1, 1, 2], [.. Enumerable.Range(1, 200)]);
        Ray shared = Along(Network.Haar(4, 1));
        Assert.Equal((true, false), (shared.IsShared, Along(Network.Fourier(4)).IsShared));
        Support.AssertHolds(
            shared.Compute()[149].Enclosure,
            Amplitudes.Compute(Network.Haar(4, 1), [150, 300, 150, 150], [150, 150, 150, 300], new() { Digits = 60 }).Enclosure
        );
    }

    [Fact]
    public void RowsComeBeforeTheRestAreComputed() =>
        Assert.Equal([6000, 0, 0], Distribution.OfBosons(Network.Tritter, [2000, 2000, 2000]).Rows().First().Output);

    [Fact]
    public void TooManyOutputsAreRefusedAtOnce() =>
        Assert.Throws<NoAnswerException>(() => Distribution.OfBosons(Network.Fourier(30), [.. Enumerable.Repeat(5, 30)]).Rows());
}
