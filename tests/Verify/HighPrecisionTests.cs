using ExtendedNumerics;
using PeterO.Numbers;

namespace Bosonic.Verify.Tests;

public abstract class NumberTypeTests<T>(NumberType<T> type, T tiny)
{
    private static readonly Rational s_ten = 10;

    private static readonly CheckOptions s_tight = new()
    {
        RelativeTolerance = 1e-60,
        AbsoluteTolerance = 1e-60,
        MaxBosons = 4,
        Cases = 3,
    };

    [Seeded(25)]
    public void AResultHoldsTheTruthAndIsTight(Seed seed)
    {
        Random random = seed.Start();
        int digits = random.Next(1, 80);
        Scalar exact = Scalar.Parse(
            $"({random.Next(-999, 999)}/{random.Next(1, 40)} + i*sqrt({random.Next(1, 5)})) * 10^({random.Next(-2000, 2000)})"
        );
        (T re, T im, T radius) = type.FromEnclosure(exact.Enclose(digits + random.Next(0, 9)), digits);
        Enclosure truth = exact.Enclose(400);
        Assert.True(truth.DistanceTo(type.ToRational(re), type.ToRational(im), 1500).Lower <= type.ToRational(radius));
        Assert.True(type.ToRational(radius) <= truth.DistanceTo(0, 0).Upper * s_ten.Pow(1 - digits));
    }

    [Fact]
    public void ZeroAndAShortValueComeBackWithNoRadius() =>
        Assert.All(["0", "-3/8"], text =>
        {
            (T re, T im, T radius) = type.FromEnclosure(Scalar.Parse(text).Enclose(5), 5);
            Assert.Equal((text, 0, 0), ($"{type.ToRational(re)}", type.ToRational(im).Sign, type.ToRational(radius).Sign));
        });

    [Fact]
    public void AMatrixThatTheTypeCanHoldIsExactAtAnyDigits()
    {
        Network haar = Network.Haar(3, 5),
            back = type.ToNetwork(type.ToMatrix(haar, InputsAre.Columns, digits: 2), InputsAre.Rows);
        Assert.All(haar.Entries().Cast<Scalar>().Zip(back.Transposed.Entries().Cast<Scalar>()), pair =>
            Assert.True((pair.First - pair.Second).IsZero)
        );
    }

    [Theory]
    [InlineData(62, Verdict.Pass)]
    [InlineData(55, Verdict.Fail)]
    public void AClaimIsJudgedOnAllOfItsDigits(int digits, Verdict verdict)
    {
        CertifiedValue value = Amplitudes.Compute(Network.Haar(2, 1), [9, 4], [6, 7], new() { Digits = digits });
        (T re, T im, _) = type.FromEnclosure(Near(value.Enclosure, digits), digits + 3);
        Certification result = Certifier.Certify(
            Network.Haar(2, 1),
            [
                type.ClaimAmplitude([9, 4], [6, 7], re, im),
                type.ClaimProbability([9, 4], [6, 7], type.FromEnclosure(Near(value.SquaredModulus, digits), digits + 3).Real),
            ],
            new() { RelativeTolerance = s_ten.Pow(-60), AbsoluteTolerance = 0 }
        );
        Assert.All(result.Rows, row => Assert.Equal(verdict, row.Verdict));
    }

    [Fact]
    public void AValueBelowTheRangeOfDoublesIsNotZero() =>
        Assert.Equal(
            1,
            Certifier
                .Certify(Network.BeamSplitter, [type.ClaimAmplitude([1, 1], [1, 1], tiny, tiny)], new() { AbsoluteTolerance = 0 })
                .Failed
        );

    [Fact]
    public void ASubjectIsHeldToATightToleranceOnTheMatrixThatItGets()
    {
        CertifiedValue Value((T, T)[,] u, int[] n, int[] m) =>
            Amplitudes.Compute(type.ToNetwork(u, InputsAre.Columns), n, m, new() { Digits = 70, Threads = 1 });
        Subject Giving(int digits) =>
            type.SubjectOfAmplitudes(
                (u, n, m) =>
                    type.FromEnclosure(Near(Value(u, n, m).Enclosure, digits), 70) is var (re, im, _) ? (re, im) : default,
                InputsAre.Columns,
                digits: 30
            );
        Assert.Equal(0, LawChecker.CheckSubject(Giving(65), s_tight).Failed);
        CheckOptions one = s_tight with { Law = "certified-value", Cases = 10 };
        Assert.Matches(@"should be -?[0-9.]{60}", LawChecker.CheckSubject(Giving(55), one).Laws[0].Counterexample.Finding);
        BosonicAssert.ObeysLaws(
            type.SubjectOfProbabilities(
                (u, n, m) => type.FromEnclosure(Value(u, n, m).SquaredModulus, 65).Real,
                InputsAre.Columns
            ),
            one
        );
    }

    private static Enclosure Near(Enclosure value, int digits) => Scalar.Parse(value.ToDecimal(digits).Centre).Enclose(digits);
}

public class EDecimalTests() : NumberTypeTests<EDecimal>(HighPrecision.EDecimals, EDecimal.Create(1, -400));

public class EFloatTests() : NumberTypeTests<EFloat>(HighPrecision.EFloats, EFloat.Create(1, -1400));

public class ERationalTests()
    : NumberTypeTests<ERational>(HighPrecision.ERationals, ERational.Create(1, EInteger.FromInt32(3).Pow(900)));

// The tests of one class take turns, so that one of them may change BigDecimal's global settings.
public class BigDecimalTests() : NumberTypeTests<BigDecimal>(HighPrecision.BigDecimals, new(BigInteger.One, -400))
{
    [Fact]
    public void GlobalTruncationCutsNoResult()
    {
        (int precision, bool truncates) = (BigDecimal.Precision, BigDecimal.AlwaysTruncate);
        (BigDecimal.Precision, BigDecimal.AlwaysTruncate) = (3, true);
        try
        {
            (BigDecimal re, _, BigDecimal radius) = HighPrecision.BigDecimals.FromEnclosure(Scalar.Parse("1/3").Enclose(30), 30);
            Assert.Equal((BigInteger.Pow(10, 30) / 3, -30, 1), (re.Mantissa, re.Exponent, radius.Mantissa.Sign));
        }
        finally
        {
            (BigDecimal.Precision, BigDecimal.AlwaysTruncate) = (precision, truncates);
        }
    }

    [Fact]
    public void AnExponentOfMillionsGoesOutAndComesBack()
    {
        Network weak = MatrixFiles.ReadNetwork("[[1,1e-200],[-1e-200,1]]", InputsAre.Rows);
        Enclosure value = Amplitudes.Compute(weak, [20000, 0], [0, 20000], new() { Digits = 30 }).Enclosure;
        (BigDecimal re, BigDecimal im, _) = HighPrecision.BigDecimals.FromEnclosure(value, 25);
        Assert.Equal(new BigDecimal(BigInteger.One, -4_000_000), re);
        Claim[] claims =
        [
            .. new[] { re, re * 2 }.Select(real => HighPrecision.BigDecimals.ClaimAmplitude([20000, 0], [0, 20000], real, im)),
        ];
        Assert.Equal(
            [Verdict.Pass, Verdict.Fail],
            Certifier.Certify(weak, claims, new() { AbsoluteTolerance = 0 }).Rows.Select(row => row.Verdict)
        );
        Assert.Throws<InvalidInputException>(() => HighPrecision.BigDecimals.ToRational(re));
    }
}

public class NotFiniteTests
{
    [Fact]
    public void NaNAndInfinityFailAsClaimsAndAnswersAndAreRefusedAsEntries()
    {
        Check(HighPrecision.EDecimals, EDecimal.NegativeZero, [EDecimal.FromString("-sNaN12"), EDecimal.NegativeInfinity]);
        Check(HighPrecision.EFloats, EFloat.NegativeZero, [EFloat.NaN, EFloat.PositiveInfinity]);
        Check(HighPrecision.ERationals, ERational.NegativeZero, [ERational.SignalingNaN, ERational.NegativeInfinity]);
    }

    // The mantissa of each is 0, which is the true amplitude here.
    private static void Check<T>(NumberType<T> type, T zero, T[] values)
    {
        foreach (T value in values)
        {
            Claim[] claims =
            [
                type.ClaimAmplitude([1, 1], [1, 1], zero, zero),
                type.ClaimAmplitude([1, 1], [1, 1], zero, value),
                type.ClaimProbability([1, 1], [1, 1], value),
            ];
            Assert.Equal(
                [Verdict.Pass, Verdict.Fail, Verdict.Fail],
                Certifier.Certify(Network.BeamSplitter, claims).Rows.Select(row => row.Verdict)
            );
            Assert.Throws<InvalidInputException>(() => type.ToNetwork(new[,] { { (value, zero) } }, InputsAre.Rows));
            Subject subject = type.SubjectOfAmplitudes((_, _, _) => (zero, value), InputsAre.Rows);
            Assert.Matches(
                "is (NaN|infinite),",
                LawChecker.CheckSubject(subject, new() { Law = "hong-ou-mandel" }).Laws[0].Counterexample.Finding
            );
        }
    }
}
