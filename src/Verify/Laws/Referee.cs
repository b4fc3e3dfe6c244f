namespace Bosonic.Verify;

/// <summary>Judges a subject's answers as <c>certify</c> would, against the truth for the matrix that it got.</summary>
internal sealed class Referee(Subject subject, CheckOptions options)
{
    private const int LeastDigits = 20;
    private const int SpareDigits = 8;

    // An answer that four doublings of the digits cannot place is on the edge of its tolerance, and is not held against it.
    private const int MaxDoublings = 4;

    private readonly Judge _judge = new(
        new()
        {
            RelativeTolerance = Rational.FromDouble(options.RelativeTolerance),
            AbsoluteTolerance = Rational.FromDouble(options.AbsoluteTolerance),
        }
    );

    private readonly int _digits =
        options.RelativeTolerance + options.AbsoluteTolerance is > 0 and double tolerance
            ? Math.Max(LeastDigits, SpareDigits - (int)PortableMath.Log10(tolerance))
            : LeastDigits;

    public CertifiedValue Truth(Question question, CancellationToken cancellation) => Truth(question, _digits, cancellation);

    /// <summary>The counterexample, if a value is proved wrong.</summary>
    public Counterexample? Refute(Question question, Answer answer, CancellationToken cancellation)
    {
        // The probability of an event is the true value itself, and has the tolerance that an amplitude would.
        ClaimedValues claim = new(
            (answer.IsOfEvent ? answer.Value : answer.Amplitude) is var (re, im) ? (new(re, 0), new(im, 0)) : null,
            answer is { IsOfEvent: false, Probability: { } probability } ? new(probability, 0) : null,
            answer.Text
        );
        for (int digits = _digits; digits <= _digits << MaxDoublings; digits *= 2)
        {
            CertifiedValue truth = Truth(question, digits, cancellation);
            Verdict verdict =
                answer.Kind == AnswerKind.NotFinite
                    ? Verdict.Fail
                    : _judge.Compare(claim, new(truth.Enclosure, truth.SquaredModulus, truth.Status), digits).Verdict;
            if (verdict != Verdict.Undecided)
            {
                return verdict == Verdict.Fail ? new(question, answer, truth, digits) : null;
            }
        }

        return null;
    }

    private CertifiedValue Truth(Question question, int digits, CancellationToken cancellation) =>
        question.SeenAs(subject.AsSeen(question.Network)).Truth(new() { Digits = digits, Threads = 1 }, cancellation);
}
