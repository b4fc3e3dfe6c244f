using Field = (string Key, Bosonic.Verify.Literal Value);

namespace Bosonic.Verify;

/// <summary>The tables that only samples make: bare states in lines, lists and arrays, with no value beside them.</summary>
internal static class SampleTables
{
    private const int ManyLines = 50;

    private static readonly string[] s_output = ["output"];

    /// <summary>Lines that each hold one state and nothing else; null if most of the first do not.</summary>
    /// <param name="lines">All the lines.</param>
    /// <param name="start">The first lines of data.</param>
    /// <param name="reading">What is known.</param>
    public static Table? OfLines(IEnumerable<Line> lines, List<Line> start, Reading reading)
    {
        (SampleShape shape, int modes) = (reading.Samples!, reading.OutputModes);
        bool IsBare(Line line) =>
            line.Filled == 1
            || (
                (shape.ListsModes ? line.Filled <= shape.Bosons : line.Filled == modes)
                && !line.Cells.Any(cell => Occupations.Resembles(cell) || shape.IsDigits(cell, modes))
            );
        if (2 * start.Count(IsBare) < start.Count)
        {
            return null;
        }

        // pandas heads columns that have no names with their numbers.
        string[] top = start[0].Cells[..start[0].Filled];
        bool isNumbered = top is ["0", ..] && CellShapes.AreCounting(top) && start.Count > 1;
        bool isHeader =
            isNumbered
            && (
                shape.ListsModes ? top.Length == 1 && start[1].Cells[0] is ['[' or '(', ..]
                : top.Length == 1 ? reading.IsState(start[1].Cells[0])
                : !shape.Fits(top) && shape.Fits(start[1].Cells)
            );
        if (isNumbered && !isHeader && top.Length > 1 && !start.Skip(1).Any(line => line.Cells.SequenceEqual(start[0].Cells)))
        {
            // A header that passed for a rare sample could reject a true sampler.
            const string Advice = "delete it if it only numbers the columns";
            reading.Note(
                start.Count < ManyLines || start.Exists(line => line.Filled > top.Length)
                    ? $"read line {start[0].Number} as a sample; {Advice}"
                    : throw InputFile.Error(start[0].Number, $"it is unclear whether this is a sample; {Advice}, or move it down")
            );
        }

        int first = start[0].Number + (isHeader ? 1 : 0);
        return new(
            s_output,
            lines.Select(line => new Row(
                line.Number,
                [line.Cells is [string only] ? only : string.Join(',', line.Cells, 0, line.Filled)],
                line.IsComment ? RowKind.Comment
                    : line.Number < first ? RowKind.Title
                    : line.Cells.Any(cell => cell is "..." or "…") ? throw InputFile.Error(line.Number, Literal.Truncated)
                    : RowKind.Data
            ))
        );
    }

    /// <summary>
    /// Where no mode need be hit, an empty line is a sample, and dropping it would bias the rest. Those at the end are not.
    /// </summary>
    public static Table WithBlanks(Table table, string text, Reading reading)
    {
        IEnumerable<Row> Rows()
        {
            int start = table.Rows.TakeWhile(row => row.Kind != RowKind.Data).Select(row => row.Line).Append(table.Line).Max();
            string[] empty = Array.ConvertAll(table.Labels, _ => "");
            return table
                .Rows.Concat(
                    new Fragment(text, 0, text.AsSpan().TrimEnd().Length)
                        .Lines()
                        .Index()
                        .Where(line => line.Index >= start && line.Item.Span.Trim(" \t,;\"").IsEmpty)
                        .Select(line => new Row(line.Index + 1, empty, RowKind.Blank))
                )
                .OrderBy(row => row.Line);
        }

        return reading.Samples is { ListsModes: true, CanShowNothing: true } ? table with { Rows = [.. Rows()] } : table;
    }

    /// <summary>A list of states, or one state; null if the items are something else, such as pairs or records.</summary>
    public static Table? OfList(IEnumerable<Literal> items, Literal first, Reading reading, LineCounter lines)
    {
        (SampleShape shape, int modes) = (reading.Samples!, reading.OutputModes);
        bool IsCount(Literal item) =>
            item.Kind == LiteralKind.Atom && item.Text.Span is not ['"' or '\'', ..] && !Occupations.Resembles(item.Cell);
        if (
            first.Kind == LiteralKind.Atom
            && IsCount(first)
            && modes > 1
            && !shape.IsDigits(first.Cell, modes)
            && !(shape is { ListsModes: true, Bosons: 1 })
        )
        {
            return new(s_output, [new(lines.LineOf(first.Text), [string.Join(',', items.Select(item => item.Cell))])]);
        }

        if (first.Rank() > 1 && items.Skip(1).Any())
        {
            return first.Items.Count() == 2 && !first.Items.Last().IsOneState()
                ? null
                : throw first.Text.Error("the lists are nested three deep; save one list of samples");
        }

        bool IsBare(Literal item) =>
            item.Kind == LiteralKind.Atom
            || (item.Kind == LiteralKind.List && item.Items.All(IsCount) && (shape.ListsModes || item.Items.Count() <= modes));
        return items.Take(3).Any(IsBare)
            ? new(s_output, items.Select(item => new Row(lines.LineOf(item.Text), [item.Cell])))
            : null;
    }

    /// <summary>The one field that lists samples, if no other field can hold their counts.</summary>
    public static Field? Listing(Field[] fields) =>
        Array.FindAll(fields, field => field.Value.Kind != LiteralKind.Atom && !field.Value.IsOneState()) is var lists
        && Array.FindAll(lists, field => SampleShape.NamesSamples(field.Key) || Columns.Named(field.Key) == Column.Value)
            is [Field only]
        && !lists.Any(field => Columns.Named(field.Key) == Column.Count)
        && !fields.Any(field =>
            field.Value.IsOneState() && field.Value.Kind == LiteralKind.List && Columns.Named(field.Key) != Column.Input
        )
            ? only
            : null;

    /// <summary>An array with a sample in each row, and perhaps one of their counts beside it.</summary>
    public static Table OfArrays(List<Content> arrays, Reading reading)
    {
        List<Content> counts = arrays.Count > 1 ? arrays.FindAll(array => Columns.Named(array.Name) == Column.Count) : [];
        Content states =
            (arrays.Count == 1 ? arrays : arrays.FindAll(array => SampleShape.NamesSamples(array.Name))) is [Content only]
            && counts.Count <= 1
                ? only
                : throw Contents.Ambiguous(arrays);
        arrays.Except([states, .. counts]).ToList().ForEach(array => reading.Unused(array.Name));
        NumberArray cells = states.Array!.Value;
        bool isColumn = reading.Samples!.ListsModes ? reading.Samples.Bosons == 1 : reading.OutputModes == 1;
        (int rows, int width) = cells.Shape switch
        {
            [int length] => isColumn ? (length, 1) : (1, length),
            [int length, int each] => (length, each),
            [1, int length, int each] => (length, each),
            _ => throw new InvalidInputException(
                $"an array of shape ({string.Join(", ", cells.Shape)}) does not have a sample in each row"
            ),
        };
        NumberArray? times = counts.FirstOrDefault()?.Array!.Value;
        string[] Cells(int row) => [.. Enumerable.Range(row * width, width).Select(cells.Cell)];
        return times is not null && times.Length != rows
            ? throw new InvalidInputException($"there are {rows} states, but {times.Length} counts")
            : new(
                [.. Enumerable.Repeat("", width), .. counts.Select(_ => "count")],
                Enumerable.Range(0, rows).Select(row => new Row(0, times is null ? Cells(row) : [.. Cells(row), times.Cell(row)]))
            );
    }
}
