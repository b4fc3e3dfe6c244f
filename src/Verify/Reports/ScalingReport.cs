using System.Globalization;
using System.Text.Json.Nodes;

namespace Bosonic.Verify;

/// <summary>Draws a <see cref="ScalingStudy"/>.</summary>
internal static class ScalingReport
{
    public const string FloorNote =
        "The phase of a term is N times a number in double precision, so its rounding grows like N. The floor is what the "
        + "estimate allows for that. Each order is fitted only while its error is ten times higher. Past its least error, "
        + "more bosons make an estimate worse, and a higher order does not help.";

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
            ["floors"] = Floors(study),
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
            ["roundingFloor"] = Json.Number(leading.RoundingFloor),
            ["relativeError"] = Json.Number(leading.RelativeError),
            ["c"] = Json.Number(point.Coefficient),
            ["predictedC"] = Json.Number(point.PredictedCoefficient),
        };
    }

    /// <summary>For each order, how far it was fitted, and where double precision stops improving.</summary>
    public static JsonArray Floors(ScalingStudy study) =>
        Json.Array(study.Fits, fit => new JsonObject
        {
            ["fittedUpTo"] = fit.Fitted.Count > 0 ? fit.Fitted[^1].Total : null,
            ["bestN"] = Json.Number(Rounded(fit.Best?.Total)),
            ["leastError"] = Json.Number(Rounded(fit.Best?.Error)),
        });

    /// <summary>Where double precision stops improving, in words.</summary>
    public static string Best(OrderFit fit) =>
        fit.Best is var (total, error) ? $"{Figures.Brief(error, 1)} near N = {Figures.Brief(total, 1)}" : "not in this range";

    // These are read off noise, which leaves one digit.
    private static double? Rounded(double? value) =>
        value is double known ? double.Parse(Figures.Brief(known, 1), CultureInfo.InvariantCulture) : null;

    private static void Describe(Document document, ScalingStudy study) =>
        document
            .Paragraph(
                "Exact values are certified; estimates are in double precision. The error is taken over the "
                    + "envelope, the sum of the "
                    + "moduli of the saddles' terms, because a relative error is undefined at a suppressed event and "
                    + "unbounded near one. "
                    + "The law holds if the exponent of order 0, fitted above the rounding floor, is at most "
                    + $"{Figures.Brief(ScalingStudy.SlopeTolerance - 1)}, "
                    + "or if the error there stays within its predicted bound of order 1/N."
            )
            .Figure(
                "error",
                "The error of each order against N",
                ScalingFigures.Errors(study, "Error of the saddle-point estimate").ToSvg()
            )
            .Table(
                ["Order", "Expected exponent", "Fitted exponent", "Fitted up to N", "Least error / envelope"],
                study.Fits.Select(
                    (fit, order) =>
                        new[]
                        {
                            $"{order}",
                            $"-{order + 1}",
                            Figures.Brief(fit.Slope, 4),
                            fit.Fitted.Count > 0 ? $"{fit.Fitted[^1].Total}" : "none",
                            Best(fit),
                        }
                )
            )
            .Paragraph(FloorNote)
            .Heading("Exact value and estimate")
            .Figure(
                "values",
                "The exact amplitude and its estimate against N",
                ScalingFigures.Values(study, "Modulus of the amplitude").ToSvg()
            )
            .Paragraph(
                $"Zeros are left out of the plot. Points: {study.Points.Count}; values that are zero or not told from it: "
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
