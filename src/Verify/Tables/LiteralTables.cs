using static Bosonic.Verify.LiteralShapes;
using Field = (string Key, Bosonic.Verify.Literal Value);

namespace Bosonic.Verify;

/// <summary>
/// Finds the tables in lists and maps: records, maps from state to value, pairs and arrays, also nested under their input. That
/// input is passed down to all that has none of its own.
/// </summary>
internal sealed class LiteralTables(Reading reading)
{
    private const int MaxDepth = 20;

    private readonly LineCounter _lines = new();

    private DataFrames Frames => new(_lines, reading);

    public IEnumerable<Table> Read(IEnumerable<Literal> values) =>
        values.Take(2).ToArray() is [Literal only]
        && (!only.IsStateWithValue() || (reading.Samples is not null && only.Items.All(item => reading.IsState(item.Cell))))
            ? Walk(only, null, 0)
            : List(values, null, 0);

    private static Table WithInput(string? input, Table table) =>
        input is null || table.Labels.Any(label => Columns.Named(label) == Column.Input)
            ? table
            : new([.. table.Labels, "input"], table.Rows.Select(row => row with { Cells = [.. row.Cells, input] }));

    private Row RowOf(Literal place, params string[] cells) => new(_lines.LineOf(place.Text), cells);

    private Table Record(Literal place, Field[] fields, string? input) =>
        WithInput(
            input,
            new([.. fields.Select(field => field.Key)], [RowOf(place, [.. fields.Select(field => field.Value.Cell)])])
        );

    private IEnumerable<Table> Walk(Literal value, string? input, int depth) =>
        depth > MaxDepth
            ? throw value.Text.Error($"lists and maps are nested more than {MaxDepth} deep")
            : value.Kind switch
            {
                LiteralKind.Map => Map(value, input, depth + 1),
                LiteralKind.List => List(value.Items, input, depth + 1),
                _ => throw value.Text.Error($"a claim must be a JSON object, or a state with its value; {Layout.Needed}"),
            };

    private IEnumerable<Table> List(IEnumerable<Literal> items, string? input, int depth)
    {
        if (items.Take(2).ToArray() is not [Literal first, ..] start)
        {
            return [];
        }

        if (reading.Samples is not null && SampleTables.OfList(items, first, reading, _lines) is { } samples)
        {
            return [WithInput(input, samples)];
        }

        if (first.Kind != LiteralKind.List && first.IsValue())
        {
            return [WithInput(input, new([""], items.Select(item => RowOf(item, item.Cell))))];
        }

        if (first.Kind == LiteralKind.Map)
        {
            return Records(items, first, input) is { } table ? [table] : items.SelectMany(item => Walk(item, input, depth));
        }

        int rank = first.Rank() + 1;
        Literal[] cells = [.. first.Items.Take(3)];
        return cells is [] or [{ Kind: LiteralKind.Map }, ..] && !cells.Take(1).Any(cell => cell.IsValue())
                ? items.SelectMany(item => Walk(item, input, depth))
            : start.Length == 1 && rank > Math.Max(2, reading.Samples is null ? reading.OutputModes : 0)
                ? Walk(first, input, depth)
            : rank > 2 && rank == reading.OutputModes ? [WithInput(input, new(["output", ""], Tensor(items, "", rank)))]
            : cells is [Literal key, Literal held] && IsStateOrTransition(key.Cell) && !held.IsValue()
                ? items.SelectMany(item => Entry(item.Cells(2)[0], item.Items.Last(), input, depth))
            : [WithInput(input, Rows(items, first))];
    }

    // Records whose keys only number their columns, which are one table since their meaning needs several rows to show.
    private Table? Records(IEnumerable<Literal> items, Literal first, string? input)
    {
        string[] Keys(Literal record) => record.Kind == LiteralKind.Map ? [.. record.Fields.Select(field => field.Key)] : [];
        if (
            !first.Fields.All(field => field.Value.IsValue() || field.Value.IsOneState())
            || Keys(first) is not ["0" or "index", ..] keys
            || keys.Any(key => Columns.Named(key) == Column.Output)
        )
        {
            return null;
        }

        return WithInput(
            input,
            new(
                keys,
                items.Select(item =>
                    Keys(item).SequenceEqual(keys)
                        ? RowOf(item, [.. item.Fields.Select(field => field.Value.Cell)])
                        : throw item.Text.Error("this record has other fields than the first")
                )
            )
        );
    }

    private Table Rows(IEnumerable<Literal> items, Literal first)
    {
        string[] top = [.. first.Items.Select(item => item.Cell)];
        bool isHeader = top.Any(cell => Columns.Named(cell) is not null);
        return new(
            isHeader ? top : Array.ConvertAll(top, _ => ""),
            items.Skip(isHeader ? 1 : 0).Select(item => RowOf(item, item.Cells(top.Length)))
        );
    }

    private IEnumerable<Row> Tensor(IEnumerable<Literal> items, string index, int axes)
    {
        reading.Note(Reshaping.TensorNote);
        return items.SelectMany((item, place) =>
            axes == 1 ? [RowOf(item, $"{index}{place}", item.Cell)]
            : item.Kind == LiteralKind.List ? Tensor(item.Items, $"{index}{place},", axes - 1)
            : throw item.Text.Error("the array is ragged")
        );
    }

    private IEnumerable<Table> Map(Literal map, string? input, int depth)
    {
        Field[] start = [.. map.Fields.Take(KeysInspected)];
        Field[] All() => start.Length < KeysInspected ? start : [.. map.Fields];
        if (start is not [(_, Literal first), ..])
        {
            return [];
        }

        // Keys of digits alone are states if each has a digit for each mode, unless they number records that have their own.
        bool numbered = start.All(field => IsIndex(field.Key));
        bool compact =
            numbered
            && start.All(field => reading.IsState(field.Key))
            && !(first.Kind == LiteralKind.Map && first.Fields.Any(field => Columns.Named(field.Key) == Column.Output));
        return compact || start.Any(field => IsStateOrTransition(field.Key)) ? ByState(map, input, depth)
            : !numbered ? Named(map, All(), input, depth)
            : first.IsValue() && first.Kind != LiteralKind.List
                ? [WithInput(input, new(["", ""], map.Fields.Select(field => RowOf(field.Value, field.Key, field.Value.Cell))))]
            : first.Kind == LiteralKind.List || first.IsRecord() ? List(map.Fields.Select(field => field.Value), input, depth)
            : [WithInput(input, Frames.ByColumns(All()))];
    }

    // Any key but a word is taken for a state, so that a mistyped one is reported.
    private IEnumerable<Table> ByState(Literal map, string? input, int depth)
    {
        static bool IsWord(Field field) =>
            field.Key is [char first, ..]
            && (char.IsLetter(first) || first == '_')
            && !field.Key.AsSpan().ContainsAny("(|")
            && !CellShapes.IsCondition(field.Key);
        foreach ((string key, Literal value) in map.Fields.Where(IsWord))
        {
            if (Columns.Named(key) == Column.Input)
            {
                input = value.Cell;
            }
            else
            {
                reading.Unused(key);
            }
        }

        return map.Fields.Where(field => !IsWord(field)).SelectMany(field => Entry(field.Key, field.Value, input, depth));
    }

    // A state with its value, or with the fields of its value, is an output. A state with more states under it is their input.
    private IEnumerable<Table> Entry(string key, Literal value, string? input, int depth)
    {
        (input, key) = CellShapes.Transition(key) is var (from, to) ? (from, to) : (input, key);
        if (value.Kind == LiteralKind.Atom && KetSum.Matches(value.Text.Span))
        {
            return [KetSum.Read(_lines.LineOf(value.Text), key, value.Cell)];
        }

        Field[] fields =
            value.IsValue() ? [("", value)]
            : value.Kind != LiteralKind.Map ? []
            : value.Fields.Take(2).ToArray() is [("0", Literal only)] ? [("", only)]
            : value.IsRecord() && value.Fields.All(field => field.Value.IsValue() && Columns.Named(field.Key) != Column.Output)
                ? [.. value.Fields]
            : [];
        Row Only() => RowOf(value, [key, .. fields.Select(field => field.Value.Cell)]);
        return fields.Length == 0
            ? Walk(value, key, depth)
            : [WithInput(input, new(["output", .. fields.Select(field => field.Key)], [Only()]))];
    }

    // One record; or columns; or a wrapper, with the results in some fields and perhaps their input in another.
    private IEnumerable<Table> Named(Literal map, Field[] fields, string? input, int depth)
    {
        static bool IsState(Field field, Column side) => Columns.Named(field.Key) == side && field.Value.IsOneState();
        static bool NamesValue(Field field) => Columns.Named(field.Key) > Column.Output;
        if (fields.Any(field => IsState(field, Column.Output)))
        {
            return [Record(map, fields, input)];
        }

        if (Frames.Split(fields) is { } frame)
        {
            return [WithInput(input, frame)];
        }

        int common = Array.FindIndex(fields, field => IsState(field, Column.Input));
        (string? shared, Field[] rest) =
            common < 0 ? (input, fields) : (fields[common].Value.Cell, [.. fields[..common], .. fields[(common + 1)..]]);
        if (reading.Samples is not null && SampleTables.Listing(rest) is (string name, Literal samples))
        {
            Array.ForEach(Array.FindAll(rest, field => field.Key != name), field => reading.Unused(field.Key));
            return Walk(samples, shared, depth);
        }

        ILookup<bool, Field> holding = rest.ToLookup(field => field.Value.HoldsResults());
        if (
            (rest.Any(field => NamesValue(field) && field.Value.IsColumn()) && !rest.Any(field => field.Value.ListsRecords()))
            || (
                !holding.Contains(true)
                && !rest.Any(NamesValue)
                && rest.Any(field => field.Value.IsColumn() && !field.Value.IsOneState())
            )
        )
        {
            return [WithInput(shared, Frames.ByColumns(rest))];
        }

        if (!holding.Contains(true))
        {
            return [Record(map, fields, input)];
        }

        foreach ((string key, Literal value) in holding[false])
        {
            reading.Unused(key, value.Kind == LiteralKind.Atom ? value.Cell : null);
        }

        if (holding[true].Count() > 1)
        {
            reading.Note($"read results from each of {Text.Listing(holding[true].Select(field => field.Key))}");
        }

        // A field such as "amplitudes" says what the bare values in it are.
        return from field in holding[true]
               from table in Walk(field.Value, shared, depth)
               let bare = Array.LastIndexOf(table.Labels, "")
               select NamesValue(field) && bare > 0 && table.Labels.Count(label => label.Length == 0) <= 2
                   ? table with
                   {
                       Labels = [.. table.Labels[..bare], field.Key, .. table.Labels[(bare + 1)..]],
                   }
                   : table;
    }
}
