namespace Bosonic.Verify;

/// <summary>The verdicts as a table for people.</summary>
internal static class CertificationTable
{
    public static string[] Header => ["line", "verdict", "correct digits", "transition", "claimed", "true"];

    public static string Sentence(CertifiedClaim row) =>
        $"{Occupations.Format(row.Claim.Input)} -> {Occupations.Format(row.Claim.Output)}: the claim is "
        + $"{row.Claim.Values.Text} and the truth {row.TruthText(row.Digits)}; "
        + "correct digits: "
        + $"{row.CorrectDigits}{(row.Verdict == Verdict.Undecided ? ", on the very edge of the tolerance" : "")}.";

    /// <summary>The true value is shown to at least the given digits, and always far enough to differ from the claim.</summary>
    public static string[] Row(CertifiedClaim row, int digits) =>
        [
            $"{row.Claim.Line}",
            Json.Name(row.Verdict),
            $"{row.CorrectDigits}{(row.CorrectDigits == row.Digits ? "+" : "")}",
            Text.Shorten($"{Occupations.Format(row.Claim.Input)} -> {Occupations.Format(row.Claim.Output)}"),
            Text.Shorten(row.Claim.Values.Text, 100),
            row.TruthText(Math.Clamp(row.CorrectDigits + 3, digits, Math.Min(40, row.Digits))),
        ];
}
