using System.Text.Json;
using System.Text.Json.Nodes;

namespace Bosonic.Verify;

/// <summary>A record from which anyone can repeat a certification: the file serves as both the claims and the network.</summary>
internal static class Certificate
{
    // A certificate is written in the least version that holds it. Version 2 adds polar claims, totals that differ, rectangular
    // networks, post-selection and experiments.
    private const int LatestVersion = 2;

    /// <summary>What to say of a file with these fields beside its claims; null if it is no certificate.</summary>
    public static string? Describe(IReadOnlyDictionary<string, string?> fields) =>
        fields.GetValueOrDefault("format") != CertificateText.Format ? null
        : CellShapes.Whole(fields.GetValueOrDefault("formatVersion") ?? "") is not (>= 1 and <= LatestVersion)
            ? throw new InvalidInputException(
                $"this version of Bosonic reads certificates of format 1 to {LatestVersion}; upgrade it"
            )
        : $"a certificate's settings and verdicts are not read; it was made by: {fields.GetValueOrDefault("repeat")}";

    public static void Write(string path, Certification result, LoadedNetwork network)
    {
        CertifyOptions options = result.Options;
        (string rtol, string atol, string name) = (
            ScalarText.Exactly(options.RelativeTolerance),
            ScalarText.Exactly(options.AbsoluteTolerance),
            Path.GetFileName(path)
        );
        Scalar[,] matrix = network.AsWritten.Entries();
        string[] settings =
        [
            .. ExperimentText.Arguments(result.Trial.Experiment),
            .. options.PostSelected ? ["--post-selected"] : Array.Empty<string>(),
            .. options.Lost ? ["--lost"] : Array.Empty<string>(),
        ];
        JsonObject head = new()
        {
            ["format"] = CertificateText.Format,
            ["formatVersion"] =
                settings.Length > 0
                || !network.IsSquare
                || result.Rows.Any(row =>
                    row.Claim is { Plain: null, Values.IsPolar: true } or { Missing: not 0 } or { Event: not null }
                )
                    ? 2
                    : 1,
            ["bosonic"] = Product.Version,
            ["repeat"] = Shell.Join([
                "bosonic",
                "certify",
                name,
                "--network",
                name,
                "--inputs",
                Json.Name(network.Inputs),
                "--particles",
                Json.Name(options.Particles),
                "--rtol",
                rtol,
                "--atol",
                atol,
                .. options.AsPrinted ? ["--as-printed"] : Array.Empty<string>(),
                .. settings,
            ]),
            ["inputs"] = Json.Name(network.Inputs),
            ["particles"] = Json.Name(options.Particles),
            ["rtol"] = rtol,
            ["atol"] = atol,
            ["asPrinted"] = options.AsPrinted,
            ["settings"] = Json.Array(settings, word => word),
            ["matrix"] = Json.Array(Enumerable.Range(0, matrix.GetLength(0)), row =>
                Json.Array(matrix.Row(row), entry => ScalarText.Exactly(entry))
            ),
        };
        foreach ((string field, JsonNode? value) in CertificationJson.Counts(result))
        {
            head[field] = value!.DeepClone();
        }

        OutputFile.Write(path, stream =>
        {
            using StreamWriter writer = new(stream, leaveOpen: true);
            Json.Stream(writer, head, "claims", result.Rows, WriteRow);
        });
    }

    private static void WriteRow(Utf8JsonWriter json, CertifiedClaim row)
    {
        json.WriteStartObject();
        CertificationJson.WriteTransition(json, row.Claim);
        (string? re, string? im, string? amplitude, string? probability, string? modulus, string? phase) =
            row.Claim.Values.Cells();
        (string Field, string? Text)[] cells =
        [
            ("re", re),
            ("im", im),
            ("amplitude", amplitude),
            ("probability", probability),
            ("modulus", modulus),
            ("phase", phase),
        ];
        foreach ((string field, string? cell) in cells.Where(cell => cell.Text is not null))
        {
            json.WriteString(field, cell);
        }

        json.WritePropertyName("certified");
        CertificationJson.WriteVerdict(json, row);
        json.WriteEndObject();
    }
}
