using System.Globalization;
using PeterO.Numbers;

namespace Bosonic.Exact.Tests;

public class BallTests
{
    [Seeded(1500)]
    public void ArithmeticHoldsTheTruthDownToTwoBits(Seed seed)
    {
        Random random = seed.Start();
        int precision = random.Pick(2, 3, 5, 17, 53, 64, 130);
        Cyclotomic Gaussian() =>
            new Cyclotomic(
                new(Support.RandomRational(random), 1, 0),
                new(random.Pick(0, Support.RandomRational(random)), 1, Cyclotomic.QuarterTurn)
            ) * new Monomial(((Rational)2).Pow(random.Pick(0, 0, -300, 200)), 1, 0);
        (Cyclotomic x, Cyclotomic y) = (Gaussian(), Gaussian());
        (Ball a, Ball b) = (x.ToBall(random.Pick(2, precision, 400)), y.ToBall(random.Pick(2, precision, 400)));
        int divisor = random.Next(1, 1000);
        AssertHolds(x + y, a.Add(b, precision));
        AssertHolds(x - x, a.Subtract(a.Round(precision), precision));
        AssertHolds(x * y, a.Multiply(b, precision));
        AssertHolds(x * x * x, a.Pow(3, precision));
        AssertHolds(x * (Cyclotomic)new Rational(1, divisor), a.Divide(divisor, precision));
        AssertHolds(CyclotomicBasis.Invert(y), b.Invert(precision));
        Rational square = (x * x.Conjugate).AsRational().Value;
        Assert.True(a.Lower.ToRational().Pow(2) <= square && square <= a.Upper.ToRational().Pow(2));
        Rational root = Support.RandomRational(random).Abs();
        AssertHolds(root, BallFunctions.SqrtOfReal(Ball.FromRational(root * root, precision), precision));
    }

    [Seeded]
    public void ResultsAreTight(Seed seed)
    {
        Random random = seed.Start();
        int precision = random.Next(30, 400);
        Ball x = Ball.FromRational(new(random.Next(1, 9000), 1000), precision + 20),
            z = x.Add(x.TimesI, precision + 20);
        Ball[] results =
        [
            z.Multiply(z, precision),
            z.Invert(precision),
            BallFunctions.Exp(z, precision),
            BallFunctions.SqrtOfReal(x, precision),
            BallFunctions.Log(z, false, precision),
        ];
        Assert.All(results, result => Assert.True(result.HasRelativeAccuracy(precision - 4)));
    }

    [Seeded]
    public void FunctionsAgreeWithAnIndependentArithmetic(Seed seed)
    {
        Random random = seed.Start();
        int precision = random.Pick(2, 4, 20, 64, 200);
        string text = FormattableString.Invariant($"{random.Next(-40000, 40000)}e-3");
        EContext context = EContext.ForPrecision(90).WithUnlimitedExponents();
        Ball x = Ball.FromRational(Rational.ParseDecimal(text), random.Pick(precision, 300));
        AssertNear(EDecimal.FromString(text).Exp(context), BallFunctions.Exp(x, precision));
        AssertNear(EDecimal.FromString(text).Abs().Sqrt(context), BallFunctions.SqrtOfReal(x.Re.Sign < 0 ? -x : x, precision));
        AssertNear(EDecimal.PI(context), BallFunctions.Pi(precision));
    }

    [Seeded]
    public void LogUndoesExp(Seed seed)
    {
        Random random = seed.Start();
        Cyclotomic z = new(
            new(new(random.Next(-9000, 9000), 100), 1, 0),
            new(new(random.Next(-314, 315), 100), 1, Cyclotomic.QuarterTurn)
        );
        Ball log = BallFunctions.Log(BallFunctions.Exp(z.ToBall(120), 120), isReal: false, 100);
        AssertHolds(z, log);
        Assert.True(log.Radius < Magnitude.PowerOfTwo(-80));
    }

    [Fact]
    public void LogRefusesABallAcrossItsCut() =>
        Assert.False(BallFunctions.Log(new(-1000, 1, 0, new(2)), isReal: false, 64).IsBounded);

    [Seeded(400)]
    public void PrintedDigitsAreWithinThePrintedRadius(Seed seed)
    {
        Random random = seed.Start();
        Rational scale = ((Rational)10).Pow(random.Next(-500, 40));
        int digits = random.Pick(1, 2, 9, 30);
        Enclosure value = Enclosure.Exactly(
            scale * random.Pick(Support.RandomRational(random), new(9_999_999, 1_000_000)),
            scale * random.Pick(0, Support.RandomRational(random))
        );
        DecimalEnclosure text = value.ToDecimal(digits);
        Rational radius = Rational.ParseDecimal(text.Radius);
        Assert.True(
            value.DistanceTo(Rational.ParseDecimal(text.Real), Rational.ParseDecimal(text.Imaginary), 200).Upper <= radius
        );
        Assert.True(radius <= ((Rational)10).Pow(1 - digits) * value.DistanceTo(0, 0).Lower);
    }

    [Seeded(500)]
    public void FractionsRoundToTheNearestDouble(Seed seed)
    {
        Random random = seed.Start();
        string text = FormattableString.Invariant(
            $"{random.NextInt64(long.MinValue, long.MaxValue)}e{random.Pick(random.Next(-350, 300), random.Next(-345, -320))}"
        );
        double expected = double.Parse(text, CultureInfo.InvariantCulture);
        Assert.Equal(expected, Rational.ParseDecimal(text).ToDouble());
        Assert.True(double.IsInfinity(expected) || Rational.FromDouble(expected).ToDouble() == expected);
    }

    [Seeded]
    public void IntegerSquareRootIsTheFloor(Seed seed)
    {
        Random random = seed.Start();
        BigInteger root = BigInteger.Pow(random.Next(2, 1000), random.Next(1, 200));
        Assert.Equal([root - 1, root, root], new[] { (root * root) - 1, root * root, root * (root + 2) }.Select(Integers.Sqrt));
    }

    [Theory]
    [InlineData(341_550_071_728_321, false)]
    [InlineData(3_474_749_660_383, false)]
    [InlineData(562_949_953_421_231, true)]
    [InlineData(1, false)]
    public void StrongPseudoprimesAreNotPrimes(long candidate, bool prime) => Assert.Equal(prime, WordMath.IsPrime(candidate));

    private static void AssertHolds(Cyclotomic truth, Ball ball)
    {
        (Rational re, Rational im) = truth.AsGaussianRational().Value;
        Assert.True(
            !ball.IsBounded
                || (
                    Enclosure.Of(ball) is var disc && (disc.Real - re).Pow(2) + (disc.Imaginary - im).Pow(2) <= disc.Radius.Pow(2)
                )
        );
    }

    private static void AssertNear(EDecimal reference, Ball ball)
    {
        Rational value = Rational.ParseDecimal(reference.ToString());
        Assert.True(!ball.IsBounded || Enclosure.Of(ball).DistanceTo(value, 0).Lower <= value * ((Rational)10).Pow(-88));
    }
}
