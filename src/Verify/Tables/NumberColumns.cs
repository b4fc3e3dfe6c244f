using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>Tells the index from the values among the columns of numbers that are left, and refuses what is unclear.</summary>
internal static partial class NumberColumns
{
    public static void Assign(Layout layout)
    {
        List<int> numeric = layout.Free.FindAll(layout.IsNumeric);
        if (
            numeric is [int first, ..]
            && (layout.HasValue || numeric.Count > 1)
            && layout.IsIndex(first)
            && layout[Column.Output].All(output => first < output)
        )
        {
            // With no states, a row's place is its output, which an index out of order would contradict.
            if (!layout.Has(Column.Output) && !CellShapes.AreCounting(layout.Cells(first)))
            {
                throw new InvalidInputException(
                    $"the output is missing, and the index does not count the rows in order; {Layout.Needed}"
                );
            }

            layout.Free.Remove(first);
            numeric.Remove(first);
            layout.Reading.Note($"skipped {layout.Name(first)}, which numbers the rows");
        }

        if (!layout.HasValue)
        {
            Unnamed(layout, numeric);
        }

        // Only a table with nothing else in it is a vector, or a misread state would turn into a wrong one.
        if (!layout.Has(Column.Output) && layout.Free.Count > 0)
        {
            throw new InvalidInputException(
                $"the output is missing: {Text.Listing(layout.Free.Select(layout.Label))} cannot be read as a state of "
                    + $"{layout.Reading.OutputModes} modes; {Layout.Needed}"
            );
        }

        IEnumerable<int> values = Enum.GetValues<Column>()
            .Where(meaning => meaning > Column.Output)
            .SelectMany(meaning => layout[meaning]);
        if (values.Where(column => OtherScale().IsMatch(layout.Labels[column])).ToArray() is [int scaled, ..])
        {
            throw new InvalidInputException(
                $"{layout.Name(scaled)} seems to hold percentages or logarithms; save the values themselves"
            );
        }
    }

    private static void Unnamed(Layout layout, List<int> numeric)
    {
        bool nameless = numeric.TrueForAll(layout.IsUnlabelled);
        if (numeric is [int only] && layout.Has(Column.Phase))
        {
            layout.Guess(Column.Modulus, only);
        }
        else if (numeric is [int value])
        {
            layout.Assign(Column.Value, value);
            if (!nameless)
            {
                layout.Guess(Column.Value, value);
            }
        }
        else if (numeric.Count > 1 && nameless && !layout.Has(Column.Output) && numeric.Count == layout.Free.Count)
        {
            layout.Bare = [.. numeric];
            layout.Free.Clear();
        }
        else if (numeric is [int real, int imaginary] && nameless)
        {
            layout.Guess(Column.Real, real);
            layout.Guess(Column.Imaginary, imaginary);
            layout.Reading.GuessedParts = true;
        }
        else if (numeric.Count > 1)
        {
            throw new InvalidInputException(
                $"it is unclear which of {Text.Listing(numeric.Select(layout.Label))} to check; name it amplitude or probability"
                    + (
                        layout.Has(Column.Output)
                            ? ""
                            : $", and give states of {layout.Reading.OutputModes} modes in a column named output"
                    )
            );
        }
    }

    [GeneratedRegex(
        "%|percent|(?<![a-z])(?:log|ln(?![a-z])|db(?![a-z]))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex OtherScale();
}
