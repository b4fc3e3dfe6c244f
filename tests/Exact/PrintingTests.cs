using PeterO.Numbers;

namespace Bosonic.Exact.Tests;

public class PrintingTests
{
    // Either side of the size from which a value is scaled before it is printed, and far beyond.
    [Seeded(300)]
    public void ThePrintedBallHoldsTheTrueOneAtAnyExponent(Seed seed)
    {
        Random random = seed.Start();
        long exponent = random.Pick(-1, 1) * random.NextInt64(1L << random.Pick(13, 14, 28, 40));
        int digits = random.Next(1, 40);
        Ball ball = new(
            random.NextInt64(1, long.MaxValue),
            0,
            exponent,
            random.Pick(default, new Magnitude(1, exponent - random.Next(-20, 200)))
        );
        DecimalEnclosure text = Enclosure.Of(ball).ToDecimal(digits);
        EContext context = EContext.ForPrecision(150).WithUnlimitedExponents();
        EDecimal Power(long power) => EDecimal.FromInt32(2).Pow(EDecimal.FromInt64(power), context);
        EDecimal centre = Power(exponent).Multiply((long)ball.Re, context),
            radius = Power(ball.Radius.Parts.Exponent).Multiply(ball.Radius.Parts.Mantissa, context),
            printed = EDecimal.FromString(text.Radius),
            needed = EDecimal.FromString(text.Real).Subtract(centre, context).Abs().Add(radius, context);
        Assert.True(needed.CompareTo(printed) <= 0, $"{text} needs {needed}");
        Assert.True(printed.CompareTo(needed.Multiply(EDecimal.FromString("1.2"), context)) <= 0, $"{text} needs only {needed}");
    }

    [Fact]
    public void ARadiusOrACentreThatIsNextToNothingCostsNothing()
    {
        const long Far = -1L << 40;
        Assert.Equal("3.00", Enclosure.Of(new(3, 0, 0, new(1, Far))).ToDecimal(3).Centre);
        Assert.Equal("0 ± 1.1", Enclosure.Of(new(3, 0, Far, new(1))).ToDecimal(3).ToString());
    }

    [Fact]
    public void DoublesUnderflowAndOverflow()
    {
        Assert.Equal(Complex.Zero, Enclosure.Of(new(3, -5, -1L << 40)).ToComplex());
        Assert.Equal(new(double.NegativeInfinity, 0), Enclosure.Of(new(-3, 0, 1L << 40)).ToComplex());
    }
}
