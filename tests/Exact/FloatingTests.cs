namespace Bosonic.Exact.Tests;

public class FloatingTests
{
    // Haar, nearly diagonal, exactly unitary with suppressed events, and wildly scaled; even, bunched and one to a mode.
    [Seeded(3000)]
    public void TheRoundingBoundHoldsTheExactValue(Seed seed)
    {
        Random random = seed.Start();
        bool single = random.Next(5) == 0;
        int modes = single ? random.Next(2, 9) : random.Next(2, 5),
            total = single ? modes : random.Next(1, 400 / (modes * modes));
        Network haar = Network.Haar(modes, random.Next()),
            fourier = Network.Fourier(modes);
        Scalar tiny = ((Rational)10).Pow(-random.Next(1, 12));
        Func<int, int, Scalar> entry = random.Pick<Func<int, int, Scalar>>(
            (k, l) => haar[k, l],
            (k, l) => k == l ? 1 : tiny * haar[k, l],
            (k, l) => fourier[k, l],
            (k, l) =>
                haar[k, l]
                * (
                    k == 0 ? 1 / tiny
                    : l == 1 ? tiny
                    : 1
                )
        );
        int[] Counts() => single ? [.. Enumerable.Repeat(1, modes)] : random.Occupations(modes, total);
        Block block = Block.Split((k, l) => entry(k, l).Formula, new(Counts(), Counts())).Single();
        Enclosure truth = Support.Truth(block);
        Assert.All([false, true], wide =>
            Support.AssertHolds(Enclosure.Of(Support.ByRoute(new FloatingRoute(block, wide), bits: 10).Value), truth)
        );
    }

    [Theory]
    [InlineData(2, 3000)]
    [InlineData(4, 60)]
    [InlineData(16, 1)]
    public void TheBoundIsTightEnoughToUseAndHoldsAcrossSlices(int modes, int each)
    {
        Network network = Network.Haar(modes, 11);
        int[] counts = [.. Enumerable.Repeat(each, modes)];
        Block block = Block.Split((k, l) => network[k, l].Formula, new(counts, counts)).Single();
        Enclosure truth = Support.Truth(block);
        Ball[] balls = Array.ConvertAll([false, true], wide =>
            Support.ByRoute(new FloatingRoute(block, wide), bits: 10, threads: 2).Value
        );
        Assert.True(balls[0].HasRelativeAccuracy(33) && balls[1].HasRelativeAccuracy(72));
        Assert.All(balls, ball => Support.AssertHolds(Enclosure.Of(ball), truth));
    }

    [Seeded(1000)]
    public void EachOperationIsWithinItsStatedRoundoff(Seed seed)
    {
        Random random = seed.Start();
        Cyclotomic Sample() =>
            new(new(Support.RandomRational(random), 1, 0), new(Support.RandomRational(random), 1, Cyclotomic.QuarterTurn));
        Cyclotomic x = Sample();
        DoubleDouble a = DoubleDouble.Of(x.Enclose(200)).Value,
            b =
                DoubleDouble
                    .Of(random.Pick(Sample(), x.Conjugate, (Sample() * (Cyclotomic)((Rational)2).Pow(-60)) - x).Enclose(200))
                    .Value;
        (DoubleDoubleLanes p, DoubleDoubleLanes q) = (DoubleDoubleLanes.Broadcast(a), DoubleDoubleLanes.Broadcast(b));
        static Cyclotomic Exact(DoubleDouble value) =>
            (Scalar.FromComplex(new(value.Re, value.Im)) + Scalar.FromComplex(new(value.ReLow, value.ImLow))).Exact;
        static double Size(Cyclotomic value) => Enclosure.Of(value.Enclose(60)).ToComplex().Magnitude;
        static void Within(double bound, Cyclotomic expected, DoubleDoubleLanes actual) =>
            Assert.InRange(Size(Exact(actual.Lane(3)) - expected), 0, bound);
        double sums = DoubleDoubleLanes.SumRoundoff * (Size(Exact(a)) + Size(Exact(b)));
        Cyclotomic sum = Exact(a) + Exact(b),
            product = Exact(a) * Exact(b),
            rough = Exact(new(a.Re, 0, a.Im)) * Exact(new(b.Re, 0, b.Im));
        Within(Math.ScaleB(Size(x), -105), x, p);
        Within(sums, sum, DoubleDoubleLanes.Add(p, q));
        Within(sums + (DoubleLanes.Roundoff * Size(sum)), sum, DoubleLanes.SumOf(p, q).Widen());
        Within(DoubleDoubleLanes.Roundoff * Size(product), product, DoubleDoubleLanes.Multiply(p, q));
        Within(DoubleLanes.Roundoff * Size(rough), rough, DoubleLanes.Multiply(DoubleLanes.From(p), DoubleLanes.From(q)).Widen());
    }

    [Seeded]
    public void TheNormBoundIsAboveAndCloseToAKnownNorm(Seed seed)
    {
        // Some rows of a Fourier matrix, scaled, have those scales as their singular values; mixing them changes none.
        Random random = seed.Start();
        int rows = random.Next(1, 6),
            largest = random.Next(2, 1000);
        (Network left, Network right) = (Network.Fourier(rows), Network.Fourier(6));
        Ball[,] matrix = Grid.Create(rows, 6, (k, l) =>
            Enumerable
                .Range(0, rows)
                .Select(j => left[k, j] * (j == 0 ? largest : largest - 1) * right[j, l])
                .Aggregate((a, b) => a + b)
                .Formula.Enclose(96)
        );
        Assert.InRange(SpectralNorm.Above(matrix, total: 10_000).ToRational().ToDouble(), largest, largest * 1.0002);
    }
}
