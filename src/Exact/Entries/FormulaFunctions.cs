namespace Bosonic.Exact;

/// <summary>Builds formulas by powers and elementary functions, on their principal branches.</summary>
internal static class FormulaFunctions
{
    private static readonly Rational s_half = new(1, 2);

    public static Formula Exp(Formula z)
    {
        if (InTurns(z, imaginary: true) is Rational turn)
        {
            return new Constant(Cyclotomic.RootOfUnity(turn));
        }

        return Formulas.Defined(
            new Operation("exp({0})", z.IsReal, (x, precision) => BallFunctions.Exp(x[0], precision), z),
            "the argument of exp is too large"
        );
    }

    public static Formula Cos(Formula z) => Wave("cos", z, phase: 0);

    public static Formula Sin(Formula z) => Wave("sin", z, phase: -Cyclotomic.QuarterTurn);

    public static Formula Sqrt(Formula z) => Power(z, Formulas.Number(s_half));

    public static Formula Power(Formula z, Formula exponent)
    {
        Rational? fraction = exponent.Exact?.AsRational();
        if (fraction is { IsInteger: true } whole)
        {
            return IntegerPower(z, whole.Numerator);
        }

        if (Formulas.IsExactZero(z) && fraction?.Sign > 0)
        {
            return z;
        }

        if (fraction is Rational power && z.Exact?.Terms is [Monomial term] && FractionalPower(term, power) is { } exact)
        {
            return exact;
        }

        bool positive = z.IsReal && z.Enclose(32) is { ExcludesZero: true, Re.Sign: > 0 };
        Func<Ball[], int, Ball> apply =
            z.IsReal && fraction == s_half
                ? (x, precision) => BallFunctions.SqrtOfReal(x[0], precision)
                : (x, precision) =>
                    BallFunctions.Exp(BallFunctions.Log(x[0], z.IsReal, precision).Multiply(x[1], precision), precision);
        return Formulas.Defined(
            new Operation("({0})^({1})", positive && exponent.IsReal, apply, z, exponent),
            "a root or power is too large, or its base cannot be told from zero or from the negative real axis"
        );
    }

    // cos(z + 2π·phase) is the mean of exp(±(iz + 2πi·phase)).
    private static Formula Wave(string name, Formula z, Rational phase)
    {
        if (
            InTurns(z, imaginary: false) is Rational turn
            && Formulas.Fold(new(new(s_half, 1, turn + phase), new(s_half, 1, -turn - phase)), 0) is { } exact
        )
        {
            return exact;
        }

        Ball Apply(Ball[] x, int precision)
        {
            Ball wave = BallFunctions
                .Exp(x[0].TimesI, precision)
                .Multiply(BallFunctions.RootOfUnity(phase, precision), precision);
            return wave.Add(wave.Invert(precision), precision).TimesPowerOfTwo(-1);
        }

        return Formulas.Defined(new Operation(name + "({0})", z.IsReal, Apply, z), $"the argument of {name} is too large");
    }

    // The fraction t, if z is 2πt (or 2πit).
    private static Rational? InTurns(Formula z, bool imaginary)
    {
        if (z is not Constant constant || constant.Factor.AsGaussianRational() is not { } parts)
        {
            return null;
        }

        bool alongAxis = (imaginary ? parts.Re : parts.Im).IsZero;
        return alongAxis && (constant.PiPower == 1 || Formulas.IsExactZero(z)) ? (parts.Re + parts.Im) / 2 : null;
    }

    private static Formula IntegerPower(Formula z, BigInteger exponent)
    {
        if (exponent.Sign < 0)
        {
            return IntegerPower(Formulas.Divide(Formulas.Number(1), z), -exponent);
        }

        if (exponent > Formulas.MaxBits)
        {
            throw new InvalidInputException($"an exponent is beyond the limit of {Formulas.MaxBits}");
        }

        Formula? result = Formulas.Number(1);
        for (int bit = (int)exponent.GetBitLength() - 1; bit >= 0 && result is not null; bit--)
        {
            result = Formulas.Multiply(result, result);
            result = ((exponent >> bit).IsEven ? result : Formulas.Multiply(result, z)) as Constant;
        }

        return result
            ?? Formulas.Defined(
                new Operation($"({{0}})^{exponent}", z.IsReal, (x, precision) => x[0].Pow((long)exponent, precision), z),
                "a power is too large or too small"
            );
    }

    // (ρ·exp(2πit))^p = ρ^p · exp(2πitp) for t in (−1/2, 1/2]. That is exact if ρ is 1, or ρ is a fraction and 2p whole.
    private static Formula? FractionalPower(Monomial term, Rational power)
    {
        Rational modulus = term.Coefficient.Abs();
        Rational turn =
            term.Coefficient.Sign > 0 ? term.Turn
            : term.Turn.IsZero ? s_half
            : term.Turn - s_half;
        if (!term.Radicand.IsOne)
        {
            return null;
        }

        Formula phase = new Constant(Cyclotomic.RootOfUnity(turn * power));
        return modulus == 1 ? phase
            : power.Denominator == 2 && Cyclotomic.Sqrt(modulus) is Monomial root
                ? Formulas.Multiply(phase, IntegerPower(new Constant(new(root)), power.Numerator))
            : null;
    }
}
