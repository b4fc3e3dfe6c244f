namespace Bosonic.Verify;

/// <summary>The smallest case found that breaks a law. For a subject, it is one question that it got wrong.</summary>
public sealed class Counterexample
{
    private const int DigitsOfDouble = 17;
    private const int LongestFormula = 40;

    internal Counterexample(Question question, string finding) => (Question, Finding) = (question, finding);

    /// <summary>A wrong answer, or a failure to give one. The truth is shown to as many digits as the answer needs.</summary>
    internal Counterexample(Question question, Answer answer, CertifiedValue truth, int digits = DigitsOfDouble)
    {
        (Question, Answer, Certified) = (question, answer, truth);
        Digits = digits > 20 ? digits : DigitsOfDouble;
        string amplitude = truth.Enclosure.ToDecimal(Digits).Centre,
            probability = truth.SquaredModulus.ToDecimal(Digits).Centre;
        Finding = answer switch
        {
            { IsValue: true } when question.Setting is not null =>
                $"the probability is {answer.Text}, but should be {amplitude} (certified)",
            { Amplitude: null, Probability: not null } =>
                $"the probability is {answer.Text}, but should be {probability} (certified)",
            { Probability: not null } =>
                $"the amplitude is {answer.Text}, but should be {amplitude} with probability {probability} (certified)",
            { Amplitude: not null } => $"the amplitude is {answer.Text}, but should be {amplitude} (certified)",
            { Kind: AnswerKind.NotFinite } => $"the answer is {answer.Text}, but the amplitude should be {amplitude} (certified)",
            _ => answer.Text,
        };
    }

    /// <summary>The network.</summary>
    public Network Network => Question.Network;

    /// <summary>The input occupations.</summary>
    public IReadOnlyList<int> Input => Question.Input;

    /// <summary>The output occupations; for an event, the counts in its pattern.</summary>
    public IReadOnlyList<int> Output => Question.Output;

    /// <summary>The event, or null if the case is a transition.</summary>
    public OutputEvent? Event => Question.Event;

    /// <summary>The network with the source and the losses of the event, or null if the case is a transition.</summary>
    public Experiment? Experiment => Question.Setting?.Around(Network, Question.Total);

    /// <summary>What went wrong, in words.</summary>
    public string Finding { get; }

    /// <summary>
    /// The true amplitude, or probability of the event, for the numbers that the subject got. Null if the subject is Bosonic.
    /// </summary>
    public CertifiedValue? Certified { get; }

    internal Question Question { get; }

    internal Answer? Answer { get; }

    internal int Digits { get; }

    /// <summary>The generated case that led to the question, which a law may have changed.</summary>
    internal Case? Case { get; private set; }

    /// <summary>The network as <c>--network</c> takes it, with rows as inputs.</summary>
    internal string Source =>
        Case?.Recipe is { BuiltInName: { } name } recipe && Literal(recipe.Build()) == Literal(Network) ? name : Literal(Network);

    /// <summary>The case and the finding.</summary>
    public override string ToString() => $"{Question} on {Source}: {Finding}";

    internal Counterexample On(Case item)
    {
        Case = item;
        return this;
    }

    // An entry with no short formula is written as the doubles that a program is given.
    private static string Literal(Network network)
    {
        static string Entry(Scalar entry) =>
            (entry.ToString() is { Length: <= LongestFormula } formula ? formula : Figures.Exactly(entry.ToComplex())).Replace(
                " ",
                "",
                StringComparison.Ordinal
            );
        Scalar[,] entries = network.Entries();
        static string List(IEnumerable<string> items) => $"[{string.Join(',', items)}]";
        return List(Enumerable.Range(0, network.Modes).Select(row => List(entries.Row(row).Select(Entry))));
    }
}
