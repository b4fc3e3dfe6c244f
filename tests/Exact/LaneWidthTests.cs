using System.Runtime.Intrinsics;
using Wide = Bosonic.Exact.DoubleDoubleLanes;

namespace Bosonic.Exact.Tests;

/// <summary>Narrow vectors give the digits of wide ones, and have predictions of their own.</summary>
public class LaneWidthTests
{
    // A million products, with the largest prime and operands up to the edge of their range.
    [Seeded(10)]
    public void TwoLanesMultiplyAsLongIntegersDo(Seed seed)
    {
        Random random = seed.Start();
        PrimeSupply supply = PrimeSupply.For(NumberField.Containing(Grid.Create(1, 1, (_, _) => Cyclotomic.One)), 1);
        long[] primes = [supply[0].Prime, supply[random.Next(100)].Prime];
        ResidueRing<Vector128<double>, Lanes128> ring = new(primes);
        double Draw(long limit) => ((2 * random.Next(2)) - 1) * (limit - (random.NextInt64(limit) >> (24 * random.Next(3))));
        for (int number = 0; number < 50_000; number++)
        {
            Vector128<double> a = Vector128.Create(Draw(3 * primes[0] / 2), Draw(3 * primes[1] / 2)),
                b = Vector128.Create(Draw(3 * primes[0] / 4), Draw(3 * primes[1] / 4)),
                product = ring.Multiply(a, b);
            for (int lane = 0; lane < primes.Length; lane++)
            {
                Int128 difference = ((Int128)(long)a[lane] * (long)b[lane]) - (long)product[lane];
                Assert.True(difference % primes[lane] == 0 && Math.Abs(product[lane]) <= 0.75 * primes[lane]);
            }
        }
    }

    // A million values. Half of the sums, and of the products' real parts, all but cancel.
    [Seeded(10)]
    public void StripsGiveTheValuesOfWholeVectors(Seed seed)
    {
        Random random = seed.Start();
        double Part() => Math.ScaleB(random.NextDouble() - 0.5, random.Next(4) == 0 ? random.Next(-540, 500) : 0);
        DoubleDouble WithLow(double re, double im) =>
            new(re, re * Wide.Unit * (random.NextDouble() - 0.5), im, im * Wide.Unit * (random.NextDouble() - 0.5));
        (DoubleDouble[] left, DoubleDouble[] right) = (new DoubleDouble[TorusGrid.Lanes], new DoubleDouble[TorusGrid.Lanes]);
        for (int number = 0; number < 3200; number++)
        {
            for (int lane = 0; lane < left.Length; lane++)
            {
                (double re, double im) = (Part(), Part());
                left[lane] = WithLow(re, im);
                right[lane] = random.Next(4) switch
                {
                    0 => WithLow(-re, -im),
                    1 => WithLow(im, re),
                    _ => WithLow(Part(), Part()),
                };
            }

            AssertSame(Wide.Gather(left), Wide.Gather(right));
        }
    }

    [Theory]
    [InlineData(Arithmetic.Exact)]
    [InlineData(Arithmetic.Ball)]
    public void NarrowerVectorsChangeThePredictionButNotThePlan(Arithmetic arithmetic)
    {
        int[] counts = [.. Enumerable.Repeat(3, 14)];
        PlanStep At(LaneWidth width) =>
            ValueRequest
                .Amplitude(Network.Haar(14, 1), counts, counts, new() { Arithmetic = arithmetic, Threads = 1, Width = width })
                .Explain()
                .Steps.Single();
        (PlanStep wide, PlanStep narrow) = (At(LaneWidth.Bits512), At(LaneWidth.Bits128));
        Assert.Equal(wide, narrow with { PredictedSeconds = wide.PredictedSeconds });
        Assert.InRange(narrow.PredictedSeconds, 2 * wide.PredictedSeconds, At(LaneWidth.Portable).PredictedSeconds / 2);
    }

    private static void AssertSame(Wide a, Wide b)
    {
        static bool Same(Wide x, Wide y) =>
            (x.RealLeading, x.RealLow, x.ImaginaryLeading, x.ImaginaryLow)
            == (y.RealLeading, y.RealLow, y.ImaginaryLeading, y.ImaginaryLow);
        (DoubleLanes x, DoubleLanes y) = (DoubleLanes.From(a), DoubleLanes.From(b));
        Assert.True(Same(Wide.AddAtOnce(a, b), LaneStrips.Add(a, b)));
        Assert.True(Same(Wide.MultiplyAtOnce(a, b), LaneStrips.Multiply(a, b)));
        Assert.True(Same(DoubleLanes.SumOfAtOnce(a, b).Widen(), LaneStrips.SumOf(a, b).Widen()));
        Assert.True(Same(DoubleLanes.MultiplyAtOnce(x, y).Widen(), LaneStrips.Multiply(x, y).Widen()));
    }
}
