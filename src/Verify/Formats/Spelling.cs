using System.Buffers;
using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>Rewrites one number, as another program spells it, in the syntax of <see cref="Scalar.Parse"/>.</summary>
internal static partial class Spelling
{
    /// <summary>The longest entry that is read; a closed form of 300,000 digits fits.</summary>
    public const int MaxLength = 1_000_000;

    private const int MaxWrappers = 3;

    private static readonly SearchValues<char> s_plain = SearchValues.Create("0123456789.+-eij()");

    /// <summary>Reads an entry: an expression, or a pair (re, im).</summary>
    public static Scalar Read(string text, bool decimalComma)
    {
        // A comma inside quotes separates nothing, so it is a decimal comma wherever it stands.
        decimalComma |= text is ['"', ..];
        return Pair(text) is var (re, im)
            ? Scalar.Parse(Standard(re, decimalComma)) + (Scalar.ImaginaryOne * Scalar.Parse(Standard(im, decimalComma)))
            : Scalar.Parse(Standard(text, decimalComma));
    }

    /// <summary>The parts of <c>(a, b)</c>, <c>[a b]</c> or <c>complex(a, b)</c>.</summary>
    public static (string Re, string Im)? Pair(string text)
    {
        if (Unquote(text) is not [.., ')' or ']' or '}'] bare || PairOpening().Match(bare) is not { Success: true } opening)
        {
            return null;
        }

        Fragment inside = new Fragment(bare)[opening.Length..^1];
        List<Fragment> parts = [.. Brackets.Split(inside, character => character == ',').Take(3)];
        parts =
            parts.Count == 1 && bare[^1] != ')'
                ? [.. Brackets.Split(inside, char.IsWhiteSpace).Where(part => !part.IsBlank).Take(3)]
                : parts;

        // The parts of a pair are real: (0,5+1j) is one number with a decimal comma.
        return parts is [var re, var im] && !ImaginaryUnit().IsMatch(bare.AsSpan(opening.Length))
            ? (re.ToString(), im.ToString())
            : null;
    }

    public static string Standard(string text, bool decimalComma)
    {
        text =
            text.Length <= MaxLength
                ? Unquote(text)
                : throw new InvalidInputException($"an entry is longer than the limit of {MaxLength} characters");
        if (decimalComma && text.Contains(',', StringComparison.Ordinal))
        {
            text = DecimalComma().Replace(text, ".");
        }

        if (text is ['(', ..] && Accounting().IsMatch(text))
        {
            throw new InvalidInputException(
                $"'{Text.Shorten(text)}' may be a spreadsheet's way to write a negative number; write it with its "
                    + "sign and no brackets"
            );
        }

        // Most entries are plain already, and this is far quicker than the rules.
        if (!text.AsSpan().ContainsAnyExcept(s_plain))
        {
            return text;
        }

        text = Namespace().Replace(text, "");
        text = PrecisionMark().Replace(text, "");
        text = ExponentMark().Replace(text, "e");
        text = BareRoot().Replace(text, "sqrt($1)").Replace("√", " sqrt", StringComparison.Ordinal);
        text = text.Replace("//", "/", StringComparison.Ordinal).Replace('·', '*').Replace('×', '*').Replace('ⅈ', 'i');
        text = SpacedFactor().Replace(text, "*");
        return text.Trim();
    }

    /// <summary>
    /// Drops the quotes of a CSV or JSON string, and the apostrophe or <c>="…"</c> that keeps a spreadsheet's cell text.
    /// </summary>
    public static string Unquote(string text) =>
        Text.Plain(text).Trim() switch
        {
            ['=', '"', .. string inner, '"'] => inner.Trim(),
            ['"' or '\'', .. string inner, '"' or '\''] => inner.Trim(),
            ['\'', .. string inner] => inner,
            string plain => plain,
        };

    /// <summary>Drops the types that Python prints around a value, as in <c>Array(0.5, dtype=float32)</c>.</summary>
    public static string Unwrap(string text)
    {
        text = Unquote(text);
        for (int depth = 0; depth < MaxWrappers && text is [.., ')'] && Wrapper().Match(text) is { Success: true } call; depth++)
        {
            text = Unquote(call.Groups["value"].Value);
        }

        return text is not [.., ')'] ? text
            : Fraction().Match(text) is { Success: true } fraction ? fraction.Result("$1/$2")
            : NamedParts().Replace(text, "($1,$2)");
    }

    [GeneratedRegex(
        @"^(?:\w+\.)*(?:(?:float|u?int|complex(?=[0-9]))[0-9]*|c?longdouble|str_|mpf|Decimal|(?:Big)?Float|[Tt]ensor|array|(?:Device)?Array)"
            + @"\((?<value>[^=]*?)(?:,\s*\w+=.*)?\)$",
        RegexOptions.Singleline
    )]
    private static partial Regex Wrapper();

    [GeneratedRegex(@"^(?:\w+\.)*(?:Fraction|Rational|mpq)\((-?[0-9]+), *([0-9]+)\)$")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"^(?:\w+\.)*mpc\(real='([^']*)', *imag='([^']*)'\)$")]
    private static partial Regex NamedParts();

    [GeneratedRegex(@"^(?:complex|Complex(?:F64)?)?[(\[{]")]
    private static partial Regex PairOpening();

    [GeneratedRegex(@"(?<![A-Za-z])(?:[ijIJ]|im)\b")]
    private static partial Regex ImaginaryUnit();

    [GeneratedRegex("(?<=[0-9]),(?=[0-9])")]
    private static partial Regex DecimalComma();

    // np.sqrt(2), and the np.float64(…) that NumPy 2 prints.
    [GeneratedRegex(@"\b(?:np|numpy|jnp|math|cmath|sp|sympy)\.(?:(?:float|complex|u?int)[0-9]+)?")]
    private static partial Regex Namespace();

    [GeneratedRegex(@"^\([0-9.]+(?:[eE][+-]?[0-9]+)?\)$")]
    private static partial Regex Accounting();

    [GeneratedRegex("`+[0-9.]*")]
    private static partial Regex PrecisionMark();

    // Mathematica's 1.5*^-3, Fortran's 1.5D-3 and Julia's 1.5f-3.
    [GeneratedRegex(@"(?<=[0-9.])(?:\*\^|[dDf])(?=[+-]?[0-9])")]
    private static partial Regex ExponentMark();

    [GeneratedRegex("√([0-9.]+)")]
    private static partial Regex BareRoot();

    // A product written with a space, as in "0.5 I" or "I Sqrt[2]". Two numbers with a space between are left to fail.
    [GeneratedRegex(@"(?<=[0-9.)]|\b(?:I|i|[Pp]i))\s+(?=[A-Za-zπ])(?![eE][+-]?[0-9])|(?<=[0-9.)])(?=π|pi\b)")]
    private static partial Regex SpacedFactor();
}
