namespace Bosonic.Verify.Tests;

public class SampleTests
{
    private static readonly int[] s_three = [1, 1, 1, 0];
    private static readonly int[] s_six = [1, 1, 1, 1, 1, 1, .. new int[10]];
    private static readonly Experiment s_small = new(Network.Haar(4, 3));
    private static readonly Experiment s_large = new(Network.Haar(16, 1));

    private static readonly Dictionary<string, (Experiment Experiment, int[] Input, bool Lost)> s_cases = new()
    {
        ["ideal"] = (s_small, s_three, false),
        ["bunched"] = (s_small.WithVisibility(Scalar.Parse("0.8")), [2, 1, 0, 0], false),
        ["lossy"] = (s_small.WithTransmission(Scalar.Parse("0.7")), s_three, false),
        ["lossy matrix"] = (new(Changed(entry => entry * 0.8)), s_three, true),
        ["clicks"] = (s_small.WithDetectors(Detectors.Click).WithEfficiency(Scalar.Parse("0.5")), s_three, false),
        ["binned clicks"] = (
            s_small
                .WithDetectors(Detectors.Click)
                .WithBins([
                    [0, 1],
                    [3],
                ]),
            s_three,
            false
        ),
        ["given"] = (s_small.WithCondition(OutputEvent.CollisionFree), s_three, false),
        ["given unseen"] = (s_small.WithModes(0, 1).WithCondition(OutputEvent.Parse("[2,3] == 1")), s_three, false),
        ["heralded"] = (s_small.WithHeralds(new Dictionary<int, int> { [2] = 1 }), [1, 1, 0], false),
        ["rounded"] = (new(Changed(Rounded)), s_three, false),
        ["rounded, heralded"] = (
            new Experiment(Changed(Rounded)).WithHeralds(new Dictionary<int, int> { [2] = 1 }),
            [1, 1, 0],
            false
        ),
        ["amplifying"] = (new Experiment(Changed(entry => entry * 1.004)).WithModes(0, 1, 2), s_three, false),
        ["rounded overlaps"] = (
            new Experiment(Network.BeamSplitter).WithOverlap(
                new Scalar[,]
                {
                    { 1, Scalar.Parse("1.000001") },
                    { Scalar.Parse("1.000001"), 1 },
                }
            ),
            [1, 1],
            false
        ),
    };

    public static TheoryData<string> Cases => [.. s_cases.Keys];

    // This is the whole theorem, checked by summing over every pair of samples.
    [Theory]
    [MemberData(nameof(Cases))]
    public void TheEvidenceHasAMeanOfAtMostOne(string name)
    {
        (SampleSource source, Contest contest) = Whole(name);
        Assert.All(
            contest
                .Contenders.Select(rival => rival.Logs)
                .Concat(contest.Marginals.Select(mode => mode.Logs))
                .Append(contest.Model),
            logs => Assert.InRange(logs.Sum(log => Math.Exp(log.Low)), 0, 1 + 1e-14)
        );
        int[] possible = [.. Enumerable.Range(0, source.Outputs.Length).Where(output => source.Chances[output] > 0)];
        Assert.All(possible, output =>
            Assert.True(Math.Log(source.Chances[output]) <= contest.Model[output].High + contest.LogAllowance + 1e-10)
        );
        double mean = 0;
        foreach ((int first, int second) in possible.SelectMany(first => possible.Select(second => (first, second))))
        {
            long[] counts = new long[contest.Model.Length];
            counts[first]++;
            counts[second]++;
            mean += source.Chances[first] * source.Chances[second] * Math.Exp(contest.Weigh(counts).Total);
        }

        Assert.InRange(mean, 0.3, 1);
    }

    [Fact]
    public void TrueSamplersAreSeldomRejected()
    {
        Random random = new(1);
        int rejected = 0;
        foreach ((SampleSource source, Contest contest) in s_cases.Keys.Select(Whole))
        {
            for (int run = 0; run < 160; run++)
            {
                long[] counts = new long[contest.Model.Length];
                for (int left = 1 << random.Next(13); left > 0; left--)
                {
                    counts[source.Next(random)]++;
                }

                rejected += contest.Weigh(counts).Total >= Math.Log(100) ? 1 : 0;
            }
        }

        Assert.InRange(rejected, 0, 160 * s_cases.Count / 100);
    }

    [Fact]
    public void WrongSamplersOfSixPhotonsAreRejectedAndNamed()
    {
        Random random = new(2);
        SampleSource truth = new(s_large, s_six),
            classical = new(s_large.WithVisibility(0), s_six);
        (Rival Rival, List<int[]> Samples)[] faults =
        [
            (Rival.Classical, classical.Draw(300, random)),
            (Rival.Transposed, new SampleSource(s_large.WithNetwork(s_large.Network.Transposed), s_six).Draw(300, random)),
            (Rival.Uniform, [.. random.GetItems(truth.Outputs, 300)]),
            (Rival.Classical, [.. truth.Draw(1700, random), .. classical.Draw(300, random)]),
        ];
        foreach ((Rival rival, List<int[]> samples) in faults)
        {
            Assert.Equal([rival], SampleTester.Test(s_large, s_six, SampleSet.Of(samples)).Diagnoses);
        }

        Assert.All(BosonicAssert.Samples(s_large, s_six, truth.Draw(300, random)).Rivals, rival =>
            Assert.Equal(RivalStanding.Excluded, rival.Standing)
        );
    }

    [Fact]
    public void AVisibilityIsFittedUnderACondition()
    {
        Experiment lab = s_small.WithEfficiency(Scalar.Parse("0.6")).WithCondition(OutputEvent.Parse("[0,1,2,3] >= 2"));
        List<int[]> samples = new SampleSource(lab.WithVisibility(Scalar.Parse("0.7")), s_three).Draw(50_000, new(3));
        SampleAssessment result = SampleTester.Test(lab, s_three, SampleSet.Of(samples));
        Assert.Contains(Rival.Classical, result.Diagnoses);
        Assert.InRange(0.7, result.Visibility!.Low - 0.01, result.Visibility.High + 0.01);
        Assert.InRange(result.Visibility.High - result.Visibility.Low, 0.005, 0.08);
    }

    [Fact]
    public void AFaultWithNoNameIsRejectedAndNotMisnamed()
    {
        List<int[]> samples = new SampleSource(new(Network.Haar(4, 4)), s_three).Draw(2000, new(4));
        Assert.True(SampleTester.Test(s_small, s_three, SampleSet.Of(samples)) is { IsRejected: true, Diagnoses: [] });
        string message = Assert
            .Throws<VerificationException>(() =>
                BosonicAssert.Samples(s_cases["lossy"].Experiment, s_three, Enumerable.Repeat(new int[4], 20))
            )
            .Message;
        Assert.StartsWith("Rejected: 20 samples", message, StringComparison.Ordinal);
    }

    [Fact]
    public void AnImpossibleOutputRejectsAtOnce()
    {
        Experiment splitter = new(Network.BeamSplitter);
        (Experiment, int[])[] cases =
        [
            (splitter, [1, 1]),
            (splitter, [1, 0]),
            (splitter.WithDetectors(Detectors.Click), [0, 0]),
            (splitter.WithModes(0), [1]),
            (splitter.WithTransmission(Scalar.Parse("0.5")), [2, 1]),
            (
                splitter.WithOverlap(
                    new Scalar[,]
                    {
                        { 1, 1 },
                        { 1, 1 },
                    }
                ),
                [1, 1]
            ),
        ];
        foreach ((Experiment experiment, int[] output) in cases)
        {
            SampleAssessment result = SampleTester.Test(experiment, [1, 1], SampleSet.Of([output]));
            Assert.Equal(("0", true), (result.PValue, result.IsRejected));
            Assert.Equal(output, Assert.Single(result.Impossible));
        }

        Assert.Throws<InvalidInputException>(() =>
            SampleTester.Test(
                splitter.WithCondition(OutputEvent.Parse("[0] == 1")),
                [1, 1],
                SampleSet.Of([
                    [2, 0],
                ])
            )
        );
    }

    // The bosons that the rounding loses would fire this herald far more often than the source's flaw does.
    [Fact]
    public void RoundingThatMeetsARareConditionRejectsNoTrueSampler()
    {
        Experiment lab = new Experiment(MatrixFiles.ReadNetwork("[[0.708,0.707],[0.707,-0.707]]", InputsAre.Rows))
            .WithHeralds(new Dictionary<int, int> { [1] = 1 })
            .WithVisibility(Scalar.Parse("0.99"))
            .WithEfficiency(Scalar.Parse("0.99"), 1);
        SampleAssessment result = SampleTester.Test(lab, [1], SampleSet.OfCounts([([0], 100), ([1], 9900)]));
        Assert.StartsWith("Consistent, but not conclusive", $"{result}", StringComparison.Ordinal);
    }

    [Fact]
    public void ASlightLossBesideALosslessPathIsNotImpossible()
    {
        Experiment lab = new(MatrixFiles.ReadNetwork("[[0.997,0],[0,1.0000003]]", InputsAre.Rows));
        Assert.False(SampleTester.Test(lab, [1, 1], SampleSet.OfCounts([([1, 1], 199), ([0, 1], 1)])).IsRejected);
    }

    [Fact]
    public void AFewSamplesDoNotLookLikeAPass()
    {
        SampleAssessment result = BosonicAssert.Samples(s_small, s_three, new SampleSource(s_small, s_three).Draw(3, new(5)));
        Assert.Contains("cannot tell the experiment from classical particles", $"{result}", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ideal")]
    [InlineData("rounded")]
    [InlineData("rounded, heralded")]
    public void ATrillionCountsOfARenormalisingSimulatorAreConsistent(string name)
    {
        (Experiment experiment, int[] input, _) = s_cases[name];
        SampleSource source = new(experiment, input);
        SampleSet counts = SampleSet.OfCounts(
            source.Outputs.Zip(source.Chances, (output, chance) => ((IReadOnlyList<int>)output, (long)(1e12 * chance)))
        );
        Assert.Equal("1", SampleTester.Test(experiment, input, counts).PValue);
    }

    // With one boson and no rival but the uniform one, which equals the experiment, the evidence is a fraction.
    [Theory]
    [InlineData(14, 1)]
    [InlineData(90, 10)]
    [InlineData(700, 40)]
    public void ThePValueIsRoundedUpFromTheTrueOne(int left, int right)
    {
        Rational urns = Enumerable
            .Range(0, 16)
            .Select(step => (Rational)(1L << (2 * step)))
            .Aggregate((Rational)0, (sum, k) => sum + (Rising(k / 2, left) * Rising(k / 2, right) / Rising(k, left + right)));
        Rational truth = 6 / (1 + (2 * urns / 16 * ((Rational)2).Pow(left + right)));
        SampleAssessment result = SampleTester.Test(
            new(Network.BeamSplitter),
            [1, 0],
            SampleSet.OfCounts([([1, 0], left), ([0, 1], right)])
        );
        Assert.InRange((Rational.ParseDecimal(result.PValue) / truth).ToDouble(), 1, 1.25);
    }

    [Seeded(60)]
    public void LogarithmsEncloseTheTruth(Seed seed)
    {
        // Balls of 40 digits are the independent arithmetic.
        static Rational Exp(double x) => Scalar.Parse($"exp({Rational.FromDouble(x)})").Enclose(40).Real;
        static void IsLogOf(Interval log, Rational truth, double width) =>
            Assert.True(Exp(log.Low) <= truth && truth <= Exp(log.High) && log.High - log.Low <= width, $"{log}");

        Random random = seed.Start();
        double x = random.Pick(
            Math.ScaleB(1 + random.NextDouble(), random.Next(-1000, 1000)),
            1 + ((random.NextDouble() - 0.5) / 1e9)
        );
        IsLogOf(Logarithms.Log(x), Rational.FromDouble(x), 1e-13 * Math.Abs(Math.Log(x)));
        double y = random.Pick(1, 690) * (random.NextDouble() - 1);
        (double low, double high) = Logarithms.Exp(y);
        Assert.True(Rational.FromDouble(low) <= Exp(y) && Exp(y) <= Rational.FromDouble(high) && high - low <= 1e-12 * low);
        (double start, int n) = (1 + Math.Pow(4, 15 * random.NextDouble()), random.Next(60));
        IsLogOf(Logarithms.LogRising(start, n), Rising(Rational.FromDouble(start), n), 1e-8 + (1e-12 * start));
        int exponent = -random.Next(600);
        IsLogOf(Logarithms.LogOfReal(Enclosure.PowerOfTen(exponent, 20)), ((Rational)10).Pow(exponent), 1e-9);
    }

    private static Rational Rising(Rational x, int n) =>
        Enumerable.Range(0, n).Aggregate((Rational)1, (product, i) => product * (x + i));

    private static Complex Rounded(Complex entry) => new(Math.Round(entry.Real, 3), Math.Round(entry.Imaginary, 3));

    private static Network Changed(Func<Complex, Complex> change) =>
        Network.FromMatrix(Matrices.Create(4, 4, (k, l) => change(s_small.Network[k, l].ToComplex())), InputsAre.Rows);

    // The contest over every output, in the order of the source's.
    private static (SampleSource, Contest) Whole(string name)
    {
        (Experiment experiment, int[] input, bool lost) = s_cases[name];
        SampleSource source = new(experiment, input, lost);
        SampleSet all = SampleSet.OfCounts(source.Outputs.Select(output => ((IReadOnlyList<int>)output, 1_000_000L)));
        return (source, SampleTester.Prepare(new(experiment, input, new(), CancellationToken.None), all).Lineup.Compute(null));
    }
}
