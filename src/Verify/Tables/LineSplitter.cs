using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>A line of cells. A quoted first cell is never the start of a comment.</summary>
internal sealed record Line(int Number, string[] Cells, bool IsComment)
{
    public bool EndsWithColon { get; init; }

    public int Filled => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;
}

/// <summary>
/// Cuts lines into cells. CSV libraries will not do: programs print states such as (2, 1, 0) and |2,1,0&gt; with no quotes, a
/// quote inside a remark is no syntax, and columns may stand between spaces, colons and arrows.
/// </summary>
internal static partial class LineSplitter
{
    /// <summary>Stands for any run of spaces, colons, equals signs and arrows.</summary>
    public const char Loose = ' ';

    private const int MaxLineLength = 64 * Spelling.MaxLength;

    private static readonly SearchValues<char> s_mayMatter = SearchValues.Create("\t;,|\"'([{");

    /// <summary>The lines that are not blank, nor rules drawn across a table. Each block is whole rows.</summary>
    public static IEnumerable<Line> Split(IEnumerable<string> blocks, char separator)
    {
        int number = 1;
        List<string> cells = [];
        foreach (string text in blocks)
        {
            for (int start = 0; start < text.Length;)
            {
                (Line line, int end) = Next(text, start, number, separator, cells);
                bool isRule = text[start] is '+' or '-' or '|' or '=' && Rule().IsMatch(text.AsSpan(start..end));
                if (line.Filled > 0 && !isRule)
                {
                    yield return line;
                }

                number += 1 + text.AsSpan(start..end).Count('\n');
                start = end + 1;
            }
        }
    }

    /// <summary>The cells of one line.</summary>
    public static string[] Cells(string line, char separator) => Next(line, 0, 0, separator, []).Line.Cells;

    private static (Line Line, int End) Next(string text, int start, int number, char separator, List<string> cells)
    {
        int end = EndOfLine(text, start);
        ReadOnlySpan<char> bare = text.AsSpan(start..end).TrimStart();
        if (end - start > MaxLineLength)
        {
            throw InputFile.Error(number, "the row is too long");
        }

        // #N/A and its like are a spreadsheet's errors, which must be reported.
        if (bare is ['#', .. var rest] && !SpreadsheetError().IsMatch(bare))
        {
            return (new(number, Cells(rest.TrimStart('#').ToString(), separator), IsComment: true), end);
        }

        cells.Clear();
        bool nests = true;
        for (int index = start; index <= end; index++)
        {
            int first = index;
            for (; index < end && text[index] == ' '; first = ++index) { }
            if (separator != Loose && Quoted(text, ref index, separator) is { } quoted)
            {
                cells.Add(quoted.Trim());
                end = index > end ? EndOfLine(text, index) : end;
                continue;
            }

            if (separator != Loose)
            {
                index = text.AsSpan(index..end).IndexOfAny(s_mayMatter) is int plain and >= 0 ? index + plain : end;
            }

            while (index < end && !Separates(text, index, separator))
            {
                // One bracket that is never closed makes the rest of the line plain text, and keeps the cost linear.
                int after = nests ? Enclosing.End(text.AsSpan(start..end), index - start) : index - start + 1;
                (nests, index) = after < 0 ? (false, index + 1) : (nests, start + after);
            }

            cells.Add(text[first..index].Trim());
        }

        RequireNoSwallowedRows(text.AsSpan(start..end), cells, number, separator);
        Line line = new(number, separator == Loose ? Joined(cells) : [.. cells], IsComment: false);
        return (bare.TrimEnd() is [.., ':'] ? line with { EndsWithColon = true } : line, end);
    }

    private static int EndOfLine(string text, int start) => text.IndexOf('\n', start) is int found and >= 0 ? found : text.Length;

    private static bool Separates(string text, int index, char separator) =>
        separator != Loose
            ? text[index] == separator && (separator != '|' || Enclosing.End(text, index) == index + 1)
            : text[index] is ' ' or '\t' or ':' or '=' or '→' or '>'
                || text.AsSpan(index) is ['-', '>', ..] or [',' or ';'] or [',' or ';', ' ' or '\n', not (>= '0' and <= '9'), ..]
                || (
                    text[index] is ',' or ';'
                    && (text[index - Math.Min(1, index)] is ')' or ']' or '>' || text.AsSpan(index) is [_, '\n', ..])
                );

    // A cell that is wholly in quotes, which may span lines. The index moves to the separator after it.
    private static string? Quoted(string text, ref int index, char separator)
    {
        if (text.AsSpan(index) is not ['"', ..])
        {
            return null;
        }

        StringBuilder? cell = null;
        for (int from = index + 1; text.IndexOf('"', from) is int quote and >= 0; from = quote + 2)
        {
            if (text.AsSpan(quote + 1) is ['"', ..])
            {
                (cell ??= new()).Append(text, from, quote + 1 - from);
                continue;
            }

            ReadOnlySpan<char> after = text.AsSpan(quote + 1).TrimStart(' ');
            if (!after.IsEmpty && after[0] != '\n' && after[0] != separator)
            {
                break;
            }

            index = text.Length - after.Length;
            return cell?.Append(text, from, quote - from).ToString() ?? text[from..quote];
        }

        return null;
    }

    // If a later line of a quoted cell looks like a row, a stray quote is swallowing rows.
    private static void RequireNoSwallowedRows(ReadOnlySpan<char> row, List<string> cells, int number, char separator)
    {
        if (row.IndexOf('\n') is int next and >= 0 && row[next..].Count(separator) >= cells.Count - 1 && cells.Count > 1)
        {
            throw InputFile.Error(number, "a quote is not closed on its line");
        }
    }

    // Spaces also stand inside "0.5 - 0.25i", "0. +0.8j", "90 deg" and "2, 1, 0".
    private static string[] Joined(List<string> pieces)
    {
        List<string> cells = [];
        foreach (string piece in pieces.Where(piece => piece.Length > 0))
        {
            if (cells is [.., string last] && (last[^1] is '+' or '-' or ',' || Continuation().IsMatch(piece)))
            {
                cells[^1] = $"{last} {piece}";
            }
            else
            {
                cells.Add(piece);
            }
        }

        return [.. cells.Select(Spelling.Unquote)];
    }

    [GeneratedRegex(@"^(?:[+-]|\+[0-9.][0-9.eE+-]*(?:[ij]|im)|deg|rad|°)$")]
    private static partial Regex Continuation();

    [GeneratedRegex(@"^[-+=|: ]*[-=]{3}[-+=|: ]*$", RegexOptions.NonBacktracking)]
    private static partial Regex Rule();

    [GeneratedRegex("^#(?:N/A|[A-Z/0]+[!?])")]
    private static partial Regex SpreadsheetError();
}
