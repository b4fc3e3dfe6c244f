using System.Text.Json.Nodes;

namespace Bosonic.Verify;

/// <summary>Draws a <see cref="ScalingStudy"/>.</summary>
internal static class ScalingReport
{
    private const int RowsShown = 25;

    public static Report Create(ScalingStudy study, string network, int[] input, int[] output, string command)
    {
        string ray = $"k·({Occupations.Format(input)}) → k·({Occupations.Format(output)})";
        string headline = study.Verdict switch
        {
            LawVerdict.Holds => "The 1/N law holds",
            LawVerdict.Fails => "The 1/N law fails",
            _ => "The 1/N law cannot be judged",
        };
        Document document = new Document($"The 1/N law on {Text.Shorten(network)}, {ray}").Paragraph(
            $"**{headline}:** {Document.Escape(study.Reason)}."
        );
        if (study.Points.Count > 0)
        {
            Describe(document, study);
        }

        document.Heading("To repeat it").Code(command);
        List<JsonObject> rows = [.. study.Points.Select(Row)];
        JsonObject summary = new()
        {
            ["verdict"] = Json.Name(study.Verdict),
            ["reason"] = study.Reason,
            ["network"] = network,
            ["in"] = Json.Array(input),
            ["out"] = Json.Array(output),
            ["slopes"] = Json.Array(study.Slopes, Json.Number),
            ["points"] = Json.Array(rows, row => row.DeepClone()),
        };
        return new("scaling", document, rows, summary, $"{headline}: {study.Reason}.");
    }

    public static JsonObject Row(ScalingPoint point)
    {
        DecimalEnclosure exact = point.Exact.ToDecimal(20);
        Comparison leading = point.Orders[0];
        return new()
        {
            ["n"] = point.Total,
            ["exactRe"] = exact.Real,
            ["exactIm"] = exact.Imaginary,
            ["exactRadius"] = exact.Radius,
            ["estimateRe"] = leading.Estimate.Real.ToString(),
            ["estimateIm"] = leading.Estimate.Imaginary.ToString(),
            ["envelope"] = leading.Estimate.Envelope.ToString(),
            ["errorOverEnvelope"] = Json.Number(leading.ErrorOverEnvelope),
            ["errorOverEnvelopeOrder1"] = Json.Number(point.Orders[1].ErrorOverEnvelope),
            ["errorOverEnvelopeOrder2"] = Json.Number(point.Orders[2].ErrorOverEnvelope),
            ["relativeError"] = Json.Number(leading.RelativeError),
            ["c"] = Json.Number(point.Coefficient),
            ["predictedC"] = Json.Number(point.PredictedCoefficient),
        };
    }

    private static void Describe(Document document, ScalingStudy study) =>
        document
            .Paragraph(
                "Exact values are certified; estimates are in double precision. The error is taken over the "
                    + "envelope, the sum of the "
                    + "moduli of the saddles' terms, because a relative error is undefined at a suppressed event and "
                    + "unbounded near one. "
                    + FormattableString.Invariant(
                        $"The law holds if the exponent of order 0, fitted over the top of the range, is at most {ScalingStudy.SlopeTolerance - 1}, "
                    )
                    + "or if the error there stays within its predicted bound of order 1/N."
            )
            .Figure(
                "error",
                "The error of each order against N",
                ScalingFigures.Errors(study, "Error of the saddle-point estimate").ToSvg()
            )
            .Table(
                ["Order", "Expected exponent", "Fitted exponent"],
                study.Slopes.Select((slope, order) => new[] { $"{order}", $"-{order + 1}", Figures.Brief(slope, 4) })
            )
            .Heading("Exact value and estimate")
            .Figure(
                "values",
                "The exact amplitude and its estimate against N",
                ScalingFigures.Values(study, "Modulus of the amplitude").ToSvg()
            )
            .Paragraph(
                $"Zeros are left out of the plot. Points: {study.Points.Count}; suppressed events: "
                    + $"{study.Points.Count(point => point.Coefficient is null)}; "
                    + $"points where the leading terms cancel: {study.Points.Count(point => point.PredictedCoefficient is null)}."
            )
            .Heading("The coefficient C(N)")
            .Paragraph(
                @"If each saddle's term T has the correction 1 + c₁/N, then C(N) tends to \|Σ T c₁\| / \|Σ T\|. That is constant only when all "
                    + "saddles have the same c₁; otherwise it oscillates with the phases of the terms. Where the "
                    + "leading terms cancel and the amplitude does not, C(N) = N."
            )
            .Figure(
                "coefficient",
                "C(N), measured and predicted",
                ScalingFigures.Coefficient(study, "N times the relative error of order 0").ToSvg()
            )
            .Heading("Values")
            .Paragraph($"A sample of the {study.Points.Count} points; data.csv has them all.")
            .Table(
                ["N", "Exact", "Estimate, order 0", "Error / envelope", "C(N)", "Predicted C(N)"],
                Batch
                    .Sample(study.Points, RowsShown)
                    .Select(point =>
                        new[]
                        {
                            $"{point.Total}",
                            point.Exact.ToDecimal(8).Centre,
                            EstimateText.Value(point.Orders[0].Estimate, 8),
                            Figures.Brief(point.Orders[0].ErrorOverEnvelope),
                            Figures.Brief(point.Coefficient, 4),
                            Figures.Brief(point.PredictedCoefficient, 4),
                        }
                    )
            );
}
