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

    /// <summary>Asserts that a function obeys every law of amplitudes on generated cases.</summary>
    /// <exception cref="VerificationException">
    /// A law breaks, or ran no case. The message has each shrunk case and the seed.
    /// </exception>
    public static void ObeysLaws(AmplitudeFunction subject, InputsAre inputs, CheckOptions? options = null)
    {
        CheckResult result = LawChecker.Check(subject, inputs, options);
        if (result.Passed < result.Laws.Count)
        {
            throw new VerificationException(
                string.Join(
                    '\n',
                    result
                        .Laws.Where(law => law.Verdict != Verdict.Pass)
                        .Select(law => $"{law.Name}: {law.Counterexample?.ToString() ?? "it ran no case"}")
                        .Prepend(
                            $"{result.Laws.Count - result.Passed} of {result.Laws.Count} laws did not pass, with Seed "
                                + $"= {result.Seed}."
                        )
                )
            );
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
