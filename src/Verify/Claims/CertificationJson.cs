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

    public static JsonNode Output(Claim claim) => claim.Event is { } pattern ? pattern.ToString() : Json.Array(claim.Output);

    public static JsonObject Row(CertifiedClaim row)
    {
        int digits = Math.Max(LeastDigitsShown, row.Digits - 6);
        DecimalEnclosure probability = row.Probability.ToDecimal(digits);
        DecimalEnclosure? amplitude = row.Amplitude?.ToDecimal(digits);
        JsonObject json = new()
        {
            ["line"] = row.Claim.Line,
            ["name"] = CertificationTable.Name(row.Claim),
            ["verdict"] = Json.Name(row.Verdict),
            ["correctDigits"] = row.CorrectDigits,
            ["in"] = Json.Array(row.Claim.Input),
            ["out"] = Output(row.Claim),
            ["claimed"] = row.Claim.Text,
            ["re"] = amplitude?.Real,
            ["im"] = amplitude?.Imaginary,
            ["radius"] = (amplitude ?? probability).Radius,
            ["probability"] = probability.Real,
            ["isZero"] = row.Status.Match<bool?>(() => true, () => false, _ => null),
        };
        return json.With("unsettled", row.Status.Reason).With("undecided", row.Reason);
    }
}
