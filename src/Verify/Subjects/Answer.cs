namespace Bosonic.Verify;

/// <summary>How a question to a subject ended. Only the first two can be wrong.</summary>
internal enum AnswerKind
{
    Number,
    NotFinite,

    /// <summary>It does not support the case.</summary>
    Unsupported,

    /// <summary>It reported an error or threw, and can be asked again.</summary>
    Error,

    /// <summary>It exited, or left the protocol, and must be started again.</summary>
    Crashed,

    /// <summary>It was stopped for taking too long.</summary>
    TimedOut,

    /// <summary>It was stopped for taking too much memory.</summary>
    TooLarge,
}

/// <summary>What a subject made of a question. The text is its number, or a sentence on why it gave none.</summary>
internal sealed record Answer(AnswerKind Kind, string Text)
{
    public (Rational Re, Rational Im)? Amplitude { get; init; }

    public Rational? Probability { get; init; }

    /// <summary>Whether the probability is that of an event, and so not the squared modulus of the true value.</summary>
    public bool IsOfEvent { get; init; }

    /// <summary>How long it took, not counting the start of a program.</summary>
    public double Seconds { get; init; }

    /// <summary>The amplitude, or without one the probability.</summary>
    public (Rational Re, Rational Im) Value => Amplitude ?? (Probability!.Value, 0);

    public bool IsValue => Kind is AnswerKind.Number or AnswerKind.NotFinite;

    public bool IsFailure => Kind is AnswerKind.Error or AnswerKind.Crashed;

    public bool IsSlow => Kind is AnswerKind.TimedOut or AnswerKind.TooLarge;

    /// <summary>Whether the next question must wait for the program to start again.</summary>
    public bool CostsRestart => IsSlow || Kind == AnswerKind.Crashed;

    public static Answer NotFinite(bool isNaN) => new(AnswerKind.NotFinite, isNaN ? "NaN" : "infinite");

    public static Answer OfAmplitude(Complex value) =>
        Complex.IsFinite(value)
            ? new(AnswerKind.Number, Figures.Exactly(value))
            {
                Amplitude = (Rational.FromDouble(value.Real), Rational.FromDouble(value.Imaginary)),
            }
            : NotFinite(Complex.IsNaN(value));

    public static Answer OfProbability(double value) =>
        double.IsFinite(value)
            ? new(AnswerKind.Number, Figures.Exactly(value)) { Probability = Rational.FromDouble(value) }
            : NotFinite(double.IsNaN(value));

    /// <summary>What <see cref="Value"/> should be, given the true value.</summary>
    public Enclosure Counterpart(CertifiedValue truth) =>
        Amplitude is null && Probability is not null && !IsOfEvent ? truth.SquaredModulus : truth.Enclosure;
}
