namespace Bosonic.Exact;

/// <summary>Builds formulas by arithmetic, folding each result that is exact into a constant.</summary>
internal static class Formulas
{
    /// <summary>No entry has more bits than this before or after its point, or in its exact form.</summary>
    public const long MaxBits = 1 << 21;

    private const int MaxTerms = 1100;
    private const int MaxTermProducts = 1 << 16;
    private const int MaxPiPower = 1 << 10;

    public static Formula Number(Rational value) => new Constant(value);

    public static Formula Negate(Formula value) => Multiply(Number(-1), value);

    public static Formula Add(Formula a, Formula b)
    {
        if (IsExactZero(a) || IsExactZero(b))
        {
            return IsExactZero(a) ? b : a;
        }

        return (a is Constant x && b is Constant y && x.PiPower == y.PiPower ? Fold(x.Factor + y.Factor, x.PiPower) : null)
            ?? new Operation("{0}+({1})", a.IsReal && b.IsReal, (z, precision) => z[0].Add(z[1], precision), a, b);
    }

    public static Formula Multiply(Formula a, Formula b)
    {
        if (IsExactZero(a) || IsExactZero(b))
        {
            return Number(0);
        }

        Formula? folded =
            a is Constant x && b is Constant y && (long)x.Factor.Terms.Count * y.Factor.Terms.Count <= MaxTermProducts
                ? Fold(x.Factor * y.Factor, x.PiPower + y.PiPower)
                : null;
        return folded
            ?? new Operation("({0})*({1})", a.IsReal && b.IsReal, (z, precision) => z[0].Multiply(z[1], precision), a, b);
    }

    public static Formula Divide(Formula a, Formula b)
    {
        if (IsExactZero(b))
        {
            throw new InvalidInputException("division by zero");
        }

        Formula inverse = (b is Constant y && CyclotomicBasis.Invert(y.Factor) is { } exact ? Fold(exact, -y.PiPower) : null)
            ?? Defined(
                new Operation("1/({0})", b.IsReal, (z, precision) => z[0].Invert(precision), b),
                "division by a number that cannot be told from zero"
            );
        return Multiply(a, inverse);
    }

    public static Formula Conjugate(Formula value) =>
        value is Constant constant ? new Constant(constant.Factor.Conjugate, constant.PiPower)
        : value.IsReal ? value
        : new Operation("conj({0})", isReal: false, (z, _) => z[0].Conjugate, value);

    /// <summary>|value|², which is known to be real.</summary>
    public static Formula SquaredModulus(Formula value) =>
        IsExactZero(value) ? value
        : Multiply(value, Conjugate(value)) is Constant exact ? exact
        : new Operation("({0})*conj({0})", isReal: true, (z, precision) => z[0].Multiply(z[0].Conjugate, precision), value);

    public static bool IsExactZero(Formula value) => value.Exact is { IsEmpty: true };

    /// <summary>Refuses a partial function where it has no value, so that no later product with zero can hide that.</summary>
    public static Formula Defined(Formula value, string otherwise) =>
        value.Enclose(Formula.LeastBits) is { IsBounded: true } ball && Math.Abs(ball.Upper.BitsAbove) < MaxBits
            ? value
            : throw new InvalidInputException(otherwise);

    /// <summary>A constant, or null if it is too intricate to decide whether it is zero. One term is never zero.</summary>
    public static Formula? Fold(Cyclotomic value, int piPower)
    {
        if (value.BitSize > MaxBits || Math.Abs(piPower) > MaxPiPower)
        {
            throw new InvalidInputException($"the number is too long: its exact form takes more than {MaxBits} bits");
        }

        return value.Terms.Count <= 1 ? new Constant(value, piPower)
            : value.Terms.Count <= MaxTerms && CyclotomicBasis.CanReduce(value)
                ? new Constant(CyclotomicBasis.Simplify(value), piPower)
            : null;
    }
}
