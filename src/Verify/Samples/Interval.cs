namespace Bosonic.Verify;

/// <summary>
/// Proved bounds on a real number. IEEE arithmetic rounds to the nearest double, so one step outwards holds the true result.
/// −∞ is the logarithm of 0; it may be added, and multiplied by a positive count.
/// </summary>
internal readonly record struct Interval(double Low, double High)
{
    public static Interval Never => double.NegativeInfinity;

    /// <summary>For what is only estimated: the middle, or the upper end if there is no lower one.</summary>
    public double Estimate => double.IsFinite(Low) ? (Low / 2) + (High / 2) : High;

    public bool IsNever => double.IsNegativeInfinity(High);

    public static implicit operator Interval(double exact) => new(exact, exact);

    public static Interval operator +(Interval a, Interval b) => Around(a.Low + b.Low, a.High + b.High);

    public static Interval operator -(Interval a) => new(-a.High, -a.Low);

    public static Interval operator -(Interval a, Interval b) => a + -b;

    public static Interval operator *(Interval a, Interval b)
    {
        (double p, double q, double r, double s) = (a.Low * b.Low, a.Low * b.High, a.High * b.Low, a.High * b.High);
        return Around(Math.Min(Math.Min(p, q), Math.Min(r, s)), Math.Max(Math.Max(p, q), Math.Max(r, s)));
    }

    /// <summary>The divisor must be positive.</summary>
    public static Interval operator /(Interval a, Interval b) => a * Around(1 / b.High, 1 / b.Low);

    /// <summary>Holds any numbers that these are the nearest doubles to.</summary>
    public static Interval Around(double low, double high) =>
        new(double.IsInfinity(low) ? low : Math.BitDecrement(low), double.IsInfinity(high) ? high : Math.BitIncrement(high));
}
