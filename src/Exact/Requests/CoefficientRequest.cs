using System.Text.Json;

namespace Bosonic.Exact;

/// <summary>A request for c times a ratio of factorials: an amplitude, a classical probability or a permanent.</summary>
internal sealed class CoefficientRequest(
    Quantity quantity,
    Func<int, int, Scalar> entry,
    Margins margins,
    EvaluationOptions? options
) : ValueRequest(quantity, options)
{
    /// <summary>Whether the repeats of the rows, and of the columns, were left to their default of once each.</summary>
    public (bool Rows, bool Columns) Defaults { get; init; }

    public static CoefficientRequest Of(
        Quantity quantity,
        Network network,
        IReadOnlyList<int> input,
        IReadOnlyList<int> output,
        EvaluationOptions? options
    ) => new(quantity, (k, l) => network[k, l], Check(network, input, output), options);

    public static Margins Check(Network network, IReadOnlyList<int> input, IReadOnlyList<int> output)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        return input.Count == network.Inputs && output.Count == network.Outputs
            ? Margins.Checked(input, output, "input", "output")
            : throw new InvalidInputException(
                $"the network has {network.Size}, but the input has {input.Count} and the output has {output.Count}"
            );
    }

    /// <summary>Reads what <see cref="WriteFields"/> wrote. Only the entries of occupied modes are parsed.</summary>
    public static CoefficientRequest Read(JsonElement json, Quantity quantity, EvaluationOptions options)
    {
        JsonElement[] lines = [.. json.GetProperty("matrix").EnumerateArray()];
        int[] Counts(string name, int length) =>
            json.GetProperty(name) is { ValueKind: JsonValueKind.Array } counts
                ? [.. counts.EnumerateArray().Select(count => count.GetInt32())]
                : [.. Enumerable.Repeat(1, length)];
        Margins all = Margins.Checked(
            Counts("rows", lines.Length),
            Counts("columns", lines.Length == 0 ? 0 : lines[0].GetArrayLength()),
            "rows",
            "columns"
        );
        (int[] rows, int[] columns) = (Occupied(all.Rows), Occupied(all.Columns));

        // The matrices that are both large and within reach repeat a few entries, such as 0.
        Dictionary<string, Scalar> known = [];
        Scalar Parse(string text) => known.TryGetValue(text, out Scalar? value) ? value : known[text] = Scalar.Parse(text);
        Scalar[,] matrix = Grid.Create(rows.Length, columns.Length, (k, l) => Parse(lines[rows[k]][columns[l]].GetString()!));
        return new(
            quantity,
            (k, l) => matrix[k, l],
            new(Array.ConvertAll(rows, row => all.Rows[row]), Array.ConvertAll(columns, column => all.Columns[column])),
            options
        );
    }

    internal override Computation Build(EvaluationOptions options)
    {
        if (margins.Total > int.MaxValue)
        {
            throw new NoAnswerException(margins.TooMany(int.MaxValue)) { PredictedSeconds = double.PositiveInfinity };
        }

        int bits = Digits.ToBits(options.Digits);
        Assembler assembler = new(options);
        List<BlockProblem>? blocks = BlockProblem.Split(
            Quantity == Quantity.Probability
                ? (k, l) => Formulas.SquaredModulus(entry(k, l).Formula)
                : (k, l) => entry(k, l).Formula,
            margins,
            bits
        );
        return blocks is null
            ? new([], options, _ => assembler.Zero())
            : new(blocks, options, solutions => assembler.Value(solutions, Factor))
            {
                IsProduct = true,
                CombiningSeconds = CostModel.FactorialSeconds(margins.Total, bits) + CostModel.FinishingSeconds(bits),
            };
    }

    internal override void WriteFields(Utf8JsonWriter json, bool whole)
    {
        int[] Lines(string name, int[] counts, bool isDefault)
        {
            int[] lines = whole ? [.. Enumerable.Range(0, counts.Length)] : Occupied(counts);
            if (isDefault)
            {
                json.WriteNull(name);
                return lines;
            }

            json.WriteStartArray(name);
            Array.ForEach(lines, line => json.WriteNumberValue(counts[line]));
            json.WriteEndArray();
            return lines;
        }

        (int[] rows, int[] columns) = (
            Lines("rows", margins.Rows, Defaults.Rows),
            Lines("columns", margins.Columns, Defaults.Columns)
        );
        json.WriteStartArray("matrix");
        foreach (int row in rows)
        {
            json.WriteStartArray();
            Array.ForEach(columns, column => json.WriteStringValue(entry(row, column).ToString()));
            json.WriteEndArray();
            json.Flush();
        }

        json.WriteEndArray();
    }

    private static int[] Occupied(int[] counts) => [.. Enumerable.Range(0, counts.Length).Where(line => counts[line] > 0)];

    private FactorialRatio Factor() =>
        Quantity switch
        {
            Quantity.Amplitude => FactorialRatio.SqrtOf(margins.Columns, margins.Rows),
            Quantity.Permanent => FactorialRatio.Of(margins.Columns, []),
            _ => FactorialRatio.One,
        };
}
