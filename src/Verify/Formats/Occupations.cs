using System.Globalization;
using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>Reads and writes the numbers of bosons in the modes.</summary>
internal static partial class Occupations
{
    private const int MaxLength = 1 << 16;

    /// <summary>
    /// Reads <c>2,1,0</c>, <c>(2, 1, 0)</c>, <c>[2 1 0]</c> or <c>|2,1,0&gt;</c>; and <c>|210&gt;</c> if that has a digit
    /// for each mode.
    /// </summary>
    public static int[] Parse(string text, int? modes = null)
    {
        string bare = text.Length > MaxLength ? "?" : Spelling.Unquote(Text.Plain(text));
        bare = bare.Contains("np.", StringComparison.Ordinal) ? NumPyInteger().Replace(bare, "$1") : bare;
        bare = (bare.StartsWith("array(", StringComparison.Ordinal) && bare[^1] == ')' ? bare[6..^1] : bare) switch
        {
            ['(', .. string inner, ')'] => inner,
            ['[', .. string inner, ']'] => inner,
            ['{', .. string inner, '}'] => inner,
            ['|', .. string inner, '>' or '⟩' or '〉'] => inner,
            string other => other,
        };
        bare = bare.Trim();
        string[] counts = bare.AsSpan().ContainsAny(',', ';')
            ? (bare[^1] == ',' ? bare[..^1] : bare).Split([',', ';'], StringSplitOptions.TrimEntries)
            : bare.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (counts is [string digits] && digits.Length == modes && digits.All(char.IsAsciiDigit))
        {
            counts = [.. digits.Select(digit => digit.ToString())];
        }

        return counts.Length > 0
            ? Array.ConvertAll(counts, count => Count(Spelling.Unquote(count), text))
            : throw Unreadable(text, "it is empty");
    }

    public static string Format(IEnumerable<int> counts) => string.Join(',', counts);

    /// <summary>Checks a transition against a network, in the terms of the user.</summary>
    public static void Check(int modes, IReadOnlyList<int> input, IReadOnlyList<int> output)
    {
        if (input.Count != modes || output.Count != modes)
        {
            throw new InvalidInputException(
                $"the network has {modes} modes, but the input has {input.Count} and the output has {output.Count}"
            );
        }

        if (Total(input) != Total(output))
        {
            throw new InvalidInputException($"the totals differ: {Total(input)} in the input, but {Total(output)} in the output");
        }
    }

    public static long Total(IReadOnlyList<int> counts) => counts.Sum(count => (long)count);

    private static int Count(string count, string whole)
    {
        if (int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out int plain))
        {
            return plain;
        }

        return !decimal.TryParse(count, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            && !count.All(char.IsAsciiDigit)
                ? throw Unreadable(whole, $"'{Text.Shorten(count, 20)}' is not a count")
            : count.Length == 0 ? throw Unreadable(whole, "a count is missing")
            : value < 0 ? throw Unreadable(whole, "a count cannot be negative")
            : value > int.MaxValue || count.All(char.IsAsciiDigit)
                ? throw Unreadable(whole, $"a count is past the limit of {int.MaxValue}")
            : Rational.ParseDecimal(count) != (long)value
                ? throw Unreadable(whole, $"{Text.Shorten(count, 20)} is not a whole number")
            : (int)value;
    }

    private static InvalidInputException Unreadable(string text, string cause) =>
        new($"cannot read the occupations '{Text.Shorten(text)}': {cause}; write them like 2,1,0");

    [GeneratedRegex(@"np\.u?int[0-9]+\((-?[0-9]+)\)")]
    private static partial Regex NumPyInteger();
}
