using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>A real number as a program reported it.</summary>
/// <param name="Value">Its exact value, in units of 10^<paramref name="Exponent"/>; null for NaN or an infinity.</param>
/// <param name="HalfUnit">Half a unit in its last printed place, likewise; zero if it was not printed as a decimal.</param>
/// <param name="Exponent">Zero, unless the power of ten would be too long to write out.</param>
internal readonly partial record struct ClaimedNumber(Rational? Value, Rational HalfUnit, long Exponent = 0)
{
    /// <summary>Exponents up to this are cheap as fractions, and every double has one.</summary>
    public const int ModestExponent = 400;

    private const long MaxExponent = 1_000_000_000_000;

    private static readonly ConcurrentDictionary<int, Rational> s_halves = [];

    /// <summary>An estimate of the decimal logarithm of its modulus.</summary>
    public double Log10 => Figures.Log10(Value ?? 0) + Exponent;

    /// <summary>About how many significant digits it has.</summary>
    public double Digits =>
        Value is not { IsZero: false } value ? 0
        : HalfUnit.IsZero ? PortableMath.BigLog10(BigInteger.Min(BigInteger.Abs(value.Numerator), value.Denominator))
        : Figures.Log10(value) - Figures.Log10(HalfUnit);

    public static ClaimedNumber Of(double value) => new(double.IsFinite(value) ? Rational.FromDouble(value) : null, 0);

    /// <summary>Whether text has an imaginary part, even one that is zero.</summary>
    public static bool IsWrittenAsComplex(string text) =>
        Spelling.Unwrap(text) is var bare && (Spelling.Pair(bare) is not null || ImaginaryUnit().IsMatch(bare));

    /// <summary>The double that this is the shortest decimal of.</summary>
    public ClaimedNumber AsDouble() => Value is Rational value ? Of(value.ToDouble()) : this;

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
        text = Spelling.Unwrap(text);
        if (Spelling.Pair(text) is var (re, im))
        {
            return (ParseParts(Spelling.Unwrap(re)).Real(re), ParseParts(Spelling.Unwrap(im)).Real(im));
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
            return new(re ?? im!.Value with { Value = (Rational)0 }, im ?? re!.Value with { Value = (Rational)0 });
        }

        if (standard.Length == 0)
        {
            throw new InvalidInputException("a value is missing; if it stands for NaN, write nan");
        }

        return Scalar.Parse(standard).Enclose(1) is { Radius.IsZero: true } exact
            ? new(new(exact.Real, 0), new(exact.Imaginary, 0))
            : throw new InvalidInputException($"'{Text.Shorten(text)}' is not a decimal or a fraction");
    }

    // The rows of a file end at only a few different places.
    private static Rational HalfOfPlace(int place) =>
        Math.Abs(place) > ModestExponent
            ? ((Rational)10).Pow(place) / 2
            : s_halves.GetOrAdd(place, key => ((Rational)10).Pow(key) / 2);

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

        int mark = text.AsSpan().IndexOfAny('e', 'E'),
            end = mark < 0 ? text.Length : mark,
            point = text.IndexOf('.', StringComparison.Ordinal);
        long exponent = 0;
        if (
            mark >= 0
            && !(
                long.TryParse(text.AsSpan(mark + 1), CultureInfo.InvariantCulture, out exponent)
                && exponent is >= -MaxExponent and <= MaxExponent
            )
        )
        {
            throw new InvalidInputException($"the exponent of '{Text.Shorten(text)}' is past the limit of ±{MaxExponent}");
        }

        bool apart = Math.Abs(exponent) > ModestExponent;
        return new(
            Rational.ParseDecimal(apart ? text[..end] : text),
            HalfOfPlace((apart ? 0 : (int)exponent) - (point < 0 ? 0 : end - point - 1)),
            apart ? exponent : 0
        );
    }

    [GeneratedRegex(@"(?:(?<![A-Za-z])|(?<=[Nn]a[Nn]|[Ii]nf|nity))(?:[ijIJⅈ]|im)(?![A-Za-z])")]
    private static partial Regex ImaginaryUnit();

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
