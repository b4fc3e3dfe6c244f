using Bosonic.Asymptotic;

namespace Bosonic.Verify;

/// <summary>An estimate beside the certified value, both as doubles over one power of ten so that neither underflows.</summary>
internal sealed class Comparison
{
    private const int Digits = 25;

    // A certified value may be this share of the estimate's own error wide, and still measure it.
    private const double DecisiveShare = 0.01;

    public Comparison(Enclosure exact, Estimate estimate)
    {
        (Estimate, Exponent) = (estimate, estimate.Envelope.Exponent);
        Estimated = new(estimate.Real.ToDouble(Exponent), estimate.Imaginary.ToDouble(Exponent));
        if (double.IsFinite(exact.Log10Modulus))
        {
            // Its own power of ten comes out first, since a wrong estimate may be off by millions of them.
            long own = (long)Math.Floor(exact.Log10Modulus);
            Enclosure leading = exact.Multiply(Enclosure.PowerOfTen(-own, Digits), Digits);
            (Complex centre, double radius) = (leading.ToComplex(), leading.Radius.ToDouble());
            double scale = Math.Pow(10, Math.Clamp(own - Exponent, -300, 300));
            (Exact, Width) = centre.Magnitude > radius ? (scale * centre, scale * radius) : (0, 2 * scale * radius);
        }
    }

    public Estimate Estimate { get; }

    public long Exponent { get; }

    /// <summary>Zero if the enclosure holds zero.</summary>
    public Complex Exact { get; }

    /// <summary>The most that <see cref="Exact"/> is off by, besides its rounding.</summary>
    public double Width { get; }

    public Complex Estimated { get; init; }

    public double Envelope => Estimate.Envelope.ToDouble(Exponent);

    public double Error => (Estimated - Exact).Magnitude;

    public double ErrorEstimate => Estimate.ErrorEstimate.ToDouble(Exponent);

    public double ErrorOverEnvelope => Error / Envelope;

    /// <summary>What the estimate allows for its rounding, over the envelope.</summary>
    public double RoundingFloor => Estimate.RoundingEstimate.ToDouble(Exponent) / Envelope;

    /// <summary>Whether the enclosure is narrow enough to measure the error.</summary>
    public bool IsDecisive => Width <= DecisiveShare * Math.Max(Error, RoundingFloor * Envelope);

    /// <summary>Null at a suppressed event, where it is undefined.</summary>
    public double? RelativeError => Exact == Complex.Zero ? null : Error / Exact.Magnitude;
}
