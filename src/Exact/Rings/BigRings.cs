namespace Bosonic.Exact;

/// <summary>Complex balls at a working precision in bits.</summary>
internal readonly struct BallRing(int precision) : IRing<Ball>
{
    public Ball FromInteger(long value) => new(value, 0);

    public Ball RootOfUnity(int order) => BallFunctions.RootOfUnity(new(1, order), precision);

    public Ball Add(Ball a, Ball b) => a.Add(b, precision);

    public Ball Subtract(Ball a, Ball b) => a.Subtract(b, precision);

    public Ball Multiply(Ball a, Ball b) => a.Multiply(b, precision);

    public Ball Invert(Ball value) => value.Invert(precision);
}

/// <summary>Fractions. Like <see cref="CyclotomicRing"/>, a slow and direct reference for the residues.</summary>
internal readonly struct RationalRing : IRing<Rational>
{
    public Rational FromInteger(long value) => value;

    public Rational RootOfUnity(int order) =>
        order switch
        {
            1 => 1,
            2 => -1,
            _ => throw new ArgumentOutOfRangeException(nameof(order), "The only rational roots of unity are 1 and -1."),
        };

    public Rational Add(Rational a, Rational b) => a + b;

    public Rational Subtract(Rational a, Rational b) => a - b;

    public Rational Multiply(Rational a, Rational b) => a * b;

    public Rational Invert(Rational value) => 1 / value;
}

/// <summary>Cyclotomic numbers.</summary>
internal readonly struct CyclotomicRing : IRing<Cyclotomic>
{
    public Cyclotomic FromInteger(long value) => (Rational)value;

    public Cyclotomic RootOfUnity(int order) => Cyclotomic.RootOfUnity(new(1, order));

    public Cyclotomic Add(Cyclotomic a, Cyclotomic b) => a + b;

    public Cyclotomic Subtract(Cyclotomic a, Cyclotomic b) => a - b;

    public Cyclotomic Multiply(Cyclotomic a, Cyclotomic b) => a * b;

    public Cyclotomic Invert(Cyclotomic value) =>
        CyclotomicBasis.Invert(value) ?? throw new NoAnswerException("the field is of too high a degree to divide in");
}
