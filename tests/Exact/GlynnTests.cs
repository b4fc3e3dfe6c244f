namespace Bosonic.Exact.Tests;

/// <summary>Glynn's sum against exact values, and in the planner. <see cref="GlynnBoundTests"/> takes its bound apart.</summary>
public class GlynnTests
{
    // Forty matrices a seed, so BOSONIC_SCALE=250 makes a million.
    [Seeded(100)]
    public void EveryArithmeticHoldsTheExactValueAndIsTight(Seed seed)
    {
        Random random = seed.Start();
        GlynnCases cases = new(random);
        for (int number = 0; number < 40; number++)
        {
            (Block block, Ball truth) = cases.Next();
            long[] exponents =
                random.Next(4) == 0
                    ? Array.ConvertAll(block.Margins.Columns, _ => random.Pick(0, 0, 1L, -3, 40, -300, 300))
                    : new Balancing(SplitEntries.Of(block.Entries, block.IsReal, 2), block.Margins, 30).Exponents;
            int inner = random.Next(GlynnShape.LeastInner, GlynnShape.Singles(block.Margins));
            Magnitude largest = LargestTerm(block, exponents);
            for (int limbs = 1; limbs <= 3; limbs++)
            {
                Ball ball = Sum(block, limbs, [random.Next(1, 3), 0, inner, .. exponents]);
                Assert.False(ball.Centre.Subtract(truth, 400).Upper > ball.Radius, $"{limbs} limbs miss case {number}");
                Assert.True(
                    largest.IsZero || ball.Radius < largest.TimesPowerOfTwo((4 * limbs) + 8 - (53 * limbs)),
                    $"{limbs} limbs are loose in case {number}"
                );
            }
        }
    }

    // Roots of unity, square roots, suppressed outputs and entries that are not exact; with collisions on either side.
    [Seeded(24)]
    public void ThePlannedStepHoldsTheValueOfAnotherRoute(Seed seed)
    {
        Random random = seed.Start();
        int modes = random.Next(8, 12);
        (Network haar, Network fourier) = (Network.Haar(2 * modes, random.Next()), Network.Fourier(modes));
        Scalar phase = Scalar.Parse("exp(0.3i)");
        Scalar[,] field = Support.RandomMatrix(random, modes, modes, ["sqrt(2)", "-1/3", "i", "0.7", "exp(2*pi*i/3)"]);
        int kind = random.Next(4);
        Func<int, int, Formula> entry = kind switch
        {
            0 => (k, l) => (phase * haar[k, l]).Formula,
            1 => (k, l) => Formulas.SquaredModulus(haar[k, l].Formula),
            2 => (k, l) => fourier[k, l].Formula,
            _ => (k, l) => field[k, l].Formula,
        };
        int[] singles = [.. Enumerable.Repeat(1, modes)],
            some = [.. singles[..5], .. random.Occupations(modes - 5, modes - 5)];
        Block block = Block.Split(entry, random.Pick<Margins>(new(singles, some), new(some, singles), new(some, some))).Single();
        Enclosure truth = kind == 0 ? Enclosure.Of(Support.ByRoute(new BallRoute(block), 300).Value) : Support.Truth(block);
        Assert.All(GlynnRoute.All(block), route => Support.AssertHolds(Enclosure.Of(Support.ByRoute(route, 10).Value), truth));
    }

    [Fact]
    public void TheLargestTablesHoldTheExactValue()
    {
        Block block = Haar(15, 15, 2, real: false);
        Enclosure truth = Support.Truth(block);
        Assert.All([1, 2, 3], limbs =>
            Support.AssertHolds(Enclosure.Of(Sum(block, limbs, [1, 0, GlynnShape.MostInner, .. new long[14]])), truth)
        );
    }

    // Stored parts must keep their meaning. The settings scale column 3 by 4, and task 1 of 4 has the signs − and + in columns 5
    // and 6.
    [Fact]
    public void AStoredTaskIsTheSumOverItsOwnSigns()
    {
        Network network = Network.Haar(8, 3);
        Complex[,] u = network.ToComplex(InputsAre.Rows);
        Complex expected = 0;
        for (int signs = 1 << 5; signs < 2 << 5; signs++)
        {
            Complex Row(int k) =>
                Enumerable.Range(0, 8).Aggregate(Complex.Zero, (sum, l) => sum + (Sign(signs >> l) * (l == 3 ? 4 : 1) * u[k, l]));
            expected += Enumerable.Range(0, 8).Aggregate((Complex)Sign(int.PopCount(signs)), (term, k) => term * Row(k)) / 4;
        }

        static int Sign(int flips) => flips % 2 == 0 ? 1 : -1;
        Step step = new(Method.Roots, "glynn", [4, 0, 2, 0, 0, 0, 2, 0, 0, 0, 0], 4, default);
        Round<Coefficient[]> round = GlynnRoute.All(Haar(8, 8, 1, real: false))[1].Prepare(step, Workers.Serial);
        string stored = "";
        round.Run(Workers.Serial, [1], (_, result) => stored = result);
        Assert.Equal("glynn in paired double-doubles, 32 points, 4 tasks", round.Name);
        Complex actual = Enclosure.Of(TaskResults.Balls.Read(stored).Single()).ToComplex();
        Assert.InRange((actual - expected).Magnitude, 0, 1e-12 * expected.Magnitude);
    }

    [Theory]
    [InlineData(15, 1, false)]
    [InlineData(16, 3, false)]
    [InlineData(15, 2, true)]
    public void TheBallIsTheSameToTheBitForEveryWidthAndThreadCount(int bosons, int first, bool real)
    {
        Block block = Haar(bosons, 2 * bosons, first, real);
        long[] settings = [3, 0, 4, .. new long[block.Margins.Columns.Length]];
        for (int limbs = 1; limbs <= 3; limbs++)
        {
            Ball expected = Sum(block, limbs, settings);
            Assert.All([LaneWidth.Portable, LaneWidth.Bits256, LaneWidth.Bits512], width =>
                Assert.Equal(expected, Sum(block, limbs, settings, new(2, null, default) { Width = width }))
            );
        }
    }

    [Theory]
    [InlineData(18, 18, 1, false)]
    [InlineData(17, 60, 3, false)]
    [InlineData(18, 36, 1, true)]
    public void TheArithmeticsAgreeAndGiveAboutTheBitsThatWereForeseen(int bosons, int modes, int first, bool real)
    {
        Block block = Haar(bosons, modes, first, real);
        Ball[] balls = Array.ConvertAll(GlynnRoute.All(block), route => Support.ByRoute(route, 10).Value);
        double cancelled = new Balancing(SplitEntries.Of(block.Entries, real, 2), block.Margins, 30).CancelledBits;
        for (int limbs = 1; limbs <= 3; limbs++)
        {
            Ball ball = balls[limbs - 1];
            Assert.False(ball.Subtract(balls[2], 400).ExcludesZero);
            double foreseen = new GlynnCosts(limbs, real).Bits((bosons + 1) / 2) - cancelled;
            Assert.InRange((ball.Upper / ball.Radius).ApproximateLog2, foreseen - 3, foreseen + 4);
        }
    }

    [Theory]
    [InlineData(6, "paired doubles")]
    [InlineData(20, "paired double-doubles")]
    [InlineData(34, "paired triple-doubles")]
    public void OneStepServesHoweverTheRowsAndColumnsAreScaled(int digits, string route)
    {
        Network haar = Network.Haar(28, 5);
        Scalar Scale(int line) => ((Rational)10).Pow((line * 7 % 23) - 11);
        Assert.All<Func<int, int, Scalar>>([(k, l) => haar[k, l], (k, l) => Scale(k) * haar[k, l] * Scale(l + 3)], entry =>
            Assert.Equal([route], Solve(14, entry, digits).Steps.Select(step => step.Route))
        );
    }

    [Fact]
    public void AValueFarBelowItsTermsTakesMoreLimbsAndAZeroIsProved()
    {
        // The last two rows are (1, 1) and (1, −1 + gap) in two columns, and tiny in the others.
        Network haar = Network.Haar(24, 2);
        Solution With(Scalar gap, Scalar tiny) =>
            Solve(
                12,
                (k, l) =>
                    k < 10 ? haar[k, l]
                    : l < 10 ? tiny * haar[k, l]
                    : k + l == 22 ? gap - 1
                    : 1,
                digits: 6
            );
        Scalar small = ((Rational)10).Pow(-25);
        Assert.Equal(
            ["paired doubles", "paired double-doubles", "paired triple-doubles"],
            With(small, small).Steps.Select(step => step.Route)
        );
        Network fourier = Network.Fourier(12);
        Assert.True(Solve(12, (k, l) => fourier[k, l] * haar[0, l], digits: 6).Values[0].IsZero);
    }

    [Fact]
    public void TheGeneralSumKeepsABlockWhoseOtherSideHasFewTerms()
    {
        int[] singles = [.. Enumerable.Repeat(1, 14)];
        ValueRequest request = ValueRequest.Amplitude(Network.Haar(14, 1), [7, 7, .. new int[12]], singles, new() { Digits = 9 });
        Assert.Equal("doubles", request.Explain().Steps.Single().Route);
    }

    // The planner passes over the general routes by this count, without making their sums.
    [Seeded(200)]
    public void NoGeneralSumTakesFewerProductsThanABlockExpects(Seed seed)
    {
        Random random = seed.Start();
        int total = random.Next(12, random.Pick(20, 60, 400));
        int[] Counts(int modes) => [.. random.Occupations(modes, total - modes).Select(count => count + 1)];
        Block block = Block.Split((_, _) => Formulas.Number(1), new(Counts(random.Next(7, 13)), Counts(random.Next(7, 13))))[0];
        Assert.All(block.Evaluators, sum => Assert.InRange(block.LeastProducts, 0, sum.Products));
    }

    [Fact]
    public void AClosedFormThatTakesLittleTimeIsStillPreferred()
    {
        Scalar[,] derangements = Grid.Create<Scalar>(20, 20, (k, l) => k == l ? 0 : 1);
        Assert.Equal(Arithmetic.Exact, ValueRequest.Permanent(derangements).Explain().Steps.Single().Arithmetic);
    }

    private static Solution Solve(int bosons, Func<int, int, Scalar> entry, int digits)
    {
        int[] counts = [.. Enumerable.Repeat(1, bosons)];
        BlockProblem problem = BlockProblem.Split((k, l) => entry(k, l).Formula, new(counts, counts), Digits.ToBits(digits))[0];
        return new Solver(problem, new() { Digits = digits }).Solve(Workers.Serial);
    }

    private static Block Haar(int bosons, int modes, int first, bool real)
    {
        Network network = Network.Haar(modes, 3);
        Margins margins = new([.. Enumerable.Repeat(1, bosons)], [first, .. Enumerable.Repeat(1, bosons - first)]);
        return Block.Split((k, l) => real ? Formulas.SquaredModulus(network[k, l].Formula) : network[k, l].Formula, margins)[0];
    }

    private static Ball Sum(Block block, int limbs, long[] settings, Workers workers = null)
    {
        workers ??= Workers.Serial;
        Step step = new(Method.Roots, "glynn", settings, settings[0], default);
        return GlynnRoute.All(block)[limbs - 1].Prepare(step, workers).Run(workers)[0].Enclose(0);
    }

    // No term of the scaled sum, brought back to the scale of c, is larger than this.
    private static Magnitude LargestTerm(Block block, long[] exponents)
    {
        (int[] rows, int[] columns) = (block.Margins.Rows, block.Margins.Columns);
        Magnitude product = Magnitude.PowerOfTwo(-columns.Zip(exponents, (count, exponent) => count * exponent).Sum());
        for (int k = 0; k < rows.Length; k++)
        {
            double sum = 0;
            for (int l = 0; l < columns.Length; l++)
            {
                DoubleDouble entry = block.Entries[k, l].Approximation.Value;
                sum += Math.ScaleB(columns[l] * double.Hypot(entry.Re, entry.Im), (int)exponents[l]);
            }

            product *= new Magnitude(sum).Pow(rows[k]);
        }

        return product;
    }
}
