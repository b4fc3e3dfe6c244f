using System.Globalization;

namespace Bosonic.Exact;

/// <summary>An exact fraction in lowest terms. The default value is zero.</summary>
public readonly struct Rational : IEquatable<Rational>, IComparable<Rational>
{
    // Zero stands for one, so that default(Rational) is a number.
    private readonly BigInteger _denominator;

    /// <summary>Makes the fraction and reduces it.</summary>
    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new DivideByZeroException();
        }

        BigInteger common = Integers.Gcd(numerator, denominator) * denominator.Sign;
        Numerator = numerator / common;
        _denominator = denominator / common;
    }

    private Rational((BigInteger Numerator, BigInteger Denominator) coprime) => (Numerator, _denominator) = coprime;

    /// <summary>The numerator, which carries the sign.</summary>
    public BigInteger Numerator { get; }

    /// <summary>The denominator, always positive.</summary>
    public BigInteger Denominator => _denominator.IsZero ? BigInteger.One : _denominator;

    /// <summary>-1, 0 or 1.</summary>
    public int Sign => Numerator.Sign;

    /// <summary>Whether this is zero.</summary>
    public bool IsZero => Numerator.IsZero;

    internal bool IsInteger => Denominator.IsOne;

    internal long BitSize => Numerator.GetBitLength() + Denominator.GetBitLength();

    /// <summary>Converts an integer.</summary>
    public static implicit operator Rational(long value) => FromCoprime(value, 1);

    /// <summary>Converts an integer.</summary>
    public static implicit operator Rational(BigInteger value) => FromCoprime(value, 1);

    /// <summary>Negates.</summary>
    public static Rational operator -(Rational value) => FromCoprime(-value.Numerator, value.Denominator);

    /// <summary>Adds.</summary>
    public static Rational operator +(Rational left, Rational right)
    {
        // Only a factor common to both denominators can cancel, which keeps the second gcd small.
        BigInteger common = Integers.Gcd(left.Denominator, right.Denominator);
        BigInteger leftPart = left.Denominator / common;
        BigInteger sum = (left.Numerator * (right.Denominator / common)) + (right.Numerator * leftPart);
        BigInteger cancelled = Integers.Gcd(sum, common);
        return FromCoprime(sum / cancelled, leftPart * (right.Denominator / cancelled));
    }

    /// <summary>Subtracts.</summary>
    public static Rational operator -(Rational left, Rational right) => left + -right;

    /// <summary>Multiplies.</summary>
    public static Rational operator *(Rational left, Rational right)
    {
        BigInteger first = Integers.Gcd(left.Numerator, right.Denominator);
        BigInteger second = Integers.Gcd(right.Numerator, left.Denominator);
        return FromCoprime(
            left.Numerator / first * (right.Numerator / second),
            left.Denominator / second * (right.Denominator / first)
        );
    }

    /// <summary>Divides.</summary>
    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    public static Rational operator /(Rational left, Rational right) =>
        right.IsZero
            ? throw new DivideByZeroException()
            : left * FromCoprime(right.Denominator * right.Sign, BigInteger.Abs(right.Numerator));

    /// <summary>Compares exactly.</summary>
    public static bool operator ==(Rational left, Rational right) => left.Equals(right);

    /// <summary>Compares exactly.</summary>
    public static bool operator !=(Rational left, Rational right) => !left.Equals(right);

    /// <summary>Compares exactly.</summary>
    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    /// <summary>Compares exactly.</summary>
    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    /// <summary>The exact value of a binary double.</summary>
    /// <exception cref="InvalidInputException">The value is NaN or infinite.</exception>
    public static Rational FromDouble(double value)
    {
        if (!double.IsFinite(value))
        {
            throw new InvalidInputException(FormattableString.Invariant($"{value} is not a finite number"));
        }

        int exponent = value == 0 ? 0 : Math.ILogB(value) - 52;
        return FromDyadic((long)Math.ScaleB(value, -exponent), exponent);
    }

    /// <summary>Reads a decimal such as <c>-1.25e-3</c> exactly, whatever the culture.</summary>
    /// <exception cref="InvalidInputException">The text is not a decimal, or its exponent is beyond ±100,000.</exception>
    public static Rational ParseDecimal(string text) => DecimalText.Parse(text);

    /// <summary>The absolute value.</summary>
    public Rational Abs() => Sign < 0 ? -this : this;

    /// <summary>This to an integer power, with 0⁰ = 1.</summary>
    public Rational Pow(int exponent) =>
        exponent < 0
            ? (1 / this).Pow(checked(-exponent))
            : FromCoprime(BigInteger.Pow(Numerator, exponent), BigInteger.Pow(Denominator, exponent));

    /// <summary>The nearest double, ties to even.</summary>
    public double ToDouble()
    {
        if (IsZero)
        {
            return 0;
        }

        BigInteger magnitude = BigInteger.Abs(Numerator);
        int top = (int)(magnitude.GetBitLength() - Denominator.GetBitLength());
        top -= (top < 0 ? magnitude << -top < Denominator : magnitude < Denominator << top) ? 1 : 0;
        int lastPlace = Math.Max(top - 52, -1074);
        BigInteger mantissa =
            lastPlace < 0
                ? Integers.DivideToNearest(Numerator << -lastPlace, Denominator)
                : Integers.DivideToNearest(Numerator, Denominator << lastPlace);
        return Math.ScaleB((long)mantissa, lastPlace);
    }

    /// <inheritdoc/>
    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <inheritdoc/>
    public bool Equals(Rational other) => Numerator == other.Numerator && Denominator == other.Denominator;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Numerator, Denominator);

    /// <summary>The fraction as <c>-105</c> or <c>4483/18</c>.</summary>
    public override string ToString() =>
        IsInteger ? Numerator.ToString(CultureInfo.InvariantCulture) : FormattableString.Invariant($"{Numerator}/{Denominator}");

    internal static Rational FromCoprime(BigInteger numerator, BigInteger positiveDenominator) =>
        numerator.IsZero ? default : new((numerator, positiveDenominator));

    internal static Rational FromDyadic(BigInteger mantissa, long exponent)
    {
        if (mantissa.IsZero || exponent >= 0)
        {
            return mantissa.IsZero ? default : mantissa << checked((int)exponent);
        }

        int cancelled = (int)Math.Min((long)BigInteger.TrailingZeroCount(mantissa), -exponent);
        return FromCoprime(mantissa >> cancelled, BigInteger.One << checked((int)(-exponent - cancelled)));
    }

    /// <summary>The part after the floor, in [0, 1).</summary>
    internal Rational FractionalPart() => FromCoprime(Integers.Modulo(Numerator, Denominator), Denominator);
}
