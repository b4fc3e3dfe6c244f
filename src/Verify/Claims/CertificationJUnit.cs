namespace Bosonic.Verify;

/// <summary>The verdicts as JUnit XML, small enough for GitLab's limit of 30 MB.</summary>
internal static class CertificationJUnit
{
    // A case takes at most two details and a name, about 2.5 kB.
    private const int RowsListed = 5000;
    private const int DetailLength = 1000;

    /// <summary>The worst rows in the order of their file, and then one case for the rest of each verdict.</summary>
    public static void Write(string path, Certification result)
    {
        HashSet<CertifiedClaim> worst = [.. result.Worst(RowsListed)];
        (Verdict Verdict, string Name, string Detail)[] cases =
        [
            .. from row in result.Rows
            where worst.Contains(row)
            select (
                row.Verdict,
                CertificationTable.Name(row.Claim),
                row.Verdict == Verdict.Pass ? "" : Text.Shorten(CertificationTable.Sentence(row), DetailLength)
            ),
            .. from rest in result.Rows.Where(row => !worst.Contains(row)).CountBy(row => row.Verdict)
            orderby rest.Key
            select (
                rest.Key,
                $"{rest.Value} more claims: {Json.Name(rest.Key)}",
                $"{result.Summary} Only the worst {RowsListed} have a case of their own; --json lists all."
            ),
        ];
        JUnit.Write(path, "bosonic.certify", Array.ConvertAll(cases, each => each.Verdict), index =>
            (cases[index].Name, cases[index].Detail)
        );
    }
}
