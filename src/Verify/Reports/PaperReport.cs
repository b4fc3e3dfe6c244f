using System.Text.Json.Nodes;
using Bosonic.Asymptotic;

namespace Bosonic.Verify;

/// <summary>Draws a <see cref="PaperStudy"/>.</summary>
internal static class PaperReport
{
    private const int PapersRange = 120;

    private static readonly Scale s_bosons = new("number of bosons N", Logarithmic: true);

    public static Report Create(PaperStudy study, string command)
    {
        List<PaperClaim> claims = PaperClaims.Judge(study);
        string verdict =
            $"Of {claims.Count} claims, "
            + $"{string.Join(", ", Enum.GetValues<Standing>().Select(standing => $"{claims.Count(claim => claim.Standing == standing)} {Json.Name(standing)}"))}.";
        Document document = new Document("Shchesnovich's asymptotic amplitudes, recomputed")
            .Paragraph(
                "V. S. Shchesnovich, *Asymptotic evaluation of bosonic probability amplitudes in linear unitary "
                    + "networks in the case of large number of bosons*, "
                    + $"arXiv:1304.6675. Every exact value here is certified. **{verdict}**"
            )
            .Table(
                ["Where", "The paper says", "Standing", "Evidence"],
                claims.Select(claim => new[] { claim.Where, claim.Says, Json.Name(claim.Standing), claim.Evidence })
            );
        Splitter(document, study);
        Rays(document, study);
        JsonObject caustic = CausticSection.Add(document, study.Caustic);
        double gain = Fold(document, study);
        Counts(document, study);
        JsonObject summary = new()
        {
            ["verdict"] = verdict,
            ["claims"] = Json.Array(claims, claim => new JsonObject
            {
                ["where"] = claim.Where,
                ["claim"] = claim.Says,
                ["standing"] = Json.Name(claim.Standing),
                ["evidence"] = claim.Evidence,
            }),
            ["slopes"] = new JsonObject(
                study.Rays.Select(ray =>
                    KeyValuePair.Create<string, JsonNode?>(ray.Figure, Json.Array(ray.Study.Slopes, Json.Number))
                )
            ),
            ["floors"] = new JsonObject(
                study.Rays.Select(ray => KeyValuePair.Create<string, JsonNode?>(ray.Figure, ScalingReport.Floors(ray.Study)))
            ),
            ["caustic"] = caustic,
            ["saddleCounts"] = Json.Array(study.Tallies.Select(tally => tally.Networks.Max(network => network.Found))),
            ["foldGain"] = gain,
        };
        IEnumerable<JsonObject> rows = study.Rays.SelectMany(ray =>
            ray.Study.Points.Select(point =>
            {
                JsonObject row = ScalingReport.Row(point);
                row.Insert(0, "figure", ray.Figure);
                return row;
            })
        );
        return new("paper", document.Heading("To repeat it").Code(command), [.. rows], summary, verdict);
    }

    private static void Splitter(Document document, PaperStudy study)
    {
        Plot binomial = new Plot(
            "Fig. 3b: relative errors at N = 30",
            new("bosons in the first output, m₁", IsCount: true),
            new("relative error", Minimum: 0)
        )
            .Points(
                "Stirling's binomial coefficient",
                0,
                study.BesideBinomial.Select(point => ((double)point.First, (double?)point.Binomial)),
                hollow: true
            )
            .Points("saddle points", 1, study.BesideBinomial.Select(point => ((double)point.First, (double?)point.Estimate)));
        document
            .Heading("Figure 3: the beam splitter")
            .Figure(
                "fig3a",
                "Fig. 3a",
                ProfileFigures.Values(study.Balanced, "Fig. 3a: input (15, 15)", withUniform: false).ToSvg()
            )
            .Figure("fig3b", "Fig. 3b", binomial.ToSvg())
            .Figure("fig3c", "Fig. 3c", ProfileFigures.Values(study.Unbalanced, "Fig. 3c: input (10, 50)").ToSvg())
            .Figure("fig3c-errors", "The errors in Fig. 3c", ProfileFigures.Errors(study.Unbalanced, "Errors in Fig. 3c").ToSvg())
            .Heading("Figure 4: few bosons")
            .Paragraph(
                "The paper's formula is undefined where an output is empty. Here empty modes are dropped first, "
                    + "which makes it exact there."
            )
            .FigureRow(
                from line in study.Small
                let total = line[0].Output.Sum()
                let plot = ProfileFigures.Values(line, $"N = {total}, input ({(total + 1) / 2}, {total / 2})", withUniform: false)
                select ($"fig4-{total}", $"Fig. 4, N = {total}", plot.ToSvg(450, 300))
            );
    }

    private static void Rays(Document document, PaperStudy study)
    {
        document
            .Heading("Figures 5 to 7: the 1/N law, and the next two orders")
            .Paragraph(
                @"For each ray, first C(N), N times the relative error, over the paper's range with its prediction "
                    + @"\|Σ T c₁\| / \|Σ T\|; then the error of each order up to a billion bosons."
            )
            .Table(
                ["Figure", "Ray", "Order 0", "Order 1", "Order 2"],
                study.Rays.Select(ray =>
                    ray.Study.Slopes.Select(slope => Figures.Brief(slope)).Prepend(ray.Name).Prepend(ray.Figure)
                )
            )
            .Paragraph($"Those are the fitted exponents. {ScalingReport.FloorNote} The least errors over the envelope are:")
            .Table(
                ["Figure", "Order 0", "Order 1", "Order 2"],
                study.Rays.Select(ray => ray.Study.Fits.Select(ScalingReport.Best).Prepend(ray.Figure))
            );
        foreach (PaperRay ray in study.Rays)
        {
            ScalingStudy early = new([.. ray.Study.Points.Where(point => point.Total <= PapersRange)]);
            document
                .Figure(
                    $"fig{ray.Figure}-coefficient",
                    $"C(N) for Fig. {ray.Figure}",
                    ScalingFigures.Coefficient(early, $"Fig. {ray.Figure}: {ray.Name}").ToSvg(height: 400)
                )
                .Figure(
                    $"fig{ray.Figure}-orders",
                    $"The error of each order for Fig. {ray.Figure}",
                    ScalingFigures.Errors(ray.Study, $"Fig. {ray.Figure} continued: {ray.Name}").ToSvg()
                );
        }
    }

    private static double Fold(Document document, PaperStudy study)
    {
        List<ProfilePoint> caustic = study.Fold.FindAll(point => point.Regime == Regime.Caustic);
        double gain = caustic.Min(point =>
            point.Plain!.Error * Math.Pow(10, point.Plain.Exponent - point.Uniform!.Exponent) / point.Uniform!.Error
        );
        document
            .Heading("A fold of a three-mode network")
            .Paragraph(
                $"On haar:3:1 with the input ({Occupations.Format(PaperStudy.FoldInput)}), the outputs (m₁, 200, 400 "
                    + "− m₁) cross a caustic. "
                    + $"At each of the {caustic.Count} outputs on it, the uniform estimate has at least "
                    + $"{Figures.Brief(gain, 2)} times less error than the paper's formula."
            )
            .Figure(
                "fold",
                "Amplitudes across the fold",
                ProfileFigures.Values(study.Fold, "Across a fold of haar:3:1, N = 600").ToSvg()
            )
            .Figure("fold-errors", "Errors across the fold", ProfileFigures.Errors(study.Fold, "Errors across the fold").ToSvg());
        return gain;
    }

    private static void Counts(Document document, PaperStudy study)
    {
        Plot classical = new Plot(
            "Classical particles, k·(1,2,3) → k·(2,2,2)",
            s_bosons,
            new("relative error", Logarithmic: true)
        )
            .Points("haar:3:1", 0, study.Classical.Select(point => ((double)point.Total, (double?)point.Haar)))
            .Points("tritter: rounding only", 1, study.Classical.Select(point => ((double)point.Total, (double?)point.Bell)))
            .Line(
                "1/N",
                Plot.Black,
                study.Classical.Select(point =>
                    ((double)point.Total, (double?)(study.Classical[^1].Haar * study.Classical[^1].Total / point.Total))
                ),
                dashed: true
            );
        IEnumerable<(double, double?)> Work(Func<double, double> operations) =>
            Enumerable.Range(0, 41).Select(step => 4 * Math.Pow(750, step / 40.0)).Select(n => (n, (double?)operations(n)));
        Plot operations = new Plot("Operations for one amplitude, M = 4", s_bosons, new("operations", Logarithmic: true))
            .Line("reduced Ryser, upper count", 1, Work(n => 4 * n * (Math.Pow((n / 4) + 1, 4) - 1)))
            .Line("lower count", 1, Work(n => n * (Math.Pow((n / 4) + 1, 4) - 1)), dashed: true)
            .Line("roots of unity", 2, Work(n => Math.Pow((n / 4) + 1, 3) * (8 + (2 * Math.Log2(n / 4)))))
            .Line("the walk", 0, Work(n => 4 * 70 * n));
        document
            .Heading("How many saddles")
            .Table(
                [
                    "Modes",
                    "Random networks",
                    "Saddles on each",
                    "C(2M − 2, M − 1)",
                    "Contributing, on average",
                    "Paths that were not regular",
                ],
                study.Tallies.Select(tally =>
                    new[]
                    {
                        $"{tally.Modes}",
                        $"{tally.Networks.Count}",
                        string.Join(" or ", tally.Networks.Select(network => network.Found).Distinct()),
                        $"{tally.Expected}",
                        Figures.Brief(tally.Networks.Average(network => network.Contributing)),
                        $"{tally.Networks.Sum(network => network.Failed)}",
                    }
                )
            )
            .Heading("Classical particles")
            .Figure("classical", "The relative error for classical particles", classical.ToSvg())
            .Heading("Appendix D: operation counts")
            .Paragraph(
                "With even occupations the paper counts between N and MN operations for each of the (N/M + 1)^M − 1 "
                    + "terms of reduced Ryser, so O(N^(M+1)). "
                    + "The mean over roots of unity has one factor fewer, and takes powers by squaring. The walk needs "
                    + "at most M·C(2M, M) operations a boson, on numbers whose length grows like N."
            )
            .Figure("operations", "Operation counts against N", operations.ToSvg());
    }
}
