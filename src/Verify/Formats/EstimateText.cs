using Bosonic.Asymptotic;

namespace Bosonic.Verify;

/// <summary>Writes an estimate for people.</summary>
internal static class EstimateText
{
    /// <summary>
    /// The value to so many digits of the envelope, so that terms which cancel show as zero and not as their rounding.
    /// </summary>
    public static string Value(Estimate estimate, int digits)
    {
        string Part(WideReal part) =>
            part.Mantissa != 0 && digits - (estimate.Envelope.Exponent - part.Exponent) is long shown and > 0
                ? part.ToString((int)Math.Min(shown, digits))
                : "0";
        (string re, string im) = (Part(estimate.Real), Part(estimate.Imaginary));
        return im == "0" ? re
            : re == "0" ? im + "i"
            : Figures.Sum(re, im);
    }
}
