namespace Bosonic.Verify;

/// <summary>The numbers of a claim that has only plain ones, and no modulus or phase.</summary>
/// <param name="Amplitude">The parts of the amplitude.</param>
/// <param name="Probability">The probability.</param>
/// <param name="Digits">The same as <see cref="ClaimedValues.Digits"/>.</param>
internal readonly record struct PlainValues((PlainNumber Re, PlainNumber Im)? Amplitude, PlainNumber? Probability, int Digits)
{
    /// <summary>Null where rounding could change the count of digits.</summary>
    public static PlainValues? Of((PlainNumber Re, PlainNumber Im)? amplitude, PlainNumber? probability)
    {
        // A double has no half unit, and never more digits than the least.
        static double HalfUnits(PlainNumber number) => number.HalfUnit == 0 ? 0 : Math.Abs(number.High) / number.HalfUnit;
        (PlainNumber re, PlainNumber im) = amplitude.GetValueOrDefault();
        double most = Math.Max(Math.Max(HalfUnits(re), HalfUnits(im)), HalfUnits(probability.GetValueOrDefault())),
            digits = most < 9e16 ? ClaimedValues.LeastDigits + 0.5 : Math.Log10(most) + ClaimedValues.SpareDigits;
        return Math.Abs(digits - Math.Round(digits)) > 1e-9 ? new(amplitude, probability, (int)digits) : null;
    }
}

/// <summary>Holds the numbers of one claim, or of many that each have a handle.</summary>
internal abstract class ClaimSource
{
    public static ClaimSource Of(Func<ClaimedValues> values) => new Deferred(values);

    public static ClaimSource Of(Complex amplitude) => new Doubles(amplitude, isAmplitude: true);

    public static ClaimSource Of(double probability) => new Doubles(probability, isAmplitude: false);

    public abstract ClaimedValues Values(long handle);

    /// <summary>The same as <see cref="ClaimedValues.Text"/>.</summary>
    public virtual string Text(long handle) => Values(handle).Text;

    /// <summary>The same numbers in hardware floating point, if they are plain.</summary>
    public virtual PlainValues? Plain(long handle) => null;

    private sealed class Deferred(Func<ClaimedValues> values) : ClaimSource
    {
        public override ClaimedValues Values(long handle) => values();
    }

    private sealed class Doubles(Complex value, bool isAmplitude) : ClaimSource
    {
        public override ClaimedValues Values(long handle) =>
            isAmplitude
                ? new((ClaimedNumber.Of(value.Real), ClaimedNumber.Of(value.Imaginary)), null, Figures.Exactly(value))
                : new(null, ClaimedNumber.Of(value.Real), Figures.Exactly(value.Real));

        public override PlainValues? Plain(long handle) =>
            (PlainNumber.Of(value.Real), PlainNumber.Of(value.Imaginary)) is ({ } re, { } im)
                ? PlainValues.Of(isAmplitude ? (re, im) : null, isAmplitude ? null : re)
                : null;
    }
}
