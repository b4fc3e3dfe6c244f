using MathNet.Numerics;
using static Bosonic.Verify.Tests.Subjects;

namespace Bosonic.Verify.Tests;

public class ClimbTests
{
    // Each fault as a factor on the amplitude, and the least N at which it is not 1.
    private static readonly Dictionary<string, (Func<int[], int[], double> Factor, int First)> s_faults = new()
    {
        ["64-bit factorial"] = ((n, _) => n.Select(count => Overflow(SpecialFunctions.Factorial((BigInteger)count))).Max(), 21),
        ["the last input of three"] = ((n, _) => n is [_, _, >= 21] ? 1.001 : 1, 21),
        ["one output's count"] = ((_, m) => m.Length > 1 && m[1] >= 26 ? -1 : 1, 26),
        ["at one size only"] = ((n, _) => n.Length == 2 && n.Sum() == 26 ? double.NaN : 1, 26),
        ["total"] = ((n, _) => n.Sum() >= 33 ? 1 + 1e-6 : 1, 33),
        ["three full modes"] = ((n, m) => n.Length == 3 && n.Concat(m).Min() > 0 && n.Sum() >= 33 ? 0 : 1, 33),
        ["64-bit binomial in two modes"] = ((n, m) => n.Length == 2 ? Overflow(Binomial(n.Sum(), m[0])) : 1, 67),
    };

    // The time is ample, so that a busy machine changes nothing.
    private static readonly CheckOptions s_climb = new() { Law = "certified-value", Cases = 10, Reach = 200, ClimbSeconds = 600 };

    public static TheoryData<string> Faults => [.. s_faults.Keys];

    [Theory]
    [MemberData(nameof(Faults))]
    public void AFaultIsFoundWhereItBegins(string name)
    {
        (Func<int[], int[], double> factor, int first) = s_faults[name];
        CheckResult result = LawChecker.CheckSubject(Taking(_ => 0, Times(factor)), s_climb);
        Assert.Equal(
            (Verdict.Pass, first - 1, first, ClimbEnd.Wrong),
            (result.Verdict, result.Reach.RightUpTo, result.Reach.WrongAt, result.Reach.StoppedBy)
        );
        Assert.Contains($". First wrong at {first}: ", $"{result}", StringComparison.Ordinal);
        Assert.Empty(result.Hints);
    }

    [Fact]
    public void TheLibraryClimbsOnlyOnRequest()
    {
        Subject subject = Times((n, _) => n.Sum() > 14 ? 2 : 1);
        Assert.Null(LawChecker.CheckSubject(subject, new() { Cases = 2 }).Reach);
        BosonicAssert.ObeysLaws(subject, s_climb with { Reach = 0 });
        Assert.Contains(
            "First wrong at 15: 15 -> 15 on [[1]]: the amplitude is 2, but should be 1 (certified)",
            Assert.Throws<VerificationException>(() => BosonicAssert.ObeysLaws(subject, s_climb)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void ProbabilitiesClimbToo() =>
        Assert.Equal(
            21,
            LawChecker
                .CheckSubject(
                    Subject.OfProbabilities((u, n, m) => RightProbability(u, n, m) * (m.Max() > 20 ? 0.999 : 1), InputsAre.Rows),
                    s_climb
                )
                .Reach.WrongAt
        );

    [Theory]
    [InlineData(ClimbEnd.Limit, 24)]
    [InlineData(ClimbEnd.Error, 18)]
    [InlineData(ClimbEnd.Unsupported, 18)]
    [InlineData(ClimbEnd.Slow, 18)]
    public void NoAnswerIsNoWrongAnswer(ClimbEnd end, int rightUpTo)
    {
        int stops = 0;
        Subject subject = Taking(
            question => end == ClimbEnd.Slow && question.Total > 18 && ++stops > 0 ? 1000 : 0,
            Times((n, _) =>
                n.Sum() <= 18 ? 1
                : end == ClimbEnd.Error ? throw new OverflowException()
                : end == ClimbEnd.Unsupported ? throw new UnsupportedCaseException("cutoff")
                : 1
            )
        );
        ReachResult reach = LawChecker.CheckSubject(subject, s_climb with { Reach = 24 }).Reach;
        Assert.Equal((end, rightUpTo, null), (reach.StoppedBy, reach.RightUpTo, reach.WrongAt));
        Assert.InRange(stops, 0, 8);
    }

    [Fact]
    public void AnExponentialSubjectIsNeverAskedWhatItCannotAnswer()
    {
        double longest = 0;
        double Seconds(Question question)
        {
            double seconds = 1e-7 * Math.Pow(2, question.Total);
            longest = Math.Max(longest, seconds);
            return seconds;
        }

        ReachResult reach = LawChecker.CheckSubject(Taking(Seconds), s_climb).Reach;
        Assert.Equal((ClimbEnd.Slow, 24, null), (reach.StoppedBy, reach.RightUpTo, reach.WrongAt));
        Assert.InRange(longest, 1, 2);
    }

    [Fact]
    public void AHangInThreeModesHidesNoFaultInTwo()
    {
        Subject subject = Taking(
            question => question is { Modes: 3, Total: >= 17 } ? 1000 : 0,
            Times((n, _) => n.Length == 2 && n.Sum() >= 26 ? 2 : 1)
        );
        ReachResult reach = LawChecker.CheckSubject(subject, s_climb).Reach;
        Assert.Equal(26, reach.WrongAt);
        Assert.EndsWith("followed only up to 16.", $"{reach}", StringComparison.Ordinal);
    }

    private static BigInteger Binomial(int n, int k) =>
        Enumerable.Range(1, k).Aggregate(BigInteger.One, (product, j) => product * (n - k + j) / j);

    private static double Overflow(BigInteger value) => value > long.MaxValue ? 1.5 : 1;
}
