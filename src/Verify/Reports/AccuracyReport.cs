using System.Text.Json.Nodes;

namespace Bosonic.Verify;

/// <summary>Draws an <see cref="AccuracyStudy"/>.</summary>
internal static class AccuracyReport
{
    public static Report Create(List<AccuracySeries> study, string program, int maxTotal, string command)
    {
        (int? half, int? all) = (study.Min(series => series.LosesHalf), study.Min(series => series.LosesAll));
        string verdict = half is null
            ? $"The program keeps at least half of its 16 digits up to N = {maxTotal}."
            : $"The program first loses half of its 16 digits at N = {half}, and "
                + $"{(all is null ? $"keeps at least one up to N = {maxTotal}" : $"all of them at N = {all}")}.";
        Document document = new Document($"Accuracy of {Text.Shorten(program)}")
            .Paragraph($"**{verdict}**")
            .Paragraph(
                "Correct digits are -log₁₀ of the relative error against the certified value for the same matrix of "
                    + "doubles. Suppressed events are left out. "
                    + "A series ends after three answers in a row with no correct digit, or when the program fails to answer."
            )
            .Heading("Worst first")
            .Table(
                ["Network", "Region", "Loses half at N", "Loses all at N", "Tried up to N", "Fewest digits", "Faults"],
                study.Select(series =>
                    new[]
                    {
                        series.Network,
                        series.Region,
                        Figures.Brief(series.LosesHalf, 6),
                        Figures.Brief(series.LosesAll, 6),
                        Figures.Brief(series.Points.Max(point => (int?)point.Total), 6),
                        series.Points.Count == 0
                            ? "–"
                            : FormattableString.Invariant($"{series.Points.Min(point => point.Digits):0.0}"),
                        series.Points.FirstOrDefault(point => point.Fault is not null) is { } first
                            ? $"from N = {first.Total}: {Text.Shorten(first.Fault!, 120)}"
                            : "none",
                    }
                )
            )
            .Paragraph(string.Join('\n', AccuracyStudy.Regions.Select(region => $"- **{region.Name}**: {region.Meaning}.")));
        if (study[0].Points.FirstOrDefault(point => point.Digits < 1) is { } worst)
        {
            document.Paragraph(
                Document.Escape(
                    $"For example, on {study[0].Network} with {Occupations.Format(worst.Input)} → "
                        + $"{Occupations.Format(worst.Output)} the truth is "
                        + $"{worst.Truth.ToDecimal(8).Centre}, and the program gives "
                        + $"{(worst.Answer is Complex answer ? Figures.Exactly(answer) : "no answer")}."
                )
            );
        }

        foreach (IGrouping<string, AccuracySeries> network in study.GroupBy(series => series.Network))
        {
            document
                .Heading(network.Key)
                .Figure(
                    $"digits-{network.Key.Replace(':', '-')}",
                    $"Correct digits against N on {network.Key}",
                    Draw(network).ToSvg()
                );
        }

        JsonObject summary = new()
        {
            ["verdict"] = verdict,
            ["program"] = program,
            ["losesHalfAt"] = half,
            ["losesAllAt"] = all,
            ["series"] = Json.Array(study, series => new JsonObject
            {
                ["network"] = series.Network,
                ["region"] = series.Region,
                ["losesHalfAt"] = series.LosesHalf,
                ["losesAllAt"] = series.LosesAll,
                ["faults"] = series.Points.Count(point => point.Fault is not null),
            }),
        };
        return new(
            "accuracy",
            document.Heading("To repeat it").Code(command),
            [.. study.SelectMany(series => series.Points.Select(point => Row(series, point)))],
            summary,
            verdict
        );
    }

    private static Plot Draw(IGrouping<string, AccuracySeries> network)
    {
        Plot plot = new(
            $"Correct digits on {network.Key}",
            new("number of bosons N", Minimum: 0),
            new("correct digits", Minimum: -1.5, Maximum: AccuracyStudy.FullDigits + 0.5)
        );
        foreach ((int style, var region) in AccuracyStudy.Regions.Index())
        {
            List<(double, double?)> digits =
            [
                .. network
                    .Single(series => series.Region == region.Name)
                    .Points.Select(point => ((double)point.Total, point.Fault is null ? point.Digits : (double?)null)),
            ];
            plot.Line(null, style, digits).Points(region.Name, style, digits);
        }

        List<(double, double?)> faults =
        [
            .. network
                .SelectMany(series => series.Points)
                .Where(point => point.Fault is not null)
                .Select(point => ((double)point.Total, (double?)-0.8)),
        ];
        return faults.Count == 0 ? plot : plot.Points("NaN or no answer", Plot.Black, faults, hollow: true);
    }

    private static JsonObject Row(AccuracySeries series, AccuracyPoint point) =>
        new()
        {
            ["network"] = series.Network,
            ["region"] = series.Region,
            ["n"] = point.Total,
            ["in"] = Json.Array(point.Input),
            ["out"] = Json.Array(point.Output),
            ["trueRe"] = point.Truth.ToDecimal(20).Real,
            ["trueIm"] = point.Truth.ToDecimal(20).Imaginary,
            ["answerRe"] = point.Answer is Complex re ? Figures.Exactly(re.Real) : null,
            ["answerIm"] = point.Answer is Complex im ? Figures.Exactly(im.Imaginary) : null,
            ["correctDigits"] = Math.Round(point.Digits, 2),
            ["fault"] = point.Fault,
        };
}
