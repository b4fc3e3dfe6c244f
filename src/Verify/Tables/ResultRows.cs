namespace Bosonic.Verify;

/// <summary>A row of a file of results, whose cells are indexed by <see cref="Column"/> and null where there is none.</summary>
internal readonly record struct ResultRow(int Line, string?[] Cells, RowKind Kind, Layout Layout)
{
    public string? this[Column column] => Cells[(int)column];
}

/// <summary>
/// Reads a file of results in any form: picks the reader that makes it tables, and gives their columns a meaning.
/// </summary>
internal static class ResultRows
{
    public static IEnumerable<ResultRow> Read(List<Content> contents, Reading reading)
    {
        (string[] Labels, Layout Layout)? last = null;
        foreach (Table found in Tables(contents, reading))
        {
            Table table = found;

            // Records mostly repeat their fields, and so their meaning.
            if (last?.Labels.AsSpan().SequenceEqual(found.Labels) != true)
            {
                Row first = found.Rows.FirstOrDefault(row => row.Kind == RowKind.Data);
                (table, Layout layout) = InputFile.AtLine(found.Line > 0 ? found.Line : first.Line, () =>
                    Interpret(found, reading)
                );
                last = (
                    table == found && first.Cells is not null && !found.Labels.All(CellShapes.IsUnlabelled) ? found.Labels : [],
                    layout
                );
            }

            foreach (Row row in table.Rows)
            {
                yield return new(row.Line, last.Value.Layout.Arrange(row.Cells), row.Kind, last.Value.Layout);
            }
        }
    }

    private static (Table Table, Layout Layout) Interpret(Table table, Reading reading)
    {
        table = Reshaping.Transitions(table) ?? Reshaping.AcrossHeader(table, reading) ?? table;
        Layout layout = new(table, reading);
        return layout.Bare.Length == 0 ? (table, layout) : Interpret(Reshaping.Array2D(table, layout, reading), reading);
    }

    private static IEnumerable<Table> Tables(List<Content> contents, Reading reading)
    {
        if (contents[0].Array is not null)
        {
            return [reading.Samples is null ? ArrayTables.Read(contents, reading) : SampleTables.OfArrays(contents, reading)];
        }

        if (reading.Samples is null && contents is [{ Ascii: { } ascii }] && LineTable.Named(ascii, reading) is { } named)
        {
            return [named];
        }

        string text = contents is [Content only] ? only.Text!.Value : throw Contents.Ambiguous(contents);
        bool isTable = LineTable.HasNamedHeader(text);
        return !isTable && LiteralDocument.TryRead(text, reading) is { } tables ? tables
            : !isTable && reading.Samples is null && KetSum.IsDocument(text) ? [KetSum.Read(text)]
            : new LineTable(text, reading).Read() is { } table ? [SampleTables.WithBlanks(table, text, reading)]
            : [];
    }
}
