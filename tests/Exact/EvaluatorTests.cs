namespace Bosonic.Exact.Tests;

public class EvaluatorTests
{
    private static readonly Method[] s_methods = [Method.Table, Method.Ryser, Method.Roots, Method.Walk, Method.Sweep];

    [Seeded(120)]
    public void EveryMethodEqualsTheDefinitionInEveryLaneWidth(Seed seed)
    {
        Random random = seed.Start();
        (Scalar[,] matrix, int[] rows, int[] columns) = Case(random, maxTotal: 5);
        Scalar expected = Support.Definition(matrix, rows, columns);
        foreach (Method method in s_methods)
        {
            EvaluationOptions options = new()
            {
                Method = method,
                Arithmetic = Arithmetic.Exact,
                Width = random.Pick(Enum.GetValues<LaneWidth>()),
            };
            CertifiedValue value = Permanents.Compute(matrix, rows, columns, options);
            Support.AssertSame(expected, value.Exact);
            Assert.Equal((method, expected.IsZero), (value.Method, value.IsZero));
        }
    }

    [Seeded(60)]
    public void TheMethodsAgreeExactlyAndTheirBallsHoldThatValue(Seed seed)
    {
        Random random = seed.Start();
        (Scalar[,] matrix, int[] rows, int[] columns) = Case(random, maxTotal: 13);
        CertifiedValue truth = Permanents.Compute(matrix, rows, columns, new() { Arithmetic = Arithmetic.Exact, Digits = 120 });
        foreach (Method method in s_methods)
        {
            Support.AssertSame(
                truth.Exact,
                Permanents.Compute(matrix, rows, columns, new() { Method = method, Arithmetic = Arithmetic.Exact }).Exact
            );
            int digits = random.Pick(1, 9, 30);
            CertifiedValue ball = Permanents.Compute(
                matrix,
                rows,
                columns,
                new()
                {
                    Method = method,
                    Arithmetic = Arithmetic.Ball,
                    Digits = digits,
                }
            );
            Support.AssertHolds(ball.Enclosure, truth.Enclosure);
            Support.AssertHolds(ball.SquaredModulus, truth.SquaredModulus);
            Assert.True(
                truth.IsZero == true
                    || ball.Enclosure.Radius * ((Rational)10).Pow(digits) < truth.Enclosure.DistanceTo(0, 0).Lower
            );
        }
    }

    [Seeded(60)]
    public void EveryRouteHoldsTheTruthAtLowPrecision(Seed seed)
    {
        Random random = seed.Start();
        int modes = random.Next(2, 4),
            total = random.Next(4, 25);
        Network network = Network.Haar(modes, random.Next());
        Block block = Block
            .Split((k, l) => network[k, l].Formula, new(random.Occupations(modes, total), random.Occupations(modes, total)))
            .Single();
        Enclosure truth = Support.Truth(block);
        Assert.All(s_methods, method =>
        {
            Route route = method switch
            {
                Method.Walk => new RoundedWalkRoute(block),
                Method.Sweep => new RoundedSweepRoute(new(block)),
                _ => new BallRoute(block),
            };
            Support.AssertHolds(Enclosure.Of(Support.ByRoute(route, random.Next(2, 12), new() { Method = method }).Value), truth);
        });
    }

    [Seeded(40)]
    public void SlicesAndAlternativePathsGiveTheSameValueInPlainFractions(Seed seed)
    {
        Random random = seed.Start();
        int total = random.Next(4, 11);
        int[] Filled(int modes) => [.. random.Occupations(modes, total - modes).Select(count => count + 1)];
        Margins margins = new(Filled(random.Next(1, 4)), Filled(random.Next(1, 5)));
        Rational[,] matrix = Grid.Create(margins.Rows.Length, margins.Columns.Length, (_, _) =>
            Support.RandomRational(random, 20)
        );
        Evaluator[] evaluators = [new RyserSum(margins), new Walk(margins), new InterpolatedWalk(margins), new TableSum(margins)];
        Rational Value(Evaluator evaluator)
        {
            int slices = (int)Math.Min(3, evaluator.MaxSlices);
            return Enumerable
                .Range(0, slices)
                .Select(index => evaluator.Evaluate(new RationalRing(), matrix, new(index, slices), WorkMeter.None))
                .Aggregate((a, b) => a + b);
        }

        Assert.Single(evaluators.Concat(evaluators.Select(evaluator => evaluator.Alternative)).Select(Value).Distinct());
    }

    [Seeded(60)]
    public void NoCoordinateExceedsTheBoundThatFixesThePrimeCount(Seed seed)
    {
        Random random = seed.Start();
        int modes = random.Next(1, 4),
            total = random.Next(3, 60);
        int[] Filled() => [.. random.Occupations(modes, total - modes).Select(count => count + 1)];
        Margins margins = new(Filled(), Filled());
        IntegerMatrix matrix = IntegralForm.Of(Support.RandomMatrix(random, modes, modes).Map(entry => entry.Exact)).Matrix;
        long bits = matrix.CoordinateBits(margins);
        Cyclotomic value = new ModularJob(matrix, new RootsSum(margins), (2 * bits) + 100, Lanes.Widest)
            .Prepare(Workers.Serial)
            .Run(Workers.Serial);
        Assert.All(value.Terms, term => Assert.True(BigInteger.Abs(term.Coefficient.Numerator).GetBitLength() < bits));
    }

    [Fact]
    public void TheSparePrimeCatchesTooFewPrimes()
    {
        IntegerMatrix matrix = IntegralForm.Of(Support.Matrix("3 1", "2 7").Map(entry => entry.Exact)).Matrix;
        ModularJob job = new(matrix, new Walk(new([100, 100], [100, 100])), coordinateBits: 200, Lanes.Widest);
        Assert.Contains(
            "spare prime",
            Assert.Throws<NoAnswerException>(() => job.Prepare(Workers.Serial).Run(Workers.Serial)).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(4)]
    public void APrimeThatDividesAMinorIsSkipped(int index)
    {
        long prime = PrimeSupply
            .For(
                NumberField.Containing(
                    new[,]
                    {
                        { Cyclotomic.One },
                    }
                ),
                1
            )[index]
            .Prime;
        Scalar[,] matrix = Support.Matrix($"{prime} 1", "2 3");
        Scalar By(Method method) =>
            Permanents.Compute(matrix, [6, 5], [7, 4], new() { Method = method, Arithmetic = Arithmetic.Exact }).Exact;
        Support.AssertSame(By(Method.Table), By(Method.Walk));
    }

    [Fact]
    public void TheWalkSettlesItsSumsInAWideMatrix()
    {
        Scalar[,] matrix = Grid.Create(2, 40, (k, l) => (Scalar)((k * l * l) + l + 1));
        Scalar By(Method method) =>
            Permanents.Compute(matrix, [21, 19], null, new() { Method = method, Arithmetic = Arithmetic.Exact }).Exact;
        Support.AssertSame(By(Method.Roots), By(Method.Walk));
    }

    [Seeded]
    public void FisherYatesProbabilitiesOfAllTablesSumToOne(Seed seed)
    {
        Random random = seed.Start();
        int total = random.Next(0, 9);
        List<int[,]> tables =
        [
            .. ContingencyTables.Enumerate(
                random.Occupations(random.Next(1, 4), total),
                random.Occupations(random.Next(1, 5), total)
            ),
        ];
        Assert.Equal(1, tables.Select(ContingencyTables.FisherYatesProbability).Aggregate((a, b) => a + b));
        Assert.Distinct(tables.Select(table => string.Join(',', table.Cast<int>())));
    }

    [Seeded(40)]
    public void TheBeamSplittersClosedFormAgrees(Seed seed)
    {
        Random random = seed.Start();
        int total = random.Next(0, 400);
        (int[] input, int[] output) = (random.Occupations(2, total), random.Occupations(2, total));
        Support.AssertSame(
            Amplitudes.BeamSplitterClosedForm(input, output),
            Amplitudes.Compute(Network.BeamSplitter, input, output, new() { Arithmetic = Arithmetic.Exact }).Exact
        );
    }

    private static (Scalar[,], int[], int[]) Case(Random random, int maxTotal)
    {
        int rows = random.Next(1, 5),
            columns = random.Next(1, 5),
            total = random.Next(0, maxTotal + 1);
        return (Support.RandomMatrix(random, rows, columns), random.Occupations(rows, total), random.Occupations(columns, total));
    }
}
