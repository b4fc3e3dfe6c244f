namespace Bosonic.Verify.Tests;

public class CertifierTests
{
    // On the beam splitter (2,2) → (2,2) is −1/2, (1,1) → (1,1) is 0, and (1,1) → (0,2) is 1/√2.
    [Theory]
    [InlineData("amplitude", "22,22,-0.500000000501", Verdict.Pass, 8)]
    [InlineData("amplitude", "22,22,-0.50000000050100000000000000000000000000000000000001", Verdict.Fail, 8)]
    [InlineData("amplitude", "22,22,-0.5+5.01e-10i", Verdict.Pass, 8)]
    [InlineData("amplitude", "22,22,-0.5005", Verdict.Fail, 3)]
    [InlineData("amplitude", "22,22,nan", Verdict.Fail, 0)]
    [InlineData("amplitude", "11,11,1e-12", Verdict.Pass, 0)]
    [InlineData("amplitude", "11,11,1.0000000000000000000000000000000001e-12", Verdict.Fail, 0)]
    [InlineData("probability", "22,22,0.250000000501000000251001", Verdict.Pass, 8)]
    [InlineData("probability", "22,22,0.250000000501000000251002", Verdict.Fail, 8)]
    [InlineData("probability", "11,11,1e-23", Verdict.Fail, 0)]
    [InlineData("amplitude,probability", "22,22,-0.5,0.26", Verdict.Fail, 1)]
    public void TheEdgeOfTheToleranceIsExact(string columns, string row, Verdict verdict, int digits)
    {
        CertifiedClaim result = Certify(columns, row, new());
        Assert.Equal((verdict, digits), (result.Verdict, result.CorrectDigits));
    }

    [Theory]
    [InlineData("amplitude", "11,02,0.7071", Verdict.Pass)]
    [InlineData("amplitude", "11,02,0.70710", Verdict.Fail)]
    [InlineData("amplitude", "11,02,0.70710678118654752440084436210484903928483593768847", Verdict.Pass)]
    [InlineData("amplitude", "11,02,0.70710678118654752440084436210484903928483593768848", Verdict.Fail)]
    [InlineData("re,im", "11,02,0.7072,0", Verdict.Fail)]
    [InlineData("probability", "22,22,0.3", Verdict.Pass)]
    [InlineData("probability", "11,02,1/2", Verdict.Pass)]
    public void AsPrintedAllowsHalfAUnitInEachPart(string columns, string row, Verdict verdict) =>
        Assert.Equal(
            verdict,
            Certify(
                columns,
                row,
                new()
                {
                    AsPrinted = true,
                    AbsoluteTolerance = 0,
                    RelativeTolerance = 0,
                }
            ).Verdict
        );

    [Fact]
    public void PrecisionRisesUntilTheVerdictIsProved()
    {
        // The tolerance is 1/√2 − 0.7 rounded down, and then up, in its 60th place.
        Rational below = Rational.ParseDecimal("0.007106781186547524400844362104849039284835937688474036588339");
        Verdict With(Rational atol) =>
            Certify("amplitude", "11,02,0.7", new() { AbsoluteTolerance = atol, RelativeTolerance = 0 }).Verdict;
        Assert.Equal((Verdict.Fail, Verdict.Pass), (With(below), With(below + ((Rational)10).Pow(-60))));
    }

    [Fact]
    public void AZeroThatCannotBeProvedIsUndecided()
    {
        Network network = MatrixFiles.ReadNetwork("[[cos(0.3)^2+sin(0.3)^2,1],[1,-1]]/sqrt(2)", InputsAre.Rows);
        Assert.Equal(
            1,
            Certifier.Certify(network, [Claim.OfAmplitude([1, 1], [1, 1], 0)], new() { AbsoluteTolerance = 0 }).Undecided
        );
    }

    [Fact]
    public void ClassicalClaimsAreJudgedAsClassical() =>
        Assert.Equal(
            [Verdict.Pass, Verdict.Fail],
            Certifier
                .Certify(
                    Network.BeamSplitter,
                    [Claim.OfProbability([1, 1], [1, 1], 0.5), Claim.OfProbability([1, 1], [1, 1], 0)],
                    new() { Particles = Particles.Classical }
                )
                .Rows.Select(row => row.Verdict)
        );

    [Theory]
    [InlineData(Mistake.Transposed)]
    [InlineData(Mistake.Conjugated)]
    [InlineData(Mistake.Adjoint)]
    [InlineData(Mistake.Unnormalised)]
    [InlineData(Mistake.GlobalPhase)]
    [InlineData(null)]
    public void NamesTheMistakeThatWasMadeAndNoOther(Mistake? mistake)
    {
        Network network = Network.Haar(3, 5);
        int[] input = [3, 1, 0];
        Random random = new(1);
        Claim Make(int[] output)
        {
            Complex value = Amplitudes
                .Compute(mistake is Mistake.Transposed or Mistake.Adjoint ? network.Transposed : network, input, output)
                .Enclosure.ToComplex();
            return Claim.OfAmplitude(
                input,
                output,
                mistake switch
                {
                    Mistake.Transposed => value,
                    Mistake.Conjugated or Mistake.Adjoint => Complex.Conjugate(value),
                    Mistake.Unnormalised => value
                        * Math.Sqrt(
                            input.Concat(output).Select(MathNet.Numerics.SpecialFunctions.Factorial).Aggregate((a, b) => a * b)
                        ),
                    Mistake.GlobalPhase => value * Complex.FromPolarCoordinates(1, 0.4),
                    _ => value * Complex.FromPolarCoordinates(1, random.NextDouble()),
                }
            );
        }

        Certification result = Certifier.Certify(
            network,
            [.. from a in Enumerable.Range(0, 5) from b in Enumerable.Range(0, 5 - a) select Make([a, b, 4 - a - b])]
        );
        Assert.True(result.Failed > 10);
        Assert.Equal(mistake is null ? [] : [mistake.Value], result.Diagnoses.Select(diagnosis => diagnosis.Mistake));
    }

    [Fact]
    public void NoClaimsIsAnErrorNotAPass() =>
        Assert.Throws<InvalidInputException>(() => Certifier.Certify(Network.BeamSplitter, []));

    private static CertifiedClaim Certify(string columns, string row, CertifyOptions options) =>
        Certifier
            .Certify(Network.BeamSplitter, Claims.Parse($"input,output,{columns}\n{row}"), options)
            .Rows.Single();
}
