using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>A state vector printed as a sum, such as <c>|1,1&gt; -&gt; 0.6*|2,0&gt; - (0.1+0.2j)*|0,2&gt;</c>.</summary>
internal static partial class KetSum
{
    private static readonly string[] s_labels = ["input", "output", "amplitude"];

    /// <summary>Whether a coefficient stands directly before a state, or states are added.</summary>
    public static bool Matches(ReadOnlySpan<char> text) => Sign().IsMatch(text);

    public static bool IsDocument(string text) =>
        new Fragment(text).Lines().Take(100).FirstOrDefault(line => line.Span.TrimStart() is not ['#', ..] && Matches(line.Span))
            is { Length: > 0 } first
        && State().Matches(first.ToString())[^1] is var last
        && first.Span[(last.Index + last.Length)..].Trim() is "" or "+" or "-";

    public static Table Read(string text) => new(s_labels, Rows(text));

    /// <summary>One sum, which is what an input becomes.</summary>
    public static Table Read(int line, string input, string sum) => new(s_labels, Rows(line, input, sum));

    private static List<Row> Rows(int line, string input, string sum) =>
        InputFile.AtLine(line, () => Terms(sum).Select(term => new Row(line, [input, term.State, term.Amplitude])).ToList());

    private static IEnumerable<(string State, string Amplitude)> Terms(string sum)
    {
        int done = 0;
        foreach (Match state in State().Matches(sum))
        {
            string term = sum[done..state.Index].Trim().TrimEnd('*', '·').Trim();
            if (done > 0 && term is not ['+' or '-', ..])
            {
                throw new InvalidInputException($"a + or - is missing before '{Text.Shorten(term + state.Value)}'");
            }

            yield return (state.Value, Signed(term));
            done = state.Index + state.Length;
        }

        if (!string.IsNullOrWhiteSpace(sum[done..]))
        {
            throw new InvalidInputException(
                $"cannot read '{Text.Shorten(sum[done..].Trim())}': a sum of states must end with a state"
            );
        }
    }

    // A sum goes on in the next line if a sign stands at the break.
    private static IEnumerable<Row> Rows(string text)
    {
        (string input, string carried, bool started) = ("", "", false);
        foreach ((int index, Fragment fragment) in new Fragment(text).Lines().Index())
        {
            string line = fragment.ToString().Trim();
            if (line.Length == 0 || line[0] == '#' || (!started && !State().IsMatch(line)))
            {
                foreach (Match state in line is ['#', ..] && Matches(line) ? State().Matches(line).TakeLast(1) : [])
                {
                    yield return new(index + 1, [input, state.Value, "0"], RowKind.Comment);
                }

                continue;
            }

            Match head = Head().Match(line);
            input = head.Groups["input"].Success ? head.Groups["input"].Value : input;
            string sum = carried + line[head.Length..];
            (sum, carried, started) = sum is [.. string rest, '+' or '-'] ? (rest, sum[^1..], true) : (sum, "", true);
            foreach (Row row in Rows(index + 1, input, sum))
            {
                yield return row;
            }
        }

        if (carried.Length > 0)
        {
            throw new InvalidInputException($"the sum of states is cut short after its last '{carried}'");
        }
    }

    // The signs before a coefficient go into its digits, which keeps the place that it was printed to.
    private static string Signed(string term)
    {
        string number = term.TrimStart('+', '-', ' ');
        bool negative = term.AsSpan(..^number.Length).Count('-') % 2 == 1;
        if (number is ['(', .. string inner, ')'] && Enclosing.End(number, 0) == number.Length)
        {
            inner = inner.Trim();
            return !negative ? inner
                : inner.AsSpan().ContainsAny("(,") ? $"-{number}"
                : PartSign().Replace(inner is ['+' or '-', ..] ? inner : $"+{inner}", sign => sign.Value == "+" ? "-" : "+");
        }

        return $"{(negative ? "-" : "")}{(number.Length == 0 ? "1/1" : number)}";
    }

    // A ket; or a tuple directly after its coefficient, as Piquasso prints it.
    [GeneratedRegex(@"\|[0-9, ]+[>⟩〉]|(?<=[0-9j)])\((?>[0-9]+(?:, ?[0-9]+)+)\)")]
    private static partial Regex State();

    [GeneratedRegex(@"(?:[*·]\s*|[0-9.ijI)]|[>⟩]\s*[+-]\s*)\|[0-9, ]+[>⟩〉]|[0-9j]\)\([0-9]+(?:, ?[0-9]+)+\)")]
    private static partial Regex Sign();

    [GeneratedRegex(@"^(?:(?<input>\|[0-9, ]+[>⟩〉])\s*(?:-+>|=>|→|:)|\|?\p{L}[\w ]*[>⟩]?\s*[=:])?\s*")]
    private static partial Regex Head();

    [GeneratedRegex("(?<![eE])[+-]")]
    private static partial Regex PartSign();
}
