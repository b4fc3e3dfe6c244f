namespace Bosonic.Verify.Tests;

public class ScalingTests
{
    [Theory]
    [InlineData("bs", "1,1", "1,1")]
    [InlineData("bs", "3,1", "2,2")]
    [InlineData("bs", "2,1", "1,2")]
    [InlineData("tritter", "1,1,1", "1,1,1")]
    [InlineData("tritter", "2,1,1", "1,2,1")]
    public void EachOrderGainsOnePowerOfNOnThePapersRays(string network, string input, string output)
    {
        ScalingStudy study = Study(network, input, output, 1000);
        Assert.Equal(LawVerdict.Holds, study.Verdict);
        Assert.All(Enumerable.Range(0, 3), order => Assert.Equal(-1 - order, study.Slopes[order].Value, 0.15));
    }

    // The second ray ends near 1e-20554354.
    [Theory]
    [InlineData("2,1", "1,2")]
    [InlineData("1,9", "1,9")]
    public void ToABillionBosonsEachOrderIsFittedAboveItsFloorAndStaysWithinItsErrorEstimate(string input, string output)
    {
        ScalingStudy study = Study("bs", input, output, 1_000_000_000);
        Assert.True(study.Verdict == LawVerdict.Holds && study.Points[^1].Total > 999_999_990);
        Assert.All(Enumerable.Range(0, 3), order => Assert.Equal(-1 - order, study.Slopes[order].Value, 0.15));
        double[] best = [.. study.Fits.Select(fit => fit.Best.Value.Total)];
        Assert.True(best[0] > best[1] && best[1] > best[2]);
        Assert.All(study.Points.Where(point => point.Total > 100).SelectMany(point => point.Orders), order =>
            Assert.True(order.Error <= order.ErrorEstimate)
        );
    }

    [Theory]
    [InlineData(1.002, 0)]
    [InlineData(2, 0)]
    [InlineData(1, 0.25)]
    public void AWrongPrefactorFailsTheLaw(double factor, double powerOfN)
    {
        ScalingStudy wrong = new([
            .. Study("bs", "2,1", "1,2", 1000)
                .Points.Select(point =>
                    point with
                    {
                        Orders =
                        [
                            .. point.Orders.Select(right => new Comparison(point.Exact, right.Estimate)
                            {
                                Estimated = right.Estimated * factor * Math.Pow(point.Total, powerOfN),
                            }),
                        ],
                    }
                ),
        ]);
        Assert.Equal(LawVerdict.Fails, wrong.Verdict);
    }

    [Theory]
    [InlineData("bs", "1,5")]
    [InlineData("haar:4:1", "1,1,1,1")]
    public void SlowBeatsThatBendTheFitDoNotFailTheLaw(string network, string counts) =>
        Assert.Equal(LawVerdict.Holds, Study(network, counts, counts, 1000).Verdict);

    [Fact]
    public void TheLawHoldsFarBelowTheRangeOfADouble()
    {
        ScalingStudy study = Study("bs", "99,1", "99,1", 4000);
        Assert.Equal(LawVerdict.Holds, study.Verdict);
        Assert.True(study.Points[^1].Orders[0].Exponent < -308);
    }

    [Fact]
    public void ARayBelowEveryTorusBoundIsRefusedPastTheWalk()
    {
        NoAnswerException refusal = Assert.Throws<NoAnswerException>(() =>
            Study("fourier:4", "29,592,323,570", "720,81,36,677", 1_000_000_000)
        );
        Assert.Contains("below every bound on a torus", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TheCoefficientTendsToItsPrediction() =>
        Assert.Equal(13.0 / 36, Study("bs", "3,1", "2,2", 1000).Points[^1].Coefficient.Value, 1e-3);

    [Theory]
    [InlineData("fourier:4", "1,1,1,1", "1,1,1,1", 100, "not isolated")]
    [InlineData("bs", "2,8", "1,9", 100, "caustic")]
    [InlineData("bs", "2,0", "1,1", 100, "is exact")]
    [InlineData("bs", "2,1", "1,2", 7, "too few points")]
    public void SaysWhenThereIsNothingToJudge(string network, string input, string output, int maxTotal, string reason)
    {
        ScalingStudy study = Study(network, input, output, maxTotal);
        Assert.Equal(LawVerdict.NotApplicable, study.Verdict);
        Assert.Contains(reason, ScalingReport.Create(study, network, [], [], "").Verdict, StringComparison.Ordinal);
    }

    [Fact]
    public void AReportReplacesOnlyItsOwnFiles()
    {
        using TemporaryFolder folder = new();
        Report report = ScalingReport.Create(Study("bs", "2,1", "1,2", 30), "bs", [2, 1], [1, 2], "");
        string notes = folder.Write("README.md", "my notes");
        Assert.Throws<InvalidInputException>(() => report.Write(folder.Root));
        Assert.Equal([notes], Directory.GetFiles(folder.Root));
        File.Move(notes, folder.PathOf("notes.md"));
        report.Write(folder.Root);
        report.Write(folder.Root);
        Assert.Equal("my notes", File.ReadAllText(folder.PathOf("notes.md")));
    }

    [Fact]
    public void UsersTextStaysText()
    {
        const string Hostile = "<script>x</script> ![a](b) | *c*\n# d";
        string html = new Document(Hostile)
            .Paragraph(Document.Escape(Hostile))
            .Code(Hostile)
            .Table(
                ["a"],
                [
                    [Hostile],
                ]
            )
            .ToHtml();
        Assert.All(["<script", "<img", "<em>", "<h1>d"], markup => Assert.DoesNotContain(markup, html, StringComparison.Ordinal));
        Assert.Equal("'=1+1,-1e-5,\"a,\"\"b\"\n", Csv.Line("=1+1", "-1e-5", "a,\"b"));
    }

    private static ScalingStudy Study(string network, string input, string output, int maxTotal) =>
        ScalingStudy.Run(
            MatrixSource.BuiltIn(network),
            Occupations.Parse(input),
            Occupations.Parse(output),
            maxTotal,
            new(),
            null,
            default
        );
}
