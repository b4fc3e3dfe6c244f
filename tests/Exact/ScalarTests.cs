namespace Bosonic.Exact.Tests;

public class ScalarTests
{
    [Theory]
    [InlineData("1/sqrt(2)", "sqrt(0.5)")]
    [InlineData("sqrt(1/3)", "sqrt(3)/3")]
    [InlineData("exp(2*pi*i/3)", "(-1+i*sqrt(3))/2")]
    [InlineData("cos(pi/8)^2", "(2+sqrt(2))/4")]
    [InlineData("cos(pi/5)", "(1+sqrt(5))/4")]
    [InlineData("sin(pi/6)+sin(0)+cos(0)", "1.5")]
    [InlineData("exp(2*pi*i/7)+exp(4*pi*i/7)+exp(8*pi*i/7)", "(-1+sqrt(-7))/2")]
    [InlineData("1/(1+sqrt(2)+sqrt(3))", "(2+sqrt(2)-sqrt(6))/4")]
    [InlineData("1/cos(pi/8)*cos(pi/8)", "1")]
    [InlineData("0.1+0.2", "3e-1")]
    [InlineData("-2^2", "-4")]
    [InlineData("2^-1^2", "0.5")]
    [InlineData("1/2j", "-i/2")]
    [InlineData("(-1)^(2/3)", "E^(2*I*Pi/3)")]
    [InlineData("sqrt(-i)", "(1-i)/sqrt(2)")]
    [InlineData("2**-0.5", "cos(pi/4)")]
    [InlineData("sqrt(0.123456789012345)^2", "0.123456789012345")]
    [InlineData("0*cos(0.3)", "0")]
    public void RecognisesExactValues(string text, string same)
    {
        Support.AssertSame(Scalar.Parse(same), Scalar.Parse(text));
        Support.AssertSame(Scalar.Parse(same), Scalar.Parse(Scalar.Parse(text).ToString()));
        Assert.False((Scalar.Parse(text) - Scalar.Parse(same + "+1e-80")).IsZero);
    }

    // The values are mpmath's.
    [Theory]
    [InlineData("cos(0.3)", "0.955336489125606019642310227568049898244214082632", "0.0")]
    [InlineData("sin(1e22)", "-0.85220084976718880177270589375302936826176215041", "0.0")]
    [InlineData(
        "exp(0.7i-50)",
        "1.47518925244134738313966013078788236973094558513e-22",
        "1.24253476631536335726703882199854586875937864795e-22"
    )]
    [InlineData("sqrt(cos(3))", "0.0", "0.994983666499327745256797309850523834643672196437")]
    [InlineData(
        "sqrt(-3-4i+pi)",
        "1.43946134525783960861499354658808671603049792767",
        "-1.38940861912603524996931712273062300933237120122"
    )]
    [InlineData(
        "(-2)^(1/3)",
        "0.629960524947436582383605303639114175285125732351",
        "1.09112363597172140356007261418980888132587333874"
    )]
    [InlineData(
        "cos(1+2i)^-3",
        "-0.019909446026606608160574134986095415264057516628",
        "0.00386894110088791966999089209698457832119190263697"
    )]
    [InlineData("1-cos(1e-30)", "5.0e-61", "0.0")]
    public void EnclosesOtherValues(string text, string re, string im)
    {
        foreach (Scalar value in new[] { Scalar.Parse(text), Scalar.Parse(Scalar.Parse(text).ToString()) })
        {
            (Rational x, Rational y) = (Rational.ParseDecimal(re), Rational.ParseDecimal(im));
            Assert.False(value.IsExact);
            Assert.True(value.Enclose(45).DistanceTo(x, y).Upper < (x.Abs() + y.Abs()) * ((Rational)10).Pow(-45));
        }
    }

    [Fact]
    public void ADivisorAtTheEdgeOfCancellationIsRefusedOrEnclosedAtAnyDigits() =>
        Assert.All(Enumerable.Range(0, 8).Select(step => 8192 + (4 * step)), power =>
        {
            Scalar value = null;
            Exception refusal = Record.Exception(() => value = Scalar.Parse($"1/(cos(1)^2+sin(1)^2-1+2^-{power})"));
            Assert.True(
                refusal is InvalidInputException || value.Enclose(1).DistanceTo(((Rational)2).Pow(power), 0).Lower.IsZero
            );
        });

    [Fact]
    public void RoundingUpToAPowerOfTenAddsNoDigit() =>
        Assert.Equal("1.0000", Scalar.Parse("0.9999999").Enclose(5).ToDecimal(5).Real);

    [Fact]
    public void AnEnclosureNeverProvesAZero() => Assert.Null(Scalar.Parse("cos(0.3)^2+sin(0.3)^2-1").IsZero);

    [Theory]
    [InlineData("", "ends too soon")]
    [InlineData("1.2.3", "not a decimal")]
    [InlineData("2pi", "a product needs")]
    [InlineData("tan(1)", "unknown name 'tan'")]
    [InlineData("(1", "')'")]
    [InlineData("1/0", "division by zero")]
    [InlineData("0/(1+exp(2*pi*i/3)+exp(4*pi*i/3))", "division by zero")]
    [InlineData("0*(1/(cos(1)-cos(1)))", "cannot be told from zero")]
    [InlineData("nan", "not a finite number")]
    [InlineData("9^9^9^9", "limit")]
    [InlineData("9^2000000", "too long")]
    [InlineData("1e-999999999999", "limit")]
    [InlineData("exp(exp(100))", "too large")]
    [InlineData("exp(-8e6)", "too large")]
    public void RefusesWithTheCause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => Scalar.Parse(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void RefusesAnEndlessSumOfRoots() =>
        Assert.Throws<InvalidInputException>(() =>
            Scalar.Parse(string.Join('+', Enumerable.Range(2, 30_000).Select(radicand => $"sqrt({radicand})")))
        );

    [Fact]
    public void RefusesDeepNesting() => Assert.Throws<InvalidInputException>(() => Scalar.Parse(new string('(', 200_000)));
}
