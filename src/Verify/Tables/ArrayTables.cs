namespace Bosonic.Verify;

/// <summary>Results in NumPy arrays: one vector, table or tensor, or the arrays of an .npz as the columns of a table.</summary>
internal static class ArrayTables
{
    public static Table Read(List<Content> arrays, Reading reading)
    {
        reading.IsBinary = true;
        ILookup<Column?, Content> named = arrays.ToLookup(array => Columns.Named(array.Name));
        List<Content> values = arrays.Count == 1 ? arrays : arrays.FindAll(array => Columns.Named(array.Name) > Column.Output);
        static bool ListsStates(Content array) => Columns.Word(array.Name) is "states" or "basis" or "outcomes";
        if (values.Count == 0)
        {
            values = named[null].Where(array => !JsonMatrix.IsMatrixName(array.Name) && !ListsStates(array)).ToList() is [_] only
                ? only
                : throw Contents.Ambiguous(arrays);
        }

        List<Content> states =
        [
            .. named[Column.Input]
                .Concat(named.Contains(Column.Output) ? named[Column.Output] : arrays.Where(ListsStates))
                .Except(values),
        ];
        arrays.Except(values).Except(states).ToList().ForEach(array => reading.Unused(array.Name));
        if (values.Exists(array => array.Array!.Value.IsNarrow))
        {
            reading.Note("the array is in single precision, which the default tolerances do not allow for");
        }

        NumberArray lead = values[0].Array!.Value;
        int[] sides = Squeezed(lead.Shape, reading.OutputModes);
        bool hasOutput = states.Exists(array => Columns.Named(array.Name) != Column.Input);
        if (
            sides is [int rows, int width]
            && values.Count == 1
            && states.Count == 0
            && (rows != width || reading.OutputModes != 2)
        )
        {
            return new(
                [.. Enumerable.Repeat("", width)],
                Enumerable.Range(0, rows).Select(row => new Row(0, [.. Enumerable.Range(row * width, width).Select(lead.Cell)]))
            );
        }

        return sides.Length <= 1 || (sides.Length == reading.OutputModes && !hasOutput)
            ? Columnar(values, states, sides, reading)
            : throw new InvalidInputException(
                $"an array of shape ({string.Join(", ", lead.Shape)}) is neither a vector nor a tensor with an axis for each of "
                    + $"{reading.OutputModes} modes"
            );
    }

    // A batch of one, or a column vector.
    private static int[] Squeezed(int[] sides, int modes) =>
        sides.Count(side => side != 1) <= 1 && sides.Length != modes ? [.. sides.Where(side => side != 1)]
        : sides is [1, .. int[] rest] && sides.Length > Math.Max(2, modes) ? Squeezed(rest, modes)
        : sides;

    private static Table Columnar(List<Content> values, List<Content> states, int[] sides, Reading reading)
    {
        NumberArray lead = values[0].Array!.Value;
        List<(string Label, Func<int, string> Cell)> columns = [];
        foreach (Content content in states)
        {
            NumberArray array = content.Array!.Value;
            bool common = array.Shape.Length == 1 && Columns.Named(content.Name) == Column.Input;
            int modes = common || array.Shape.Length > 1 ? array.Shape[^1] : 1;
            columns.Add(
                common || array.Length == (long)lead.Length * modes
                    ? (Columns.Named(content.Name) == Column.Input ? "input" : "output", row =>
                        array.Cells(common ? 0 : row * modes, modes)
                    )
                    : throw new InvalidInputException(
                        $"'{Text.Shorten(content.Name)}' does not have a state for each of the {lead.Length} values"
                    )
            );
        }

        if (sides.Length > 1)
        {
            reading.Note(Reshaping.TensorNote);
            columns.Add(("output", place => Occupations.Format(Basis.Index(place, sides))));
        }

        columns.AddRange(
            values.Select(content =>
                content.Array!.Value.Shape.SequenceEqual(lead.Shape)
                    ? (
                        Columns.Named(content.Name) > Column.Output ? content.Name : "value",
                        (Func<int, string>)content.Array.Value.Cell
                    )
                    : throw new InvalidInputException(
                        $"'{Text.Shorten(content.Name)}' and '{Text.Shorten(values[0].Name)}' have different shapes"
                    )
            )
        );
        return new(
            [.. columns.Select(column => column.Label)],
            Enumerable.Range(0, lead.Length).Select(row => new Row(0, [.. columns.Select(column => column.Cell(row))]))
        );
    }
}
