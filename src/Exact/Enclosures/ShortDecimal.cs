using System.Globalization;
using System.Runtime.CompilerServices;

namespace Bosonic.Exact;

/// <summary>
/// Prints a small ball with a few hardware operations. It gives the very text that fractions would, and declines wherever its own
/// error could change a character.
/// </summary>
internal static class ShortDecimal
{
    public const int MaxDigits = 26;

    private const int MaxLength = MaxDigits + 16;

    // More than the margin that a radius gains when a ball is made small.
    private const double Slack = 4e-9;

    public static DecimalEnclosure? Of(in SmallBall value, int digits)
    {
        double larger = Math.Max(Math.Abs(value.High.Real), Math.Abs(value.High.Imaginary));
        if (larger is not (> 1e-120 and < 1e120))
        {
            return null;
        }

        // 1233/4096 is so near log10(2) that the guess is right or one too low, but for a few; the next test catches those.
        int place = ((Math.ILogB(larger) * 1233) >> 12) - digits + 1;
        double limit = PowersOfTen.At(digits).High;
        place += larger * PowersOfTen.At(-place).High >= limit ? 1 : 0;
        (double High, double Low) scale = PowersOfTen.At(-place);
        (double leading, double wide) = (larger * scale.High, value.Radius * scale.High);
        if (!(leading > limit * (0.1 + Slack) && leading < (limit * (1 - Slack)) - 0.5 && wide < 0.9))
        {
            return null;
        }

        // In units of the last place. The scale, the product and a conversion from a ball err by under 2^−100 of the limit
        // together, and the sums after them by under 2^−52.
        double doubt = (limit * 1e-30) + 1e-15;
        (Int128 re, double reError) = Round(value.High.Real, value.Low.Real, scale);
        (Int128 im, double imError) = Round(value.High.Imaginary, value.Low.Imaginary, scale);
        double error = wide + Math.Sqrt((reError * reError) + (imError * imError));
        if (Math.Max(reError, imError) > 0.5 - doubt || error < 1e-9)
        {
            return null;
        }

        int shift = 1;
        while (error * PowersOfTen.At(shift).High < 10)
        {
            shift++;
        }

        double power = PowersOfTen.At(shift).High,
            margin = (4 * doubt) + (Slack * error),
            least = (error - margin) * power,
            rounded = Math.Ceiling(least);
        return least > 10 && rounded <= 100 && (error + margin) * power < rounded
            ? new(Format(re, place), Format(im, place), (int)rounded, place - shift)
            : null;
    }

    // The integer nearest to a part times the scale, and the distance to it. Both subtractions of an integer are exact.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Int128 Nearest, double Error) Round(double high, double low, (double High, double Low) scale)
    {
        double product = high * scale.High,
            whole = Math.Round(product),
            trailing = Math.FusedMultiplyAdd(high, scale.High, -product) + (high * scale.Low) + (low * scale.High),
            rest = trailing + (product - whole),
            more = Math.Round(rest);
        return ((Math.Abs(whole) < 9e18 ? (long)whole : (Int128)whole) + (long)more, Math.Abs(rest - more));
    }

    private static string Format(Int128 mantissa, int place)
    {
        if (mantissa == 0)
        {
            return "0";
        }

        Span<char> digits = stackalloc char[MaxDigits + 1],
            text = stackalloc char[MaxLength];
        UInt128 modulus = (UInt128)Int128.Abs(mantissa);
        int count;
        _ =
            modulus <= ulong.MaxValue
                ? ((ulong)modulus).TryFormat(digits, out count, default, CultureInfo.InvariantCulture)
                : modulus.TryFormat(digits, out count, default, CultureInfo.InvariantCulture);
        return new(text[..DecimalText.Write(text, Int128.IsNegative(mantissa), digits[..count], place)]);
    }
}
