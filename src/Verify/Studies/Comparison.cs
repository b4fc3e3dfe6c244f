using Bosonic.Asymptotic;

namespace Bosonic.Verify;

/// <summary>An estimate beside the certified value, both as doubles over one power of ten so that neither underflows.</summary>
internal sealed class Comparison(Enclosure exact, Estimate estimate, long exponent)
{
    public Comparison(Enclosure exact, Estimate estimate)
        : this(exact, estimate, estimate.Envelope.Exponent) { }

    public Estimate Estimate => estimate;

    public long Exponent => exponent;

    public Complex Exact { get; } = Over(exact, exponent);

    public Complex Estimated { get; init; } = new(estimate.Real.ToDouble(exponent), estimate.Imaginary.ToDouble(exponent));

    public double Envelope { get; } = estimate.Envelope.ToDouble(exponent);

    public double Error => (Estimated - Exact).Magnitude;

    public double ErrorEstimate => estimate.ErrorEstimate.ToDouble(exponent);

    public double ErrorOverEnvelope => Error / Envelope;

    /// <summary>Null at a suppressed event, where it is undefined.</summary>
    public double? RelativeError => Exact == Complex.Zero ? null : Error / Exact.Magnitude;

    private static Complex Over(Enclosure value, long exponent)
    {
        Rational scale = ((Rational)10).Pow(checked((int)-exponent));
        return new((value.Real * scale).ToDouble(), (value.Imaginary * scale).ToDouble());
    }
}
