using System.Globalization;
using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>A real number as a program reported it.</summary>
/// <param name="Value">Its exact value; null for NaN or an infinity.</param>
/// <param name="HalfUnit">Half a unit in its last printed place; zero if it was not printed as a decimal.</param>
internal readonly partial record struct ClaimedNumber(Rational? Value, Rational HalfUnit)
{
    public static ClaimedNumber Of(double value) => new(double.IsFinite(value) ? Rational.FromDouble(value) : null, 0);

    public static ClaimedNumber Parse(string text)
    {
        (ClaimedNumber re, ClaimedNumber im) = ParseComplex(text);
        return im.Value is { IsZero: false } ? throw new InvalidInputException($"'{Text.Shorten(text)}' is not a real number")
            : im.Value is null ? im
            : re;
    }

    /// <summary>Reads a + bi in any of its spellings, or a pair.</summary>
    public static (ClaimedNumber Re, ClaimedNumber Im) ParseComplex(string text)
    {
        if (Spelling.Pair(text) is var (re, im))
        {
            return (ParseParts(re).Real(re), ParseParts(im).Real(im));
        }

        Parts parts = ParseParts(text);
        return (parts.Re, parts.Im);
    }

    private static Parts ParseParts(string text)
    {
        string standard = Spelling.Standard(text, decimalComma: true);
        if (Sum().Match(standard) is { Success: true } sum && (sum.Groups["re"].Success || sum.Groups["im"].Success))
        {
            // A part that is left out is zero, to the place at which the other is printed.
            (ClaimedNumber? re, ClaimedNumber? im) = (Decimal(sum.Groups["re"]), Decimal(sum.Groups["im"]));
            return new(re ?? new((Rational)0, im!.Value.HalfUnit), im ?? new((Rational)0, re!.Value.HalfUnit));
        }

        if (standard.Length == 0)
        {
            throw new InvalidInputException("a value is missing; if it stands for NaN, write nan");
        }

        return Scalar.Parse(standard).Enclose(1) is { Radius.IsZero: true } exact
            ? new(new(exact.Real, 0), new(exact.Imaginary, 0))
            : throw new InvalidInputException($"'{Text.Shorten(text)}' is not a decimal or a fraction");
    }

    private static ClaimedNumber? Decimal(Group group)
    {
        if (!group.Success)
        {
            return null;
        }

        string text = group.Value.Replace(" ", "", StringComparison.Ordinal);
        if (text.AsSpan().ContainsAny('n', 'N', '∞'))
        {
            return new(null, 0);
        }

        Rational value = Rational.ParseDecimal(text);
        int mark = text.AsSpan().IndexOfAny('e', 'E'),
            end = mark < 0 ? text.Length : mark,
            point = text.IndexOf('.', StringComparison.Ordinal);
        int exponent = mark < 0 ? 0 : int.Parse(text.AsSpan(mark + 1), CultureInfo.InvariantCulture);
        return new(value, ((Rational)10).Pow(exponent - (point < 0 ? 0 : end - point - 1)) / 2);
    }

    [GeneratedRegex(
        @"^(?<open>\()? *(?:(?<re>[+-]?(?>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[+-]?[0-9]+)?|nan|inf(?:inity)?|indeterminate|∞))(?!\*?[ij]) *(?=[+-]|\)|$))?"
            + @"(?:(?<im>[+-]? *(?>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[+-]?[0-9]+)?|nan|inf(?:inity)?))\*?(?:im|i|j))? *(?(open)\))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Sum();

    private readonly record struct Parts(ClaimedNumber Re, ClaimedNumber Im)
    {
        public ClaimedNumber Real(string text) =>
            Im.Value is { IsZero: true } ? Re : throw new InvalidInputException($"'{Text.Shorten(text)}' is not a real number");
    }
}
