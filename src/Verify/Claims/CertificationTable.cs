namespace Bosonic.Verify;

/// <summary>The verdicts as a table for people.</summary>
internal static class CertificationTable
{
    public static string[] Header => ["line", "verdict", "correct digits", "transition", "claimed", "true"];

    /// <summary>A name that no other claim of its file has.</summary>
    public static string Name(Claim claim) =>
        claim.Place == 0
            ? $"line {claim.Line}"
            : $"{(claim.Line == 0 ? "entry" : "line")} {claim.Where}: {Text.Shorten(claim.Transition, 200)}";

    public static string Sentence(CertifiedClaim row) =>
        $"{row.Claim.Transition}: the claim is "
        + $"{row.Claim.Text} and the truth {row.TruthText(row.Digits)}; "
        + $"correct digits: {row.CorrectDigits}{(row.Reason is null ? "" : $"; undecided, since {row.Reason}")}.";

    /// <summary>The true value is shown to at least the given digits, and always far enough to differ from the claim.</summary>
    public static string[] Row(CertifiedClaim row, int digits) =>
        [
            row.Claim.Where,
            Json.Name(row.Verdict),
            $"{row.CorrectDigits}{(row.Verdict != Verdict.Fail && row.CorrectDigits == row.Claim.Digits ? "+" : "")}",
            Text.Shorten(row.Claim.Transition),
            Text.Shorten(row.Claim.Text, 100),
            row.TruthText(Math.Clamp(row.CorrectDigits + 3, digits, Math.Min(40, row.Digits))),
        ];
}
