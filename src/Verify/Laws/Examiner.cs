namespace Bosonic.Verify;

/// <summary>A subject gave no number, or one that is not finite.</summary>
internal sealed class SubjectException(Question question, Answer answer) : Exception(answer.Text)
{
    public Question Question => question;

    public Answer Answer => answer;
}

/// <summary>A case has more bosons than the subject can manage in the time or memory that it has.</summary>
internal sealed class TooCostlyException() : Exception("the case is too costly for the subject");

/// <summary>Puts the questions of the laws to a subject, and finds which answer is to blame when a law breaks.</summary>
internal sealed class Examiner(Subject subject, CheckOptions options, CancellationToken cancellation)
{
    // One boson more multiplies the time of a sum over permutations by N, so before an answer that outlasts the timeout
    // there is one that takes this share of it.
    private const double TellingShare = 1.0 / 30;

    private readonly Referee _referee = new(subject, options);
    private readonly List<(Question Question, Answer Answer)> _transcript = [];
    private bool _hangs;

    /// <summary>The least number of bosons that was set aside as too costly, with the reason; or null.</summary>
    public (int Total, string Reason)? TooCostly { get; private set; }

    /// <summary>The first question, which it got wrong; or null.</summary>
    public Counterexample? Opening { get; private set; }

    public Kit Kit =>
        new(cancellation)
        {
            Examiner = this,
            Amplitude = (network, n, m) => Measure(new(network, n, m)),
            Probability = Measure,
        };

    /// <summary>Lets the subject load and compile what it needs, and counts a wrong value.</summary>
    public void Begin()
    {
        Case greeting = HardCases.Greeting(options.Sizes);
        Question question = greeting.ToQuestion();
        Answer answer = subject.Ask(question, Patience.Full, cancellation);
        Opening = answer.IsValue ? _referee.Refute(question, answer, cancellation)?.On(greeting) : null;
    }

    public void NewCase() => _transcript.Clear();

    public Finding Certify(Question question) =>
        _referee.Refute(question, Ask(question), cancellation) is { } wrong ? new(true, wrong.Finding) : Finding.Holds;

    /// <summary>
    /// The wrong answer among those of this case, the case's own transition first. If there is none, only the rounding
    /// of the matrices broke the law, and the subject is not at fault.
    /// </summary>
    public Counterexample? Blame(Case item) =>
        _transcript
            .OrderByDescending(entry =>
                entry.Question.Input.SequenceEqual(item.Input) && entry.Question.Output.SequenceEqual(item.Output)
            )
            .Select(entry => _referee.Refute(entry.Question, entry.Answer, cancellation))
            .FirstOrDefault(wrong => wrong is not null);

    public Counterexample Blame(SubjectException fault) =>
        new(fault.Question, fault.Answer, _referee.Truth(fault.Question, cancellation));

    private Measured Measure(Question question)
    {
        Answer answer = Ask(question);
        double Tolerance(double modulus) => options.AbsoluteTolerance + (options.RelativeTolerance * modulus);
        if (answer.Amplitude is var (re, im))
        {
            return new(re + (Scalar.ImaginaryOne * im), Tolerance(Complex.Abs(new(re.ToDouble(), im.ToDouble()))));
        }

        double size = Math.Abs(answer.Probability!.Value.ToDouble()),
            modulus = Math.Sqrt(size);
        return answer.IsOfEvent
            ? new(answer.Probability.Value, Tolerance(size))
            : new(answer.Probability.Value, Tolerance(modulus) * ((2 * modulus) + Tolerance(modulus)), IsSquared: true);
    }

    private Answer Ask(Question question)
    {
        options.Sizes.Require(question.Modes);
        Answer answer =
            question.Total >= TooCostly?.Total
                ? throw new TooCostlyException()
                : subject.Ask(question, Patience.Full, cancellation);
        if (answer.IsSlow && !_hangs)
        {
            (int, string)? costly = FirstCostly(question, answer);
            (TooCostly, _hangs) = (costly ?? TooCostly, costly is null);
        }

        _transcript.Add((question, answer));
        return answer.Kind == AnswerKind.Number ? answer
            : answer.Kind == AnswerKind.Unsupported ? throw new UnsupportedCaseException(answer.Text)
            : answer.IsSlow && !_hangs ? throw new TooCostlyException()
            : throw new SubjectException(question, answer);
    }

    /// <summary>
    /// Tells a slow program from one that hangs, by adding the bosons of the case a few at a time: the time of the one
    /// grows towards the timeout, and that of the other leaps. Null for a hang.
    /// </summary>
    private (int Total, string Reason)? FirstCostly(Question question, Answer stopped)
    {
        List<(int Total, double Seconds)> times = [];
        for (int total = 1; total < question.Total; total += Pace.Of(times).Step(total / 4))
        {
            Question part = question with
            {
                Input = Case.Trim(question.Input, total),
                Output = Case.Trim(question.Output, total),
            };
            Answer answer = subject.Ask(part, Patience.Full, cancellation);
            bool IsTelling() =>
                times.Count > 0 && answer.Seconds > Math.Max(TellingShare * stopped.Seconds, 2 * times[0].Seconds);

            // Asking again rules out a busy machine.
            answer = answer.IsValue && IsTelling() ? subject.Ask(part, Patience.Full, cancellation) : answer;
            if (answer.CostsRestart)
            {
                return answer.Kind == AnswerKind.TooLarge ? (total, answer.Text) : null;
            }

            if (IsTelling())
            {
                return (
                    total,
                    $"an answer for {total} took {Figures.Brief(answer.Seconds, 2)} s, and one for {question.Total} was stopped"
                );
            }

            times.Add((total, answer.Seconds));
        }

        return stopped.Kind == AnswerKind.TooLarge ? (question.Total, stopped.Text) : null;
    }
}
