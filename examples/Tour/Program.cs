using Bosonic.Asymptotic;
using Bosonic.Exact;
using Bosonic.Verify;

// One amplitude, exact and enclosed.
CertifiedValue value = Amplitudes.Compute(Network.Tritter, [1, 1, 1], [1, 1, 1]);
Console.WriteLine($"{value.Exact} = {value.Enclosure.ToDecimal(20)}");

// A network of your own names its convention.
Network network = MatrixFiles.ReadNetwork("[[0.6, 0.8], [-0.8, 0.6]]", InputsAre.Columns);
foreach (DistributionRow row in Distribution.OfBosons(network, [2, 1]).Rows())
{
    Console.WriteLine($"{string.Join(',', row.Output)}: {row.Probability.ToDecimal(6).Centre}");
}

// The saddle points, and from them an estimate for two million bosons.
SaddleSet saddles = ScalingProblem.RowsAreInputs(network.ToComplex(InputsAre.Rows), [1, 1], [1, 1]).Solve();
Estimate estimate = saddles.Estimate(multiple: 1_000_000);
Console.WriteLine($"{estimate.Real.ToString(6)}, reliable: {estimate.IsReliable}");

// A proved verdict on a number of yours.
Certification result = Certifier.Certify(network, [Claim.OfAmplitude([1, 1], [1, 1], -0.28)]);
Console.WriteLine($"{result.Rows[0].Verdict}, with {result.Rows[0].CorrectDigits} correct digits");

// Two imperfect photons at click detectors.
Experiment lab = new Experiment(Network.BeamSplitter).WithVisibility(Scalar.Parse("0.9")).WithDetectors(Detectors.Click);
CertifiedValue coincidence = Probabilities.Compute(lab, [1, 1], OutputEvent.Parse("1,1"));
Console.WriteLine(coincidence.Exact);

// Samples of that experiment: one assertion, or the whole assessment of some counts.
int[][] shots = [[1, 0], [0, 1], [0, 1], [1, 1], [1, 0]];
BosonicAssert.Samples(lab, [1, 1], shots);
SampleAssessment test = SampleTester.Test(lab, [1, 1], SampleSet.OfCounts([([1, 0], 470), ([0, 1], 483), ([1, 1], 47)]));
Console.WriteLine($"rejected: {test.IsRejected}, p <= {test.PValue}");
