namespace Bosonic.Verify;

/// <summary>Turns a table with several results in each row into one with a row for each.</summary>
internal static class Reshaping
{
    public const string TensorNote = "read the array as a tensor whose index is the output";

    /// <summary>
    /// A table with both states in one column, as in <c>(1, 1) -&gt; (2, 0)</c>; null if it has no such column.
    /// </summary>
    public static Table? Transitions(Table table)
    {
        string[]? first = table.Rows.FirstOrDefault(row => row.Kind == RowKind.Data).Cells;
        int column = Array.FindIndex(first ?? [], cell => CellShapes.Transition(cell) is not null);
        string[] Split(string[] cells) =>
            (CellShapes.Transition(cells[column]) ?? ("", cells[column])) is var (input, output)
                ? [.. cells[..column], input, output, .. cells[(column + 1)..]]
                : cells;
        return
            column < 0
            || table.Labels.Any(label => Columns.Named(label) == Column.Input)
            || (
                Columns.Named(table.Labels[column]) != Column.Output
                && table.Labels.Any(label => Columns.Named(label) == Column.Output)
            )
            ? null
            : new(
                [.. table.Labels[..column], "input", "output", .. table.Labels[(column + 1)..]],
                table.Rows.Select(row => row with { Cells = Split(row.Cells) })
            );
    }

    /// <summary>A table with states across its header; null if it has none there.</summary>
    public static Table? AcrossHeader(Table table, Reading reading)
    {
        bool compact =
            table.Labels.Skip(1).All(reading.IsState) && !table.Labels.Any(label => Columns.Named(label) > Column.Output);
        ILookup<bool, int> columns = Enumerable
            .Range(0, table.Labels.Length)
            .ToLookup(column =>
                Occupations.Resembles(table.Labels[column]) || (compact && reading.IsState(table.Labels[column]))
            );
        (int[] across, int[] side) = ([.. columns[true]], [.. columns[false]]);
        if (
            across.Length == 0
            || side.Any(column => Columns.Named(table.Labels[column]) is > Column.Output and <= Column.Probability)
        )
        {
            return null;
        }

        List<string[]> sample = table.Sample();
        if (
            side is [int names]
            && sample.Count is > 0 and <= 4
            && sample.TrueForAll(cells => Columns.Named(cells[names]) > Column.Output)
        )
        {
            int line = table.Rows.First(row => row.Kind == RowKind.Data).Line;
            return new(
                ["output", .. sample.Select(cells => cells[names])],
                across.Select(column => new Row(line, [table.Labels[column], .. sample.Select(cells => cells[column])]))
            );
        }

        string[] labels = Array.ConvertAll(side, column => table.Labels[column]);
        bool named = labels.Any(label => Columns.Named(label) is Column.Input or Column.Output);
        bool statesDown =
            side.Length >= reading.InputModes || side.Any(column => sample.TrueForAll(cells => reading.IsState(cells[column])));
        bool inputsAcross = named
            ? labels.Any(label => Columns.Named(label) == Column.Output)
            : statesDown && sample.Count > across.Length;
        if (statesDown && !named)
        {
            labels = side.Length == 1 ? [inputsAcross ? "output" : "input"] : labels;
            reading.GuessedDirection = true;
            reading.Note($"read the states across the header as {(inputsAcross ? "inputs" : "outputs")}");
        }

        return new(
            [.. labels, inputsAcross ? "input" : "output", "value"],
            table.Rows.SelectMany(row =>
                across.Select(column =>
                    row with
                    {
                        Cells = [.. side.Select(other => row.Cells[other]), table.Labels[column], row.Cells[column]],
                    }
                )
            )
        );
    }

    /// <summary>Numbers with no states, several to a row: a vector in each row, a tensor of two modes, or two parts.</summary>
    public static Table Array2D(Table table, Layout layout, Reading reading)
    {
        (int[] bare, int rows) = (layout.Bare, layout.RowsSampled);
        string Input(Row row) => layout.Arrange(row.Cells)[(int)Column.Input] ?? "";
        if (rows == 1 || layout.Has(Column.Input))
        {
            return new(
                ["input", "value"],
                table.Rows.SelectMany(row => bare.Select(column => row with { Cells = [Input(row), row.Cells[column]] }))
            );
        }

        if (reading.OutputModes == 2 && (rows == bare.Length || bare.Length > 3))
        {
            reading.Note(TensorNote);
            return new(
                ["output", "value"],
                table
                    .Rows.Where(row => row.Kind == RowKind.Data)
                    .SelectMany((row, first) =>
                        bare.Select((column, second) => row with { Cells = [$"{first},{second}", row.Cells[column]] })
                    )
            );
        }

        if (bare is not [int real, int imaginary])
        {
            throw new InvalidInputException(
                $"its rows of {bare.Length} numbers are not states of {reading.OutputModes} modes with their values, nor a "
                    + "vector; "
                    + $"add a header: {Layout.Needed}"
            );
        }

        reading.GuessedParts = true;
        reading.Note("read the two columns as real and imaginary parts");
        return new(["re", "im"], table.Rows.Select(row => row with { Cells = [row.Cells[real], row.Cells[imaginary]] }));
    }
}
