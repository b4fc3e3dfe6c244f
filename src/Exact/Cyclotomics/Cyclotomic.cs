namespace Bosonic.Exact;

/// <summary>One term Coefficient · √Radicand · exp(2πi · Turn), with a squarefree positive radicand.</summary>
internal readonly record struct Monomial(Rational Coefficient, BigInteger Radicand, Rational Turn)
{
    public static Monomial One => new(1, 1, 0);

    public Monomial Inverse => new(1 / (Coefficient * Radicand), Radicand, -Turn);

    public static Monomial operator *(Monomial a, Monomial b)
    {
        BigInteger common = Integers.Gcd(a.Radicand, b.Radicand);
        return new(a.Coefficient * b.Coefficient * common, a.Radicand / common * (b.Radicand / common), a.Turn + b.Turn);
    }

    /// <summary>This to a power that is not negative.</summary>
    public Monomial Pow(int exponent) =>
        new(
            Coefficient.Pow(exponent) * BigInteger.Pow(Radicand, exponent / 2),
            exponent % 2 == 1 ? Radicand : 1,
            (Turn * exponent).FractionalPart()
        );
}

/// <summary>
/// An element of a cyclotomic field, held as a sum of monomials. Square roots stay symbols, because that is far
/// cheaper: √0.3 and √0.7 span a field of degree 4, where the least cyclotomic field that holds them has degree 192.
/// Different sums can be equal, so questions of equality go through <see cref="CyclotomicBasis"/>.
/// </summary>
internal sealed class Cyclotomic
{
    private static readonly Rational s_half = new(1, 2);

    private readonly Monomial[] _terms;

    /// <summary>Sums the terms, folding each turn into [0, 1/2) and merging like terms.</summary>
    public Cyclotomic(params IEnumerable<Monomial> terms)
    {
        List<Monomial> sorted = [];
        foreach (Monomial term in terms)
        {
            Rational turn = term.Turn.FractionalPart();
            sorted.Add(turn < s_half ? term with { Turn = turn } : new(-term.Coefficient, term.Radicand, turn - s_half));
        }

        sorted.Sort(CompareKinds);
        List<Monomial> merged = [];
        foreach (Monomial term in sorted)
        {
            if (merged.Count > 0 && CompareKinds(merged[^1], term) == 0)
            {
                merged[^1] = term with { Coefficient = merged[^1].Coefficient + term.Coefficient };
            }
            else
            {
                merged.Add(term);
            }
        }

        merged.RemoveAll(term => term.Coefficient.IsZero);
        _terms = [.. merged];
        Order = 1;
        foreach (Monomial term in _terms)
        {
            Order = Integers.Lcm(Order, term.Turn.Denominator);
            BitSize += term.Coefficient.BitSize + term.Radicand.GetBitLength() + term.Turn.BitSize;
        }
    }

    public static Rational QuarterTurn { get; } = new(1, 4);

    public static Cyclotomic Zero { get; } = new();

    public static Cyclotomic One { get; } = new(Monomial.One);

    public static Cyclotomic I { get; } = RootOfUnity(QuarterTurn);

    public IReadOnlyList<Monomial> Terms => _terms;

    /// <summary>Whether it has no terms, as most entries of a sparse matrix.</summary>
    public bool IsEmpty => _terms.Length == 0;

    /// <summary>The least n such that every term's root of unity is an n-th root.</summary>
    public BigInteger Order { get; }

    public long BitSize { get; }

    public Cyclotomic Conjugate => Map(term => term with { Turn = -term.Turn });

    public static implicit operator Cyclotomic(Rational value) => new(new Monomial(value, 1, 0));

    public static Cyclotomic operator -(Cyclotomic value) => value.Map(term => term with { Coefficient = -term.Coefficient });

    public static Cyclotomic operator +(Cyclotomic a, Cyclotomic b) => new([.. a._terms, .. b._terms]);

    public static Cyclotomic operator -(Cyclotomic a, Cyclotomic b) => a + -b;

    public static Cyclotomic operator *(Cyclotomic a, Monomial b) => a.Map(term => term * b);

    public static Cyclotomic operator *(Cyclotomic a, Cyclotomic b)
    {
        List<Monomial> products = [];
        foreach (Monomial term in b._terms)
        {
            products.AddRange(Array.ConvertAll(a._terms, other => other * term));
        }

        return new(products);
    }

    public static Cyclotomic RootOfUnity(Rational turn) => new(new Monomial(1, 1, turn));

    /// <summary>The root of a positive fraction, or null if its square part is too hard to find.</summary>
    public static Monomial? Sqrt(Rational value) =>
        Integers.SplitSquare(value.Numerator) is { } top && Integers.SplitSquare(value.Denominator) is { } bottom
            ? new(new(top.Root, bottom.Root * bottom.Squarefree), top.Squarefree * bottom.Squarefree, 0)
            : null;

    public Cyclotomic Map(Converter<Monomial, Monomial> change) => new(Array.ConvertAll(_terms, change));

    /// <summary>The two parts, if the sum is written as a + bi with fractions a and b.</summary>
    public (Rational Re, Rational Im)? AsGaussianRational()
    {
        Rational re = 0,
            im = 0;
        foreach (Monomial term in _terms)
        {
            if (!term.Radicand.IsOne || !(term.Turn.IsZero || term.Turn == QuarterTurn))
            {
                return null;
            }

            (re, im) = term.Turn.IsZero ? (term.Coefficient, im) : (re, term.Coefficient);
        }

        return (re, im);
    }

    public Rational? AsRational() => AsGaussianRational() is { Im.IsZero: true } parts ? parts.Re : null;

    /// <summary>Encloses the sum at a working precision; cancellation between terms may eat into it.</summary>
    public Ball ToBall(int precision)
    {
        Ball sum = default;
        foreach (Monomial term in _terms)
        {
            Ball value = Ball.FromRational(term.Coefficient, precision);
            if (!term.Radicand.IsOne)
            {
                Ball radicand = new Ball(term.Radicand, 0).Round(precision);
                value = value.Multiply(BallFunctions.SqrtOfReal(radicand, precision), precision);
            }

            sum = sum.Add(value.Multiply(BallFunctions.RootOfUnity(term.Turn, precision), precision), precision);
        }

        return sum;
    }

    /// <summary>Encloses a sum that has no terms or is known not to vanish, to a relative accuracy.</summary>
    public Ball Enclose(int bits)
    {
        for (int precision = bits + 16; ; precision = checked(precision * 2))
        {
            Ball ball = ToBall(precision);
            if (ball.HasRelativeAccuracy(bits))
            {
                return ball;
            }
        }
    }

    private static int CompareKinds(Monomial a, Monomial b) =>
        a.Turn != b.Turn ? a.Turn.CompareTo(b.Turn) : a.Radicand.CompareTo(b.Radicand);
}
