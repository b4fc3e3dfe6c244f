using System.Text.Json;
using System.Text.Json.Nodes;

namespace Bosonic.Verify;

/// <summary>The verdicts as JSON.</summary>
internal static class CertificationJson
{
    private const int LeastDigitsShown = 20;

    public static JsonObject Counts(Certification certification) =>
        new()
        {
            ["passed"] = certification.Passed,
            ["failed"] = certification.Failed,
            ["undecided"] = certification.Undecided,
            ["diagnoses"] = Json.Array(certification.Diagnoses, diagnosis => Json.Name(diagnosis.Mistake)),
            ["fitted"] = new JsonObject(
                from diagnosis in certification.Diagnoses
                where diagnosis.Value is not null
                select KeyValuePair.Create(Fitting.OptionFor(diagnosis.Mistake), Json.Number(diagnosis.Value))
            ),
            ["notes"] = Json.Array(certification.Notes, note => note),
        };

    public static void WriteRow(Utf8JsonWriter json, CertifiedClaim row) => Write(json, row, withClaim: true);

    /// <summary>The same, less what a certificate has beside it.</summary>
    public static void WriteVerdict(Utf8JsonWriter json, CertifiedClaim row) => Write(json, row, withClaim: false);

    public static void WriteTransition(Utf8JsonWriter json, Claim claim)
    {
        json.WriteCounts("in", claim.Input);
        if (claim.Event is { } pattern)
        {
            json.WriteString("out", pattern.ToString());
        }
        else
        {
            json.WriteCounts("out", claim.Output);
        }
    }

    private static void Write(Utf8JsonWriter json, CertifiedClaim row, bool withClaim)
    {
        int digits = Math.Max(LeastDigitsShown, row.Digits - 6);
        DecimalEnclosure probability = row.Probability.ToDecimal(digits);
        DecimalEnclosure? amplitude = row.Amplitude?.ToDecimal(digits);
        json.WriteStartObject();
        json.WriteNumber("line", row.Claim.Line);
        if (withClaim)
        {
            json.WriteString("name", CertificationTable.Name(row.Claim));
        }

        json.WriteString("verdict", Json.Name(row.Verdict));
        json.WriteNumber("correctDigits", row.CorrectDigits);
        if (withClaim)
        {
            WriteTransition(json, row.Claim);
            json.WriteString("claimed", row.Claim.Text);
        }

        json.WriteString("re", amplitude?.Real);
        json.WriteString("im", amplitude?.Imaginary);
        json.WriteString("radius", (amplitude ?? probability).Radius);
        json.WriteString("probability", probability.Real);
        json.WriteStatus(row.Status);
        json.WriteReason("undecided", row.Reason);
        json.WriteEndObject();
    }
}
