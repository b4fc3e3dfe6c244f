using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>Tells data from headers, titles and footers where no line names the columns that are needed.</summary>
internal static partial class LineShapes
{
    /// <summary>pandas ends a printed Series with its name and type, and a long frame with its size.</summary>
    public static bool IsFooter(this Line line) =>
        line.Cells is ["Name" or "dtype" or ['[', ..], ..] && Footer().IsMatch(string.Join(' ', line.Cells));

    public static bool IsWord(string cell) => Kind(cell) == 'w';

    /// <summary>
    /// Numbers beside a state, or mostly numbers, or cells of the same kinds as in the last line. States in the same places as
    /// there are enough, so that a first row with a faulty value is reported.
    /// </summary>
    public static bool IsData(this Line line, Line last)
    {
        static string States(string shape) => shape.Replace('n', ' ').Replace('w', ' ').TrimEnd();
        string shape = Shape(line);
        int numbers = shape.Count('n');
        bool hasState = shape.Contains('s', StringComparison.Ordinal);
        return Columns.Named(line.Cells[line.Filled - 1]) is null
            && (
                numbers > 0
                    ? hasState || 2 * numbers > shape.Length - shape.Count(' ') || shape == Shape(last)
                    : hasState && States(shape) == States(Shape(last)) && line.InputHeading() is null
            );
    }

    public static bool IsOnlyState(this Line line) =>
        line.Filled == 1 && (Occupations.Resembles(line.Cells[0]) || SampleShape.IsEmptyList(line.Cells[0]));

    /// <summary>A printed table has no label over its index. A comment, as numpy.savetxt writes it, must name a value.</summary>
    public static bool IsHeaderOf(this Line line, Line data) =>
        line.Cells.Length >= data.Filled - 1
        && line.Filled <= data.Cells.Length
        && line.InputHeading() is null
        && line.Cells.All(cell => Kind(cell) != 'n' || !cell.Contains('.', StringComparison.Ordinal))
        && (
            line.Cells.Any(cell => Columns.Named(cell) > Column.Output)
            || (
                !line.IsComment
                && data.Filled > 1
                && (
                    line.Filled >= data.Filled
                    || Shape(line).Count('s') > 1
                    || Shape(data).StartsWith("ns", StringComparison.Ordinal)
                )
            )
        );

    /// <summary>Digits beside an empty corner, or the 0, 1, … that pandas puts over columns, unless that can be a row.</summary>
    public static bool IsNumberedHeaderOf(this Line line, Line next)
    {
        string[] numbers = [.. line.Cells[..line.Filled].SkipWhile(cell => Kind(cell) is ' ' or 'w')];
        if (line.Cells[0].Length == 0 && next.Cells[0].Length > 0 && numbers.All(LiteralShapes.IsIndex))
        {
            return true;
        }

        return numbers is ["0", ..]
            && CellShapes.AreCounting(numbers)
            && (
                numbers.Length < line.Filled
                    ? line.Cells[0] != next.Cells[0]
                    : line.Filled < next.Filled
                        || Shape(next).Contains('s', StringComparison.Ordinal)
                        || (numbers.Length > 2 && next.Cells.Any(cell => CellShapes.Whole(cell) is null))
            );
    }

    /// <summary>The state of "Input (1, 1):" or "|1,1>:" on a line of its own; else null.</summary>
    public static string? InputHeading(this Line line) =>
        !line.IsComment
        && LineSplitter.Cells(string.Join(' ', line.Cells), LineSplitter.Loose) is [.. string[] words, string state]
        && Occupations.Resembles(state)
        && (words.Length == 0 ? line is { Filled: 1, EndsWithColon: true } : Columns.Named(string.Concat(words)) == Column.Input)
            ? state
            : null;

    /// <summary>
    /// A cell that still has both a state or a name and a value in it, so that the separator was the wrong one.
    /// </summary>
    public static bool IsMixture(string cell) =>
        cell is [.., ':' or '=']
        || (
            Kind(cell) != 's'
            && LineSplitter.Cells(cell, LineSplitter.Loose) is [.., string before, string last]
            && CellShapes.IsNumber(last)
            && (!IsWord(before) || before == "*" || Columns.Named(before) is not null)
        );

    private static string Shape(Line line) => string.Concat(line.Cells[..line.Filled].Select(Kind));

    // Blank, state, number or word.
    private static char Kind(string cell) =>
        cell.Length == 0 ? ' '
        : LiteralShapes.IsStateOrTransition(cell) ? 's'
        : CellShapes.IsNumber(cell) ? 'n'
        : 'w';

    [GeneratedRegex(@"^(?:Name\b.*)?dtype \w+$|^\[[0-9]+ rows x [0-9]+ columns\]$")]
    private static partial Regex Footer();
}
