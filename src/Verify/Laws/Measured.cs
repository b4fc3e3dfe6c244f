namespace Bosonic.Verify;

/// <summary>
/// A subject's value, or an expression in several, with how far it may be off and still count as right. Zero means exactly.
/// If <paramref name="IsSquared"/>, the phase is unknown, and the value and its tolerance are of the squared modulus.
/// </summary>
internal readonly record struct Measured(Scalar Value, double Tolerance = 0, bool IsSquared = false)
{
    private const int DigitsShown = 17;

    public Measured Conjugate => this with { Value = Value.Conjugate };

    /// <summary>The squared modulus, as a number in its own right.</summary>
    public Measured Probability => IsSquared ? this with { IsSquared = false } : this * Conjugate;

    private double Size => Value.ToComplex().Magnitude;

    public static implicit operator Measured(Scalar value) => new(value);

    public static implicit operator Measured(int value) => new((Scalar)value);

    /// <exception cref="UnsupportedCaseException">A phase is unknown.</exception>
    public static Measured operator +(Measured a, Measured b) =>
        a.IsSquared || b.IsSquared
            ? throw new UnsupportedCaseException("the law needs amplitudes, and the answers are probabilities")
            : new(a.Value + b.Value, a.Tolerance + b.Tolerance);

    public static Measured operator *(Measured a, Measured b) =>
        a.IsSquared || b.IsSquared
            ? (a.Probability * b.Probability) with { IsSquared = true }
            : new(
                a.Value * b.Value,
                a.Tolerance + b.Tolerance == 0 ? 0 : (a.Size * b.Tolerance) + ((b.Size + b.Tolerance) * a.Tolerance)
            );

    public static Measured Sum(IEnumerable<Measured> terms) => terms.Aggregate((Measured)0, (sum, term) => sum + term);

    public bool Agrees(Measured other) =>
        IsSquared || other.IsSquared ? Probability.Agrees(other.Probability)
        : Tolerance + other.Tolerance == 0 ? (Value - other.Value).IsZero == true
        : (Value - other.Value).ToComplex().Magnitude <= Tolerance + other.Tolerance;

    public override string ToString() => Value.Enclose(DigitsShown).ToDecimal(DigitsShown).Centre;
}
