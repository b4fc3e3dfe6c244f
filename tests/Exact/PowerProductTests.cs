namespace Bosonic.Exact.Tests;

public class PowerProductTests
{
    [Seeded(2000)]
    public void TheInverseHoldsTheTrueOneAndIsTight(Seed seed)
    {
        const int Precision = 400;
        Random random = seed.Start();
        (PowerProduct product, Ball truth, long factors) = (new(1), Ball.One, 0);
        for (int count = random.Next(1, 6); count > 0; count--)
        {
            long value = random.Pick(1, long.MaxValue, random.NextInt64(1, long.MaxValue >> random.Next(62)));
            int exponent = random.Next(-300, 300),
                power = random.Next(1, 2 << random.Next(26));
            product *= new PowerProduct(value, exponent).Pow(power);
            (truth, factors) = (truth.Multiply(new Ball(value, 0, exponent).Pow(power, Precision), Precision), factors + power);
        }

        Ball inverse = product.Invert();
        Assert.False(inverse.Centre.Subtract(truth.Invert(Precision), Precision).Upper > inverse.Radius);
        Assert.True(inverse.HasRelativeAccuracy(119 - long.Log2(factors)));
    }

    [Seeded(2000)]
    public void TheQuickTestsOfAccuracyAgreeWithTheModulus(Seed seed)
    {
        Random random = seed.Start();
        BigInteger Part() => random.Pick(-1, 0, 1) * ((BigInteger.One << random.Next(70)) + random.Next(-1, 2));
        Ball ball = new(Part(), Part(), random.Next(-9, 9));
        int bits = random.Next(-2, 40);
        double share = Math.ScaleB(1 + random.NextDouble(), random.Next(-6, 3));
        ball = ball.Widen(random.Pick(default, Magnitude.Infinite, ball.Upper * new Magnitude(share, random.Pick(0, -bits))));
        Assert.Equal(!ball.Lower.IsZero, ball.ExcludesZero);
        Assert.Equal(ball.Radius.IsZero || ball.Radius.TimesPowerOfTwo(bits) < ball.Lower, ball.HasRelativeAccuracy(bits));
    }
}
