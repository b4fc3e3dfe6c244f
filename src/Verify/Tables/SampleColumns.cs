namespace Bosonic.Verify;

/// <summary>
/// Finds the output in a table of samples, and its count if it has one. What could be read in two ways is refused.
/// </summary>
internal static class SampleColumns
{
    private const string Remedy = "name a column of counts 'count' in a header";

    public static void Assign(Layout layout, SampleShape shape)
    {
        Take(layout, Column.Input, label => Columns.Named(label) == Column.Input);
        Take(layout, Column.Output, label => Columns.Named(label) == Column.Output);
        Take(layout, Column.Count, label =>
            Columns.Named(label) == Column.Count && Columns.Word(label) is not ("frequency" or "freq")
        );
        Take(layout, Column.Count, label => Columns.Named(label) is Column.Count or Column.Value);
        if (layout.RowsSampled == 0)
        {
            return;
        }

        List<int> values = layout.Free.FindAll(column =>
            Columns.Named(layout.Labels[column]) is > Column.Output and <= Column.Probability
        );
        if (values.Count > 0 && !layout.Has(Column.Count))
        {
            throw new InvalidInputException(
                $"it has {layout.Name(values[0])} and no counts; 'bosonic certify' checks amplitudes and probabilities"
            );
        }

        List<int> Numbers() =>
            layout.Free.FindAll(column =>
                Columns.Named(layout.Labels[column]) is null
                && (layout.IsNumeric(column) || (shape.ListsModes && layout.Cells(column).All(SampleShape.IsPadding)))
                && !(NamesIndex(layout, column) && layout.IsWhole(column))
            );
        if (!layout.Has(Column.Output) && Written(layout, shape) is int written)
        {
            layout.Assign(Column.Output, written);
        }

        if (layout.Has(Column.Output))
        {
            CountBeside(layout, Numbers());
        }
        else if (shape.ListsModes)
        {
            ModesHit(layout, shape, Numbers());
        }
        else
        {
            Run(layout, shape, Numbers());
        }
    }

    private static void Take(Layout layout, Column meaning, Func<string, bool> isNamed)
    {
        if (!layout.Has(meaning))
        {
            NamedColumns.Take(layout, meaning, isNamed);
        }
    }

    // Under a header, only the first column can lack a label for being the index.
    private static bool NamesIndex(Layout layout, int column) =>
        (layout.IsLabelledAsIndex(column) && layout.Labels.Count(label => label.Length == 0) <= 1 && layout.Free.Count > 1)
        || (Columns.Word(layout.Labels[column]) is "shot" or "run" or "trial" or "event" or "sample" && layout.Free.Count > 1);

    // The column with a whole state in each cell.
    private static int? Written(Layout layout, SampleShape shape)
    {
        int modes = layout.Reading.OutputModes;
        List<int> Mostly(Func<string, bool> isState) =>
            layout.Free.FindAll(column => 2 * layout.Cells(column).Count(isState) >= layout.RowsSampled);
        List<int> states = Mostly(cell => Occupations.Resembles(cell) || (cell.Length > 0 && SampleShape.IsEmptyList(cell)));
        if (states is [int input, int output] && !layout.Has(Column.Input))
        {
            layout.Guess(Column.Input, input);
            return output;
        }

        return states.Count > 1
            ? throw new InvalidInputException($"{states.Count} columns hold states; name the right one output")
            : states
                .Concat(
                    Mostly(cell =>
                        layout.Free.Count < modes && !shape.ListsModes
                            ? layout.Reading.IsState(cell)
                            : shape.IsDigits(cell, modes)
                    )
                )
                .Concat(
                    layout.Free.Where(column => SampleShape.NamesSamples(layout.Labels[column]) && !NamesIndex(layout, column))
                )
                .Cast<int?>()
                .FirstOrDefault();
    }

    // A number beside a state that went unused might be its count, and the verdict would then be on other data.
    private static void CountBeside(Layout layout, List<int> numbers)
    {
        if (layout.Has(Column.Count))
        {
            return;
        }

        if (numbers is [int first, ..] && first < layout[Column.Output][0] && CellShapes.AreCounting(layout.Cells(first)))
        {
            SkipIndex(layout, numbers);
        }

        numbers.RemoveAll(column => Columns.Word(layout.Labels[column]) is "time" or "timestamp" or "seed");
        if (numbers is [int count] && layout.IsUnlabelled(count))
        {
            layout.Assign(Column.Count, count);
        }
        else if (numbers is [int named] && AreDistinct(layout, layout[Column.Output]))
        {
            layout.Guess(Column.Count, named);
        }
        else if (numbers.Count > 0)
        {
            throw new InvalidInputException(
                $"it is unclear whether {Text.Listing(numbers.Select(layout.Label))} counts the samples; "
                    + $"{Remedy}, or drop it"
            );
        }
    }

    private static void ModesHit(Layout layout, SampleShape shape, List<int> numbers)
    {
        if (numbers.Count == 0 || (numbers.Count > shape.Bosons && !layout.Has(Column.Count)))
        {
            throw new InvalidInputException(
                numbers.Count == 0
                    ? "no column lists the modes hit"
                    : $"{SampleShape.Unclear}: the rows have {numbers.Count} numbers for {shape.Bosons} bosons; {Remedy}"
            );
        }

        layout.Assign(Column.Output, [.. numbers]);
    }

    // Perhaps an index, a column for each mode, and perhaps a count.
    private static void Run(Layout layout, SampleShape shape, List<int> numbers)
    {
        int modes = layout.Reading.OutputModes;
        if (StateColumns.ModeGroups(layout).Where(group => group.Columns.Length == modes).ToArray() is [(_, int[] labelled)])
        {
            layout.Assign(Column.Output, labelled);
            CountBeside(layout, [.. numbers.Except(labelled)]);
            return;
        }

        bool Mostly(IEnumerable<int> columns) => 2 * layout.Rows(columns).Count(shape.Fits) > layout.RowsSampled;
        bool counted = layout.Has(Column.Count);
        (int Index, int Count)[] readings =
        [
            .. from index in Enumerable.Range(0, 2)
            let count = numbers.Count - modes - index
            where count == 0 || (count == 1 && !counted)
            let state = numbers[index..(index + modes)]
            where index == 0 || (CellShapes.AreCounting(layout.Cells(numbers[0])) && Mostly(state))
            where count == 0 || (AreDistinct(layout, state) && Mostly(state))
            where index + count == 0 || !layout.Rows(numbers).All(shape.Fits)
            select (index, count),
        ];
        if (readings is not [(int first, int last)])
        {
            throw new InvalidInputException(
                numbers.Count == modes + 1 && !counted
                    ? $"an output has {modes} modes, but the rows have {modes + 1} numbers, and {SampleShape.Unclear}; {Remedy}"
                    : $"an output has {modes} modes, but the rows have {numbers.Count} numbers"
                        + (numbers.Count == shape.Bosons ? "; if they list the modes hit, pass --outputs modes" : "")
            );
        }

        layout.Assign(Column.Output, [.. numbers[first..(first + modes)]]);
        if (last == 1)
        {
            layout.Guess(Column.Count, numbers[^1]);
        }

        if (first == 1)
        {
            SkipIndex(layout, numbers);
        }
    }

    private static bool AreDistinct(Layout layout, IEnumerable<int> columns) =>
        layout.Rows(columns).Select(cells => string.Join(',', cells)).Distinct().Count() == layout.RowsSampled;

    private static void SkipIndex(Layout layout, List<int> numbers)
    {
        layout.Reading.Note($"skipped {layout.Name(numbers[0])}, which numbers the rows");
        layout.Free.Remove(numbers[0]);
        numbers.RemoveAt(0);
    }
}
