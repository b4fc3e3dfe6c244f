namespace Bosonic.Verify;

/// <summary>Truths that are conditional on the outputs listed for their input: P / ΣP, and A / √ΣP.</summary>
internal sealed class PostSelection(ITruths unconditional, IReadOnlyList<Claim> listed) : ITruths
{
    private const int SpareDigits = 2;

    public Inquiry Prepare(IReadOnlyList<Query> queries, bool share)
    {
        Dictionary<IReadOnlyList<int>, int> digits = queries
            .GroupBy(query => query.Claim.Input, CountsComparer.Instance)
            .ToDictionary(
                group => group.Key,
                group => Math.Min(Judge.MaxDigits, group.Max(query => query.Digits) + SpareDigits),
                CountsComparer.Instance
            );
        Query[] all =
        [
            .. listed
                .Where(claim => digits.ContainsKey(claim.Input))
                .DistinctBy(Key, CountsComparer.Instance)
                .Select(claim => new Query(claim, digits[claim.Input])),
        ];
        Inquiry inquiry = unconditional.Prepare(all, share: true);
        return inquiry with
        {
            Find = progress => [.. queries.Select(query => query.Claim).Select(Conditioned(all, inquiry.Find(progress)))],
        };
    }

    /// <summary>Gives the conditional truth of any of these transitions. One that is listed twice counts once.</summary>
    public static Func<Claim, Truth> Conditioned(IReadOnlyList<Query> queries, IReadOnlyList<Truth> truths)
    {
        if (queries.Any(query => query.Claim.Event is not null))
        {
            throw new InvalidInputException(
                "patterns may overlap, so post-selection needs plain counts; state the condition instead (--given)"
            );
        }

        Dictionary<IReadOnlyList<int>, Func<Claim, Truth>> byInput = Enumerable
            .Range(0, queries.Count)
            .GroupBy(index => queries[index].Claim.Input, CountsComparer.Instance)
            .ToDictionary(group => group.Key, group => OfOneInput(group, queries, truths), CountsComparer.Instance);
        return claim => byInput[claim.Input](claim);
    }

    private static Func<Claim, Truth> OfOneInput(
        IGrouping<IReadOnlyList<int>, int> group,
        IReadOnlyList<Query> queries,
        IReadOnlyList<Truth> truths
    )
    {
        Dictionary<IReadOnlyList<int>, int> rows = new(group.Count(), CountsComparer.Instance);
        foreach (int index in group)
        {
            rows.TryAdd(queries[index].Claim.Output, index);
        }

        int digits = rows.Values.Max(index => queries[index].Digits) + (int)PortableMath.Log10(rows.Count) + SpareDigits;
        Lazy<(Enclosure Sum, Enclosure Root)> total = new(() =>
            Total(group.Key, [.. rows.Values.Order().Select(index => truths[index])], digits)
        );
        return claim =>
        {
            Truth truth = truths[rows[claim.Output]];
            return truth with
            {
                Amplitude = truth.Amplitude?.Divide(total.Value.Root, digits),
                Probability = truth.Probability.Divide(total.Value.Sum, digits),
            };
        };
    }

    private static IReadOnlyList<int> Key(Claim claim) => PackedCounts.Of([.. claim.Input, .. claim.Output]);

    private static (Enclosure Sum, Enclosure Root) Total(IReadOnlyList<int> input, Truth[] truths, int digits)
    {
        string subject = $"the outputs that are listed for the input {Text.Shorten(Occupations.Format(input))}";
        if (!truths.Any(truth => truth.IsNonZero))
        {
            throw truths.Select(truth => truth.Status.Reason).FirstOrDefault(reason => reason is not null) is { } reason
                ? new NoAnswerException(
                    reason with
                    {
                        Cause = $"{subject} may have no probability to be conditional on: {reason.Cause}",
                    }
                )
                : new InvalidInputException($"{subject} have probability 0, so nothing can be conditional on them");
        }

        Enclosure sum = truths.Select(truth => truth.Probability).Aggregate((total, next) => total.Add(next, digits));
        return (sum, sum.Sqrt(digits));
    }
}
