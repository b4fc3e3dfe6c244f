namespace Bosonic.Verify;

/// <summary>Likely causes of what a check has found, and what it had to leave out.</summary>
internal static class Hints
{
    public const string SinglePrecision =
        "The errors look like single precision, or like numbers printed to about seven digits. Use doubles (complex128), and "
        + "print them in full.";

    // A float is rounded by up to 6e-8 of itself, and a few bosons add up a few dozen such errors.
    private const double LeastSingleError = 2e-9;
    private const double MostSingleError = 5e-6;

    public static IEnumerable<string> For(
        Subject subject,
        CheckOptions options,
        CheckResult result,
        Examiner examiner,
        CancellationToken cancellation
    )
    {
        if (examiner.TooCostly is var (total, reason))
        {
            yield return $"Cases of {total} bosons or more were set aside as too costly: {reason}.";
        }

        Counterexample[] found = [.. result.Laws.Select(law => law.Counterexample).OfType<Counterexample>()];
        if (found.Any(example => example.Answer!.IsFailure && example.Question.Modes != 2))
        {
            yield return "If a case is merely not supported, skip it, or bound the number of modes.";
        }

        if (found.Append(result.Reach?.Counterexample).Any(example => example?.Answer!.Kind == AnswerKind.Number)
            && LooksLikeSinglePrecision(subject, options, cancellation))
        {
            yield return $"{SinglePrecision} If seven digits are intended, raise both tolerances to 1e-5 or so.";
        }
    }

    /// <summary>
    /// Whether small, well-conditioned cases are all off by about the rounding of a float. Rounding differs from case to
    /// case, where a wrong constant does not.
    /// </summary>
    public static bool LooksLikeSinglePrecision(Subject subject, CheckOptions options, CancellationToken cancellation)
    {
        Referee referee = new(subject, options);
        List<(double Absolute, Complex Relative)> errors = [];
        foreach (Question question in HardCases.Gentle(options.Sizes).Select(item => item.ToQuestion()))
        {
            Answer answer = subject.Ask(question, Patience.Frugal, cancellation);
            if (answer.CostsRestart)
            {
                return false;
            }

            if (answer.Kind == AnswerKind.Number)
            {
                Complex truth = answer.Counterpart(referee.Truth(question, cancellation)).ToComplex(),
                    error = new Complex(answer.Value.Re.ToDouble(), answer.Value.Im.ToDouble()) - truth;
                errors.Add((error.Magnitude, error / truth));
            }
        }

        return errors.TrueForAll(error => error.Absolute < MostSingleError)
            && 2 * errors.Count(error => error.Relative.Magnitude > LeastSingleError) > errors.Count
            && 2 * errors.Count(error => (error.Relative - errors[0].Relative).Magnitude > LeastSingleError) > errors.Count;
    }
}
