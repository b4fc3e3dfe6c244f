namespace Bosonic.Verify;

/// <summary>The truth about one claim. There is no amplitude for classical particles, nor for most experiments.</summary>
internal sealed record Truth(Enclosure? Amplitude, Enclosure Probability, ZeroStatus Status)
{
    public bool IsNonZero => Status == ZeroStatus.NonZero;
}

/// <summary>A claim whose truth is wanted, and to how many digits.</summary>
internal readonly record struct Query(Claim Claim, int Digits);

/// <summary>Work that has been planned and not yet done.</summary>
/// <param name="Plan">What it will cost.</param>
/// <param name="Find">Does it, and gives a truth for each query.</param>
internal sealed record Inquiry(Plan Plan, Func<IProgress<double>?, Truth[]> Find);

/// <summary>Finds the truth about claims.</summary>
internal interface ITruths
{
    /// <param name="queries">The queries.</param>
    /// <param name="share">
    /// Whether rows may share work. Only a truth that is found alone does not depend on the other rows.
    /// </param>
    /// <exception cref="NoAnswerException">The work is out of all reach.</exception>
    Inquiry Prepare(IReadOnlyList<Query> queries, bool share);
}
