namespace Bosonic.Verify;

/// <summary>The verdicts on a file of claims as one web page.</summary>
internal static class CertificationPage
{
    private const int RowsShown = 200;
    private const int PointsShown = 2000;
    private const int DigitsShown = 12;

    public static string Html(Certification result, string claims, LoadedNetwork network, string command)
    {
        CertifyOptions options = result.Options;
        Document page = new Document($"Certification of {Text.Shorten(claims)}").Paragraph(
            $"**{Document.Escape(result.Summary)}**"
        );
        foreach (Diagnosis diagnosis in result.Diagnoses)
        {
            page.Paragraph($"Likely cause, **{Json.Name(diagnosis.Mistake)}**: {Document.Escape(diagnosis.Explanation)}.");
        }

        foreach (string note in network.Notes.Concat(result.Notes))
        {
            page.Paragraph($"Note: {Document.Escape(note)}.");
        }

        Plot plot = new("Correct digits of each claim", new("claim, in the order of the file"), new("correct digits"));
        foreach (var group in result.Rows.Index().GroupBy(row => row.Item.Verdict).OrderBy(group => group.Key))
        {
            plot.Points(
                Json.Name(group.Key),
                (int)group.Key,
                Batch.Sample([.. group], PointsShown).Select(row => (row.Index + 1.0, (double?)row.Item.CorrectDigits))
            );
        }

        return page.Paragraph(
                Document.Escape(
                    $"Every verdict is proved. The {Json.Name(network.Inputs)} of the matrix are inputs; rtol is "
                        + $"{ScalarText.Exactly(options.RelativeTolerance)} "
                        + "and atol "
                        + $"{ScalarText.Exactly(options.AbsoluteTolerance)}"
                        + $"{(options.AsPrinted ? ", with half a unit in the last printed place" : "")}. "
                        + $"Bosonic {Product.Version}."
                )
            )
            .Figure("digits", "Correct digits of each claim", plot.ToSvg())
            .Heading(result.Rows.Count > RowsShown ? $"The worst {RowsShown} rows" : "Worst first")
            .Table(
                CertificationTable.Header,
                result.Worst(RowsShown).Select(row => CertificationTable.Row(row, DigitsShown))
            )
            .Heading("To repeat it")
            .Code(command)
            .ToHtml();
    }
}
