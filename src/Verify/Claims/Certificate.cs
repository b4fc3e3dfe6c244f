using System.Text.Json.Nodes;

namespace Bosonic.Verify;

/// <summary>A record from which anyone can repeat a certification: the file serves as both the claims and the network.</summary>
internal static class Certificate
{
    private const int FormatVersion = 1;

    public static void Write(string path, Certification result, LoadedNetwork network)
    {
        CertifyOptions options = result.Options;
        (string rtol, string atol, string name) = (
            ScalarText.Exactly(options.RelativeTolerance),
            ScalarText.Exactly(options.AbsoluteTolerance),
            Path.GetFileName(path)
        );
        Scalar[,] matrix = network.AsWritten.Entries();
        JsonObject head = new()
        {
            ["format"] = "bosonic-certificate",
            ["formatVersion"] = FormatVersion,
            ["bosonic"] = Report.ToolVersion,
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
            ]),
            ["inputs"] = Json.Name(network.Inputs),
            ["particles"] = Json.Name(options.Particles),
            ["rtol"] = rtol,
            ["atol"] = atol,
            ["asPrinted"] = options.AsPrinted,
            ["matrix"] = Json.Array(Enumerable.Range(0, network.Network.Modes), row =>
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
            Json.Stream(writer, head, "claims", result.Rows.Select(Row));
        });
    }

    private static JsonObject Row(CertifiedClaim row)
    {
        JsonObject json = new() { ["in"] = Json.Array(row.Claim.Input), ["out"] = Json.Array(row.Claim.Output) };
        foreach ((string field, string? cell) in row.Claim.Values.Cells.Where(cell => cell.Text is not null))
        {
            json[field] = cell;
        }

        JsonObject verdict = CertificationJson.Row(row);
        Array.ForEach(["in", "out", "claimed"], field => verdict.Remove(field));
        json["certified"] = verdict;
        return json;
    }
}
