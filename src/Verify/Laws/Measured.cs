namespace Bosonic.Verify;

/// <summary>
/// A subject's value, or an expression in several, with how far it may be off and still count as right. Zero means exactly.
/// </summary>
internal readonly record struct Measured(Scalar Value, double Tolerance = 0)
{
    private const int DigitsShown = 17;

    public Measured Conjugate => this with { Value = Value.Conjugate };

    private double Size => Value.ToComplex().Magnitude;

    public static implicit operator Measured(Scalar value) => new(value);

    public static implicit operator Measured(int value) => new((Scalar)value);

    public static Measured operator +(Measured a, Measured b) => new(a.Value + b.Value, a.Tolerance + b.Tolerance);

    public static Measured operator *(Measured a, Measured b) =>
        new(
            a.Value * b.Value,
            a.Tolerance + b.Tolerance == 0 ? 0 : (a.Size * b.Tolerance) + ((b.Size + b.Tolerance) * a.Tolerance)
        );

    public static Measured Sum(IEnumerable<Measured> terms) => terms.Aggregate((Measured)0, (sum, term) => sum + term);

    public bool Agrees(Measured other) =>
        Tolerance + other.Tolerance == 0
            ? (Value - other.Value).IsZero == true
            : (Value - other.Value).ToComplex().Magnitude <= Tolerance + other.Tolerance;

    public override string ToString() => Value.Enclose(DigitsShown).ToDecimal(DigitsShown).Centre;
}
