using System.Text.Json.Nodes;

namespace Bosonic.Verify;

/// <summary>Writes up an <see cref="AccuracyStudy"/>.</summary>
internal static class AccuracyReport
{
    public static Report Create(AccuracyStudy study, string program, string command)
    {
        string verdict = string.Join(' ', Verdict(study));
        Document document = new Document($"Accuracy of {Text.Shorten(program)}")
            .Paragraph($"**{Document.Escape(verdict)}**")
            .Figure(
                "digits",
                "Correct digits against N, in the worst region of each network",
                AccuracyFigures.Overview(study).ToSvg()
            )
            .Paragraph(
                "Correct digits are -log₁₀ of the relative error against the certified value for the same matrix of doubles. "
                    + "Only numbers that the program gave have them, and NaN has none. Suppressed events, and values too small "
                    + "for a double, are left out. A series ends after three answers in a row with no correct digit, at a crash, "
                    + "or when its answers near the timeout."
            )
            .Heading("Worst first")
            .Table(
                [
                    "Network",
                    "Region",
                    "Loses half at N",
                    "Loses all at N",
                    "Answers up to N",
                    "Fewest digits",
                    "Without an answer",
                ],
                study.Series.Select(TableRow)
            )
            .Paragraph(
                string.Join(
                    '\n',
                    from region in AccuracyStudy.AllRegions
                    where study.Series.Any(series => series.Region == region.Name)
                    select $"- **{region.Name}**: {region.Meaning}."
                )
            );
        AccuracySeries worst = study.Series[0];
        if (worst.Points.FirstOrDefault(point => point.Total == (worst.LosesAll ?? worst.LosesHalf)) is { } example)
        {
            document.Paragraph(
                Document.Escape(
                    $"For example, on {worst.Network} with {example.Question} the truth is "
                        + $"{example.Answer.Counterpart(example.Truth).ToDecimal(12).Centre}, and the program's answer is "
                        + $"{example.Answer.Text}."
                )
            );
        }

        foreach (IGrouping<string, AccuracySeries> network in study.Series.GroupBy(series => series.Network))
        {
            document
                .Heading(network.Key)
                .Figure(
                    $"digits-{network.Key.Replace(':', '-')}",
                    $"Correct digits against N on {network.Key}",
                    AccuracyFigures.OfNetwork(network).ToSvg()
                );
        }

        return new(
            "accuracy",
            document.Heading("To repeat it").Code(command),
            [.. study.Series.SelectMany(series => series.Points.Select(point => DataRow(series, point)))],
            Summary(study, verdict, program),
            verdict
        );
    }

    private static IEnumerable<string> Verdict(AccuracyStudy study)
    {
        string extent =
            $"{(study.Series.All(series => series.End == SeriesEnd.Limit) ? "" : "wherever it answers, ")}"
            + $"up to N = {study.AnsweredUpTo}";
        yield return study.AnsweredUpTo is null ? "The program gave no number."
            : study.LosesHalf is null ? $"The program keeps at least half of its 16 digits {extent}."
            : $"The program first loses half of its 16 digits at N = {study.LosesHalf}, and "
                + $"{(study.LosesAll is int all ? $"all of them at N = {all}" : $"keeps at least one {extent}")}.";
        (string What, Func<AccuracySeries, int?> First)[] shortfalls =
        [
            ("crashes or reports an error", series => series.FirstCrash?.Total),
            ("is too slow or too large to go on", series => series.SlowAt),
            ("skips cases", series => series.FirstSkip?.Total),
        ];
        foreach ((string what, Func<AccuracySeries, int?> first) in shortfalls)
        {
            if (study.Series.Select(first).OfType<int>().ToArray() is { Length: > 0 } totals)
            {
                yield return $"In {totals.Length} of {study.Series.Count} series it {what}, first at N = {totals.Min()}.";
            }
        }

        if (study.IsCutShort)
        {
            yield return "The time ran out before every series had ended.";
        }

        if (study.LooksLikeSinglePrecision)
        {
            yield return Hints.SinglePrecision;
        }
    }

    private static string[] TableRow(AccuracySeries series)
    {
        static string? From(string what, AccuracyPoint? point) =>
            point is null ? null : $"{what} at N = {point.Total}: {Text.Shorten(point.Answer.Text, 120)}";
        string?[] shortfalls =
        [
            From("unsupported", series.FirstSkip),
            From("crashed", series.FirstCrash),
            From("slow", series.Points.LastOrDefault(point => point.Answer.IsSlow))
                ?? (series.SlowAt is int slow ? $"slow at N = {slow}, as foreseen from the answers before" : null),
            series.End == SeriesEnd.OutOfTime ? "the time ran out" : null,
        ];
        return
        [
            series.Network,
            series.Region,
            Figures.Brief(series.LosesHalf, 6),
            Figures.Brief(series.LosesAll, 6),
            Figures.Brief(series.AnsweredUpTo, 6),
            series.FewestDigits is double digits ? FormattableString.Invariant($"{digits:0.0}") : "–",
            string.Join("; ", shortfalls.OfType<string>().DefaultIfEmpty("–")),
        ];
    }

    private static JsonObject Summary(AccuracyStudy study, string verdict, string program) =>
        new()
        {
            ["verdict"] = verdict,
            ["program"] = program,
            ["losesHalfAt"] = study.LosesHalf,
            ["losesAllAt"] = study.LosesAll,
            ["answeredUpTo"] = study.AnsweredUpTo,
            ["slowAt"] = study.Series.Min(series => series.SlowAt),
            ["crashedAt"] = study.Series.Min(series => series.FirstCrash?.Total),
            ["unsupportedAt"] = study.Series.Min(series => series.FirstSkip?.Total),
            ["series"] = Json.Array(study.Series, series => new JsonObject
            {
                ["network"] = series.Network,
                ["region"] = series.Region,
                ["losesHalfAt"] = series.LosesHalf,
                ["losesAllAt"] = series.LosesAll,
                ["answeredUpTo"] = series.AnsweredUpTo,
                ["slowAt"] = series.SlowAt,
                ["crashedAt"] = series.FirstCrash?.Total,
                ["unsupportedAt"] = series.FirstSkip?.Total,
                ["stoppedBy"] = Json.Name(series.End),
                ["faults"] = series.Points.Count(point => point.Answer.Kind is not (AnswerKind.Number or AnswerKind.Unsupported)),
            }),
        };

    private static JsonObject DataRow(AccuracySeries series, AccuracyPoint point)
    {
        static string? Number(Rational? value) => value is { } number ? Figures.Exactly(number.ToDouble()) : null;
        (Answer answer, DecimalEnclosure truth) = (point.Answer, point.Truth.Enclosure.ToDecimal(20));
        JsonObject row = new()
        {
            ["network"] = series.Network,
            ["region"] = series.Region,
            ["n"] = point.Total,
            ["in"] = Json.Array(point.Question.Input),
            ["out"] = Json.Array(point.Question.Output),
            ["trueRe"] = truth.Real,
            ["trueIm"] = truth.Imaginary,
            ["answerRe"] = answer.Kind == AnswerKind.NotFinite ? "NaN" : Number(answer.Amplitude?.Re),
            ["answerIm"] = answer.Kind == AnswerKind.NotFinite ? "NaN" : Number(answer.Amplitude?.Im),
            ["correctDigits"] = point.Digits is double digits ? Math.Round(digits, 2) : null,
            ["fault"] = answer.Kind switch
            {
                AnswerKind.Number => null,
                AnswerKind.NotFinite => "NaN or infinity",
                _ => answer.Text,
            },
            ["outcome"] = answer.IsValue ? "number" : answer.IsSlow ? "slow" : answer.IsFailure ? "crashed" : "unsupported",
            ["trueProbability"] = point.Truth.SquaredModulus.ToDecimal(20).Real,
            ["answerProbability"] = Number(answer.Probability),
        };
        if (point.Question.Setting is not null)
        {
            Array.ForEach(["trueRe", "trueIm", "answerRe", "answerIm"], name => row.Remove(name));
            (row["out"], row["trueProbability"]) = (point.Question.Outcome, truth.Real);
            row["options"] = string.Join(' ', point.Question.Options);
        }

        return row;
    }
}
