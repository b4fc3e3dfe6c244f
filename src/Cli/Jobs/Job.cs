using System.Text;
using System.Text.Json.Nodes;

namespace Bosonic.Cli;

/// <summary>What kind of certified value is wanted.</summary>
internal enum Quantity
{
    Amplitude,
    Probability,
    Permanent,
}

/// <summary>All that fixes one certified value and how it is printed. For a network, the rows of the matrix are inputs.</summary>
internal sealed record Job(Quantity Quantity, Func<Scalar[,]> Matrix, int[]? Rows, int[]? Columns, EvaluationOptions Options)
{
    /// <summary>The network itself, where there is one to hand: a large one is cheaper to use than to copy.</summary>
    public Network? Network { get; init; }

    public static Job FromJson(JsonNode json)
    {
        static T Named<T>(JsonNode? name)
            where T : struct, Enum =>
            Enum.TryParse(name!.GetValue<string>(), ignoreCase: true, out T value) ? value : throw new FormatException();
        static int[]? Counts(JsonNode? list) => list?.AsArray().Select(count => count!.GetValue<int>()).ToArray();
        JsonArray rows = json["matrix"]!.AsArray();
        Scalar[,] matrix = Matrices.Create(rows.Count, rows[0]!.AsArray().Count, (k, l) =>
            Scalar.Parse(rows[k]![l]!.GetValue<string>())
        );
        EvaluationOptions options = new()
        {
            Digits = json["digits"]!.GetValue<int>(),
            Method = Named<Method>(json["method"]),
            Arithmetic = Named<Arithmetic>(json["arithmetic"]),
        };
        return new(Named<Quantity>(json["quantity"]), () => matrix, Counts(json["rows"]), Counts(json["columns"]), options);
    }

    /// <summary>The identity of a job, which each of its parts carries.</summary>
    public static string Identity(JsonNode json) => SealedFile.Hash(Encoding.UTF8.GetBytes(Json.Format(json, indented: false)));

    public JsonObject ToJson()
    {
        Scalar[,] matrix = Matrix();
        return new()
        {
            ["quantity"] = Json.Name(Quantity),
            ["digits"] = Options.Digits,
            ["method"] = Json.Name(Options.Method),
            ["arithmetic"] = Json.Name(Options.Arithmetic),
            ["rows"] = Rows is null ? null : Json.Array(Rows),
            ["columns"] = Columns is null ? null : Json.Array(Columns),
            ["matrix"] = Json.Array(Enumerable.Range(0, matrix.GetLength(0)), k =>
                Json.Array(matrix.Row(k), entry => entry.ToString())
            ),
        };
    }

    public CertifiedValue Compute(IProgress<double> progress, CancellationToken cancellation)
    {
        Network AsNetwork() => Network ?? Network.FromMatrix(Matrix(), InputsAre.Rows);
        return Quantity switch
        {
            Quantity.Amplitude => Amplitudes.Compute(AsNetwork(), Rows!, Columns!, Options, progress, cancellation),
            Quantity.Probability => Amplitudes.ClassicalProbability(
                AsNetwork(),
                Rows!,
                Columns!,
                Options,
                progress,
                cancellation
            ),
            _ => Permanents.Compute(Matrix(), Rows, Columns, Options, progress, cancellation),
        };
    }
}
