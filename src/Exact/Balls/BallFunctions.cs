namespace Bosonic.Exact;

/// <summary>Elementary functions of balls. Each gives an unbounded ball where it cannot prove a better one.</summary>
internal static class BallFunctions
{
    // Past these an exponential has over ten million bits before or after its point, or an absurd phase.
    private const int MaxLogRealPart = 23;
    private const int MaxLogModulus = 4096;

    private static PiCache s_pi = new(0, Ball.Unbounded);

    /// <summary>Machin's formula, π = 16 atan(1/5) − 4 atan(1/239).</summary>
    public static Ball Pi(int precision)
    {
        PiCache known = s_pi;
        if (known.Precision < precision)
        {
            int working = precision + 48;
            Ball value = ArctanOfInverse(5, working)
                .TimesPowerOfTwo(4)
                .Subtract(ArctanOfInverse(239, working).TimesPowerOfTwo(2), working);
            s_pi = known = new(precision, value);
        }

        return known.Value.Round(precision);
    }

    /// <summary>Taylor's series at z / 2^h, then h squarings.</summary>
    public static Ball Exp(Ball z, int precision)
    {
        if (z.RealPart.Upper > Magnitude.PowerOfTwo(MaxLogRealPart) || z.Upper > Magnitude.PowerOfTwo(MaxLogModulus))
        {
            return Ball.Unbounded;
        }

        int halvings = (int)Math.Max(0, z.Upper.BitsAbove + 1 + (long)PortableMath.Cbrt(precision));
        int working = precision + halvings + 24;
        Ball sum = ExpSeries(z.TimesPowerOfTwo(-halvings), working);
        for (int step = 0; step < halvings; step++)
        {
            sum = sum.Multiply(sum, working);
            if (sum.Radius > Magnitude.PowerOfTwo(4L << MaxLogRealPart))
            {
                return Ball.Unbounded;
            }
        }

        return sum.Round(precision);
    }

    /// <summary>exp(2πi · turn).</summary>
    public static Ball RootOfUnity(Rational turn, int precision)
    {
        Rational quarters = turn.FractionalPart() * 4;
        if (quarters.IsInteger)
        {
            return new Ball(0, 1).Pow((long)quarters.Numerator, precision);
        }

        int working = precision + 8;
        return Exp(Pi(working).Multiply(Ball.FromRational(quarters / 2, working), working).TimesI, precision);
    }

    /// <summary>The principal square root of a value known to be real.</summary>
    public static Ball SqrtOfReal(Ball value, int precision)
    {
        Ball x = value.RealPart;
        if (!x.ExcludesZero)
        {
            return new(0, 0, 0, x.Upper.Sqrt());
        }

        if (x.Re.Sign < 0)
        {
            return SqrtOfReal(-x, precision).TimesI;
        }

        long exponent = x.Exponent - Math.Max(0, (2L * precision) + 2 - x.Re.GetBitLength());
        Ball wide = x.WithExponent(exponent & ~1L);
        BigInteger floor = Integers.Sqrt(wide.Re);
        Ball root = new(floor, 0, wide.Exponent / 2);

        // For y > 0, |√y − √x| = |y − x| / (√y + √x) ≤ |y − x| / √x; the floor loses less than one unit.
        Magnitude truncation = floor * floor == wide.Re ? default : Magnitude.PowerOfTwo(root.Exponent);
        return root.Widen((x.Radius / root.Lower) + truncation).Round(precision);
    }

    /// <summary>The principal logarithm. A negative value lies on the cut, so it must be known to be real.</summary>
    public static Ball Log(Ball z, bool isReal, int precision)
    {
        if (!z.ExcludesZero)
        {
            return Ball.Unbounded;
        }

        int working = precision + 32;
        if (isReal && z.Re.Sign < 0)
        {
            return Log(-z, isReal, precision).Add(Pi(working).TimesI, precision);
        }

        Ball rough = z.Round(52);
        const int GuessPlaces = 30;
        Ball guess = new(
            new BigInteger(Math.ScaleB(z.Centre.Upper.ApproximateLog2 * PortableMath.Ln2, GuessPlaces)),
            new BigInteger(Math.ScaleB(PortableMath.Atan2((double)rough.Im, (double)rough.Re), GuessPlaces)),
            -GuessPlaces
        );
        for (int bits = 16; bits < working; bits *= 2)
        {
            guess = guess.Add(Excess(z.Centre, guess, (2 * bits) + 32), (2 * bits) + 32).Centre;
        }

        // With δ = z·exp(−guess) − 1 and |δ| ≤ 1/2, guess + log(1 + δ) is a logarithm of z, and |log(1 + δ) − δ| ≤ |δ|².
        // It is the principal one if its imaginary part lies inside (−π, π).
        Ball excess = Excess(z, guess, working);
        Ball log = guess.Add(excess, working).Widen(excess.Upper * excess.Upper);
        Ball angle = log.ImaginaryPart;
        Ball room = Pi(working).Subtract(angle.Re.Sign < 0 ? -angle : angle, working);
        bool proved = excess.Upper < new Magnitude(0.5) && room.ExcludesZero && room.Re.Sign > 0;
        return proved ? log.Round(precision) : Ball.Unbounded;
    }

    // Horner's rule in blocks, with the powers inside a block tabulated, takes only twice the root of the terms in long
    // products. As |x| ≤ 1/2, each omitted term is at most half the one before, so the tail is at most twice its first.
    private static Ball ExpSeries(Ball x, int precision)
    {
        (int terms, Magnitude omitted) = (0, new(1));
        while (omitted > Magnitude.PowerOfTwo(-precision))
        {
            omitted = omitted * x.Upper / new Magnitude(++terms);
        }

        Ball[] powers = new Ball[(int)Math.Sqrt(terms) + 1];
        powers[0] = Ball.One;
        for (int index = 1; index < powers.Length; index++)
        {
            powers[index] = powers[index - 1].Multiply(x, precision);
        }

        Ball sum = default;
        for (int order = terms - 1, block = powers.Length - 1; order >= 0; order--)
        {
            sum = (order + 1) % block == 0 ? sum.Multiply(powers[block], precision) : sum;
            sum = sum.Divide(order + 1, precision).Add(powers[order % block], precision);
        }

        return sum.Widen(omitted.TimesPowerOfTwo(1));
    }

    private static Ball Excess(Ball z, Ball log, int precision) =>
        z.Multiply(Exp(-log, precision), precision).Subtract(Ball.One, precision);

    // Each term is the floor of its true value (floors of floors nest), so it errs by less than one unit; the series
    // alternates and shrinks, so the tail after the first term whose floor is zero is below one unit too.
    private static Ball ArctanOfInverse(int x, int places)
    {
        BigInteger power = (BigInteger.One << places) / x,
            sum = 0;
        int terms = 0;
        for (; !power.IsZero; terms++, power /= x * x)
        {
            BigInteger term = power / ((2 * terms) + 1);
            sum += terms % 2 == 0 ? term : -term;
        }

        return new(sum, 0, -places, new Magnitude(terms + 1, -places));
    }

    private sealed record PiCache(int Precision, Ball Value);
}
