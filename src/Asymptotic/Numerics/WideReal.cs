using System.Globalization;

namespace Bosonic.Asymptotic;

/// <summary>An estimated real number, Mantissa · 10^Exponent, whose range is not limited to that of a double.</summary>
public readonly record struct WideReal
{
    internal WideReal(double mantissa, long exponent)
    {
        int shift = mantissa == 0 ? 0 : (int)Math.Max(-300, Math.Floor(Math.Log10(Math.Abs(mantissa))));
        (Mantissa, Exponent) = mantissa == 0 ? (0, 0) : (mantissa / Math.Pow(10, shift), exponent + shift);
    }

    /// <summary>The leading digits: zero, or of magnitude from about 1 to 10.</summary>
    public double Mantissa { get; }

    /// <summary>The power of ten.</summary>
    public long Exponent { get; }

    /// <summary>The value as a double, which underflows below 1e-308.</summary>
    public double ToDouble() => ToDouble(0);

    /// <summary>The value over 10^<paramref name="exponent"/>, so that tiny numbers can be compared as doubles.</summary>
    public double ToDouble(long exponent) => Mantissa == 0 ? 0 : Mantissa * Math.Pow(10, Exponent - exponent);

    /// <summary>The value to 15 significant digits, whatever the culture.</summary>
    public override string ToString() => ToString(15);

    /// <summary>The value to at most this many significant digits, whatever the culture.</summary>
    public string ToString(int digits)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(digits);
        string[] parts = Mantissa.ToString($"e{digits - 1}", CultureInfo.InvariantCulture).Split('e');
        long exponent = Exponent + int.Parse(parts[1], CultureInfo.InvariantCulture);
        return exponent is >= -4 and <= 0
            ? ToDouble().ToString($"G{digits}", CultureInfo.InvariantCulture)
            : FormattableString.Invariant($"{parts[0].TrimEnd('0').TrimEnd('.')}e{exponent}");
    }
}
