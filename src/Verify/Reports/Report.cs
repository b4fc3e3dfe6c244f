using System.Text.Json;
using System.Text.Json.Nodes;

namespace Bosonic.Verify;

/// <summary>A finished report: its page, its rows of data, its summary and its one-line verdict.</summary>
internal sealed record Report(string Kind, Document Document, IReadOnlyList<JsonObject> Data, JsonObject Summary, string Verdict)
{
    private const int FormatVersion = 1;
    private const string SummaryFile = "summary.json";

    private static readonly string[] s_fixedFiles = ["index.html", "README.md", "data.csv", SummaryFile];

    /// <summary>Refuses, before any long work, a folder that cannot be written or whose files a report would overwrite.</summary>
    /// <returns>The files of an earlier report there.</returns>
    public static string[] CheckFolder(string folder) => CheckFolder(folder, s_fixedFiles);

    /// <summary>The text of summary.json, which also lists the files that are the report's own.</summary>
    public JsonObject FullSummary()
    {
        JsonObject summary = new()
        {
            ["report"] = Kind,
            ["formatVersion"] = FormatVersion,
            ["bosonic"] = Product.Version,
        };
        foreach ((string name, JsonNode? value) in Summary)
        {
            summary[name] = value?.DeepClone();
        }

        summary["files"] = Json.Array(s_fixedFiles.Concat(Document.Figures.Keys), name => name);
        return summary;
    }

    /// <summary>Writes the report, replacing only the files of an earlier one.</summary>
    public void Write(string folder)
    {
        // The summary goes first: it is the record of ownership, so a run that is cut short can be repeated.
        Dictionary<string, string> files = new([
            new(SummaryFile, Json.Format(FullSummary())),
            new("data.csv", Csv.Table(Data)),
            .. Document.Figures,
            new("README.md", Document.Markdown),
            new("index.html", Document.ToHtml()),
        ]);
        string[] earlier = CheckFolder(folder, files.Keys);
        OutputFile.Guarded(folder, () =>
        {
            Directory.CreateDirectory(folder);
            foreach (string stale in earlier.Except(files.Keys))
            {
                File.Delete(Path.Combine(folder, stale));
            }
        });
        foreach ((string name, string text) in files)
        {
            OutputFile.Write(Path.Combine(folder, name), text);
        }
    }

    private static string[] CheckFolder(string folder, IEnumerable<string> names)
    {
        string nearest = folder.Length == 0 ? "" : Path.GetFullPath(folder);
        while (!Directory.Exists(nearest))
        {
            nearest =
                nearest.Length > 0 && !File.Exists(nearest) && Path.GetDirectoryName(nearest) is { } parent
                    ? parent
                    : throw new InvalidInputException($"cannot write a report in '{folder}': '{nearest}' is not a folder");
        }

        OutputFile.RequireFolder(nearest, shownAs: folder);
        string[] owned = OwnedFiles(Path.Combine(folder, SummaryFile));
        Array.ForEach(owned, name => OutputFile.Require(Path.Combine(folder, name)));
        return names.Except(owned).FirstOrDefault(name => Path.Exists(Path.Combine(folder, name))) is { } foreign
            ? throw new InvalidInputException(
                $"'{Path.Combine(folder, foreign)}' is not part of an earlier report, and would be overwritten; "
                    + "choose another folder"
            )
            : owned;
    }

    private static string[] OwnedFiles(string summaryPath)
    {
        try
        {
            return
                FileStatus.Of(summaryPath) is { IsRegular: true }
                && JsonNode.Parse(File.ReadAllBytes(summaryPath)) is JsonObject summary
                && summary.ContainsKey("bosonic")
                && summary["files"] is JsonArray files
                ?
                [
                    .. files
                        .Select(file => file?.ToString() ?? "")
                        .Where(name =>
                            s_fixedFiles.Contains(name)
                            || (name.EndsWith(".svg", StringComparison.Ordinal) && Path.GetFileName(name) == name)
                        ),
                ]
                : [];
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }
}
