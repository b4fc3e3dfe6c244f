using System.Text.Json;

namespace Bosonic.Exact;

/// <summary>An experiment as a job stores it: every number as the text of its exact value, and rows as inputs.</summary>
internal static class ExperimentJson
{
    /// <summary>Writes its fields into an object. The row of an input that is not needed is written as null.</summary>
    public static void Write(Utf8JsonWriter json, Experiment experiment, Func<int, bool> isNeeded)
    {
        Network network = experiment.Network;
        void Number(Scalar number) => json.WriteStringValue(number.ToString());
        void Row(int k) =>
            WriteList(json, null, isNeeded(k) ? Enumerable.Range(0, network.Outputs).Select(l => network[k, l]) : null, Number);
        json.WriteNumber("outputs", network.Outputs);
        WriteList(json, "matrix", Enumerable.Range(0, network.Inputs), Row);
        WriteList(json, "transmission", experiment.Transmission, Number);
        WriteList(json, "efficiency", experiment.Efficiency, Number);
        json.WriteString("visibility", experiment.Visibility?.ToString());
        WriteList(json, "overlap", experiment.Overlap, row => WriteList(json, null, row, Number));
        json.WriteBoolean("clicks", experiment.Detectors == Detectors.Click);
        WriteList(json, "bins", experiment.Bins, bin => WriteList(json, null, bin, json.WriteNumberValue));
        WriteList(json, "heralds", experiment.Heralds, herald =>
            WriteList<int>(json, null, [herald.Key, herald.Value], json.WriteNumberValue)
        );
        json.WriteString("given", experiment.Condition?.ToString());
    }

    public static void WriteList<T>(Utf8JsonWriter json, string? name, IEnumerable<T>? items, Action<T> write)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        if (items is null)
        {
            json.WriteNullValue();
            return;
        }

        json.WriteStartArray();
        foreach (T item in items)
        {
            write(item);
        }

        json.WriteEndArray();
        json.Flush();
    }

    public static Experiment Read(JsonElement json)
    {
        static T[]? List<T>(JsonElement list, Func<JsonElement, T> read) =>
            list.ValueKind == JsonValueKind.Null ? null : [.. list.EnumerateArray().Select(read)];
        static Scalar[]? Numbers(JsonElement list) => List(list, number => Scalar.Parse(number.GetString()!));
        static int[] Counts(JsonElement list) => List(list, count => count.GetInt32())!;
        Scalar zero = 0;
        Scalar[]?[] rows = List(json.GetProperty("matrix"), Numbers)!;
        Scalar[,] matrix = Grid.Create(rows.Length, json.GetProperty("outputs").GetInt32(), (k, l) => rows[k]?[l] ?? zero);
        Experiment experiment = new Experiment(Network.FromRectangular(matrix, InputsAre.Rows))
            .WithDetectors(json.GetProperty("clicks").GetBoolean() ? Detectors.Click : Detectors.Counting)
            .WithHeralds(List(json.GetProperty("heralds"), Counts)!.ToDictionary(herald => herald[0], herald => herald[1]));
        void Set<T>(T? value, Func<T, Experiment> with) => experiment = value is null ? experiment : with(value);
        Set(Numbers(json.GetProperty("transmission")), chances => experiment.WithTransmission(chances));
        Set(Numbers(json.GetProperty("efficiency")), chances => experiment.WithEfficiency(chances));
        Set(json.GetProperty("visibility").GetString(), text => experiment.WithVisibility(Scalar.Parse(text)));
        Set(List(json.GetProperty("overlap"), Numbers), overlap =>
            experiment.WithOverlap(Grid.Create(overlap.Length, overlap.Length, (i, j) => overlap[i]![j]))
        );
        Set(List(json.GetProperty("bins"), Counts), bins => experiment.WithBins(bins));
        Set(json.GetProperty("given").GetString(), text => experiment.WithCondition(OutputEvent.Parse(text)));
        return experiment;
    }
}
