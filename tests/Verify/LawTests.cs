using MathNet.Numerics;
using static Bosonic.Verify.Tests.Subjects;

namespace Bosonic.Verify.Tests;

public class LawTests
{
    // Each fault, and the most bosons that its smallest counterexample can need.
    private static readonly Dictionary<string, (AmplitudeFunction Subject, int Bosons)> s_faults = new()
    {
        ["transposed"] = ((u, n, m) => Right(Matrices.Create(n.Length, n.Length, (k, l) => u[l, k]), n, m), 1),
        ["conjugated"] = ((u, n, m) => Complex.Conjugate(Right(u, n, m)), 1),
        ["missing factorial"] = (
            (u, n, m) => Right(u, n, m) * Math.Sqrt(m.Select(SpecialFunctions.Factorial).Aggregate((a, b) => a * b)),
            2
        ),
        ["sign of N"] = ((u, n, m) => Right(u, n, m) * (n.Sum() % 2 == 0 ? 1 : -1), 1),
        ["32-bit factorial"] = (
            (u, n, m) =>
                Right(u, n, m)
                * n.Select(count => Math.Sqrt(SpecialFunctions.Factorial(count) / Wrapped(count))).Aggregate((a, b) => a * b),
            13
        ),
        ["one part in a million"] = ((u, n, m) => Right(u, n, m) * (1 + 1e-6), 0),
        ["wrong vacuum"] = ((u, n, m) => n.Sum() == 0 ? 0 : Right(u, n, m), 0),
        ["NaN at an empty mode"] = ((u, n, m) => m.Contains(0) && m.Sum() > 0 ? Complex.NaN : Right(u, n, m), 1),
        ["throws when bunched"] = ((u, n, m) => n.Max() > 5 ? throw new OverflowException() : Right(u, n, m), 6),
        ["single precision"] = (
            (u, n, m) => Right(u.Map(entry => new Complex((float)entry.Real, (float)entry.Imaginary)), n, m),
            2
        ),
        ["distinguishable"] = ((u, n, m) => Right(u.Map(entry => (Complex)entry.Magnitude), n, m), 1),
        ["first mode favoured"] = ((u, n, m) => Right(u, n, m) * (n.Length > 1 && n[0] > n[1] ? 1.001 : 1), 1),
        ["never quite zero"] = ((u, n, m) => Right(u, n, m) + 1e-6, 0),
    };

    private static readonly Kit s_right = new();

    private static readonly Kit[] s_brokenKits =
    [
        s_right with
        {
            Probability = question =>
                s_right.Probability(question with { Setting = question.Setting with { Efficiency = null } })
                + (Scalar)new Rational(1, 1000),
        },
        s_right with
        {
            Certified = (network, n, m, options) =>
                Amplitudes.Compute(options.Method == Method.Table ? network : network.Transposed, n, m, options),
        },
        s_right with
        {
            Outputs = (network, n) => s_right.Outputs(network, n).Skip(1),
        },
        s_right with
        {
            Tables = (n, m) => s_right.Tables(n, m).Skip(1),
        },
        s_right with
        {
            Classical = (network, n, m) => s_right.Classical(network, m, n),
        },
        s_right with
        {
            ClassicalEstimate = (u, n, m) => s_right.ClassicalEstimate(u, n, m) * (1 + 1e-6),
        },
        s_right with
        {
            Factorial = count => s_right.Factorial(count + 1),
        },
        s_right with
        {
            Determinant = matrix => matrix.Diagonal().Aggregate(Complex.One, Complex.Multiply),
        },
        s_right with
        {
            Saddles = (u, n, m) => [.. s_right.Saddles(u, n, m).Skip(1).Select(p => p * 1.001)],
        },
        s_right with
        {
            Estimate = (u, n, m) =>
                s_right.Estimate(u, n, m) is var right
                    ? right with
                    {
                        Value = right.Value + new Complex(0, right.Envelope / 20),
                    }
                    : null,
        },
    ];

    public static TheoryData<string> Faults => [.. s_faults.Keys];

    public static TheoryData<string> Laws => [.. Law.All.Select(law => law.Name)];

    [Theory]
    [MemberData(nameof(Laws))]
    public void EachLawHoldsForBosonicAndBreaksOnSomeFault(string name)
    {
        CheckOptions options = new() { Law = name, Cases = 40 };
        Verdict With(Kit kit) => LawChecker.Check(kit, Law.All, options, threads: 1, null, default).Laws.Single().Verdict;
        Assert.Equal(Verdict.Pass, With(s_right));
        IEnumerable<Kit> broken = AmplitudeLaws.All.Any(law => law.Name == name)
            ? s_faults
                .Values.Reverse()
                .Select(fault => new Examiner(Subject.OfAmplitudes(fault.Subject, InputsAre.Rows), options, default).Kit)
            : s_brokenKits;
        Assert.Contains(broken, kit => With(kit) == Verdict.Fail);
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void EachFaultIsCaughtAndShrunk(string name)
    {
        (AmplitudeFunction subject, int bosons) = s_faults[name];
        Counterexample example = LawChecker
            .Check(subject, InputsAre.Rows, new() { Law = "certified-value" })
            .Laws.Single()
            .Counterexample;
        Assert.NotNull(example);
        Assert.InRange(example.Input.Sum(), 0, bosons + 1);
        Assert.InRange(example.Network.Modes, 1, 3);
    }

    [Theory]
    [InlineData(InputsAre.Rows)]
    [InlineData(InputsAre.Columns)]
    public void ACorrectSubjectInDoublesPasses(InputsAre inputs) =>
        BosonicAssert.ObeysLaws(inputs == InputsAre.Rows ? Right : s_faults["transposed"].Subject, inputs, new() { Cases = 30 });

    [Fact]
    public void ALawThatRanNoCaseHasNotPassed()
    {
        CheckOptions options = new() { Law = "hong-ou-mandel", MaxBosons = 1 };
        Assert.True(
            LawChecker.Check(Right, InputsAre.Rows, options).Laws.Single()
                is { Cases: 0, Skipped: 100, Verdict: Verdict.Undecided }
        );
        Assert.Throws<VerificationException>(() => BosonicAssert.ObeysLaws(Right, InputsAre.Rows, options));
    }

    [Seeded(150)]
    public void GeneratedCasesAndAllTheirShrinksAreValid(Seed seed)
    {
        Case item = FsCheck.Fluent.Gen.Sample(Generators.Any(14), 1, LawRun.Stream(seed.Value, ""), 1)[0];
        foreach (Case each in item.Smaller().Take(12).Prepend(item))
        {
            Network u = each.Recipe.Build();
            Occupations.Check(u.Modes, each.Input, each.Output);
            Assert.DoesNotContain(each.Input.Concat(each.Output), count => count < 0);
            Scalar product =
                Enumerable
                    .Range(0, u.Modes)
                    .Select(l => u[0, l] * (u[0, l] + (2 * u[u.Modes - 1, l])).Conjugate)
                    .Aggregate((a, b) => a + b) - (u.Modes == 1 ? 3 : 1);
            Assert.True(each.Recipe.IsExactlyUnitary ? product.IsZero == true : product.ToComplex().Magnitude < 1e-14);
        }
    }

    [Fact]
    public void AnAssertionShowsTheTruth() =>
        Assert.Contains(
            "the truth -0.5773502691896257645",
            Assert
                .Throws<VerificationException>(() => BosonicAssert.Amplitude(Network.Tritter, [1, 1, 1], [1, 1, 1], -0.57735))
                .Message,
            StringComparison.Ordinal
        );

    private static double Wrapped(int count) =>
        Enumerable.Range(1, count).Aggregate(1u, (product, factor) => unchecked(product * (uint)factor));
}
