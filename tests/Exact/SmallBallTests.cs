namespace Bosonic.Exact.Tests;

/// <summary>Distributions and their text in hardware floating point, against long arithmetic.</summary>
public class SmallBallTests
{
    private const int Wide = 1000;

    [Seeded(100)]
    public void ASumOfProductsHoldsThatOfAnyPointsOfItsDiscs(Seed seed)
    {
        Random random = seed.Start();
        for (int trial = 0; trial < 50; trial++)
        {
            (SmallBall.ProductSum sum, Ball truth, double moduli) = (default, default, 0);
            bool areExact = random.Next(2) == 0;
            for (int term = random.Next(1, 20); term > 0; term--)
            {
                (SmallBall a, SmallBall b) = (Disc(random, areExact), Disc(random, areExact));
                sum.Add(a, b);
                truth = truth.Add(OnEdge(a, random).Multiply(OnEdge(b, random), Wide), Wide);
                moduli += a.Size * b.Size;
            }

            AssertHolds(sum.Total, truth);
            Assert.True(!areExact || sum.Total.Radius <= Math.ScaleB(moduli, -98) + 1e-149);
        }
    }

    [Seeded(100)]
    public void ABallThatIsMadeSmallIsHeld(Seed seed)
    {
        Random random = seed.Start();
        Ball ball = RandomBall(random, 200);
        SmallBall small = SmallBall.Of(ball).Value;
        AssertHolds(small, ball);
        Assert.Equal(Enclosure.Of(small.ToBall()).ToComplex(), Enclosure.Of(small).ToComplex());
        Assert.True(Enclosure.Of(ball).TryGetDoubles(out Complex leading, out Complex trailing, out double radius));
        AssertHolds(new(leading, trailing, radius, 1), ball);
    }

    [Seeded(30)]
    public void EveryRowHoldsTheExactOne(Seed seed)
    {
        Random random = seed.Start();
        (int modes, int total) = random.Pick((2, 40), (3, 25), (4, 12), (6, 6), (9, 4), (16, 3));
        string[] entries = random.Pick(
            Support.Fields[0],
            Support.Fields[1],
            Support.Fields[2],
            ["1", "1e-9", "-1e-20i", "0.3", "0", "1e12"],
            [.. Enumerable.Range(0, 40).Select(_ => $"{random.NextDouble() - 0.5:R}+{random.NextDouble():R}*i")]
        );
        int[] counts = [.. random.Occupations(modes, total).Where(count => count > 0)];
        bool classical = random.Next(4) == 0;
        Scalar[,] matrix = Support.RandomMatrix(random, counts.Length, modes, entries);
        Func<int[], SmallBall> small = SmallExpansion
            .Of(matrix.Map(entry => entry.Formula), counts, classical)
            .Prepare(Workers.Serial);
        Expansion<Ball> expansion = new(
            new BallExpansion(256),
            matrix.Map(entry => entry.Formula.Enclose(256)),
            counts,
            Workers.Serial
        );
        foreach ((int[] output, Ball coefficient) in Compositions.Of(modes, total).Zip(expansion.ByMultiplying()))
        {
            Ball truth = classical ? coefficient : coefficient.Multiply(FactorialRatio.SqrtOf(output, counts).Enclose(256), 256);
            SmallBall value = small(output);
            if (value.IsExactZero || double.IsFinite(value.SquaredModulus.Size + value.SquaredModulus.Radius))
            {
                AssertHolds(value, truth);
                AssertHolds(value.SquaredModulus, truth.Multiply(truth.Conjugate, 256));
            }
        }
    }

    // Zeros by structure, zeros by interference, and values too small for doubles: each kind of row has its own way.
    [Theory]
    [InlineData("haar", 12)]
    [InlineData("haar", 24)]
    [InlineData("fourier", 20)]
    [InlineData("banded", 20)]
    [InlineData("weak", 20)]
    public void RowsKeepThePromiseOnTheirRadius(string kind, int digits)
    {
        const int Modes = 7;
        Scalar Entry(int k, int l) =>
            k == l ? Scalar.Parse("0.6+0.1i")
            : kind == "weak" ? Scalar.Parse($"{k + (2 * l)}e-20")
            : Math.Abs(k - l) == 1 ? Scalar.Parse($"cos({k + l})")
            : 0;
        Network network =
            kind == "haar" ? Network.Haar(Modes, 5)
            : kind == "fourier" ? Network.Fourier(Modes)
            : Network.FromMatrix(Grid.Create(Modes, Modes, Entry), InputsAre.Rows);
        int[] input = [1, 1, 1, 1, 1, 1, 1];
        Distribution distribution = Distribution.OfBosons(network, input, new() { Digits = digits });
        Assert.Equal("double-doubles", Assert.Single(distribution.Explain().Steps).Route);
        List<DistributionRow> rows = [.. distribution.Rows()];
        Assert.Equal(distribution.Count, rows.Count);
        foreach (DistributionRow row in rows.Where((_, index) => index % 23 == 0))
        {
            CertifiedValue truth = Amplitudes.Compute(network, input, row.Output, new() { Digits = 60 });
            Assert.Equal(truth.IsZero, row.IsZero);
            Support.AssertHolds(row.Amplitude, truth.Enclosure);
            Support.AssertHolds(row.Probability, truth.SquaredModulus);
            Assert.True(row.Probability.Radius * ((Rational)10).Pow(digits) <= row.Probability.Real);
        }
    }

    // Ten outputs in eleven are suppressed, and proving them all would pass the time limit.
    [Fact]
    public void RowsThatAreNotWantedAreNotProved()
    {
        (Network network, int[] input) = (Network.Fourier(11), [.. Enumerable.Repeat(1, 11)]);
        DistributionRow[] rows =
        [
            .. Distribution
                .OfBosons(network, input, new() { MaxTime = TimeSpan.FromSeconds(60) })
                .RowsWhere(output => output[^1] >= 10),
        ];
        Assert.Equal([.. Enumerable.Repeat<bool?>(true, 10), false], rows.Select(row => row.IsZero));
        CertifiedValue truth = Amplitudes.Compute(network, input, rows[^1].Output, new() { Digits = 60 });
        Support.AssertHolds(rows[^1].Amplitude, truth.Enclosure);
    }

    [Seeded(60)]
    public void ShortTextIsTheSameAsFromFractions(Seed seed)
    {
        Random random = seed.Start();
        int taken = 0;
        for (int trial = 0; trial < 200; trial++)
        {
            int digits = random.Next(1, ShortDecimal.MaxDigits + 1);
            Ball ball = trial % 2 == 0 ? RandomBall(random, 4 * digits) : NearATie(random, digits);
            SmallBall small = SmallBall.Of(ball).Value;
            taken += ShortDecimal.Of(small, digits) is null ? 0 : 1;
            foreach (Enclosure value in new[] { Enclosure.Of(ball), Enclosure.Of(small) })
            {
                Assert.Equal(value.ToDecimalByFractions(digits).ToString(), value.ToDecimal(digits).ToString());
            }
        }

        Assert.InRange(taken, 60, 199);
    }

    private static void AssertHolds(SmallBall wide, Ball tight)
    {
        Ball ball = wide.ToBall();
        Magnitude needed = tight.Subtract(ball.Centre, Wide).Upper;
        Assert.True(!(ball.Radius < needed) || (wide.IsExactZero && !tight.ExcludesZero), $"{wide.Radius} is too narrow");
    }

    private static BigInteger Mantissa(Random random) =>
        (((BigInteger)random.NextInt64() << 63) + random.NextInt64()) * random.Pick(-1, 1);

    private static Ball RandomBall(Random random, int accuracy)
    {
        Ball centre = new(Mantissa(random), random.Pick(0, Mantissa(random) >> random.Next(140)), random.Next(-300, 50));
        centre = random.Next(2) == 0 ? centre : centre.TimesI;
        return random.Next(8) == 0 ? centre : centre.Widen(centre.Upper.TimesPowerOfTwo(random.Next(-40, 4) - accuracy));
    }

    // At or beside a power of ten, a short decimal, or a point half way between two.
    private static Ball NearATie(Random random, int digits)
    {
        BigInteger power = BigInteger.Pow(10, digits + 1),
            whole = random.Pick(power, power - 5, BigInteger.Abs(Mantissa(random)) % power / 5 * 5, power / 2);
        Rational nudge = random.Pick(-1, 0, 1) * ((Rational)2).Pow(-random.Next(90));
        Rational value = (BigInteger.Max(whole, 5) + nudge) * ((Rational)10).Pow(random.Next(-50, 5));
        Ball centre = Ball.FromRational(value, 200);
        return centre.Widen(random.Pick(default, centre.Upper.TimesPowerOfTwo(-random.Next(3 * digits, 150))));
    }

    private static SmallBall Disc(Random random, bool isExact)
    {
        Ball centre = new(Mantissa(random), random.Pick(0, Mantissa(random)), random.Pick(-126, -126, random.Next(-300, 0)));
        SmallBall disc = SmallBall.Of(centre).Value;
        return random.Next(10) == 0 ? default : disc with { Radius = isExact ? 0 : Math.ScaleB(disc.Size, -random.Next(110)) };
    }

    // The point that is furthest from zero, or nearest to it, along an axis.
    private static Ball OnEdge(SmallBall disc, Random random) =>
        disc.ToBall().Centre.Add(Ball.FromRational(Rational.FromDouble(disc.Radius) * random.Pick(1, 1, -1), Wide), Wide);
}
