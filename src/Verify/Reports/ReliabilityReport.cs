using System.Text.Json.Nodes;

namespace Bosonic.Verify;

/// <summary>Draws a <see cref="ReliabilityStudy"/>.</summary>
internal static class ReliabilityReport
{
    public static (Report Report, bool Holds) Create(ReliabilityCase[] cases, string command)
    {
        ReliabilityScore[] scores = [.. ReliabilityStudy.Kinds.Select((_, kind) => ReliabilityStudy.Score(cases, kind))];
        ReliabilityScore leading = scores[0];
        string verdict =
            $"Of {cases.Length} random estimates, {leading.Reliable} call themselves reliable, and {leading.Covered} "
            + "of those are within their error estimate, "
            + $"which is typically {Figures.Brief(leading.Overstatement, 2)} times the error.";
        Document document = new Document("Can the estimate's error be trusted?")
            .Paragraph($"**{verdict}**")
            .Paragraph(
                "Each case is a Haar-random network of 3 or 4 modes with random occupations of "
                    + $"{ReliabilityStudy.Total} bosons. The error estimate and the flag use no exact "
                    + "value. The aims: at least 75% called reliable, at least 99.5% of those within their error "
                    + "estimate, and its median at most ten times the median error."
            )
            .Table(
                [
                    "Estimate",
                    "Called reliable",
                    "Of those, within the error estimate",
                    "Median error estimate / median error",
                    "Meets the aims",
                ],
                scores.Select(score =>
                    new[]
                    {
                        score.Kind,
                        $"{score.Reliable} of {score.Cases}",
                        $"{score.Covered}",
                        Figures.Brief(score.Overstatement, 2),
                        score.MeetsItsAims ? "yes" : "no",
                    }
                )
            )
            .Figure("coverage", "The error against its estimate", Draw(cases).ToSvg())
            .Paragraph("Points under the line are within their error estimate. Values beyond the axes are drawn at their edge.")
            .Heading("To repeat it")
            .Code(command);
        JsonObject summary = new()
        {
            ["verdict"] = leading.MeetsItsAims ? "holds" : "fails",
            ["scores"] = Json.Array(scores, score => new JsonObject
            {
                ["estimate"] = score.Kind,
                ["cases"] = score.Cases,
                ["reliable"] = score.Reliable,
                ["covered"] = score.Covered,
                ["overstatement"] = Json.Number(score.Overstatement),
            }),
        };
        return (new("reliability", document, [.. cases.Select(Row)], summary, verdict), leading.MeetsItsAims);
    }

    private static Plot Draw(ReliabilityCase[] cases)
    {
        const double Least = 1e-6,
            Most = 1e3;
        IEnumerable<(double, double?)> Points(bool reliable) =>
            cases
                .Select(item => item.Estimates[0])
                .OfType<Comparison>()
                .Where(item => item.Estimate.IsReliable == reliable)
                .Select(item =>
                    (
                        Math.Clamp(item.ErrorEstimate / item.Envelope, Least, Most),
                        (double?)Math.Clamp(item.ErrorOverEnvelope, Least, Most)
                    )
                );
        return new Plot(
            "Order 0: the error against its estimate",
            new("error estimate / envelope", Logarithmic: true),
            new("error / envelope", Logarithmic: true)
        )
            .Points("called reliable", 0, Points(reliable: true))
            .Points("called unreliable", 1, Points(reliable: false))
            .Line("error = error estimate", Plot.Black, [(Least, Least), (Most, Most)], dashed: true);
    }

    private static JsonObject Row(ReliabilityCase item) =>
        new()
        {
            ["network"] = item.Network,
            ["in"] = Json.Array(item.Input),
            ["out"] = Json.Array(item.Output),
            ["regime"] = item.Estimates[0] is { } leading ? Json.Name(leading.Estimate.Regime) : null,
            ["reliable"] = item.Estimates[0]?.Estimate.IsReliable ?? false,
            ["errorOverEnvelope"] = Json.Number(item.Estimates[0]?.ErrorOverEnvelope),
            ["errorEstimateOverEnvelope"] = Json.Number(item.Estimates[0]?.ErrorEstimate / item.Estimates[0]?.Envelope),
        };
}
