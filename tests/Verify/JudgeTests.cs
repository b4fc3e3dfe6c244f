namespace Bosonic.Verify.Tests;

public class JudgeTests
{
    private static readonly CertifyOptions s_exactly = new() { AbsoluteTolerance = 0, RelativeTolerance = 0 };

    // From (1, 0) the amplitudes are 0.6 and 0.8i.
    private static readonly Network s_network = MatrixFiles.ReadNetwork("[[0.6,0.8i],[0.8i,0.6]]", InputsAre.Rows);

    [Theory]
    [InlineData("modulus,phase", "0.8,1.5707963267948966", Verdict.Pass)]
    [InlineData("modulus,phase", "0.8,1.57079633", Verdict.Fail)]
    [InlineData("modulus,phase", "0.8,pi/2", Verdict.Pass)]
    [InlineData("modulus,phase", "0.8,-pi/2", Verdict.Fail)]
    [InlineData("modulus,phase", "0.81,90", Verdict.Fail)]
    [InlineData("modulus,phase", "0.8,nan", Verdict.Fail)]
    [InlineData("amplitude,Phase (deg)", "0.8,-270", Verdict.Pass)]
    [InlineData("amplitude,phase_rad", "0.8,90", Verdict.Fail)]
    [InlineData("value,phase", "0.8,90", Verdict.Pass)]
    [InlineData("amplitude_abs,amplitude_phase", "0.8,1", Verdict.Fail)]
    [InlineData("r,theta/pi", "0.8,0.5", Verdict.Pass)]
    [InlineData("|amplitude|", "0.8", Verdict.Pass)]
    [InlineData("|amplitude|", "0.64", Verdict.Fail)]
    [InlineData("|amplitude|²", "0.64", Verdict.Pass)]
    [InlineData("probability,phase", "0.64,90°", Verdict.Pass)]
    [InlineData("probability,phase", "0.64,-90°", Verdict.Fail)]
    public void AModulusAndAPhaseAreBothChecked(string columns, string cells, Verdict verdict) =>
        Assert.Equal(verdict, Certifier.Certify(s_network, Claims.From([1, 0], $"output,{columns}\n01,{cells}")).Rows[0].Verdict);

    [Theory]
    [InlineData("0.8,1.57", Verdict.Pass)]
    [InlineData("0.8,1.58", Verdict.Fail)]
    [InlineData("0.8,1.56", Verdict.Fail)]
    [InlineData("1,2", Verdict.Pass)]
    [InlineData("0.9,2", Verdict.Fail)]
    [InlineData("0.8,-1.57", Verdict.Fail)]
    public void AsPrintedAllowsHalfAUnitInModulusAndPhase(string cells, Verdict verdict) =>
        Assert.Equal(
            verdict,
            Certifier
                .Certify(s_network, Claims.From([1, 0], $"output,abs,phase_rad\n01,{cells}"), s_exactly with { AsPrinted = true })
                .Rows[0]
                .Verdict
        );

    // 2000 bosons all cross with the amplitude (−1e-200)^2000 = 1e-400000.
    [Theory]
    [InlineData("amplitude", "1.00000000002e-400000", Verdict.Pass, 10)]
    [InlineData("amplitude", "1.002e-400000", Verdict.Fail, 2)]
    [InlineData("amplitude", "1e-400000+1e-47344349i", Verdict.Pass, 20)]
    [InlineData("amplitude", "1e-47344349", Verdict.Fail, 0)]
    [InlineData("amplitude", "0", Verdict.Fail, 0)]
    [InlineData("amplitude", "1e999999999", Verdict.Fail, 0)]
    [InlineData("probability", "1.0000000015e-800000", Verdict.Pass, 8)]
    [InlineData("probability", "1.0000000025e-800000", Verdict.Fail, 8)]
    public void AnyExponentIsJudged(string column, string cell, Verdict verdict, int digits)
    {
        Network network = MatrixFiles.ReadNetwork("[[1,1e-200],[-1e-200,1]]", InputsAre.Rows);
        ClaimFile claims = Claims.From([2000, 0], $"output,{column}\n0 2000,{cell}");
        CertifiedClaim row = Certifier.Certify(network, claims, new() { AbsoluteTolerance = 0 }).Rows[0];
        Assert.Equal((verdict, digits), (row.Verdict, row.CorrectDigits));
        Assert.Equal(cell.EndsWith("e999999999", StringComparison.Ordinal) ? 0 : 1, Certifier.Certify(network, claims).Passed);
    }

    [Theory]
    [InlineData("11", Verdict.Pass)]
    [InlineData("20", Verdict.Fail)]
    public void ATinyClaimIsJudgedAgainstAnOrdinaryTruth(string output, Verdict verdict) =>
        Assert.Equal(
            verdict,
            Certifier
                .Certify(Network.BeamSplitter, Claims.From([1, 1], $"output,amplitude\n{output},1e-47344349"))
                .Rows[0]
                .Verdict
        );

    [Theory]
    [InlineData("0.333", 3)]
    [InlineData("0.3333333333333333", 16)]
    [InlineData("1/3", 20)]
    public void CorrectDigitsDoNotDependOnTheOtherRows(string claimed, int digits) =>
        Assert.All([1, 16, 100], rows =>
            Assert.All(
                Certifier
                    .Certify(
                        Network.Tritter,
                        Claims.From([1, 1, 1], "output,p" + string.Concat(Enumerable.Repeat($"\n111,{claimed}", rows)))
                    )
                    .Rows,
                row => Assert.Equal(digits, row.CorrectDigits)
            )
        );

    [Theory]
    [InlineData("amplitude", "11,3e-11\n20,-0.7072\n02,0.70710679", "1e-12")]
    [InlineData("amplitude", "11,3e-15\n20,-0.7072\n02,0.70710679", "0")]
    [InlineData("probability", "11,1e-22\n20,0.5001\n02,0.50000005", "1e-12")]
    public void RoundingAtASuppressedOutputIsNotTheWorst(string column, string rows, string atol)
    {
        Certification result = Certifier.Certify(
            Network.BeamSplitter,
            Claims.From([1, 1], $"output,{column}\n{rows}"),
            new() { AbsoluteTolerance = Rational.ParseDecimal(atol) }
        );
        Assert.Equal((3, 3), (result.Failed, result.Worst(int.MaxValue).First().Claim.Line));
    }

    [Fact]
    public void AnOutputWithAnotherTotalIsATrueZero()
    {
        Certification result = Certifier.Certify(Network.BeamSplitter, Claims.From([1, 1], "{(1, 0): 0.0, (2, 1): 0.25}"));
        Assert.Equal([Verdict.Pass, Verdict.Fail], result.Rows.Select(row => row.Verdict));
        Assert.All(result.Rows, row => Assert.Same(ZeroStatus.Zero, row.Status));
    }

    [Fact]
    public void PostSelectionCountsEachOutputOnceForItsOwnInput()
    {
        const string Rows =
            "input,output,amplitude\n11,20,-0.7071067811865476\n11,20,-0.7071067811865476\n11,02,0.7071067811865476\n10,01,1";
        Assert.Equal(4, Certifier.Certify(Network.BeamSplitter, Claims.Parse(Rows), new() { PostSelected = true }).Passed);
        Assert.Contains(
            "probability 0",
            Assert
                .Throws<InvalidInputException>(() =>
                    Certifier.Certify(Network.BeamSplitter, Claims.From([1, 1], "11: 1"), new() { PostSelected = true })
                )
                .Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("{(1, 0): 0.6, (0, 1): -0.8}", Mistake.RealAmplitudes)]
    [InlineData("[0.64, 0.36]", Mistake.BasisOrder)]
    [InlineData("output,abs,phase_deg\n10,0.6,30\n01,0.8,210", Mistake.GlobalPhase)]
    public void NamesTheMistakeOfReading(string text, Mistake mistake) =>
        Assert.Equal(
            [mistake],
            Certifier
                .Certify(MatrixFiles.ReadNetwork("[[0.6,-0.8],[0.8,0.6]]", InputsAre.Rows), Claims.From([1, 0], text))
                .Diagnoses.Select(diagnosis => diagnosis.Mistake)
        );

    [Theory]
    [InlineData("output,abs,phase\n10,0.6,6.283185307179586\n01,0.8,9.42477796076938", "radians or degrees")]
    [InlineData(",10,01\n10,0.6,0.8\n01,-0.8,0.6", "which states are the inputs")]
    [InlineData("10 0.6 0\n01 0.8 3.141592653589793", "a modulus and a phase")]
    public void AFileThatPassesOnlyUnderTheOtherGuessIsRefused(string text, string cause)
    {
        Network network = MatrixFiles.ReadNetwork("[[0.6,-0.8],[0.8,0.6]]", InputsAre.Rows);
        ClaimFile claims = Claims.Parse(text, 2, new() { Input = [1, 0], Values = ClaimedQuantity.Amplitude });
        Assert.Contains(
            cause,
            Assert.Throws<InvalidInputException>(() => Certifier.Certify(network, claims)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void AnUndecidedClaimGivesItsRealReason()
    {
        // The tolerance is 1/√2 − 0.7 to 60 places, so the verdict takes two more rounds than the first.
        ClaimFile claims = Claims.From([1, 1], "output,amplitude\n02,0.7");
        CertifyOptions options = s_exactly with
        {
            AbsoluteTolerance = Rational.ParseDecimal("0.007106781186547524400844362104849039284835937688474036588339"),
            Threads = 1,
        };
        StoppedClock clock = new();
        options = options with { Deadline = new(TimeSpan.FromSeconds(5), clock) };
        ClaimProver prover = new(new OnlyOnce(new IdealTruths(Network.BeamSplitter, options, default), clock), options, default);
        CertifiedClaim row = prover.ProveAll(claims, progress: null).Rows[0];
        Assert.Equal((Verdict.Undecided, Obstacle.TimeLimit), (row.Verdict, row.Reason.Obstacle));
        Assert.DoesNotContain("edge", CertificationTable.Sentence(row), StringComparison.Ordinal);
    }

    [Fact]
    public void AnUnsettledTruthIsNotShownAsZero()
    {
        const string Angle = "(pi/4+1e-3000)";
        Network network = MatrixFiles.ReadNetwork($"[[cos{Angle},sin{Angle}],[-sin{Angle},cos{Angle}]]", InputsAre.Rows);
        Certification result = Certifier.Certify(network, [Claim.OfAmplitude([1, 1], [1, 1], 0)]);
        Assert.Matches(@"^0 ± \S+ \(unsettled\)$", result.Rows[0].TruthText(12));
        Assert.Contains("may or may not be zero", Assert.Single(result.Notes), StringComparison.Ordinal);
    }

    private sealed class StoppedClock : TimeProvider
    {
        public long Now { get; set; }

        public override long GetTimestamp() => Now;
    }

    // The time runs out when the truth is asked for a second time.
    private sealed class OnlyOnce(ITruths truths, StoppedClock clock) : ITruths
    {
        public Inquiry Prepare(IReadOnlyList<Query> queries, bool share)
        {
            clock.Now += share ? 0 : 60 * clock.TimestampFrequency;
            return truths.Prepare(queries, share);
        }
    }
}
