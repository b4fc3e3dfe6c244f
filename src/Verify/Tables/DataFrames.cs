using Field = (string Key, Bosonic.Verify.Literal Value);

namespace Bosonic.Verify;

/// <summary>Tables that are stored by their columns, or apart from their labels, as pandas' to_json can write them.</summary>
internal sealed class DataFrames(LineCounter lines, Reading reading)
{
    /// <summary>Joins columns by their keys, or in their order. A field of another length is no column.</summary>
    public Table ByColumns(Field[] fields)
    {
        Field lead = fields
            .OrderBy(field => !field.Value.IsColumn())
            .ThenBy(field => !(Columns.Named(field.Key) > Column.Output))
            .First();
        int length = Entries(lead.Value).Count();
        List<Field> columns = [];
        foreach (Field field in fields)
        {
            int? count = field.Value.Kind == LiteralKind.Atom ? null : Entries(field.Value).Count();
            if (count == length && field.Value.Kind == lead.Value.Kind)
            {
                columns.Add(field);
            }
            else if (count is not null && Columns.Named(field.Key) is not null)
            {
                throw field.Value.Text.Error(
                    $"'{Text.Shorten(field.Key)}' with its {count} entries does not fit '{Text.Shorten(lead.Key)}' with its "
                        + $"{length}"
                );
            }
            else
            {
                reading.Unused(field.Key);
            }
        }

        bool keyed = lead.Value.Kind == LiteralKind.Map;
        return new([.. columns.Select(column => column.Key).Prepend("").Skip(keyed ? 0 : 1)], Joined(columns, keyed));
    }

    /// <summary>The form with the fields columns, index and data; null if these are not they.</summary>
    public Table? Split(Field[] fields)
    {
        Literal? Find(string key, LiteralKind kind) =>
            fields
                .Where(field => field.Key == key && field.Value.Kind == kind)
                .Select(field => (Literal?)field.Value)
                .FirstOrDefault();
        (Literal? columns, Literal? index) = (Find("columns", LiteralKind.List), Find("index", LiteralKind.List));
        if (Find("data", LiteralKind.List) is not { } data || (columns ?? index) is null || fields.Length > 3)
        {
            return null;
        }

        string[] labels = columns is { } names
            ? [.. names.Items.Select(item => item.Cell)]
            : [Find("name", LiteralKind.Atom)?.Cell ?? ""];
        IEnumerable<Row> rows = data.Items.Select(item => new Row(
            lines.LineOf(item.Text),
            columns is null ? [item.Cell] : item.Cells(labels.Length)
        ));
        return index is not { } keys ? new(labels, rows)
            : keys.Items.Count() != data.Items.Count() ? throw keys.Text.Error("the index and the data have different lengths")
            : new(["", .. labels], rows.Zip(keys.Items, (row, key) => row with { Cells = [key.Cell, .. row.Cells] }));
    }

    private static IEnumerable<Field> Entries(Literal column) =>
        column.Kind == LiteralKind.Map ? column.Fields : column.Items.Select(item => ("", item));

    private IEnumerable<Row> Joined(List<Field> columns, bool keyed)
    {
        IEnumerator<Field>[] cursors = [.. columns.Select(column => Entries(column.Value).GetEnumerator())];
        while (cursors.All(cursor => cursor.MoveNext()))
        {
            (string key, Literal first) = cursors[0].Current;
            string[] cells = Array.ConvertAll(cursors, cursor =>
                cursor.Current.Key == key
                    ? cursor.Current.Value.Cell
                    : throw cursor.Current.Value.Text.Error(
                        $"the columns differ in their keys: one has '{Text.Shorten(key)}' where another has "
                            + $"'{Text.Shorten(cursor.Current.Key)}'"
                    )
            );
            yield return new(lines.LineOf(first.Text), keyed ? [key, .. cells] : cells);
        }
    }
}
