namespace Bosonic.Exact;

/// <summary>Makes a probability of other certified values: in closed form if they all have one, and otherwise in balls.</summary>
/// <remarks>
/// Relative radii add. A probability is at most a quotient of two products, each of a squared amplitude and a loss: six radii.
/// With <see cref="ExtraBits"/> more in each part they come to 1.5 times the radius of one value, where <see cref="Digits"/>
/// allows 2, for a value's square. What rounding adds is far below the spare guard bits.
/// </remarks>
internal sealed class ValueAlgebra(EvaluationOptions options)
{
    public const int ExtraBits = 2;

    private readonly int _bits = Digits.ToBits(options.Digits);

    public Assembler Assembler { get; } = new(options);

    private int Precision => _bits + 32;

    public CertifiedValue Exactly(Rational value) =>
        Assembler.Exactly(value, options.Method == Method.Auto ? Method.General : options.Method);

    /// <summary>For a value that is known to be real.</summary>
    public CertifiedValue RealPart(CertifiedValue value) => Make(value.Exact?.Exact, value.Ball, value, value);

    public CertifiedValue SquaredModulus(CertifiedValue value) =>
        Make(
            value.Exact?.Exact is { } exact ? exact * exact.Conjugate : null,
            value.Ball.Multiply(value.Ball.Conjugate, Precision),
            value,
            value
        );

    public CertifiedValue Product(CertifiedValue factor, CertifiedValue main) =>
        Make(
            factor.Exact?.Exact is { } a && main.Exact?.Exact is { } b ? a * b : null,
            factor.Ball.Multiply(main.Ball, Precision),
            main,
            factor
        );

    /// <summary>The divisor must be proved not to be zero.</summary>
    public CertifiedValue Quotient(CertifiedValue main, CertifiedValue divisor, Cyclotomic? exactInverse) =>
        Make(
            main.Exact?.Exact is { } a && exactInverse is not null ? a * exactInverse : null,
            main.Ball.Multiply(divisor.Ball.Invert(Precision), Precision),
            main,
            divisor
        );

    private CertifiedValue Make(Cyclotomic? exact, Ball ball, CertifiedValue main, CertifiedValue other) =>
        ball.IsExactZero ? Assembler.Zero(main.Method)
        : exact is not null ? Assembler.Exactly(CyclotomicBasis.Simplify(exact), main.Method)
        : new(
            ball.RealPart,
            null,
            isShort: false,
            _bits,
            main.Method,
            main.Status.Reason ?? other.Status.Reason ?? main.CutShort ?? other.CutShort
        );
}
