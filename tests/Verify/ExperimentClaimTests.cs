namespace Bosonic.Verify.Tests;

public class ExperimentClaimTests
{
    // Two photons on a splitter at visibility 0.9 leave apart with the chance 0.05.
    [Theory]
    [InlineData("output,p\n\"1,*\",0.05", Verdict.Pass)]
    [InlineData("{(1, '*'): 0.05}", Verdict.Pass)]
    [InlineData("|1+,*>: 0.525", Verdict.Pass)]
    [InlineData("""{"[0] >= 1 & [1] > 0": 0.05}""", Verdict.Pass)]
    [InlineData("output,p\ncollision-free,0.05", Verdict.Pass)]
    [InlineData("1,1: 0.050000000051", Verdict.Pass)]
    [InlineData("1,1: 0.050000000052", Verdict.Fail)]
    [InlineData("1,0: 1e-12", Verdict.Pass)]
    [InlineData("1,0: 1.1e-12", Verdict.Fail)]
    public void AnEventPassesWithinItsOwnTolerance(string text, Verdict verdict)
    {
        Experiment experiment = new Experiment(Network.BeamSplitter).WithVisibility(new Rational(9, 10));
        Assert.Equal(verdict, Certifier.CertifyExperiment(experiment, Claims.From([1, 1], text)).Rows[0].Verdict);
    }

    // With each entry scaled by s, one boson is lost with the chance 1 − s².
    [Theory]
    [InlineData("0.9", false, "0.19")]
    [InlineData("0.999", false, "0.001999")]
    [InlineData("1.001", false, "0")]
    [InlineData("1.001", true, "-0.002001")]
    [InlineData("1", true, "0")]
    public void BosonsAreLostOnlyWhereTheyCanBe(string scale, bool lost, string probability)
    {
        Network network = MatrixFiles.ReadNetwork($"{scale}*[[0.6,0.8],[-0.8,0.6]]", InputsAre.Rows);
        Certification result = Certifier.Certify(network, Claims.From([1, 0], $"0,0: {probability}"), new() { Lost = lost });
        Assert.Equal(1, result.Passed);
        Assert.Contains(result.Notes, note =>
            note.Contains(lost || scale[0] == '0' ? "count as lost" : "is 0", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("1,0: 0.5j", "bosons were lost")]
    [InlineData("1,*: 0.5j", "a pattern has a probability")]
    [InlineData("1,*,*: 0.5", "3")]
    public void WhatHasNoMeaningIsRefused(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<InvalidInputException>(() =>
                    Certifier.Certify(Network.BeamSplitter, Claims.From([1, 1], text), new() { Lost = true })
                )
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void AProgramClaimsAnEventInCode()
    {
        Experiment experiment = new Experiment(Network.BeamSplitter).WithEfficiency(new Rational(1, 2));
        Claim[] claims =
        [
            Claim.OfEvent([1, 1], OutputEvent.Parse("1+,*"), 0.375),
            Claim.OfEvent([1, 1], OutputEvent.Of(0, 0), 0.3),
        ];
        Assert.Equal(
            [Verdict.Pass, Verdict.Fail],
            Certifier.CertifyExperiment(experiment, claims).Rows.Select(row => row.Verdict)
        );
    }
}
