namespace Bosonic.Exact.Tests;

/// <summary>The time limit, on a clock that the tests move.</summary>
public class DeadlineTests
{
    private static readonly Network s_rotation = Network.FromMatrix(
        Support.Matrix("cos(0.01) sin(0.01)", "-sin(0.01) cos(0.01)"),
        InputsAre.Rows
    );

    private readonly Clock _clock = new();

    [Fact]
    public void TheLoopSaysWhyItStopped()
    {
        Reason givenUp = new(Obstacle.Precision, "no luck", "try again");
        (int, Reason) Doubling(int wanted, double secondsEach, int most = int.MaxValue) =>
            Refinement.Run<int, int>(
                1,
                step => step,
                (step, result) =>
                    result >= wanted ? null
                    : step >= most ? new(givenUp)
                    : new(2 * step, 2 * step * secondsEach),
                Within(10)
            );
        Assert.Equal((8, null), Doubling(7, 1));
        Assert.Equal((4, givenUp), Doubling(7, 1, most: 4));
        (int reached, Reason stop) = Doubling(100, 1);
        Assert.Equal((8, Obstacle.TimeLimit), (reached, stop.Obstacle));
        Assert.Contains("16 s", stop.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void ALaterAttemptThatRunsOutOfTimeLeavesTheOneBefore()
    {
        Deadline deadline = Within(10);
        int Attempt(int step)
        {
            _clock.Seconds += 6;
            deadline.Check();
            return step;
        }

        Assert.Equal((1, deadline.OutOfTime), Refinement.Run<int, int>(1, Attempt, (step, _) => new(step + 1, 0), deadline));
    }

    [Fact]
    public void WorkThatIsSlowerThanPredictedIsStopped()
    {
        int[] counts = [.. Enumerable.Repeat(100, 6)];
        EvaluationOptions options = new() { Deadline = Within(100), Arithmetic = Arithmetic.Exact };
        NoAnswerException stop = Assert.Throws<NoAnswerException>(() =>
            Amplitudes.Compute(Network.Haar(6, 1), counts, counts, options, _clock)
        );
        Assert.Equal(options.Deadline.OutOfTime, stop.Reason);
    }

    [Fact]
    public void OneDeadlineCoversEveryRowAndEveryPoint()
    {
        EvaluationOptions Options() => new() { Deadline = Within(100), Threads = 1 };
        int rows = 0;
        Assert.Throws<NoAnswerException>(() =>
            Distribution.OfBosons(s_rotation, [50, 50], Options()).Rows(_clock).Select(_ => rows++).ToList()
        );
        Assert.Equal(6, rows);
        Ray ray = new(s_rotation, [1, 1], [1, 1], [.. Enumerable.Range(1, 50)], Options());
        Assert.Equal(Obstacle.TimeLimit, Assert.Throws<NoAnswerException>(() => ray.Compute(_clock)).Reason.Obstacle);
    }

    [Fact]
    public void AZeroThatThereIsNoTimeToProveSaysSo()
    {
        (int[] input, int[] output) = ([20001, 20001], [20001, 20001]);
        double first = Amplitudes.PredictSeconds(Network.BeamSplitter, input, output, new() { Threads = 1 });
        CertifiedValue value = Amplitudes.Compute(
            Network.BeamSplitter,
            input,
            output,
            new() { Deadline = Within(1.01 * first), Threads = 1 }
        );
        Assert.Equal((null, Obstacle.TimeLimit, value.Status.Reason), (value.IsZero, value.CutShort.Obstacle, value.CutShort));
        Assert.Same(ZeroStatus.Zero, Amplitudes.Compute(Network.BeamSplitter, input, output).Status);
    }

    [Fact]
    public void TheDigitsAreTheSameUnderAnyLimitOrSayThatTheyAreCutShort()
    {
        Scalar[,] matrix = Grid.Create(13, 13, (k, l) => Network.Fourier(13)[k, l]);
        CertifiedValue unlimited = Permanents.Compute(matrix);
        HashSet<string> outcomes = [];
        for (double limit = 1e-5; limit < 0.1; limit *= 1.7)
        {
            foreach ((int threads, LaneWidth width) in new[] { (1, Lanes.Widest), (2, Lanes.Widest), (1, LaneWidth.Bits256) })
            {
                try
                {
                    CertifiedValue value = Permanents.Compute(
                        matrix,
                        options: new()
                        {
                            Deadline = Within(limit),
                            Threads = threads,
                            Width = width,
                        }
                    );
                    outcomes.Add(value.CutShort is null ? $"{value} {value.Exact}" : "cut short");
                    Support.AssertHolds(value.Enclosure, unlimited.Exact.Enclose(100));
                }
                catch (NoAnswerException refusal) when (refusal.Reason.Obstacle == Obstacle.TimeLimit)
                {
                    outcomes.Add("refused");
                }
            }
        }

        Assert.Equal(new[] { $"{unlimited} {unlimited.Exact}", "cut short", "refused" }.Order(), outcomes.Order());
    }

    // A prediction is for the steps of the plan, so it holds only if they are enough.
    [Theory]
    [InlineData(Method.Auto, 3000, 5000, 20)]
    [InlineData(Method.Roots, 3000, 5000, 20)]
    [InlineData(Method.Roots, 300, 500, 40)]
    [InlineData(Method.Walk, 300, 500, 20)]
    [InlineData(Method.Table, 300, 500, 20)]
    [InlineData(Method.Ryser, 30, 50, 20)]
    public void ATailTakesOnlyTheStepThatWasPlanned(Method method, int each, int first, int digits)
    {
        EvaluationOptions options = new() { Method = method, Digits = digits };
        ValueRequest request = ValueRequest.Amplitude(s_rotation, [each, each], [first, (2 * each) - first], options);
        Solution solution = request.Build(options).Solvers.Single().Solve(Workers.Serial);
        Assert.Equal((1, null), (solution.Steps.Count, solution.Stop));
        Support.AssertHolds(
            request.Compute().Enclosure,
            Amplitudes
                .Compute(s_rotation, [each, each], [first, (2 * each) - first], new() { Method = Method.Table, Digits = 60 })
                .Enclosure
        );
    }

    [Fact]
    public void ADistributionForeseesWhatItsRecurrenceLoses()
    {
        Formula[,] entries = Grid.Create(2, 2, (k, l) => s_rotation[k, l].Formula);
        ExpansionPlan plan = new(entries, [150, 150], [0, 0], bits: 90, Arithmetic.Auto);
        Assert.All(plan.Coefficients(attempt: 0, Workers.Serial), value => Assert.True(value.HasRelativeAccuracy(90)));
    }

    [Fact]
    public void ThePredictionCountsTheLengthOfTheEntries()
    {
        double Seconds(int digits) =>
            Amplitudes.PredictSeconds(
                Network.Haar(3, 1),
                [3, 3, 3],
                [3, 3, 3],
                new()
                {
                    Method = Method.Walk,
                    Arithmetic = Arithmetic.Ball,
                    Digits = digits,
                    Threads = 1,
                }
            );
        Assert.InRange(Seconds(20_000) / Seconds(2000), 30, 100);
    }

    [Fact]
    public void ThePredictionCountsEnclosingAnExactValue()
    {
        static double Seconds(int modes)
        {
            int[] ones = [.. Enumerable.Repeat(1, modes)];
            return Amplitudes.PredictSeconds(Network.Fourier(modes), ones, ones, new() { Digits = 30_000 });
        }

        Assert.True(Seconds(7) > 10 * Seconds(8));
    }

    private Deadline Within(double seconds) => new(TimeSpan.FromSeconds(seconds), _clock);

    // It stands still, but for 20 seconds at each report of progress.
    private sealed class Clock : TimeProvider, IProgress<double>
    {
        public double Seconds { get; set; }

        public override long TimestampFrequency => 1000;

        public override long GetTimestamp() => (long)(1000 * Seconds);

        public void Report(double value) => Seconds += 20;
    }
}
