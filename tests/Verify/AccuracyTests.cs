using System.Text.Json.Nodes;
using static Bosonic.Verify.Tests.Subjects;

namespace Bosonic.Verify.Tests;

public class AccuracyTests
{
    [Fact]
    public void AStudyFindsWhereDigitsAreLost()
    {
        AccuracyStudy study = Run(
            Times((n, _) => n.Sum() >= 12 && n.Length == 4 ? double.NaN : 1 + (2 * Math.Pow(10, n.Sum() - 16))),
            40
        );
        Assert.Equal(("haar:4:1", 8, 12), (study.Series[0].Network, study.LosesHalf, study.LosesAll));
        Assert.Equal(15, study.Series.First(series => series.Network == "haar:3:1").LosesAll);
        Document page = AccuracyReport.Create(study, "fading", "").Document;
        Assert.Equal("digits.svg", page.Figures.Keys.First());
        Assert.All(["NaN or infinity", "half of the digits"], label =>
            Assert.Contains(label, page.Figures["digits.svg"], StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(21, 26)]
    [InlineData(33, 67)]
    [InlineData(129, 171)]
    public void TheFirstSizesAreExact(int half, int all)
    {
        AccuracyStudy study = Run(Times((n, _) => n.Max() >= all ? -1 : n.Sum() >= half ? 1.0001 : 1), new(200, 1, 2));
        Assert.Equal((half, all), (study.LosesHalf, study.LosesAll));
    }

    [Theory]
    [InlineData("crashedAt", "crashed")]
    [InlineData("unsupportedAt", "unsupported")]
    [InlineData("slowAt", "slow")]
    public void NoAnswerLosesNoDigits(string field, string end)
    {
        Subject subject = Taking(
            question => end == "slow" ? 1.0 * Math.Pow(2, question.Total - 30) : 0,
            Times(
                (n, _) =>
                    n.Sum() < 33 ? 1 : throw (end == "crashed" ? new OverflowException() : new UnsupportedCaseException("no"))
            )
        );
        JsonObject summary = AccuracyReport.Create(Run(subject, new(40, 2, 2)), "", "").Summary;
        Assert.Equal(
            [("answeredUpTo", 32), (field, 33)],
            summary
                .Where(entry => entry.Key is not ("verdict" or "program" or "series") && entry.Value is not null)
                .Select(entry => (entry.Key, (int)entry.Value))
        );
        Assert.All(summary["series"].AsArray(), series => Assert.Equal(end, (string)series["stoppedBy"]));
    }

    // Some of these probabilities are below 1e-308.
    [Fact]
    public void ACorrectProbabilityKeepsItsDigitsAsFarAsADoubleCan()
    {
        AccuracyStudy study = Run(Subject.OfProbabilities(RightProbability, InputsAre.Rows), new(1100, 2, 2));
        Assert.Equal((null, 1100), (study.LosesHalf, study.AnsweredUpTo));
        Assert.Contains(study.Series, series => series.AnsweredUpTo < 1100);
    }

    [Fact]
    public void ATwoModeProgramIsMeasuredWhereItAnswers() =>
        Assert.Equal(
            "The program keeps at least half of its 16 digits wherever it answers, up to N = 6. "
                + "In 12 of 16 series it skips cases, first at N = 1.",
            AccuracyReport.Create(Run(Subject.OfAmplitudes(TwoModes, InputsAre.Rows), 6), "", "").Verdict
        );

    [Fact]
    public void OnePauseIsNotSlowness()
    {
        HashSet<int> compiled = [];
        Subject subject = Taking(question => question.Total > 12 && compiled.Add(question.Total / 4) ? 1.5 : 0);
        Assert.All(Run(subject, new(20, 2, 2)).Series, series => Assert.Equal(SeriesEnd.Limit, series.End));
        compiled.Clear();
        CheckOptions options = new() { Law = "vacuum", Cases = 1, Reach = 20, MaxModes = 1 };
        Assert.Equal(ClimbEnd.Limit, LawChecker.CheckSubject(subject, options).Reach.StoppedBy);
    }

    [Fact]
    public void SinglePrecisionIsSuggested() =>
        Assert.True(
            Run(
                Subject.OfProbabilities((u, n, m) => (float)RightProbability(u, n, m), InputsAre.Rows),
                3
            ).LooksLikeSinglePrecision
        );

    private static AccuracyStudy Run(Subject subject, Sizes sizes) =>
        AccuracyStudy.Run(subject, sizes, TimeSpan.FromSeconds(10), null, null, default);
}
