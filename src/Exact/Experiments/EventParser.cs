using System.Globalization;
using System.Text.RegularExpressions;

namespace Bosonic.Exact;

/// <summary>Reads the three forms of an <see cref="OutputEvent"/>.</summary>
internal static partial class EventParser
{
    public const string CollisionFree = "collision-free";

    private const int MaxLength = 1 << 16;
    private const int MaxCount = 2_000_000_000;

    public static OutputEvent Parse(string text)
    {
        try
        {
            string bare = text.Length > MaxLength ? throw new FormatException("it is too long") : text.Trim();
            return bare.Equals(CollisionFree, StringComparison.OrdinalIgnoreCase) ? OutputEvent.CollisionFree
                : ComparedList().IsMatch(bare) ? new(null, Sums(bare))
                : new(Pattern(bare), null);
        }
        catch (FormatException fault)
        {
            throw new InvalidInputException(
                $"cannot read the event '{DecimalText.Shorten(text)}': {fault.Message}; write a pattern like 1,*,0,1+, "
                    + $"conditions like [0,1] == 1 & [2,3] >= 1, or {CollisionFree}"
            );
        }
    }

    private static CountRange[] Pattern(string text)
    {
        string bare = text switch
        {
            ['(', .. string inner, ')'] => inner,
            ['[', .. string inner, ']'] => inner,
            ['|', .. string inner, '>' or '⟩'] => inner,
            _ => text,
        };
        return Array.ConvertAll(Items(bare), cell =>
            cell == "*" ? CountRange.Any
            : cell.EndsWith('+') ? new(Count(cell[..^1]), CountRange.Unlimited)
            : new CountRange(Count(cell), Count(cell))
        );
    }

    // Only "and" joins conditions, so brackets around them change nothing.
    private static (int[] Modes, CountRange Range)[] Sums(string text) =>
        text.AsSpan().ContainsAny("|^!") ? throw new FormatException("conditions can be joined only by &, and not negated")
        : text.Count('(') != text.Count(')') ? throw new FormatException("its brackets do not match")
        : Array.ConvertAll(text.Split(["&&", "&"], StringSplitOptions.TrimEntries), Sum);

    private static (int[] Modes, CountRange Range) Sum(string text)
    {
        if (Condition().Match(text) is not { Success: true } match)
        {
            throw new FormatException($"'{DecimalText.Shorten(text)}' is not a list of modes, one of == >= <= > <, and a count");
        }

        int[] modes = [.. Items(match.Groups[1].Value).Select(Count).Order()];
        int count = Count(match.Groups[3].Value);
        CountRange range = match.Groups[2].Value switch
        {
            "==" => new(count, count),
            ">=" => new(count, CountRange.Unlimited),
            ">" => new(count + 1, CountRange.Unlimited),
            "<=" => new(0, count),
            _ => new(0, count - 1),
        };
        return modes.Distinct().Count() == modes.Length
            ? (modes, range)
            : throw new FormatException($"[{match.Groups[1].Value}] lists a mode twice");
    }

    private static string[] Items(string list)
    {
        string bare = list.Trim();
        return bare.Length == 0 ? throw new FormatException("a list is empty")
            : bare.Contains(',') ? (bare[^1] == ',' ? bare[..^1] : bare).Split(',', StringSplitOptions.TrimEntries)
            : bare.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
    }

    private static int Count(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count) && count <= MaxCount
            ? count
            : throw new FormatException($"'{DecimalText.Shorten(text)}' is not a whole number from 0 to {MaxCount}");

    [GeneratedRegex(@"\]\s*[=<>!]|&")]
    private static partial Regex ComparedList();

    [GeneratedRegex(@"^[(\s]*\[([^\[\]]*)\]\s*(==|>=|<=|>|<)\s*([^\s()=<>]+)[)\s]*$")]
    private static partial Regex Condition();
}
