namespace Bosonic.Exact;

/// <summary>The value of c for one block: exact or enclosed.</summary>
internal abstract record Coefficient(Method Method)
{
    /// <summary>Whether the value is zero, or null if an enclosure cannot tell.</summary>
    public abstract bool? IsZero { get; }

    /// <summary>The value to a relative accuracy if it is exact, and otherwise as well as it is known.</summary>
    public abstract Ball Enclose(int bits);
}

internal sealed record EnclosedCoefficient(Method Method, Ball Value) : Coefficient(Method)
{
    public override bool? IsZero =>
        Value.IsExactZero ? true
        : Value.ExcludesZero ? false
        : null;

    public override Ball Enclose(int bits) => Value;
}

/// <summary>
/// A simplified algebraic integer times a product of powers. They are multiplied out only for a closed form, because
/// reducing the fraction can cost more than computing it did.
/// </summary>
internal sealed record ExactCoefficient(Method Method, Cyclotomic Core, List<(Monomial Factor, int Exponent)> Scale)
    : Coefficient(Method)
{
    public override bool? IsZero => Core.Terms.Count == 0;

    /// <summary>About how many bits the value takes to write.</summary>
    public double BitSize => Core.BitSize + ScaleBits(Scale);

    public static double ScaleBits(List<(Monomial Factor, int Exponent)> scale)
    {
        double bits = 0;
        foreach ((Monomial factor, int exponent) in scale)
        {
            BigInteger size = BigInteger.Abs(factor.Coefficient.Numerator) * factor.Coefficient.Denominator * factor.Radicand;
            bits += exponent * PortableMath.BigLog2(size);
        }

        return bits;
    }

    public Monomial ScaleAsMonomial()
    {
        Monomial product = Monomial.One;
        foreach ((Monomial factor, int exponent) in Scale)
        {
            product *= factor.Pow(exponent);
        }

        return product;
    }

    public override Ball Enclose(int bits)
    {
        // Powers up to 2^31, of up to 2^11 factors, cost at most 42 bits and a few more for the roundings.
        int precision = bits + 64;
        Ball product = Core.Enclose(bits + 2);
        Rational turn = 0;
        foreach ((Monomial factor, int exponent) in Scale)
        {
            turn += factor.Turn * exponent;
            product = product.Multiply(
                new Cyclotomic(factor with { Turn = 0 }).ToBall(precision).Pow(exponent, precision),
                precision
            );
        }

        return product.Multiply(BallFunctions.RootOfUnity(turn, precision), precision);
    }
}
