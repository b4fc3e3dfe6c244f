namespace Bosonic.Verify;

/// <summary>The columns whose labels say what they are. Where several give the same thing, the most direct is used.</summary>
internal static class NamedColumns
{
    public static void Assign(Layout layout)
    {
        foreach (Column meaning in Enum.GetValues<Column>().Where(meaning => meaning <= Column.Probability))
        {
            Take(layout, meaning);
        }

        if (layout[Column.Real] is [int real])
        {
            // Row by row, an amplitude may stand in for parts that are left empty.
            if (layout[Column.Amplitude] is [int beside] && layout.Cells(real).Any(cell => cell.Length > 0))
            {
                layout.Reading.Unused(layout.Label(beside));
            }
        }
        else
        {
            Polar(layout);
        }

        if (!layout.HasValue)
        {
            Take(layout, Column.Count);
        }

        if (!layout.HasValue)
        {
            Take(layout, Column.Value);
        }
    }

    // Names such as r and theta are as often a setting of the network, so they count only together, or if they vary.
    private static void Polar(Layout layout)
    {
        Take(layout, Column.Phase);
        if (!layout.Has(Column.Amplitude))
        {
            Take(layout, Column.Modulus);
        }

        bool hasPhase = layout.Has(Column.Phase) || layout.Free.Exists(column => Columns.MayBePhase(layout.Labels[column]));
        if (hasPhase && !layout.HasValue)
        {
            Take(layout, Column.Modulus, label =>
                Columns.Word(label) is "r" or "rho" || (layout.Has(Column.Phase) && Columns.Named(label) == Column.Value)
            );
        }

        bool varies = layout.Free.Exists(column =>
            Columns.MayBePhase(layout.Labels[column]) && layout.Cells(column).Distinct().Count() > 1
        );
        if (!layout.Has(Column.Phase) && (layout.Has(Column.Modulus) || (layout.Has(Column.Amplitude) && varies)))
        {
            Take(layout, Column.Phase, Columns.MayBePhase);
        }
    }

    public static void Take(Layout layout, Column meaning, Func<string, bool>? isNamed = null)
    {
        isNamed ??= label => Columns.Named(label) == meaning;
        List<int> columns = layout.Free.FindAll(column => isNamed(layout.Labels[column]));
        if (columns.Count > 1)
        {
            throw new InvalidInputException(
                $"more than one column is named as the {Json.Name(meaning)}: {Text.Listing(columns.Select(layout.Label))}; "
                    + "rename those that are not to be checked"
            );
        }

        columns.ForEach(column => layout.Assign(meaning, column));
    }
}
