using System.Globalization;
using System.Runtime.CompilerServices;

namespace Bosonic.Exact;

/// <summary>Decimal notation, read and written exactly.</summary>
internal static class DecimalText
{
    private const int MaxExponent = 100_000;

    // A sign, a point, and an exponent or leading zeros.
    private const int MaxFraming = 24;

    private static readonly StrongBox<BigInteger>?[] s_powersOfTen = new StrongBox<BigInteger>?[512];

    public static Rational Parse(string text)
    {
        ReadOnlySpan<char> trimmed = text.AsSpan().Trim();
        int mark = trimmed.IndexOfAny('e', 'E');
        ReadOnlySpan<char> mantissa = Unsigned(mark < 0 ? trimmed : trimmed[..mark]);
        ReadOnlySpan<char> power = mark < 0 ? "0" : trimmed[(mark + 1)..];
        int point = mantissa.IndexOf('.');
        string digits = point < 0 ? mantissa.ToString() : string.Concat(mantissa[..point], mantissa[(point + 1)..]);
        if (!IsDigits(digits) || !IsDigits(Unsigned(power)))
        {
            throw new InvalidInputException($"'{Shorten(text)}' is not a decimal number");
        }

        if (
            !int.TryParse(power, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int exponent)
            || exponent is > MaxExponent or < -MaxExponent
        )
        {
            throw new InvalidInputException($"the exponent of '{Shorten(text)}' is beyond the limit of ±{MaxExponent}");
        }

        BigInteger value = BigInteger.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);
        int places = point < 0 ? 0 : digits.Length - point;
        if (value.IsZero)
        {
            return 0;
        }

        (BigInteger top, BigInteger bottom) = InUnits(trimmed[0] == '-' ? -value : value, places - exponent);
        return new(top, bottom);
    }

    /// <summary>Writes mantissa · 10^exponent with every digit of the mantissa.</summary>
    public static string Format(BigInteger mantissa, long exponent, bool trimZeros)
    {
        if (mantissa.IsZero)
        {
            return "0";
        }

        string digits = BigInteger.Abs(mantissa).ToString(CultureInfo.InvariantCulture);
        Span<char> text = new char[digits.Length + MaxFraming];
        return new(text[..Write(text, mantissa.Sign < 0, digits, exponent, trimZeros)]);
    }

    /// <summary>The same from the digits of a mantissa that is not zero. Returns the length.</summary>
    public static int Write(Span<char> text, bool negative, ReadOnlySpan<char> digits, long exponent, bool trimZeros = false)
    {
        long leading = exponent + digits.Length - 1;
        bool positional = leading >= -4 && exponent <= 0;
        int whole = positional ? (int)Math.Max(0, leading + 1) : 1,
            length = negative ? 1 : 0;
        ReadOnlySpan<char> fraction = trimZeros ? digits[whole..].TrimEnd('0') : digits[whole..],
            point =
                whole == 0 ? "0.000".AsSpan(0, 1 - (int)leading)
                : fraction.IsEmpty ? ""
                : ".";
        text[0] = '-';
        digits[..whole].CopyTo(text[length..]);
        point.CopyTo(text[(length += whole)..]);
        fraction.CopyTo(text[(length += point.Length)..]);
        length += fraction.Length;
        if (positional)
        {
            return length;
        }

        text[length++] = 'e';
        _ = leading.TryFormat(text[length..], out int written, default, CultureInfo.InvariantCulture);
        return length + written;
    }

    /// <summary>value / 10^place, as a fraction that is not reduced.</summary>
    public static (BigInteger Top, BigInteger Bottom) InUnits(Rational value, int place) =>
        place < 0
            ? (value.Numerator * PowerOfTen(-place), value.Denominator)
            : (value.Numerator, value.Denominator * PowerOfTen(place));

    /// <summary>The exponent of the leading decimal digit of a positive value.</summary>
    public static int LeadingPlace(Rational value)
    {
        // The logarithms are far more accurate than this margin, so the guess is right or one too high.
        int place = (int)Math.Floor(PortableMath.BigLog10(value.Numerator) - PortableMath.BigLog10(value.Denominator) + 1e-4);
        (BigInteger top, BigInteger bottom) = InUnits(value, place);
        return top < bottom ? place - 1 : place;
    }

    /// <summary>value · 10^exponent rounded up to two digits, for a value that is not negative.</summary>
    public static string RoundUp(Rational value, long exponent)
    {
        if (value.IsZero)
        {
            return "0";
        }

        int place = LeadingPlace(value) - 1;
        (BigInteger top, BigInteger bottom) = InUnits(value, place);
        return Format((top + bottom - 1) / bottom, place + exponent, trimZeros: true);
    }

    /// <summary>Users' text, cut to a length that fits in a message.</summary>
    public static string Shorten(string text) => text.Length <= 60 ? text : text[..57] + "...";

    public static BigInteger PowerOfTen(int exponent) =>
        exponent < s_powersOfTen.Length
            ? (s_powersOfTen[exponent] ??= new(BigInteger.Pow(10, exponent))).Value
            : BigInteger.Pow(10, exponent);

    private static ReadOnlySpan<char> Unsigned(ReadOnlySpan<char> text) => text is ['+' or '-', ..] ? text[1..] : text;

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9');
}
