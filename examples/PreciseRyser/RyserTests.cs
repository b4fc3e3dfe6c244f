using Bosonic.Exact;
using Bosonic.Verify;
using ExtendedNumerics;
using Xunit;

namespace PreciseRyser;

public class RyserTests
{
    // At 33 bosons the sum cancels ten digits or more, so 50 working digits do not give 50 correct ones.
    [Theory]
    [InlineData(50, Verdict.Fail)]
    [InlineData(70, Verdict.Pass)]
    public void FiftyDigitsAreCertified(int workingDigits, Verdict verdict)
    {
        Certification result = Certify(new(workingDigits));
        Assert.Equal(verdict, result.Rows[0].Verdict);
        Assert.InRange(result.Rows[0].CorrectDigits, workingDigits - 20, workingDigits - 10);
    }

    [Fact]
    public void EveryLawHoldsToFortyDigits()
    {
        Subject subject = HighPrecision.BigDecimals.SubjectOfAmplitudes(new Ryser(50).Amplitude, InputsAre.Rows, digits: 50);
        BosonicAssert.ObeysLaws(subject, new() { RelativeTolerance = 0, AbsoluteTolerance = 1e-40, MaxBosons = 6, Cases = 10 });
    }

    private static Certification Certify(Ryser ryser)
    {
        (int[] input, int[] output) = ([11, 11, 11], [20, 8, 5]);
        NumberType<BigDecimal> type = HighPrecision.BigDecimals;
        var matrix = type.ToMatrix(Network.Haar(modes: 3, seed: 7), InputsAre.Rows);
        (BigDecimal re, BigDecimal im) = ryser.Amplitude(matrix, input, output);
        return Certifier.Certify(
            type.ToNetwork(matrix, InputsAre.Rows),
            [type.ClaimAmplitude(input, output, re, im)],
            new() { RelativeTolerance = Rational.ParseDecimal("1e-50"), AbsoluteTolerance = 0 }
        );
    }
}
