namespace Bosonic.Verify;

/// <summary>The truth about one claim. There is no amplitude for classical particles, nor for most experiments.</summary>
internal sealed record Truth(Enclosure? Amplitude, Enclosure Probability, ZeroStatus Status)
{
    public static Truth Zero { get; } = new(((Scalar)0).Enclose(1), ((Scalar)0).Enclose(1), ZeroStatus.Zero);

    /// <summary>Whether it is the probability of an event, whose tolerance is not derived from that of an amplitude.</summary>
    public bool IsEvent { get; init; }

    public bool IsNonZero => Status == ZeroStatus.NonZero;
}

/// <summary>A claim whose truth is wanted, and to how many digits.</summary>
internal readonly record struct Query(Claim Claim, int Digits)
{
    // Claims that were printed from doubles need up to this many, and longer ones are grouped by powers of two.
    private const int DigitsOfDoubles = 28;

    /// <summary>
    /// Of the queries at these places, those that can share work: they have one input, and need like numbers of digits.
    /// </summary>
    public static IEnumerable<List<int>> Groups(IReadOnlyList<Query> queries, IEnumerable<int> places)
    {
        OrderedDictionary<IReadOnlyList<int>, OrderedDictionary<int, List<int>>> byInput = new(CountsComparer.Instance);
        (IReadOnlyList<int>? Input, int Kind, List<int> Group) last = (null, 0, []);
        foreach (int place in places)
        {
            // The rows of a file mostly share the very array of their input.
            IReadOnlyList<int> input = queries[place].Claim.Input;
            int kind = int.Log2(2 * ((queries[place].Digits - 1) / DigitsOfDoubles));
            if (!ReferenceEquals(input, last.Input) || kind != last.Kind)
            {
                byInput.TryAdd(input, []);
                byInput[input].TryAdd(kind, []);
                last = (input, kind, byInput[input][kind]);
            }

            last.Group.Add(place);
        }

        return byInput.Values.SelectMany(byDigits => byDigits.Values);
    }
}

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
