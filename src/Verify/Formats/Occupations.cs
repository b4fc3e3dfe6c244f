using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>Reads and writes the numbers of bosons in the modes.</summary>
internal static partial class Occupations
{
    private const int MaxLength = 1 << 16;

    private static readonly SearchValues<char> s_eventSigns = SearchValues.Create("*+=<>c");

    /// <summary>
    /// Reads <c>2,1,0</c>, <c>(2, 1, 0)</c>, <c>[2 1 0]</c> or <c>|2,1,0&gt;</c>; and <c>|210&gt;</c> if that has a digit
    /// for each mode.
    /// </summary>
    public static int[] Parse(string text, int? modes = null)
    {
        if (Digits(text) is { } plain)
        {
            return plain;
        }

        string bare = Bare(text);
        string[] counts = bare.AsSpan().ContainsAny(',', ';')
            ? (bare[^1] == ',' ? bare[..^1] : bare).Split([',', ';'], StringSplitOptions.TrimEntries)
            : bare.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (counts is [string digits] && digits.Length == modes && digits.All(char.IsAsciiDigit))
        {
            counts = [.. digits.Select(digit => digit.ToString())];
        }

        return counts.Length > 0
            ? Array.ConvertAll(counts, count =>
                count is [>= '0' and <= '9'] ? count[0] - '0' : Count(Spelling.Unwrap(count), text)
            )
            : throw Unreadable(text, "it is empty");
    }

    /// <summary>
    /// Whether text is written as a state: counts in brackets or a ket, or at least two with something between.
    /// </summary>
    public static bool Resembles(string text) =>
        Bare(text) is var bare
        && CountList().IsMatch(bare)
        && (bare.AsSpan().ContainsAny(",; ") || Spelling.Unquote(text) is ['|' or '[', ..]);

    /// <summary>Whether text has a sign of a pattern or a condition, which plain counts lack.</summary>
    public static bool IsEvent(string text) => text.AsSpan().ContainsAny(s_eventSigns) && EventSign().IsMatch(Bare(text));

    /// <summary>Reads an event, or an output in any spelling of occupations.</summary>
    public static OutputEvent ParseEvent(string text, int modes) =>
        !IsEvent(text)
            ? OutputEvent.Of(Parse(text, modes))
            : OutputEvent.Parse(Resembles(text) ? Bare(text) : Spelling.Unquote(text));

    /// <summary>Whether text is one digit for each of several modes, as <c>0110</c> is.</summary>
    public static bool IsCompact(string text, int modes) => modes > 1 && text.Length == modes && text.All(char.IsAsciiDigit);

    public static string Format(IEnumerable<int> counts)
    {
        int[] all = counts as int[] ?? (counts as PackedCounts)?.ToArray() ?? [.. counts];
        return all is [] || all.AsSpan().ContainsAnyExceptInRange(0, 9)
            ? string.Join(',', all)
            : string.Create((2 * all.Length) - 1, all, static (text, digits) =>
            {
                for (int place = 0; place < text.Length; place++)
                {
                    text[place] = place % 2 == 0 ? (char)('0' + digits[place / 2]) : ',';
                }
            });
    }

    public static void CheckLengths(int inputs, int outputs, IReadOnlyList<int> input, IReadOnlyList<int> output)
    {
        if (input.Count != inputs || output.Count != outputs)
        {
            throw new InvalidInputException(
                $"the network has {(inputs == outputs ? $"{inputs} modes" : $"{inputs} inputs and {outputs} outputs")}, but the "
                    + "input "
                    + $"has {input.Count} and the output has {output.Count}"
            );
        }
    }

    /// <summary>Checks a transition against a square network, in the terms of the user.</summary>
    public static void Check(int modes, IReadOnlyList<int> input, IReadOnlyList<int> output) =>
        Check(modes, modes, input, output);

    public static void Check(int inputs, int outputs, IReadOnlyList<int> input, IReadOnlyList<int> output)
    {
        CheckLengths(inputs, outputs, input, output);
        if (Total(input) != Total(output))
        {
            throw new InvalidInputException($"the totals differ: {Total(input)} in the input, but {Total(output)} in the output");
        }
    }

    public static long Total(IReadOnlyList<int> counts)
    {
        if (counts is PackedCounts packed)
        {
            return packed.Total;
        }

        long total = 0;
        foreach (int count in counts as int[] ?? [.. counts])
        {
            total += count;
        }

        return total;
    }

    public static bool HasNegative(IReadOnlyList<int> counts) =>
        counts is not PackedCounts && (counts as int[] ?? [.. counts]).AsSpan().ContainsAnyInRange(int.MinValue, -1);

    // Nearly every state of many modes is single digits with the same thing between, which needs no splitting.
    private static int[]? Digits(ReadOnlySpan<char> text)
    {
        text = text is ['(', .., ')'] or ['[', .., ']'] or ['|', .., '>'] ? text[1..^1] : text;
        int step = text is [_, ',', ' ', ..] ? 3 : 2;
        if (text is not [_, ',' or ' ', _, ..] || text.Length % step != 1 || text.Length > MaxLength - 2)
        {
            return null;
        }

        int[] counts = new int[(text.Length / step) + 1];
        for (int mode = 0, place = 0; mode < counts.Length; mode++, place += step)
        {
            counts[mode] = text[place] - '0';
            if ((uint)counts[mode] > 9 || (mode > 0 && (text[place - step + 1] != text[1] || text[place - 1] != text[step - 1])))
            {
                return null;
            }
        }

        return counts;
    }

    // The counts, less their quotes and brackets and a type such as State(…) around them.
    private static string Bare(string text)
    {
        string bare = text.Length > MaxLength ? "?" : Spelling.Unquote(text);
        bare = bare.Contains("np.", StringComparison.Ordinal) ? NumPyNumber().Replace(bare, "$1") : bare;
        bare = bare is [.., ')'] && Type().Match(bare) is { Success: true } call ? Spelling.Unquote(call.Groups[1].Value) : bare;
        bare = bare.AsSpan().ContainsAny('*', '+')
            ? string.Concat(bare.Where(character => character is not ('"' or '\'')))
            : bare;
        return (
            bare switch
            {
                ['(', .. string inner, ')'] => inner,
                ['[', .. string inner, ']'] => inner,
                ['{', .. string inner, '}'] => inner,
                ['|', .. string inner, '>' or '⟩' or '〉'] => inner,
                string other => other,
            }
        ).Trim();
    }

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

    [GeneratedRegex(@"\*|[0-9]\+(?![0-9])|\]\s*[=<>]|^collision")]
    private static partial Regex EventSign();

    [GeneratedRegex(@"np\.(?:u?int|float)[0-9]+\((-?[0-9.]+)\)")]
    private static partial Regex NumPyNumber();

    [GeneratedRegex(
        @"^(?:\w+\.)*(?:\w*(?:State|Fock|Ket|Occupation|Basis)\w*|array|Array|[Tt]ensor|tuple|P)\(([^=]*?)(?:,\s*\w+=.*)?\)$",
        RegexOptions.Singleline
    )]
    private static partial Regex Type();

    [GeneratedRegex(@"^(?>-?[0-9]+(?:\.0*)?\+?|\*)(?>(?:\s*[,;]\s*|\s+)(?>-?[0-9]+(?:\.0*)?\+?|\*))*,?$")]
    private static partial Regex CountList();
}
