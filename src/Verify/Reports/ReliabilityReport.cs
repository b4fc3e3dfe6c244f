using System.Text.Json.Nodes;

namespace Bosonic.Verify;

/// <summary>Draws a <see cref="ReliabilityStudy"/>.</summary>
internal static class ReliabilityReport
{
    public static (Report Report, bool Holds) Create(ReliabilityCase[] drawn, string command)
    {
        ReliabilityCase[] cases = Array.FindAll(drawn, item => item.IsJudged);
        if (cases.Length == 0)
        {
            throw new NoAnswerException("no case has a certified value that is narrow enough to judge by; take more cases");
        }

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
                    + $"{cases[0].Input.Sum()} bosons. The error estimate and the flag use no exact "
                    + "value. The aims: at least 75% called reliable, at least 99.5% of those within their error "
                    + "estimate, and its median at most ten times the median error."
            )
            .Paragraph(
                $"In {drawn.Count(item => item.HasProvedSaddle)} of the {drawn.Length} cases the highest saddles are proved to "
                    + "contribute; the others rest on the rule."
                    + (cases.Length < drawn.Length ? Unjudged(Array.FindAll(drawn, item => !item.IsJudged)) : "")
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
            ["bosons"] = cases[0].Input.Sum(),
            ["unjudged"] = drawn.Length - cases.Length,
            ["scores"] = Json.Array(scores, score => new JsonObject
            {
                ["estimate"] = score.Kind,
                ["cases"] = score.Cases,
                ["reliable"] = score.Reliable,
                ["covered"] = score.Covered,
                ["overstatement"] = Json.Number(score.Overstatement),
            }),
        };
        return (new("reliability", document, [.. drawn.Select(Row)], summary, verdict), leading.MeetsItsAims);
    }

    private static string Unjudged(ReliabilityCase[] cases) =>
        $" {cases.Length} are left out of the scores: their values are below every bound on a torus, so that all that is "
        + $"certified is a ball about zero, too wide to judge by. Of these, {cases.Count(item => item.HasProvedSaddle)} have "
        + $"a proved saddle, and {cases.Count(item => item.Estimates[0]?.Estimate.IsReliable == true)} call themselves reliable.";

    private static Plot Draw(ReliabilityCase[] cases)
    {
        const double Most = 1e3;
        double least = 1e-3 / cases[0].Input.Sum();
        IEnumerable<(double, double?)> Points(bool reliable) =>
            cases
                .Select(item => item.Estimates[0])
                .OfType<Comparison>()
                .Where(item => item.Estimate.IsReliable == reliable)
                .Select(item =>
                    (
                        Math.Clamp(item.ErrorEstimate / item.Envelope, least, Most),
                        (double?)Math.Clamp(item.ErrorOverEnvelope, least, Most)
                    )
                );
        return new Plot(
            "Order 0: the error against its estimate",
            new("error estimate / envelope", Logarithmic: true),
            new("error / envelope", Logarithmic: true)
        )
            .Points("called reliable", 0, Points(reliable: true))
            .Points("called unreliable", 1, Points(reliable: false))
            .Line("error = error estimate", Plot.Black, [(least, least), (Most, Most)], dashed: true);
    }

    private static JsonObject Row(ReliabilityCase item) =>
        new()
        {
            ["network"] = item.Network,
            ["in"] = Json.Array(item.Input),
            ["out"] = Json.Array(item.Output),
            ["regime"] = item.Estimates[0] is { } leading ? Json.Name(leading.Estimate.Regime) : null,
            ["reliable"] = item.Estimates[0]?.Estimate.IsReliable ?? false,
            ["provedSaddle"] = item.HasProvedSaddle,
            ["errorOverEnvelope"] = Json.Number(item.IsJudged ? item.Estimates[0]?.ErrorOverEnvelope : null),
            ["errorEstimateOverEnvelope"] = Json.Number(item.Estimates[0]?.ErrorEstimate / item.Estimates[0]?.Envelope),
        };
}
