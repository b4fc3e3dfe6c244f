namespace Bosonic.Verify;

/// <summary>An assertion of <see cref="BosonicAssert"/> does not hold. Every test framework reports it as a failure.</summary>
/// <param name="message">What was wrong, and the true value.</param>
public sealed class VerificationException(string message) : Exception(message);

/// <summary>One-line assertions for a test suite in any framework.</summary>
public static class BosonicAssert
{
    /// <summary>Asserts that an amplitude is proved to be within the tolerance of the truth.</summary>
    /// <exception cref="VerificationException">It is not.</exception>
    public static void Amplitude(
        Network network,
        IReadOnlyList<int> input,
        IReadOnlyList<int> output,
        Complex actual,
        CertifyOptions? options = null
    ) => Require(network, Claim.OfAmplitude(input, output, actual), options);

    /// <summary>Asserts that a probability is proved to be within the tolerance of the truth.</summary>
    /// <exception cref="VerificationException">It is not.</exception>
    public static void Probability(
        Network network,
        IReadOnlyList<int> input,
        IReadOnlyList<int> output,
        double actual,
        CertifyOptions? options = null
    ) => Require(network, Claim.OfProbability(input, output, actual), options);

    /// <summary>
    /// Asserts that independent samples are consistent with an experiment. For a true sampler it fails with a chance of at most
    /// the level. The result says which rivals the samples were enough to exclude.
    /// </summary>
    /// <exception cref="VerificationException">They are rejected. The message has the p-value and the likely cause.</exception>
    public static SampleAssessment Samples(
        Experiment experiment,
        IReadOnlyList<int> input,
        IEnumerable<IReadOnlyList<int>> samples,
        SampleOptions? options = null
    )
    {
        SampleAssessment result = SampleTester.Test(experiment, input, SampleSet.Of(samples), options);
        return result.IsRejected
            ? throw new VerificationException(string.Join("\nNote: ", [$"{result}", .. result.Notes]))
            : result;
    }

    /// <summary>Asserts that a function obeys every law of amplitudes on generated cases.</summary>
    /// <exception cref="VerificationException">
    /// A law breaks or is undecided, or a climb that was asked for finds a wrong answer. The message has each shrunk case
    /// and the seed.
    /// </exception>
    public static void ObeysLaws(AmplitudeFunction subject, InputsAre inputs, CheckOptions? options = null) =>
        ObeysLaws(Subject.OfAmplitudes(subject, inputs), options ?? new());

    /// <summary>Asserts that any kind of subject obeys the laws that it supports, with the default options.</summary>
    /// <exception cref="VerificationException">A law breaks or is undecided.</exception>
    public static void ObeysLaws(Subject subject) => ObeysLaws(subject, new());

    /// <summary>Asserts that any kind of subject obeys the laws that it supports.</summary>
    /// <exception cref="VerificationException">
    /// A law breaks or is undecided, or a climb that was asked for finds a wrong answer.
    /// </exception>
    public static void ObeysLaws(Subject subject, CheckOptions options)
    {
        CheckResult result = LawChecker.CheckSubject(subject, options);
        if (result.Verdict != Verdict.Pass || result.Reach?.WrongAt is not null)
        {
            string[] lines =
            [
                $"With Seed = {result.Seed}, {result}",
                .. result.Laws.Where(law => law.Verdict != Verdict.Pass).Select(law => $"{law.Name}: {law.Shortfall}"),
                .. result.Hints,
            ];
            throw new VerificationException(string.Join('\n', lines));
        }
    }

    private static void Require(Network network, Claim claim, CertifyOptions? options)
    {
        Certification result = Certifier.Certify(network, [claim], options);
        if (result.Rows[0] is { Verdict: not Verdict.Pass } row)
        {
            throw new VerificationException(
                string.Join(
                    ' ',
                    result
                        .Diagnoses.Select(diagnosis => $"Possible cause: {Json.Name(diagnosis.Mistake)}.")
                        .Prepend(CertificationTable.Sentence(row))
                )
            );
        }
    }
}
