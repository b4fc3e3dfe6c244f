namespace Bosonic.Exact;

/// <summary>
/// A complex number given by a formula, and so known to any number of digits: a matrix entry, or an exact result.
/// Sums and products of fractions, their square roots and roots of unity are recognised as exact.
/// </summary>
public sealed class Scalar
{
    // A sparse matrix is mostly this.
    private static readonly Scalar s_zero = new(new Constant(Cyclotomic.Zero));

    internal Scalar(Formula formula) => Formula = formula;

    /// <summary>The imaginary unit.</summary>
    public static Scalar ImaginaryOne { get; } = Of(Cyclotomic.I);

    /// <summary>Whether exact arithmetic applies: true for <c>cos(pi/8)</c> and <c>0.3</c>, false for <c>cos(0.3)</c>.</summary>
    public bool IsExact => Exact is not null;

    /// <summary>Whether the value is zero, or null if it is not exact and too close to zero to tell.</summary>
    public bool? IsZero =>
        Exact is { } exact ? exact.Terms.Count == 0
        : Formula.Enclose(32).ExcludesZero ? false
        : null;

    /// <summary>The complex conjugate.</summary>
    public Scalar Conjugate => new(Formulas.Conjugate(Formula));

    internal Formula Formula { get; }

    internal Cyclotomic? Exact => Formula.Exact;

    /// <summary>Converts a fraction.</summary>
    public static implicit operator Scalar(Rational value) => value.IsZero ? s_zero : Of(value);

    /// <summary>Converts an integer.</summary>
    public static implicit operator Scalar(long value) => (Rational)value;

    /// <summary>Negates.</summary>
    public static Scalar operator -(Scalar value) => new(Formulas.Negate(value.Formula));

    /// <summary>Adds.</summary>
    public static Scalar operator +(Scalar left, Scalar right) => new(Formulas.Add(left.Formula, right.Formula));

    /// <summary>Subtracts.</summary>
    public static Scalar operator -(Scalar left, Scalar right) => left + -right;

    /// <summary>Multiplies.</summary>
    public static Scalar operator *(Scalar left, Scalar right) => new(Formulas.Multiply(left.Formula, right.Formula));

    /// <summary>Divides.</summary>
    /// <exception cref="InvalidInputException">The divisor is zero, or cannot be told from zero.</exception>
    public static Scalar operator /(Scalar left, Scalar right) => new(Formulas.Divide(left.Formula, right.Formula));

    /// <summary>
    /// Reads an expression of decimals, <c>i</c> or <c>j</c>, <c>pi</c>, <c>+ - * / ^</c>, <c>sqrt</c>, <c>exp</c>,
    /// <c>cos</c> and <c>sin</c>. A decimal means exactly what it says.
    /// </summary>
    /// <exception cref="InvalidInputException">The text is not such an expression, or has no value.</exception>
    public static Scalar Parse(string text) => new(FormulaParser.Parse(text));

    /// <summary>The exact value of a pair of binary doubles.</summary>
    /// <exception cref="InvalidInputException">A part is NaN or infinite.</exception>
    public static Scalar FromComplex(Complex value) =>
        value == Complex.Zero
            ? s_zero
            : Of(
                new(
                    new Monomial(Rational.FromDouble(value.Real), 1, 0),
                    new Monomial(Rational.FromDouble(value.Imaginary), 1, Cyclotomic.QuarterTurn)
                )
            );

    /// <summary>Encloses the value, to the given significant digits unless <see cref="IsZero"/> is null.</summary>
    public Enclosure Enclose(int digits) =>
        Exact?.AsGaussianRational() is { } parts
            ? Enclosure.Exactly(parts.Re, parts.Im)
            : Enclosure.Of(Formula.Enclose(Digits.ToBits(digits)));

    /// <summary>The value in double precision.</summary>
    public Complex ToComplex() => Enclose(20).ToComplex();

    /// <summary>The value in the syntax that <see cref="Parse"/> reads.</summary>
    public override string ToString() => Formula.ToString();

    /// <summary>Wraps a sum that has no terms or is known not to vanish.</summary>
    internal static Scalar Of(Cyclotomic value) => new(new Constant(value));
}
