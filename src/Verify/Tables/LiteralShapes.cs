namespace Bosonic.Verify;

/// <summary>What a list or a map seems to hold, judged by its first few items.</summary>
internal static class LiteralShapes
{
    public const int KeysInspected = 64;

    private const int MaxDepth = 8;

    public static bool IsIndex(string key) => key.Length > 0 && key.All(char.IsAsciiDigit);

    public static bool IsStateOrTransition(string key) =>
        Occupations.Resembles(key) || CellShapes.IsCondition(key) || CellShapes.Transition(key) is not null;

    /// <summary>One number: an atom, or a pair of parts.</summary>
    public static bool IsValue(this Literal value) =>
        value.Kind switch
        {
            LiteralKind.List => value.Items.Take(3).ToArray() is [{ Kind: LiteralKind.Atom } re, { Kind: LiteralKind.Atom }]
                && !Occupations.Resembles(re.Cell),
            LiteralKind.Map => value.Parts is not null,
            _ => true,
        };

    /// <summary>What can only be meant as one state, even if it is a faulty one.</summary>
    public static bool IsOneState(this Literal value) =>
        value.Kind == LiteralKind.Atom ? !KetSum.Matches(value.Text.Span) : Occupations.Resembles(value.Cell);

    /// <summary>One number for each row: a list of them, or a map from an index or a state to them.</summary>
    public static bool IsColumn(this Literal value) =>
        value.Kind switch
        {
            LiteralKind.List => value.Items.Take(1).Any(IsValue),
            LiteralKind.Map => value
                .Fields.Take(1)
                .Any(field => (IsIndex(field.Key) || Occupations.Resembles(field.Key)) && field.Value.IsValue()),
            _ => false,
        };

    /// <summary>A map whose fields differ in kind, as opposed to a column that is keyed by an index.</summary>
    public static bool IsRecord(this Literal value) =>
        value.Kind == LiteralKind.Map
        && value.Fields.Take(KeysInspected).ToArray() is var fields
        && (
            fields.Any(field => !IsIndex(field.Key) && !IsStateOrTransition(field.Key))
            || (fields.Length <= 4 && fields.DistinctBy(field => Occupations.Resembles(field.Value.Cell)).Count() > 1)
        );

    /// <summary>A list of records that each name their output.</summary>
    public static bool ListsRecords(this Literal value) =>
        value.Kind == LiteralKind.List
        && value
            .Items.Take(1)
            .Any(first => first.Kind == LiteralKind.Map && first.Fields.Any(field => Columns.Named(field.Key) == Column.Output));

    /// <summary>Whether a field beside others is worth searching for results.</summary>
    public static bool HoldsResults(this Literal value, int depth = 0) =>
        depth <= MaxDepth
        && value.Kind switch
        {
            LiteralKind.Map => value
                .Fields.Take(KeysInspected)
                .Any(field =>
                    IsStateOrTransition(field.Key)
                    || Columns.Named(field.Key) == Column.Output
                    || (Columns.Named(field.Key) > Column.Output && field.Value.IsColumn())
                    || field.Value.HoldsResults(depth + 1)
                ),

            // A list of maps directly in the outer map must be results, so that a mistyped field is an error.
            LiteralKind.List => value
                .Items.Take(1)
                .Any(first =>
                    first.Kind == LiteralKind.Map
                        ? (depth == 0 && !first.IsValue()) || first.HoldsResults(depth + 1)
                        : first.IsStateWithValue()
                ),
            _ => false,
        };

    /// <summary>A pair such as ((2, 0), 0.5).</summary>
    public static bool IsStateWithValue(this Literal value) =>
        value.Kind == LiteralKind.List
        && value.Items.Take(5).ToArray() is [Literal first, .., Literal last] and { Length: < 5 }
        && IsStateOrTransition(first.Cell)
        && last.IsValue()
        && !(first.Kind == LiteralKind.List && Occupations.Resembles(last.Cell));

    /// <summary>The axes of a list of lists of atoms, going by the first and the last items; 0 if it is no such array.</summary>
    public static int Rank(this Literal value, int depth = 0) =>
        value.Kind != LiteralKind.List || depth > Brackets.MaxDepth || !value.Items.Any() ? 0
        : value.Items.All(item => item.Kind == LiteralKind.Atom) ? 1
        : (value.Items.First(), value.Items.Last()) is var (first, last)
        && first.Rank(depth + 1) is int inner and > 0
        && last.Kind == LiteralKind.List
        && last.Items.Count() == first.Items.Count()
            ? inner + 1
        : 0;

    /// <summary>The cells of a row, which must have as many as the first.</summary>
    public static string[] Cells(this Literal row, int width) =>
        (row.Kind == LiteralKind.List ? row.Items.Select(item => item.Cell).ToArray() : [row.Cell]) is var cells
        && cells.Length == width
            ? cells
            : throw row.Text.Error(
                $"'{Text.Shorten(row.Text.ToString())}' has {cells.Length} items, but the first row has {width}"
            );
}
