using System.Globalization;
using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>Finds the states that no label names: in a column of their own, or in a column for each mode.</summary>
internal static partial class StateColumns
{
    public static void Assign(Layout layout)
    {
        List<int[]> states = [];
        foreach ((string prefix, int[] columns) in ModeGroups(layout))
        {
            if (Columns.Named(prefix) is (Column.Input or Column.Output) and Column side && !layout.Has(side))
            {
                layout.Assign(side, columns);
            }
            else if (columns.Length == layout.Reading.OutputModes || columns.Length == layout.Reading.InputModes)
            {
                states.Add(columns);
            }
        }

        states.AddRange(Written(layout, [.. states.SelectMany(columns => columns)]).Select(column => new[] { column }));
        Choose(layout, [.. (states.Count > 0 ? states : Runs(layout)).OrderBy(columns => columns[0])]);
    }

    private static void Choose(Layout layout, List<int[]> states)
    {
        if (layout.Has(Column.Output))
        {
            // A column with a name of its own does not overrule an input that the user has given.
            if (
                states is [int[] input]
                && !layout.Has(Column.Input)
                && (!layout.Reading.HasInput || input.All(layout.IsUnlabelled))
            )
            {
                layout.Guess(Column.Input, input);
            }
        }
        else if (states is [int[] first, int[] second] && !layout.Has(Column.Input))
        {
            layout.Guess(Column.Input, first);
            layout.Guess(Column.Output, second);
            layout.Reading.GuessedDirection = true;
        }
        else if (states is [int[] output])
        {
            layout.Guess(Column.Output, output);
        }
        else if (states.Count > 1)
        {
            throw new InvalidInputException($"{states.Count} columns hold states; name the right ones input and output");
        }
    }

    /// <summary>Labels such as n0, n1, n2, in the order of their numbers.</summary>
    public static IEnumerable<(string Prefix, int[] Columns)> ModeGroups(Layout layout) =>
        from column in layout.Free.ToArray()
        let match = ModeLabel().Match(layout.Labels[column])
        where match.Success && !layout.IsUnlabelled(column) && layout.IsWhole(column)
        orderby int.Parse(match.Groups[2].ValueSpan, CultureInfo.InvariantCulture)
        group (Column: column, Number: match.Groups[2].Value) by match.Groups[1].Value into modes
        where CellShapes.AreCounting(modes.Select(mode => mode.Number))
        select (modes.Key.Replace("mode", "", StringComparison.OrdinalIgnoreCase), modes.Select(mode => mode.Column).ToArray());

    // "(1, 0)" and "0,5" are numbers too, so the last such column stays the value if no other can be.
    private static List<int> Written(Layout layout, int[] taken)
    {
        List<int> written = layout.Free.FindAll(column =>
            2 * layout.Cells(column).Count(layout.Reading.IsState) >= layout.RowsSampled
            && !(layout.IsIndex(column) && layout.Has(Column.Output))
        );
        bool hasValue =
            layout.HasValue
            || layout.Free.Except(written).Except(taken).Any(column => layout.IsNumeric(column) && !layout.IsIndex(column));
        return hasValue || written is [] || layout.Cells(written[^1]).Any(cell => cell is ['|', ..]) ? written : written[..^1];
    }

    // Whole numbers in a column for each mode: perhaps an index, then one or two states, and then one or two values.
    private static List<int[]> Runs(Layout layout)
    {
        (int inputs, int outputs) = (layout.Reading.InputModes, layout.Reading.OutputModes);
        int[] numeric = [.. layout.Free.Where(layout.IsNumeric)];
        int whole = numeric.TakeWhile(layout.IsWhole).Count();
        int[] indices =
            whole == 0 || !layout.IsIndex(numeric[0]) ? [0]
            : layout.IsLabelledAsIndex(numeric[0]) ? [1, 0]
            : [0, 1];
        int[][] lengths = (layout.Has(Column.Input), layout.Has(Column.Output)) switch
        {
            (false, false) =>
            [
                [inputs, outputs],
                [outputs],
            ],
            (true, false) =>
            [
                [outputs],
            ],
            (false, true) when inputs > 1 =>
            [
                [inputs],
            ],
            _ => [],
        };
        return (
            from values in layout.HasValue ? new[] { numeric.Length - whole } : [1, 2]
            from index in indices
            from sizes in lengths
            where index + sizes.Sum() <= whole && index + sizes.Sum() + values == numeric.Length
            let run = numeric[index..(index + sizes.Sum())]
            where !IsTensor(layout, run, width: numeric.Length - index)
            select sizes.Length == 1 ? new List<int[]> { run } : [run[..sizes[0]], run[sizes[0]..]]
        ).FirstOrDefault([]);
    }

    // The first columns of a square tensor of two modes are whole only where they repeat rows of zeros.
    private static bool IsTensor(Layout layout, int[] run, int width) =>
        !layout.HasValue
        && layout.Reading.OutputModes == 2
        && layout.RowsSampled == width
        && run.Select(layout.Cells).Aggregate((left, right) => left.Zip(right, (a, b) => $"{a},{b}")).Distinct().Count() < width;

    [GeneratedRegex(@"^\s*(\p{L}[\p{L}_ .\[(-]*)([0-9]{1,4})[\])]?\s*$")]
    private static partial Regex ModeLabel();
}
