namespace Bosonic.Exact;

/// <summary>The input is malformed or makes no sense. The message names the cause in a user's terms.</summary>
/// <param name="message">What is wrong with the input.</param>
public sealed class InvalidInputException(string message) : ArgumentException(message);

/// <summary>The input is valid but there is no answer: a limit is in the way, or the method does not apply.</summary>
/// <param name="message">Why not, and what would work.</param>
public sealed class NoAnswerException(string message) : Exception(message)
{
    /// <summary>A refusal whose message is its reason.</summary>
    public NoAnswerException(Reason reason)
        : this(reason.ToString()) => Reason = reason;

    /// <summary>The obstacle and its remedy, if a limit or an option was in the way; null for a fault.</summary>
    public Reason? Reason { get; }

    /// <summary>
    /// The predicted time, perhaps infinite, if the work was refused for its size, or the time taken if it was stopped at
    /// its limit; otherwise null.
    /// </summary>
    public double? PredictedSeconds { get; init; }
}
