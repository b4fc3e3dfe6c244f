using MathNet.Numerics;
using static Bosonic.Verify.Tests.Subjects;

namespace Bosonic.Verify.Tests;

public class SubjectTests
{
    private static readonly CheckOptions s_brief = new() { Cases = 12, MaxBosons = 6 };

    [Fact]
    public void ProbabilitiesAreHeldToTheLawsAboutThem()
    {
        CheckResult right = LawChecker.CheckSubject(Subject.OfProbabilities(RightProbability, InputsAre.Rows), s_brief);
        Assert.Equal(["orthogonality", "composition"], right.Laws.Where(law => law.IsUnsupported).Select(law => law.Name));
        Assert.Equal("13 of 15 laws hold up to 6 bosons; 2 are unsupported.", $"{right}");
        Assert.Equal(Verdict.Pass, right.Verdict);
        CheckResult wrong = LawChecker.CheckSubject(
            Subject.OfProbabilities(
                (u, n, m) => RightProbability(u, n, m) + (n[0] * 1e-3) + (m[^1] * 1e-4) + ((2 + u[0, 0].Real) * 1e-5),
                InputsAre.Rows
            ),
            s_brief
        );
        Assert.Equal(13, wrong.Failed);
    }

    // With t = 0.01, a probability of 1 may be off by 2t + t², and one of 0 by t².
    [Theory]
    [InlineData(0.0200, 0.99e-4, Verdict.Pass)]
    [InlineData(0.0202, 0, Verdict.Fail)]
    [InlineData(0, 1.01e-4, Verdict.Fail)]
    public void AProbabilityHasTheToleranceOfItsAmplitude(double atOne, double atZero, Verdict verdict)
    {
        double Off(Complex[,] u, int[] n, int[] m) =>
            RightProbability(u, n, m) is var p && p == 0 ? atZero : p + (n.Sum() == 0 ? atOne : 0);
        CheckOptions options = new() { Law = "certified-value", MaxBosons = 2, AbsoluteTolerance = 0.01, RelativeTolerance = 0 };
        Assert.Equal(verdict, LawChecker.CheckSubject(Subject.OfProbabilities(Off, InputsAre.Rows), options).Verdict);
    }

    [Fact]
    public void ASkippedCaseIsCountedAndIsNoFailure()
    {
        CheckResult result = LawChecker.Check(TwoModes, InputsAre.Rows, s_brief with { Cases = 30 });
        Assert.Equal((Verdict.Pass, 13, 2, 0), (result.Verdict, result.Passed, result.Unsupported, result.Undecided));
        Assert.Equal(result.Laws[0].Skipped, result.Laws[0].Declined["two modes only"]);
        Assert.Equal(
            Verdict.Undecided,
            LawChecker.Check((_, _, _) => throw new UnsupportedCaseException("none"), InputsAre.Rows, s_brief).Verdict
        );
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    [InlineData(3, 4)]
    [InlineData(7, 7)]
    public void NoQuestionLeavesTheBoundsOnModes(int least, int most)
    {
        HashSet<int> asked = [];
        CheckResult result = LawChecker.CheckSubject(
            Times((n, _) => asked.Add(n.Length) || n.Sum() < 5 ? 1 : 2),
            new() { Cases = 6, MaxBosons = 3, MinModes = least, MaxModes = most, Reach = 8 }
        );
        Assert.Equal(Enumerable.Range(least, most - least + 1), asked.Order());
        Assert.Equal((0, 6, 5), (result.Failed, result.Laws[0].Cases, result.Reach.WrongAt));
    }

    [Fact]
    public void EveryCounterexampleIsOneWrongAnswerBesideItsCertifiedValue()
    {
        static Complex Faulty(Complex[,] u, int[] n, int[] m) => Right(u, n, m) + (0.01 * (1 + n[0]) * (2 + m[^1]) * n.Length);
        CheckResult result = LawChecker.Check(Faulty, InputsAre.Rows, s_brief);
        Assert.Equal(15, result.Failed);
        foreach (Counterexample example in result.Laws.Select(law => law.Counterexample))
        {
            (int[] n, int[] m) = ([.. example.Input], [.. example.Output]);
            Complex[,] matrix = MatrixFiles.ReadNetwork(example.Source, InputsAre.Rows).ToComplex(InputsAre.Rows);
            Assert.Equal(example.Network.ToComplex(InputsAre.Rows), matrix);
            string[] words = example.Finding.Split(["the amplitude is ", ", but should be ", " (certified)"], default);
            Assert.Equal(Figures.Exactly(Faulty(matrix, n, m)), words[1]);
            Assert.InRange((Scalar.Parse(words[2]).ToComplex() - Right(matrix, n, m)).Magnitude, 0, 3e-16);
        }
    }

    // Rounded to doubles, a tritter suppresses nothing exactly.
    [Fact]
    public void TheRoundingOfAMatrixIsNotHeldAgainstTheSubject() =>
        BosonicAssert.ObeysLaws(Right, InputsAre.Rows, s_brief with { AbsoluteTolerance = 0, RelativeTolerance = 1e-15 });

    [Fact]
    public void SinglePrecisionIsSuggestedOnlyWhenItLooksSo()
    {
        static Complex Rounded(Complex value) => new((float)value.Real, (float)value.Imaginary);
        static bool Suggests(Subject subject) =>
            LawChecker.CheckSubject(subject, new() { Law = "certified-value" }) is { Failed: 1 } result
                ? result.Hints.Any(hint => hint.Contains("single precision", StringComparison.Ordinal))
                : throw new InvalidOperationException("the fault was not found");
        Assert.True(Suggests(Subject.OfAmplitudes((u, n, m) => Right(u.Map(Rounded), n, m), InputsAre.Rows)));
        Assert.True(Suggests(Subject.OfProbabilities((u, n, m) => (float)RightProbability(u, n, m), InputsAre.Rows)));
        Assert.False(Suggests(Times((_, _) => 1 + 1e-7)));
        Assert.False(Suggests(Times((n, _) => n.Sum() > 5 ? 1 + 1e-7 : 1)));
        Assert.False(Suggests(Subject.OfAmplitudes(Right, InputsAre.Columns)));
    }

    [Fact]
    public void ASumOverPermutationsIsSlowAndAHangIsAFinding()
    {
        CheckOptions options = new() { Cases = 20, Law = "certified-value" };
        CheckResult slow = LawChecker.CheckSubject(
            Taking(question => 1e-6 * SpecialFunctions.Factorial(question.Total)),
            options
        );
        Assert.Equal(Verdict.Pass, slow.Verdict);
        Assert.StartsWith("Cases of 9 bosons or more were set aside", slow.Hints.Single(), StringComparison.Ordinal);
        Assert.InRange(slow.Bosons, 1, 8);
        Assert.Equal(Verdict.Fail, LawChecker.CheckSubject(Taking(question => question.Total < 9 ? 0 : 1000), options).Verdict);
    }

    [Fact]
    public void AWrongFirstAnswerCounts()
    {
        int calls = 0;
        Assert.Equal(1, LawChecker.CheckSubject(Times((_, _) => calls++ == 0 ? 0 : 1), s_brief with { Cases = 1 }).Failed);
    }

    // The program's shell starts one that holds all it reads of an endless line.
    [PosixFact]
    public void AProgramIsStoppedWhenItsMemoryGrowsTooFar()
    {
        using ExternalProgram program = new(
            "read line; echo '{\"probability\": 1}'; read line; head -c 900000000 /dev/zero | tail -n 1 >/dev/null; exit",
            InputsAre.Rows,
            TimeSpan.FromSeconds(60),
            TimeSpan.FromSeconds(60),
            _ => { }
        );
        Question question = new(Network.Fourier(1), [1], [1]);
        Assert.Equal(AnswerKind.Number, program.Ask(question, Patience.Full, default).Kind);
        Assert.Equal(OperatingSystem.IsLinux(), program.Ask(question, new(Bytes: 20 << 20), default).Kind == AnswerKind.TooLarge);
    }

    [Theory]
    [InlineData("""{"re": 0.1, "im": -2E-3}""", "Number", "0.1 - 0.002i")]
    [InlineData("""{"re": "0.100000000000000000001", "im": 0, "error": null}""", "Number", "0.100000000000000000001")]
    [InlineData("""{"probability": 1e-400, "re": null, "im": null}""", "Number", "1e-400")]
    [InlineData("""{"re": 1, "im": 0, "probability": 0.5}""", "Number", "1 with probability 0.5")]
    [InlineData("""{"probability": NaN}""", "NotFinite", "NaN")]
    [InlineData("""{"re": 0, "im": -Infinity}""", "NotFinite", "infinite")]
    [InlineData("""{"re": null, "im": null}""", "NotFinite", "NaN")]
    [InlineData("""{"skip": "why"}""", "Unsupported", "why")]
    [InlineData("""{"re": 1}""", null, null)]
    [InlineData("""{"version": 2}""", null, null)]
    public void AReplyIsRead(string line, string kind, string text) =>
        Assert.Equal((kind, text), (Reply.Parse(line)?.Kind.ToString(), Reply.Parse(line)?.Text));
}
