namespace Bosonic.Asymptotic;

/// <summary>How an amplitude behaves as the occupations change.</summary>
public enum Regime
{
    /// <summary>Undamped saddles interfere.</summary>
    Oscillating,

    /// <summary>Every contributing saddle is damped, so the amplitude falls exponentially with N.</summary>
    Decaying,

    /// <summary>Saddles are too close to be taken one at a time. Only the uniform estimate can hold here.</summary>
    Caustic,
}

/// <summary>A saddle-point estimate. Nothing in it is proved, its error included.</summary>
public sealed class Estimate
{
    internal Estimate(Complex value, double envelope, double error, double rounding, long exponent)
    {
        (Real, Imaginary) = (new(value.Real, exponent), new(value.Imaginary, exponent));
        (Envelope, ErrorEstimate, RoundingEstimate) = (new(envelope, exponent), new(error, exponent), new(rounding, exponent));
    }

    /// <summary>The real part of the amplitude; for classical particles, the probability.</summary>
    public WideReal Real { get; }

    /// <summary>The imaginary part of the amplitude.</summary>
    public WideReal Imaginary { get; }

    /// <summary>The sum of the moduli of the leading terms. Errors are judged against it, since the terms may cancel.</summary>
    public WideReal Envelope { get; }

    /// <summary>
    /// The likely most that the estimate is off by, from the next order, doubtful saddles, failed paths and rounding.
    /// </summary>
    public WideReal ErrorEstimate { get; }

    /// <summary>
    /// The part of <see cref="ErrorEstimate"/> that is due to double precision. It grows with N, and no order removes it.
    /// </summary>
    public WideReal RoundingEstimate { get; }

    /// <summary>Whether the estimate and its error can be trusted: there are no <see cref="Doubts"/>.</summary>
    public bool IsReliable => Doubts.Count == 0;

    /// <summary>Each reason not to trust the estimate, in words.</summary>
    public IReadOnlyList<string> Doubts { get; internal init; } = [];

    /// <summary>The regime.</summary>
    public Regime Regime { get; internal init; }

    /// <summary>The estimate in double precision, which underflows below 1e-308.</summary>
    public Complex ToComplex() => new(Real.ToDouble(), Imaginary.ToDouble());
}
