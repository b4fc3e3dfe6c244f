using System.Globalization;

namespace Bosonic.Verify;

/// <summary>Writes doubles the same way in every culture.</summary>
internal static class Figures
{
    /// <summary>The shortest text that reads back as the same double.</summary>
    public static string Exactly(double value) => value.ToString(CultureInfo.InvariantCulture).Replace('E', 'e');

    public static string Exactly(Complex value) =>
        value.Imaginary == 0 ? Exactly(value.Real) : Sum(Exactly(value.Real), Exactly(value.Imaginary));

    /// <summary>A few significant digits, or a dash for no value.</summary>
    public static string Brief(double? value, int digits = 3) =>
        value is not double number || double.IsNaN(number) ? "–"
        : double.IsInfinity(number) ? "∞"
        : number == 0 || Math.Abs(number) is >= 1e-3 and < 1e5
            ? Exactly(double.Parse(number.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture))
        : number.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture);

    /// <summary>An estimate of the decimal logarithm of a fraction's modulus; −∞ for zero.</summary>
    public static double Log10(Rational value) =>
        PortableMath.BigLog10(BigInteger.Abs(value.Numerator)) - PortableMath.BigLog10(value.Denominator);

    /// <summary>Joins the text of a real and an imaginary part.</summary>
    public static string Sum(string re, string im) => $"{re} {(im.StartsWith('-') ? '-' : '+')} {im.TrimStart('-', '+')}i";
}
