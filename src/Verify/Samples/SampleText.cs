using System.Text.Json.Nodes;
using static Bosonic.Verify.Wording;

namespace Bosonic.Verify;

/// <summary>A verdict on samples as sentences, tables and JSON.</summary>
internal static class SampleText
{
    private const int ImpossibleNamed = 5;
    private const int RowsInJson = 10;

    public static IEnumerable<string> Sentences(SampleAssessment result)
    {
        string[] open =
        [
            .. result.Rivals.Where(rival => rival.Standing != RivalStanding.Excluded).Select(rival => Describe(rival.Rival)),
        ];
        string figures =
            $"{Counted(result.Samples, "sample")}, p {(result.PValue == "0" ? "=" : "<=")} {result.PValue} at level "
            + Figures.Brief(result.Level, 6);
        yield return result.IsRejected ? $"Rejected: {figures}."
        : open.Length > 0 || result.Tally.Contest.LogAllowance * result.Samples > -Math.Log(result.Level)
            ? $"Consistent, but not conclusive: {figures}."
        : $"Consistent: {figures}.";
        if (result.Impossible.Count > 0)
        {
            yield return "Seen, but of probability 0: "
                + string.Join("; ", result.Impossible.Take(ImpossibleNamed).Select(Occupations.Format))
                + (
                    result.Impossible.Count > ImpossibleNamed
                        ? $" and {Whole(result.Impossible.Count - ImpossibleNamed)} more."
                        : "."
                );
        }

        if (result.Explanation is { } explanation)
        {
            yield return explanation;
        }

        if (!result.IsRejected)
        {
            yield return open.Length > 0
                ? $"These samples cannot tell the experiment from {Either(open)}."
                : "Each rival that was tried is excluded. That is no proof: a smaller fault may need more samples to show.";
        }

        // Beside another fault, a fitted visibility would mislead.
        bool isOfSource = !result.IsRejected || result.Diagnoses is [not (Rival.Transposed or Rival.Uniform), ..];
        if (isOfSource && result.Visibility is var (estimate, low, high))
        {
            int places = Math.Clamp(1 - (int)Math.Floor(Math.Log10(Math.Max(1e-9, high - low))), 2, 6);
            yield return $"Best-fitting visibility (estimated): {Fixed(estimate, places)}, with a 95% interval "
                + $"from {Fixed(low, places)} to {Fixed(high, places)}.";
        }
    }

    /// <summary>Each table has its header first.</summary>
    public static IEnumerable<(string Title, string[][] Rows)> Tables(SampleAssessment result, int rows)
    {
        static string[] Row<T>(Deviation<T> row, params string[] what) =>
            [
                .. what,
                Whole(row.Observed),
                row.Expected < 1000 ? Figures.Brief(row.Expected) : Whole((long)Math.Round(row.Expected)),
                double.IsFinite(row.Sigmas) ? Fixed(row.Sigmas, 1) : "impossible",
            ];
        yield return (
            "Likelihood of the experiment over that of each rival",
            [
                ["rival", "ratio", "the rival is"],
                .. result.Rivals.Select(rival =>
                    new[]
                    {
                        Json.Name(rival.Rival),
                        Ratio(rival.Log10Ratio),
                        double.IsNaN(rival.Log10Ratio) ? "impossible too"
                        : rival.Standing == RivalStanding.Undecided ? "not told apart"
                        : Json.Name(rival.Standing),
                    }
                ),
            ]
        );
        yield return (
            "Outputs furthest from expectation" + (result.Tally.AreOutputsRare ? " (all are rare, so any seen is far)" : ""),
            [
                ["output", "seen", "expected", "sigmas"],
                .. result.Tally.ByOutput.Take(rows).Select(row => Row(row, Occupations.Format(row.What))),
            ]
        );
        if (result.Tally.ByMode.Count > 0)
        {
            yield return (
                "Modes furthest from expectation",
                [
                    ["where", "count", "seen", "expected", "sigmas"],
                    .. result.Tally.ByMode.Take(rows).Select(row => Row(row, row.What.Name, $"{row.What.Value}")),
                ]
            );
        }
    }

    public static JsonObject ToJson(SampleAssessment result)
    {
        static JsonObject With<T>(JsonObject json, Deviation<T> row)
        {
            (json["observed"], json["expected"], json["sigmas"]) = (
                row.Observed,
                Json.Number(row.Expected),
                Json.Number(row.Sigmas)
            );
            return json;
        }

        return new()
        {
            ["samples"] = result.Samples,
            ["verdict"] = result.IsRejected ? "rejected" : "consistent",
            ["pValue"] = result.PValue,
            ["level"] = result.Level,
            ["impossible"] = Json.Array(result.Impossible, Json.Array),
            ["diagnoses"] = Json.Array(result.Diagnoses, rival => Json.Name(rival)),
            ["rivals"] = Json.Array(result.Rivals, rival => new JsonObject
            {
                ["name"] = Json.Name(rival.Rival),
                ["log10Ratio"] = Json.Number(rival.Log10Ratio),
                ["standing"] = Json.Name(rival.Standing),
            }),
            ["visibility"] = result.Visibility is var (estimate, low, high)
                ? new JsonObject
                {
                    ["estimate"] = estimate,
                    ["low"] = low,
                    ["high"] = high,
                }
                : null,
            ["outputs"] = Json.Array(result.Tally.ByOutput.Take(RowsInJson), row =>
                With(new() { ["out"] = Json.Array(row.What) }, row)
            ),
            ["modes"] = Json.Array(result.Tally.ByMode.Take(RowsInJson), row =>
                With(new() { ["name"] = row.What.Name, ["count"] = row.What.Value }, row)
            ),
            ["summary"] = result.ToString(),
            ["notes"] = Json.Array(result.Notes, note => note),
        };
    }
}
