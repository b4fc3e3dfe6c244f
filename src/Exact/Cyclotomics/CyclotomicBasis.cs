namespace Bosonic.Exact;

/// <summary>Rewrites cyclotomic numbers in linearly independent monomials, which decides zero and allows division.</summary>
internal static class CyclotomicBasis
{
    private const int MaxInvertibleTerms = 32;
    private const int MaxInvertibleOrder = 120;

    private static readonly Rational s_half = new(1, 2);
    private static readonly Cyclotomic s_thirdTurn = new(new(-s_half, 1, 0), new(s_half, 3, Cyclotomic.QuarterTurn));
    private static readonly Cyclotomic s_eighthTurn = new(new(s_half, 2, 0), new(s_half, 2, Cyclotomic.QuarterTurn));

    public static bool CanReduce(Cyclotomic value) => RootBasis.Degree(value.Order) is not null;

    /// <summary>
    /// The value in independent monomials: it has no terms exactly when it is zero, and a + bi comes out as written.
    /// √r lies in Q(ζₙ) only if the discriminant of r divides n. So once each odd prime of n, and 2 if 8 divides n,
    /// is taken out of the radicands as a Gauss sum, distinct radicands are independent over Q(ζₙ, i).
    /// </summary>
    public static Cyclotomic Reduce(Cyclotomic value)
    {
        if ((4 % value.Order).IsZero)
        {
            return value;
        }

        Cyclotomic reduced = ReduceRoots(value);
        if (!(24 % reduced.Order).IsZero)
        {
            int order = (int)reduced.Order;
            foreach (int prime in Integers.PrimeFactors(order).Where(prime => prime != 2 || order % 8 == 0))
            {
                reduced = ReplaceRadical(reduced, prime);
            }

            reduced = ReduceRoots(reduced);
        }

        return (24 % reduced.Order).IsZero ? InRadicals(reduced) : reduced;
    }

    /// <summary>The more readable of the value and its reduced form. Zero has no terms if the value can be reduced.</summary>
    public static Cyclotomic Simplify(Cyclotomic value)
    {
        Cyclotomic reduced = CanReduce(value) ? Reduce(value) : value;
        return reduced.Terms.Count <= value.Terms.Count || (4 % reduced.Order).IsZero ? reduced : value;
    }

    /// <summary>The inverse of a non-zero value, by multiplying with its conjugates; null if they are too many.</summary>
    public static Cyclotomic? Invert(Cyclotomic value)
    {
        if (value.Terms is [Monomial single])
        {
            return new(single.Inverse);
        }

        if (value.Order > MaxInvertibleOrder)
        {
            return null;
        }

        Cyclotomic top = Cyclotomic.One,
            bottom = Reduce(value);
        while (SeparableRadical(bottom) is BigInteger radical)
        {
            if (Math.Max(top.Terms.Count, bottom.Terms.Count) > MaxInvertibleTerms)
            {
                return null;
            }

            // The monomials are independent, so flipping the sign of one square root is an automorphism.
            Cyclotomic flipped = bottom.Map(term =>
                (term.Radicand % radical).IsZero ? term with { Coefficient = -term.Coefficient } : term
            );
            (top, bottom) = (ReduceRoots(top * flipped), ReduceRoots(bottom * flipped));
        }

        int order = (int)Integers.Lcm(bottom.Order, 2);
        Cyclotomic others = Cyclotomic.One;
        foreach (int unit in Enumerable.Range(2, order - 2).Where(unit => Integers.Gcd(unit, order).IsOne))
        {
            others = ReduceRoots(others * bottom.Map(term => term with { Turn = term.Turn * unit }));
        }

        Monomial norm = ReduceRoots(bottom * others).Terms.Single();
        return top * others * norm.Inverse;
    }

    private static Cyclotomic ReduceRoots(Cyclotomic value)
    {
        RootBasis basis = new((int)value.Order);
        List<Monomial> terms = [];
        foreach (Monomial term in value.Terms)
        {
            (int sign, List<int> exponents) = basis.Expand((int)(term.Turn * basis.Order).Numerator);
            foreach (int exponent in exponents)
            {
                terms.Add(new(term.Coefficient * sign, term.Radicand, new(exponent, basis.Order)));
            }
        }

        return new(terms);
    }

    // Gauss: Σ exp(2πi·a²/p) is √p if p ≡ 1 (mod 4) and i√p if p ≡ 3; and √2 = 2 cos(π/4).
    private static Cyclotomic ReplaceRadical(Cyclotomic value, int prime)
    {
        Rational correction = prime % 4 == 3 ? -Cyclotomic.QuarterTurn : 0;
        Cyclotomic root =
            prime == 2
                ? new(new(1, 1, new(1, 8)), new(1, 1, new(-1, 8)))
                : new(Enumerable.Range(0, prime).Select(a => new Monomial(1, 1, new Rational(a * a, prime) + correction)));
        return new(
            value.Terms.SelectMany(term =>
                (term.Radicand % prime).IsZero ? (root * (term with { Radicand = term.Radicand / prime })).Terms : [term]
            )
        );
    }

    // j/24 = 3j/8 + 2j/3 (mod 1), and the third and eighth roots of unity are sums of square roots and i.
    private static Cyclotomic InRadicals(Cyclotomic value) =>
        new(
            value.Terms.SelectMany(term =>
            {
                int turn = (int)(term.Turn * 24).Numerator,
                    eighths = 3 * turn % 8;
                Cyclotomic root = (2 * turn % 3) switch
                {
                    0 => Cyclotomic.One,
                    1 => s_thirdTurn,
                    _ => s_thirdTurn.Conjugate,
                };
                return ((eighths % 2 == 1 ? root * s_eighthTurn : root) * (term with { Turn = new(eighths / 2, 4) })).Terms;
            })
        );

    // A factor above 1 that divides some radicands and is coprime to the others.
    private static BigInteger? SeparableRadical(Cyclotomic value)
    {
        BigInteger? radical = null;
        foreach (Monomial term in value.Terms)
        {
            BigInteger common = Integers.Gcd(radical ?? 0, term.Radicand);
            radical = common.IsOne ? radical : common;
        }

        return radical;
    }
}
