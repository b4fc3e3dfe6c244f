namespace Bosonic.Exact.Tests;

public class TiltTests
{
    [Seeded(300)]
    public void TheLogarithmAndTheExponentialKeepTheirBounds(Seed seed)
    {
        Random random = seed.Start();
        double x = random.Pick(1 + ((random.NextDouble() - 0.5) * 1e-9), 0.7, 1.4, 0.5 + random.NextDouble());
        x = Math.ScaleB(x, random.Pick(0, 1, random.Next(-1000, 1000)));
        double log = Portable.Log(x);
        Ball error = BallFunctions.Log(Exactly(x), isReal: true, 100).Subtract(Exactly(log), 100);
        Assert.True(error.Upper < new Magnitude(8 * (1 + Math.Abs(log)), -53));

        Ball exp = BallFunctions.Exp(Exactly(log), 100);
        Assert.True(exp.Upper < Portable.ExpAbove(log) && Portable.ExpAbove(log) < exp.Lower * new Magnitude(1.07));
    }

    [Seeded(300)]
    public void NoAmplitudeExceedsItsBound(Seed seed)
    {
        Random random = seed.Start();
        int total = random.Next(1, 60);
        Margins margins = new(Positive(random, random.Next(1, 4), total + 3), Positive(random, random.Next(1, 4), total + 3));
        Scalar[,] matrix = Support.RandomMatrix(random, margins.Rows.Length, margins.Columns.Length, Support.Fields[1]);
        Tilt tilt = Tilt.Best(matrix.Map(entry => entry.Formula.Enclose(80)), margins);
        Rational square = Permanents.Compute(matrix, margins.Rows, margins.Columns).SquaredModulus.Real;
        Ball scale = Tilt.Power(tilt.Rows, margins.Rows, 80).Multiply(Tilt.Power(tilt.Columns, margins.Columns, 80), 80);
        Ball tilted = BallFunctions
            .SqrtOfReal(Ball.FromRational(square, 80), 80)
            .Multiply(FactorialRatio.SqrtOf([], [.. margins.Rows, .. margins.Columns]).Enclose(80), 80)
            .Multiply(scale, 80);
        Assert.False(tilted.Lower > tilt.Norm.Pow(margins.Total));
    }

    // The least bound moves with the amplitude when rows and columns are scaled, wherever the search has to start from.
    [Seeded(300)]
    public void TheSearchUndoesAnyScaling(Seed seed)
    {
        Random random = seed.Start();
        int total = (int)Math.Pow(10, 1 + (8.3 * random.NextDouble()));
        Margins margins = new(Positive(random, random.Next(2, 6), total), Positive(random, random.Next(2, 6), total));
        Network haar = Network.Haar(Math.Max(margins.Rows.Length, margins.Columns.Length) + random.Next(2), random.Next());
        Ball[,] entries = Grid.Create(margins.Rows.Length, margins.Columns.Length, (k, l) => haar[k, l].Formula.Enclose(80));
        Magnitude[] Factors(int[] counts) =>
            Array.ConvertAll(counts, _ => new Magnitude(1 + random.NextDouble(), random.Next(-500, 500)));
        Magnitude[] rows = Factors(margins.Rows),
            columns = Factors(margins.Columns);
        double shift =
            Tilt.Power(rows, margins.Rows, 80).Upper.ApproximateLog2
            + Tilt.Power(columns, margins.Columns, 80).Upper.ApproximateLog2;
        double moved = Tilt.Best(Tilt.Scale(entries, rows, columns, 80), margins).Log2Bound - shift;
        Assert.InRange(moved - Tilt.Best(entries, margins).Log2Bound, -1, 1);
    }

    [Theory]
    [InlineData("1e-200", 1000, -664.39)]
    [InlineData("1e-100000", 100_000, -332_192.81)]
    public void TheSearchCrossesTheFlatsOfANetworkThatAllButSplits(string coupling, int each, double log2Coupling)
    {
        // One boson of many crosses over, so the amplitude is the coupling times their number.
        Ball[,] entries = Support.Matrix($"1 {coupling}", $"-{coupling} 1").Map(entry => entry.Formula.Enclose(80));
        double bound = Tilt.Best(entries, new([each + 1, each], [each, each + 1])).Log2Bound;
        Assert.InRange(bound - log2Coupling - Math.Log2(each), 0, 3);
    }

    private static Ball Exactly(double value) =>
        value == 0 ? default : new((long)Math.ScaleB(value, 52 - Math.ILogB(value)), 0, Math.ILogB(value) - 52);

    // Now and then a mode has only a few bosons.
    private static int[] Positive(Random random, int modes, int total)
    {
        int few = modes > 1 && total > 20 && random.Next(3) == 0 ? random.Next(1, 5) : 0;
        int others = few > 0 ? modes - 1 : modes;
        int[] counts = [.. random.Occupations(others, total - few - others).Select(count => count + 1)];
        return few > 0 ? [.. counts, few] : counts;
    }
}
