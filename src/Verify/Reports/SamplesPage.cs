namespace Bosonic.Verify;

/// <summary>The verdict on some samples as one web page.</summary>
internal static class SamplesPage
{
    private const int RowsShown = 12;
    private const int PointsShown = 2000;

    public static string Html(SampleAssessment result, string source, LoadedNetwork network, string command)
    {
        Document page = new($"Test of the samples in {Text.Shorten(source)}");
        foreach ((int index, string sentence) in SampleText.Sentences(result).Select(Document.Escape).Index())
        {
            page.Paragraph(index == 0 ? $"**{sentence}**" : sentence);
        }

        foreach (string note in network.Notes.Concat(result.Notes))
        {
            page.Paragraph($"Note: {Document.Escape(note)}.");
        }

        page.Heading("The evidence")
            .Paragraph(
                "The evidence against the experiment is an average of likelihood ratios, and the p-value is one over it. "
                    + "Only its last value decides. The coloured lines are its parts; each rival also enters mixed with the "
                    + "experiment. "
                    + (
                        result.Tally.Samples.Order is null
                            ? "The file has only counts, so they are drawn in a random order. "
                            : ""
                    )
                    + (result.Impossible.Count > 0 ? "The lines end where an impossible output makes the evidence infinite." : "")
            )
            .Figure("evidence", "The evidence as samples accumulate", Evidence(result).ToSvg())
            .Heading("Observed and expected")
            .Paragraph(
                "An output that is expected less than once can only be seen too often, so a flat row of points on the left is no "
                    + "fault. Among many outputs, some are three or four sigmas off by chance."
            )
            .Figure("outputs", "Observed against expected frequencies", Frequencies(result.Tally).ToSvg())
            .Figure("modes", "The mean count of each mode", Modes(result.Tally).ToSvg());
        foreach ((string title, string[][] rows) in SampleText.Tables(result, RowsShown))
        {
            page.Heading(title).Table(rows[0], rows[1..]);
        }

        return page.Heading("To repeat it")
            .Paragraph($"The {Json.Name(network.Inputs)} of the matrix are inputs. Bosonic {Product.Version}.")
            .Code(command)
            .ToHtml();
    }

    private static Plot Evidence(SampleAssessment result)
    {
        List<(long Samples, Evidence Evidence)> history = result.Tally.History();
        IEnumerable<(double, double?)> Curve(Func<Evidence, double> log) =>
            history.Select(point => ((double)point.Samples, (double?)(log(point.Evidence) / Math.Log(10))));

        // Far below 1, a part has no say; it must not squeeze the range that does.
        double needed = -Math.Log10(result.Level);
        double top = Curve(evidence => evidence.Total)
            .Select(point => point.Item2!.Value)
            .Where(double.IsFinite)
            .Append(2 * needed)
            .Max();
        Plot plot = new(
            "The evidence as samples accumulate",
            new("samples", Logarithmic: true, Minimum: 1, Maximum: Math.Max(10, result.Samples)),
            new("log₁₀ of the evidence against the experiment", Minimum: -Math.Max(3 * needed, top / 5), Maximum: 1.1 * top)
        );
        foreach (
            var forms in result.Tally.Contest.Contenders.Index().GroupBy(form => form.Item.Rival).OrderBy(forms => forms.Key)
        )
        {
            plot.Line(
                Json.Name(forms.Key),
                (int)forms.Key,
                Curve(evidence => forms.Max(form => evidence.Contenders[form.Index]))
            );
        }

        return plot.Line("faults with no name", 4, Curve(evidence => evidence.Marginals.Append(evidence.Outputs).Max()))
            .Line("all together", Plot.Black, Curve(evidence => evidence.Total))
            .Line("rejected above", Plot.Black, [(1, needed), (Math.Max(10, result.Samples), needed)], dashed: true);
    }

    private static Plot Frequencies(Tally tally)
    {
        // Roots give counts of any size the same scatter, and leave room for 0.
        List<Deviation<int[]>> rows = tally.ByOutput;
        List<Deviation<(string, long)>> pooled = tally.AreOutputsRare ? tally.ByModeAndCount : [];
        static double Most<T>(List<Deviation<T>> shown) =>
            shown.Select(row => Math.Max(row.Observed, row.Expected)).Append(9).Max();
        static IEnumerable<(double, double?)> Points<T>(IEnumerable<Deviation<T>> shown) =>
            shown.Select(row => (Math.Sqrt(row.Expected), (double?)Math.Sqrt(row.Observed)));
        double most = 1.05 * Math.Sqrt(Math.Max(Most(rows), Most(pooled)));
        Plot plot = new Plot(
            "Observed against expected frequencies",
            new("√ of the expected count", Minimum: -0.02 * most, Maximum: most),
            new("√ of the observed count", Minimum: -0.02 * most, Maximum: most)
        )
            .Line("equal", Plot.Black, [(0, 0), (most, most)])
            .Line(
                "about 3 sigmas",
                Plot.Black,
                [(0, 1.5), (most, most + 1.5), (0, null), (1.5, 0), (most + 1.5, most)],
                dashed: true
            )
            .Points(
                rows.Count > PointsShown ? $"{Wording.Whole(PointsShown)} of {Wording.Whole(rows.Count)} outputs" : "outputs",
                0,
                Points(Batch.Sample(rows, PointsShown).Where(row => double.IsFinite(row.Sigmas)))
            );
        plot = pooled.Count == 0 ? plot : plot.Points("each count of each mode", 2, Points(Batch.Sample(pooled, PointsShown)));
        List<Deviation<int[]>> impossible = rows.FindAll(row => !double.IsFinite(row.Sigmas));
        return impossible.Count == 0 ? plot : plot.Points("impossible", 1, Points(impossible.Take(PointsShown)));
    }

    private static Plot Modes(Tally tally)
    {
        bool isBinned = tally.Setting.Places.Any(modes => modes.Count > 1);
        var means = tally
            .Means.Select((mean, place) => (X: (double)(isBinned ? place : tally.Setting.Places[place][0]), Mean: mean))
            .ToList();
        Plot plot = new(
            "The mean count of each mode",
            new(
                isBinned ? "bin" : "mode",
                Minimum: means.Min(row => row.X) - 0.5,
                Maximum: means.Max(row => row.X) + 0.5,
                IsCount: true
            ),
            new(tally.Setting.HasClicks ? "clicks in a sample" : "bosons in a sample")
        );
        if (means.Exists(row => row.Mean.Expected is not null))
        {
            plot.Line(
                "expected, with 3 standard errors",
                Plot.Black,
                means.SelectMany(row =>
                {
                    (double x, double? y, double? bar) = (row.X, row.Mean.Expected, 3 * row.Mean.Error);
                    return new[] { (x - 0.3, y), (x + 0.3, y), (x, null), (x, y - bar), (x, y + bar), (x, null) };
                })
            );
        }

        return plot.Points("observed", 1, means.Select(row => (row.X, (double?)row.Mean.Observed)));
    }
}
