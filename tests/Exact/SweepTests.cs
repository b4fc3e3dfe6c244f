namespace Bosonic.Exact.Tests;

/// <summary>The sweep's values, against plain multiplying out and against the other methods.</summary>
public class SweepTests
{
    private const int CasesEach = 10;

    private static readonly EvaluationOptions s_exact = new() { Method = Method.Sweep, Arithmetic = Arithmetic.Exact };

    [Seeded]
    public void EveryArithmeticInAnyOrderAgreesWithMultiplyingOut(Seed seed)
    {
        Random random = seed.Start();
        for (int number = 0; number < CasesEach; number++)
        {
            AssertAgrees(SweepCase.Draw(random), random);
        }
    }

    // Only these have transfers long enough to refer to their parts.
    [Seeded(12)]
    public void SoDoWiderBlocks(Seed seed)
    {
        Random random = seed.Start();
        AssertAgrees(SweepCase.Draw(random, mostLines: 12, mostSpare: 4), random);
        AssertAgrees(SweepCase.Draw(random, mostLines: 5, mostSpare: 17), random);
    }

    [Seeded(60)]
    public void InEveryFieldItGivesWhatRyserGives(Seed seed)
    {
        Random random = seed.Start();
        (int rows, int columns, int total) = (random.Next(2, 8), random.Next(2, 8), random.Next(4, 12));
        Scalar[,] matrix = Support.RandomMatrix(random, rows, columns).Map(entry => random.Next(4) == 0 ? 0 : entry);
        (int[] input, int[] output) = (random.Occupations(rows, total), random.Occupations(columns, total));
        Support.AssertSame(
            Permanents.Compute(matrix, input, output, s_exact with { Method = Method.Ryser }).Exact,
            Permanents.Compute(matrix, input, output, s_exact).Exact
        );
    }

    [Seeded(3)]
    public void WithManyBosonsAModeItGivesWhatTheWalkGives(Seed seed)
    {
        Random random = seed.Start();
        Scalar[,] matrix = SparseShapes.Ring(3, 1).Shuffled(random, () => random.Next(1, 1000));
        matrix[0, 0] = random.Pick<Scalar>(0, 1);
        int[] Counts() => [.. random.Occupations(3, 60).Select(count => count + 50)];
        (int[] input, int[] output) = (Counts(), Counts());
        Support.AssertSame(
            Permanents.Compute(matrix, input, output, s_exact with { Method = Method.Walk }).Exact,
            Permanents.Compute(matrix, input, output, s_exact).Exact
        );
    }

    // The last row of a Hessenberg matrix adds a term for every column into one state. Here they are odd and about p/2,
    // so that their plain sum would pass 2^53 and be rounded.
    [Fact]
    public void AStateMayReceiveMoreTermsThanALooseSumHolds()
    {
        const int Order = 100;
        int[] once = [.. Enumerable.Repeat(1, Order)];
        Formula[,] shape = Grid.Create(Order, Order, (k, l) => Formulas.Number(k == Order - 1 || l - k is 0 or 1 ? 1 : 0));
        Pattern pattern = new SparseBlock(new(shape, new(once, once))).Pattern;
        long prime = PrimeSupply.For(NumberField.Containing(Grid.Create(1, 1, (_, _) => Cyclotomic.One)), 1)[0].Prime,
            half = (((prime - 1) / 2) | 1) - 2;
        ResidueRing<double, PortableLane> ring = new([prime]);
        double[,] entries = Grid.Create(1, pattern.Cells.Length, (_, cell) => pattern.Cells[cell].Row < Order - 1 ? 1.0 : half);
        double value = SweepSum
            .Stored(pattern, [.. Enumerable.Range(0, Order)])
            .Evaluate(ring, entries, Slice.Whole, WorkMeter.None);
        Assert.Equal([half * Order % prime], ring.ToResidues(value));
    }

    [Fact]
    public void PublishedCountsComeOutInAnyOrderOfRowsAndColumns()
    {
        static BigInteger Fibonacci(int index) =>
            Enumerable
                .Range(0, index)
                .Aggregate((Now: BigInteger.Zero, Next: BigInteger.One), (at, _) => (at.Next, at.Now + at.Next))
                .Now;
        (bool[,] Shape, BigInteger Count)[] known =
        [
            (SparseShapes.Band(300, 1), Fibonacci(301)),
            (SparseShapes.Ring(200, 1), Fibonacci(199) + Fibonacci(201) + 2),
            (SparseShapes.Arrow(200, 1), 200),
            (SparseShapes.Hessenberg(100), BigInteger.Pow(2, 99)),
            (SparseShapes.Hessenberg(40, 2), 2 * BigInteger.Pow(3, 38)),
            (SparseShapes.Board(8, 8), 12988816),
            (SparseShapes.Board(12, 12), 53060477521960000),
        ];
        Assert.All(known, item =>
        {
            CertifiedValue value = Permanents.Compute(
                item.Shape.Shuffled(new(1), () => 1),
                options: new() { Arithmetic = Arithmetic.Exact }
            );
            Support.AssertSame((Rational)item.Count, value.Exact);
            Assert.Equal(Method.Sweep, value.Method);
        });
    }

    // With the diagonal 1 and the products beside it −1, the permanents run 1, 0, −1, −1, 0, 1 and round again.
    [Theory]
    [InlineData(299, "1", true)]
    [InlineData(300, "1", false)]
    [InlineData(59, "cos(1)", null)]
    public void AZeroByCancellationIsProvedExactlyWhenTheEntriesAreExact(int order, string scale, bool? isZero)
    {
        (Scalar one, Scalar i) = (Scalar.Parse(scale), Scalar.Parse($"{scale}*i"));
        CertifiedValue value = Permanents.Compute(
            Grid.Create(order, order, (k, l) => k == l ? one : Math.Abs(k - l) == 1 ? i : 0)
        );
        Assert.Equal((isZero, Method.Sweep), (value.IsZero, value.Method));
    }

    [Seeded(10)]
    public void BosonsAndClassicalParticlesInAMeshMatchTheRootsOfUnity(Seed seed)
    {
        Random random = seed.Start();
        Network mesh = SparseShapes.Mesh(10, 4, random);
        int[] input = random.Occupations(10, 14),
            output = SparseShapes.LikelyOutput(mesh, input, random);
        foreach (var ask in new[] { ValueRequest.Amplitude, ValueRequest.ClassicalProbability })
        {
            Support.AssertHolds(
                ask(mesh, input, output, new() { Method = Method.Roots, Digits = 12 }).Compute().Enclosure,
                ask(mesh, input, output, new() { Method = Method.Sweep, Digits = 60 }).Compute().Enclosure
            );
        }
    }

    // The precisions are so low that every rounding counts.
    private static void AssertAgrees(SweepCase item, Random random)
    {
        SparseBlock sparse = new(item.Block);
        (Rational re, Rational im) = item.Truth();
        Coefficient By(Route route, LaneWidth lanes, params long[] settings)
        {
            Workers workers = Workers.Serial with { Width = lanes };
            Step step = new(Method.Sweep, "sweep", [.. settings, .. item.RandomOrder(random)], 1, default);
            return route.Prepare(step, workers).Run(workers)[0];
        }

        void AssertHolds(Coefficient value)
        {
            Ball ball = value.Enclose(0);
            (Rational x, Rational y) = (Rational.FromDyadic(ball.Re, ball.Exponent), Rational.FromDyadic(ball.Im, ball.Exponent));
            Assert.True(ball.IsBounded, "the ball is unbounded");
            Assert.True((x - re).Pow(2) + (y - im).Pow(2) <= ball.Radius.ToRational().Pow(2), "the ball misses the value");
        }

        ExactCoefficient exact = (ExactCoefficient)By(new ResidueSweepRoute(sparse), LaneWidth.Bits128);
        Assert.Equal((re, im), (exact.Core * exact.ScaleAsMonomial()).AsGaussianRational());
        AssertHolds(By(new BallSweepRoute(sparse), Lanes.Widest, random.Pick(10, 20, 60)));
        long[] shifts = Array.ConvertAll(item.Margins.Columns, _ => random.NextInt64(-2, 3));
        LaneWidth width = random.Pick(Enum.GetValues<LaneWidth>());
        AssertHolds(By(new RoundedSweepRoute(sparse), width, [random.Pick(3, 12, 40), .. shifts]));
    }
}
