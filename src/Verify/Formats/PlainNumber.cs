using System.Runtime.CompilerServices;

namespace Bosonic.Verify;

/// <summary>
/// A plainly written number of up to 30 digits, in hardware floating point: High + Low is within 2^−100 of it, relatively. Nearly
/// every claim is one, and needs no long arithmetic.
/// </summary>
/// <param name="High">The number to within a unit in the last place.</param>
/// <param name="Low">The rest.</param>
/// <param name="HalfUnit">Half a unit in its last printed place, to a relative 2^−52; zero if it is a double.</param>
internal readonly record struct PlainNumber(double High, double Low = 0, double HalfUnit = 0)
{
    /// <summary>The bound on the relative error.</summary>
    public const double Error = 1e-30;

    // Such numbers, their low parts and their squares are all normal doubles.
    private const int MaxPlace = 100;
    private const int DigitsInDouble = 15;

    /// <summary>Null if it is not finite, or is extreme.</summary>
    public static PlainNumber? Of(double value) => value == 0 || Math.Abs(value) is > 1e-100 and < 1e100 ? new(value) : null;

    /// <summary>Reads all of the text as a decimal, such as <c>-1.25e-3</c>.</summary>
    public static bool TryParse<T>(ReadOnlySpan<T> text, out PlainNumber number)
        where T : IBinaryInteger<T> => Read(text, out number) == text.Length;

    /// <summary>Reads all of the text as <c>a</c>, <c>a+bj</c>, <c>a + bi</c> or <c>(a+bj)</c>.</summary>
    public static bool TryParse<T>(ReadOnlySpan<T> text, out PlainNumber re, out PlainNumber im)
        where T : IBinaryInteger<T>
    {
        int start = At(text, 0) == '(' && At(text, text.Length - 1) == ')' ? 1 : 0,
            end = text.Length - start - 1,
            sign = start + Read(text[start..], out re);

        // A part that is left out is zero, to the place at which the other is printed.
        im = new(0, 0, re.HalfUnit);
        if (sign == text.Length || sign <= start)
        {
            return sign == text.Length;
        }

        sign += At(text, sign) == ' ' ? 1 : 0;
        int digits = sign + (At(text, sign + 1) == ' ' ? 2 : 1);
        bool isRead =
            At(text, sign) is '+' or '-'
            && At(text, digits) is '.' or (>= '0' and <= '9')
            && At(text, end) is 'i' or 'j'
            && TryParse(text[digits..end], out im);
        im = At(text, sign) == '-' ? new(-im.High, -im.Low, im.HalfUnit) : im;
        return isRead;
    }

    /// <summary>The double that is nearest to it; null if it is too near the middle between two to tell.</summary>
    public PlainNumber? AsDouble()
    {
        double nearest = High + Low,
            rest = High - nearest + Low;
        return nearest + (rest * (1 + 1e-12)) == nearest ? Of(nearest) : null;
    }

    // The length of the decimal that the text starts with, or −1.
    private static int Read<T>(ReadOnlySpan<T> text, out PlainNumber number)
        where T : IBinaryInteger<T>
    {
        (long first, long second, int count, int point) = (0, 0, 0, -1);
        int start = At(text, 0) is '+' or '-' ? 1 : 0,
            index = start;
        for (; index < text.Length; index++)
        {
            int digit = int.CreateTruncating(text[index]) - '0';
            if ((uint)digit > 9)
            {
                if (digit != '.' - '0' || point >= 0)
                {
                    break;
                }

                point = index;
            }
            else if (count < DigitsInDouble)
            {
                first = (10 * first) + digit;
                count += first == 0 ? 0 : 1;
            }
            else
            {
                (second, count) = (unchecked((10 * second) + digit), count + 1);
            }
        }

        bool isRead = index - start > (point < 0 ? 0 : 1) && count <= 2 * DigitsInDouble;
        int place = point < 0 ? 0 : point + 1 - index;
        if (At(text, index) is 'e' or 'E')
        {
            int sign = At(text, ++index) == '-' ? -1 : 1,
                exponent = 0,
                from = index += At(text, index) is '+' or '-' ? 1 : 0;
            for (; index < from + 3 && At(text, index) is >= '0' and <= '9'; index++)
            {
                exponent = (10 * exponent) + (At(text, index) - '0');
            }

            (place, isRead) = (place + (sign * exponent), isRead && index > from);
        }

        isRead &= Math.Abs(place) <= MaxPlace && index <= 2 * MaxPlace;
        number = isRead ? Scaled(At(text, 0) == '-' ? -1 : 1, first, second, count - DigitsInDouble, place) : default;
        return isRead ? index : -1;
    }

    // The mantissa first · 10^shift + second is below 2^100, so it is exactly a sum of two doubles. With u = 2^−53, its product
    // with a power that is within u² then errs by less than 20u².
    private static PlainNumber Scaled(double sign, double first, double second, int shift, int place)
    {
        (double high, double low) = (first, 0);
        if (shift > 0)
        {
            double factor = PowersOfTen.At(shift).High,
                product = first * factor,
                rest = Math.FusedMultiplyAdd(first, factor, -product) + second;
            high = product + rest;
            low = product - high + rest;
        }

        (double High, double Low) power = PowersOfTen.At(place);
        double leading = high * power.High,
            trailing = Math.FusedMultiplyAdd(high, power.High, -leading) + ((high * power.Low) + (low * power.High));
        return new(sign * leading, sign * trailing, power.High / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static char At<T>(ReadOnlySpan<T> text, int index)
        where T : IBinaryInteger<T> => (uint)index < (uint)text.Length ? (char)ushort.CreateTruncating(text[index]) : '\0';
}
