using System.Globalization;
using Xunit.Abstractions;

namespace Bosonic.Exact.Tests;

public class PeakTests(ITestOutputHelper output)
{
    private const int QuickCases = 300;

    // BOSONIC_CASES sets the number of cases. Each is summed as the product would lay it out, and again with the parts of
    // the layout drawn apart, so that each part of the radius is now and then the only one that matters.
    [Fact]
    public void EverySumHoldsTheWalksValueAndNeedsEveryPartOfItsRadius()
    {
        static int? Variable(string name) =>
            Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;
        int first = Variable("BOSONIC_SEED") ?? 1,
            cases = Variable("BOSONIC_CASES") ?? (Variable("BOSONIC_SEED") is null ? QuickCases : 1);
        (int aliased, int dropped, int rounded, int coarse, int settled) = (0, 0, 0, 0, 0);
        (double Share, int Seed) tightest = (0, 0);
        foreach (Seed seed in Enumerable.Range(first, cases).Select(value => new Seed(value)))
        {
            Random random = seed.Start();
            (Scalar[,] matrix, Block block) = PeakCases.Next(random, maxRows: 5, maxColumns: 4, (rows, columns) =>
                (int)Math.Pow(columns > 3 || rows > 3 ? 80 : 400, Math.Sqrt(random.NextDouble()))
            );
            int axes = block.Margins.Columns.Length - 1,
                bits = random.Next(3) > 0 ? random.Next(1, 12) : random.Next(12, axes > 2 ? 50 : axes > 1 ? 95 : 400);
            Ball truth = Walked(matrix, block.Margins, bits);
            PeakLayout designed = PeakCases.Designed(block, bits);
            PeakLayout drawn = designed with
            {
                Orders = new PeakDesign(block.Margins, Math.Max(0, bits + random.Next(-8, 30))).Orders,
                Allowance = designed.Allowance + random.Next(-12, 12),
                Depth = random.Next(8),
                Tasks = random.Next(1, 4),
            };
            foreach (PeakLayout layout in new[] { designed, drawn })
            {
                PeakTotal total = PeakCases.Sum(block, layout);
                Assert.True(total.Value.IsBounded && PeakCases.Meet(total.Value, truth), seed.ToString());
                aliased += PeakCases.Meet((total with { Aliased = default }).Value, truth) ? 0 : 1;
                dropped += PeakCases.Meet((total with { Dropped = default }).Value, truth) ? 0 : 1;
                rounded += PeakCases.Meet((total with { Kept = total.Kept.Centre }).Value, truth) ? 0 : 1;
                settled += ReferenceEquals(layout, designed) && total.Value.ExcludesZero ? 1 : 0;
                Magnitude used = total.Value.Centre.Subtract(truth, 4000).Lower / total.Value.Radius;
                double share = used.IsZero ? 0 : Math.Pow(2, used.ApproximateLog2);
                tightest = share > tightest.Share ? (share, seed.Value) : tightest;
            }

            coarse += bits < 12 ? 1 : 0;
        }

        output.WriteLine(
            $"{cases} cases, {coarse} of up to 3 digits, {settled} clear of zero. The largest error is {tightest.Share:F9} "
                + $"of its radius, at seed {tightest.Seed}. "
                + $"Sums that fail without aliasing: {aliased}; dropped boxes: {dropped}; rounding: {rounded}."
        );
        Assert.True(cases < QuickCases || Math.Min(aliased, Math.Min(dropped, rounded)) >= 5);
        Assert.True(cases < QuickCases || settled > 0.7 * cases);
    }

    // The transpose has another grid, other boxes and other roundings, and at the higher precision another arithmetic.
    [Seeded(25)]
    public void FarBeyondTheWalkTheTransposeAgrees(Seed seed)
    {
        Random random = seed.Start();
        Block block = PeakCases.Next(random, maxRows: 2, maxColumns: 2, (_, _) => random.Next(1 << 20, int.MaxValue)).Block;
        block = random.Next(2) == 0 ? block : Mixing(random, modes: 3, random.Next(1 << 20, int.MaxValue));
        int bits = random.Next(2, 40);
        Ball rough = PeakCases.Sum(block, PeakCases.Designed(block, bits)).Value,
            fine = PeakCases.Sum(block.Transposed, PeakCases.Designed(block.Transposed, bits + 25)).Value;
        Assert.True(PeakCases.Meet(rough, block.FromTransposed(fine, 200)));
    }

    [Seeded(200)]
    public void NoBoxHasMoreThanItsMass(Seed seed)
    {
        Random random = seed.Start();
        Block block = PeakCases
            .Next(random, maxRows: 4, maxColumns: 3, (_, _) => (int)Math.Pow(2e9, random.NextDouble()))
            .Block;
        int[] orders = new PeakDesign(block.Margins, random.Next(1, 60)).Orders;
        PeakGrid grid = new(block.Enclose, PeakCases.Tilted(block), orders, allowance: -40);
        BoxBound bound = new(grid);

        // Going mostly into the heavier half leads to the peaks, where the bound is tight.
        int[] box = grid.Whole();
        for (int points = random.Pick(1, 4, 30); Triage.Points(box) > points;)
        {
            int axis = Enumerable.Range(0, grid.Axes).MaxBy(axis => box[(2 * axis) + 1]),
                half = box[(2 * axis) + 1] / 2;
            int[] low = [.. box],
                high = [.. box];
            low[(2 * axis) + 1] = half;
            high[2 * axis] += half;
            high[(2 * axis) + 1] -= half;
            box = (bound.Of(low).LogCentre > bound.Of(high).LogCentre) == (random.Next(30) > 0) ? low : high;
        }

        Ball mass = default;
        for (int point = 0; point < Triage.Points(box); point++)
        {
            Ball term = Ball.One;
            for (int row = 0; row < block.Margins.Rows.Length; row++)
            {
                Ball sum = grid.Entries[row, 0];
                for (int axis = 0, rest = point; axis < grid.Axes; rest /= box[(2 * axis++) + 1])
                {
                    Ball z = grid.Circles[axis].Enclose(box[2 * axis] + (rest % box[(2 * axis) + 1]));
                    sum = sum.Add(grid.Entries[row, axis + 1].Multiply(z, 100), 100);
                }

                term = term.Multiply(sum.Pow(block.Margins.Rows[row], 100), 100);
            }

            mass = mass.Add(new(term.Lower.Parts.Mantissa, 0, term.Lower.Parts.Exponent), 100);
        }

        Assert.True(!mass.ExcludesZero || mass.Lower.ApproximateLog2 * Math.Log(2) <= bound.Of(box).Log);
    }

    [Fact]
    public void ThreadsChangeNothingAndTasksOnlyTheRounding()
    {
        Block block = Mixing(new(4), modes: 3, total: 100_000_000);
        PeakLayout whole = PeakCases.Designed(block, bits: 72) with { Depth = 0, Tasks = 1 },
            shared = whole with { Depth = 26, Tasks = 7 };
        PeakTotal one = PeakCases.Sum(block, shared);
        Assert.Equal(one, PeakCases.Sum(block, shared, threads: 3));
        Assert.True(one.Value.HasRelativeAccuracy(66) && PeakCases.Meet(one.Kept, PeakCases.Sum(block, whole).Kept));
    }

    // Only the results of rounds of one name and one basis are ever added up.
    [Fact]
    public void ARoundRestsOnItsScalingAndItsBoxes()
    {
        Block block = Mixing(new(4), modes: 3, total: 100_000);
        PeakLayout layout = PeakCases.Designed(block, bits: 30) with { Depth = 12, Tasks = 3 };
        PeakLayout[] layouts =
        [
            layout,
            PeakLayout.FromSettings(layout.ToSettings(), block.Margins),
            layout with { Allowance = layout.Allowance - 60 },
            layout with { Rows = [layout.Rows[0] * new Magnitude(1), .. layout.Rows[1..]] },
        ];
        string[] bases = Array.ConvertAll(layouts, each => string.Join(' ', PeakCases.Round(block, each).Basis()));
        Assert.Equal((bases[0], 3), (bases[1], bases.Distinct().Count()));
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(7, 20)]
    [InlineData(5000, 60)]
    [InlineData(20_000, 3000)]
    public void StirlingsSeriesHoldsTheFactorial(int n, int bits)
    {
        Ball ball = Stirling.Factorial(n, bits);
        BigInteger exact = Integers.Product([.. Enumerable.Range(1, n).Select(factor => (BigInteger)factor)]);
        Assert.True(PeakCases.Meet(ball, new(exact, 0)) && ball.HasRelativeAccuracy(bits));
    }

    [Fact]
    public void HugeFactorialsCancelToTheirQuotient()
    {
        Ball ratio = FactorialRatio.Of([int.MaxValue, 3, 10_000], [int.MaxValue - 1, 10_000]).Enclose(100);
        Assert.True(PeakCases.Meet(ratio, new(6L * int.MaxValue, 0)) && ratio.HasRelativeAccuracy(100));
    }

    private static Block Mixing(Random random, int modes, int total)
    {
        Network haar = Network.Haar(modes, random.Next());
        Margins margins = new(random.Occupations(modes, total), random.Occupations(modes, total));
        return Block.Split((k, l) => haar[k, l].Formula, margins).Single();
    }

    private static Ball Walked(Scalar[,] matrix, Margins margins, int bits)
    {
        int precision = bits + 200;
        Enclosure permanent = Permanents
            .Compute(matrix, margins.Rows, margins.Columns, new() { Method = Method.Walk, Digits = (bits / 3) + 40, Threads = 1 })
            .Enclosure;
        return Ball.FromRational(permanent.Real, precision)
            .Add(Ball.FromRational(permanent.Imaginary, precision).TimesI, precision)
            .Widen(Ball.FromRational(permanent.Radius, 60).Upper)
            .Multiply(FactorialRatio.Of([], margins.Columns).Enclose(precision), precision);
    }
}
