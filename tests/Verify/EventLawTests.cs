namespace Bosonic.Verify.Tests;

public class EventLawTests
{
    private static readonly CheckOptions s_options = new()
    {
        Events = true,
        MaxBosons = 5,
        Cases = 60,
    };

    // Each fault, with the most bosons that its counterexample can need and the options that it must keep.
    private static readonly Dictionary<string, (EventFunction Subject, int Bosons, string Options)> s_faults = new()
    {
        ["overlap taken for visibility"] = (
            (e, n, output) => Right(e.Visibility is { } v ? e.WithVisibility(v * v) : e, n, output),
            2,
            "--visibility"
        ),
        ["amplitude taken for efficiency"] = (
            (e, n, output) =>
                Right(e.Efficiency is { } all ? e.WithEfficiency([.. all.Select(each => each * each)]) : e, n, output),
            1,
            "--efficiency"
        ),
        ["click taken for one"] = ((e, n, output) => Right(e, n, OutputEvent.Parse($"{output}".Replace("+", ""))), 3, ""),
    };

    public static TheoryData<string> Faults => [.. s_faults.Keys];

    [Theory]
    [MemberData(nameof(Faults))]
    public void EachFaultIsCaughtAndShrunkToItsFlaw(string name)
    {
        (EventFunction subject, int bosons, string options) = s_faults[name];
        Counterexample example = LawChecker
            .CheckSubject(Subject.OfEvents(subject), s_options with { Law = "certified-event", Cases = 200 })
            .Laws.Single()
            .Counterexample;
        Assert.InRange(example.Input.Sum(), 1, bosons + 1);
        Assert.Equal(
            options,
            string.Concat(example.Question.Options.Where(word => word.StartsWith("--", StringComparison.Ordinal)))
        );
        Assert.Equal(
            Right(example.Experiment, [.. example.Input], example.Event),
            example.Certified.Enclosure.ToComplex().Real,
            1e-12
        );
    }

    [Fact]
    public void ACorrectSubjectPassesAndClimbs()
    {
        CheckResult result = LawChecker.CheckSubject(Subject.OfEvents(Right), s_options with { Cases = 12, Reach = 8 });
        Assert.Equal((EventLaws.All.Length, null), (result.Passed, result.Reach.WrongAt));
    }

    [Fact]
    public void ASubjectWithoutEventsHasShownNothing()
    {
        CheckResult result = LawChecker.Check(Subjects.Right, InputsAre.Rows, s_options with { Cases = 3 });
        Assert.Equal((Verdict.Undecided, 0, 0), (result.Verdict, result.Passed, result.Failed));
    }

    [Fact]
    public void TheAccuracyOfEventsIsThatOfTheirProbabilities()
    {
        // An absolute error of 1e-12 swamps eight clicks at a low efficiency, and nothing else.
        Subject subject = Subject.OfEvents((e, n, output) => Right(e, n, output) + 1e-12);
        AccuracyStudy study = AccuracyStudy.Run(
            subject,
            new(8, 1, 8) { Events = true },
            TimeSpan.FromMinutes(10),
            null,
            null,
            default
        );
        Assert.Equal(("haar:8:1", "clicks"), (study.Series[0].Network, study.Series[0].Region));
        Assert.InRange(study.LosesAll.Value, 7, 8);
        Assert.All(study.Series.Where(series => series.Region != "clicks"), series => Assert.Null(series.LosesHalf));
    }

    private static double Right(Experiment experiment, int[] input, OutputEvent output) =>
        Probabilities.Compute(experiment, input, output, new() { Threads = 1 }).Enclosure.ToComplex().Real;
}
