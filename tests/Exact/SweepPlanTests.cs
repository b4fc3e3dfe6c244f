namespace Bosonic.Exact.Tests;

/// <summary>The orders that the sweep finds, what it is predicted to cost, and when the planner takes it.</summary>
public class SweepPlanTests
{
    private static readonly Goal s_goal = new(80, 100, new());

    // Each bound is a small multiple of what the best order needs, and a poor order needs thousands of times as much.
    [Seeded(3)]
    public void AShuffledShapeIsSweptAtTheCostOfItsWidth(Seed seed)
    {
        Random random = seed.Start();
        (bool[,] Shape, double ProductsPerRow)[] shapes =
        [
            (SparseShapes.Band(300, 1), 8),
            (SparseShapes.Band(200, 4), 400),
            (SparseShapes.Ring(200, 2), 400),
            (SparseShapes.Arrow(200, 1), 20),
            (SparseShapes.Arrow(200, 2, reach: 1), 400),
            (SparseShapes.Hessenberg(100), 200),
            (SparseShapes.Tree(200, random.Next), 600),
            (SparseShapes.Tree(255, node => (node - 1) / 2), 2000),
            (SparseShapes.Board(10, 30), 1500),
        ];
        Assert.All(shapes, item =>
        {
            Scalar[,] matrix = item.Shape.Shuffled(random, () => 1);
            int[] once = [.. Enumerable.Repeat(1, matrix.GetLength(0))];
            SweepSum sum = new SparseBlock(new(matrix.Map(entry => entry.Formula), new(once, once))).Best(s_goal);
            Assert.InRange(sum.Products / once.Length, 1, item.ProductsPerRow);
        });
    }

    [Seeded(10)]
    public void FortyPhotonsInAShallowMeshAreQuickForAnyOutput(Seed seed)
    {
        Random random = seed.Start();
        int modes = random.Pick(40, 80, 20);
        Network mesh = SparseShapes.Mesh(modes, 4, random);
        int[] input = [.. Enumerable.Range(0, modes).Select(mode => (40 * (mode + 1) / modes) - (40 * mode / modes))];
        int[] output = SparseShapes.LikelyOutput(mesh, input, random);
        ValueRequest request = ValueRequest.Amplitude(mesh, input, output);
        Assert.InRange(request.Explain().ReferenceSeconds, 0, 0.1);
        Assert.False(request.Compute().IsZero);
    }

    [Seeded(25)]
    public void ThePredictedProductsAreThoseThatAreDone(Seed seed)
    {
        Random random = seed.Start();
        SweepCase item = SweepCase.Draw(random, mostLines: 4, mostSpare: random.Pick(3, 40, 250));
        SparseBlock sparse = new(item.Block);
        SweepSum sum = sparse.Best(s_goal);
        double done = 0;
        WorkMeter meter = new(products => done += products, 1);
        ResidueRing<double, PortableLane> ring = new([1_000_003]);
        sum.Evaluate(ring, new double[1, sparse.Entries.Length], Slice.Whole, meter);
        Assert.InRange(sum.Products / done, 0.5, 2);
    }

    [Fact]
    public void ASmallDenseBlockIsNotLookedAt()
    {
        Network network = Network.Haar(12, 1);
        int[] once = [.. Enumerable.Repeat(1, 12)];
        Block block = Block.Split((k, l) => network[k, l].Formula, new(once, once)).Single();
        double seconds = ValueRequest.Amplitude(network, once, once).Explain().ReferenceSeconds;
        Assert.DoesNotContain(new SparseBlock(block).Routes, route => route.CouldBeat(s_goal, seconds));
    }

    [Theory]
    [InlineData(14, "GB of memory")]
    [InlineData(45, "centuries")]
    public void ABandThatIsTooWideIsRefusedWithItsCause(int reach, string cause)
    {
        Scalar[,] matrix = SparseShapes.Band(150, reach).Shuffled(new(1), () => 1);
        NoAnswerException refusal = Assert.Throws<NoAnswerException>(() => Permanents.Compute(matrix));
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(new long[] { 0 })]
    [InlineData(new long[] { 0, 1, 1 })]
    [InlineData(new long[] { 0, 1, 4 })]
    public void AStoredOrderThatDoesNotFitIsRefused(long[] order) =>
        Assert.Throws<InvalidInputException>(() =>
            SweepSum.Stored(new(new([1, 1], [1, 1]), [(0, 0), (0, 1), (1, 0), (1, 1)]), order)
        );

    // The largest entries of neighbouring rows lie in the same few columns, so that no table can have most of them.
    [Seeded(3)]
    public void AValueFarBelowItsRowsTakesTheRoundedSweepOneStep(Seed seed)
    {
        Random random = seed.Start();
        int[] once = [.. Enumerable.Repeat(1, 28)],
            sizes = Array.ConvertAll(once, _ => random.Next(-12, 12));
        Formula[,] entries = Grid.Create(once.Length, once.Length, (k, l) =>
            Scalar.Parse(Math.Abs(k - l) > 6 ? "0" : $"exp({random.Next(1, 9)}*i)*1e{sizes[l] + l - k}").Formula
        );
        BlockProblem problem = new(new(entries, new(once, once)), 80);
        Solution solution = new Solver(problem, new()).Solve(Workers.Serial);
        Assert.Equal(("sparse rounded residues", false), (solution.Steps.Single().Route, solution.Values[0].IsZero));
    }

    // Stored jobs rely on these names and settings. The order, a column and then the rows, is none that a search would find.
    [Theory]
    [InlineData(
        "sparse residues",
        new long[] { 4, 2, 0, 1 },
        "residues of sweep, degree 1, 1 lanes from 562949953421231, 2 tasks"
    )]
    [InlineData("sparse balls", new long[] { 100, 4, 2, 0, 1 }, "balls of sweep, 100 bits")]
    [InlineData(
        "sparse rounded residues",
        new long[] { 100, 0, 1, -1, 4, 2, 0, 1 },
        "residues of sweep, degree 1, 9 lanes from 562949953421231, 3 tasks"
    )]
    public void AStoredStepKeepsItsMeaning(string route, long[] settings, string name)
    {
        Block block = new(Support.Matrix("1 2 0", "3 4 5", "0 6 7").Map(entry => entry.Formula), new([2, 1, 1], [2, 1, 1]));
        Step step = new(Method.Sweep, "sweep", settings, 1, default) { Route = route };
        Round<Coefficient[]> round = new BlockProblem(block, 80).RouteOf(step).Prepare(step, Workers.Serial);
        Assert.Equal(name, round.Name);

        // The coefficient of x²yz in (x + 2y)²(3x + 4y + 5z)(6y + 7z) is 28 + 30 + 84.
        Assert.Equal(142, Enclosure.Of(round.Run(Workers.Serial)[0].Enclose(80)).ToComplex());
    }

    [Fact]
    public void ALongSweepStopsWhenItIsCancelled()
    {
        Scalar[,] matrix = SparseShapes.Band(40, 5).Shuffled(new(1), () => 1);
        Assert.All([Arithmetic.Exact, Arithmetic.Ball], arithmetic =>
            Assert.ThrowsAny<OperationCanceledException>(() =>
            {
                using CancellationTokenSource source = new();
                Permanents.Compute(matrix, null, null, new() { Arithmetic = arithmetic }, new Midway(source), source.Token);
            })
        );
    }

    // An entry lies inside a block exactly when some table uses it.
    [Seeded]
    public void BlocksHoldJustTheEntriesThatTablesUse(Seed seed)
    {
        Random random = seed.Start();
        (int rows, int columns) = (random.Next(1, 6), random.Next(1, 6));
        int[] Counts(int lines) => [.. random.Occupations(lines, 6 - lines).Select(count => count + 1)];
        Margins margins = new(Counts(rows), Counts(columns));
        Formula[,] entries = Grid.Create(rows, columns, (k, l) => Formulas.Number(random.Next(5) < 2 ? 0 : 1 + (10 * k) + l));
        (int Row, int Column)[] places = [.. Enumerable.Range(0, rows * columns).Select(cell => Math.DivRem(cell, columns))];
        Formula[] used =
        [
            .. ContingencyTables
                .Enumerate(margins.Rows, margins.Columns)
                .Select(table => places.Where(at => table[at.Row, at.Column] > 0).Select(at => entries[at.Row, at.Column]))
                .Where(table => !table.Any(Formulas.IsExactZero))
                .SelectMany(table => table)
                .Distinct(),
        ];
        IEnumerable<Formula> kept = (Block.Split((k, l) => entries[k, l], margins) ?? [])
            .SelectMany(block => block.Entries.Cast<Formula>())
            .Where(entry => !Formulas.IsExactZero(entry));
        Assert.Equal(used.Select(entry => $"{entry}").Order(), kept.Select(entry => $"{entry}").Order());
    }

    private sealed class Midway(CancellationTokenSource source) : IProgress<double>
    {
        public void Report(double value)
        {
            if (value is > 0.3 and < 0.45)
            {
                source.Cancel();
            }
        }
    }
}
