namespace Bosonic.Exact;

/// <summary>A set of output modes, one to a bit.</summary>
internal readonly record struct ModeSet(BigInteger Bits)
{
    public bool IsSingle => Bits.IsPowerOfTwo;

    public int Count => (int)BigInteger.PopCount(Bits);

    public int First => (int)BigInteger.TrailingZeroCount(Bits);

    public IEnumerable<int> Modes
    {
        get
        {
            for (BigInteger left = Bits; !left.IsZero; left &= left - 1)
            {
                yield return (int)BigInteger.TrailingZeroCount(left);
            }
        }
    }

    public static ModeSet Single(int mode) => new(BigInteger.One << mode);

    public static ModeSet Of(IEnumerable<int> modes) => Union(modes.Select(Single));

    public static ModeSet Union(IEnumerable<ModeSet> sets) =>
        new(sets.Aggregate(BigInteger.Zero, (bits, set) => bits | set.Bits));

    public bool Meets(ModeSet other) => !(Bits & other.Bits).IsZero;
}

/// <summary>A range for the sum over some modes.</summary>
internal readonly record struct Limit(ModeSet Set, CountRange Range);

/// <summary>
/// An event in the network's own modes: limits that all hold. They are on numbers of bosons, or with
/// <paramref name="OnClicks"/> on numbers of modes that have any.
/// </summary>
internal sealed record Demand(Limit[] Limits, bool OnClicks)
{
    /// <summary>Whether every boson must also arrive alone; <see cref="For"/> turns that into limits.</summary>
    public bool IsCollisionFree { get; private init; }

    /// <summary>Takes two demands for equal if their limits are on the same sets, in the same order.</summary>
    public static IEqualityComparer<Demand?> Shapes { get; } =
        EqualityComparer<Demand?>.Create(
            (a, b) => a is null || b is null ? a == b : a.OnClicks == b.OnClicks && a.Sets.SequenceEqual(b.Sets),
            demand => demand?.Sets.Aggregate(0, HashCode.Combine) ?? 0
        );

    /// <summary>The modes that it speaks of.</summary>
    public ModeSet Watched => ModeSet.Union(Sets);

    public bool IsDisjoint =>
        Array.TrueForAll(Limits, limit => limit.Set.IsSingle) || Watched.Count == Sets.Sum(set => set.Count);

    /// <summary>The fewest bosons that can meet it, if its sets are disjoint.</summary>
    public long Needed => Limits.Sum(limit => (long)limit.Range.Least);

    private IEnumerable<ModeSet> Sets => Limits.Select(limit => limit.Set);

    /// <summary>The event alone, without the heralds and the condition.</summary>
    public static Demand Of(Experiment experiment, OutputEvent output)
    {
        ArgumentNullException.ThrowIfNull(output);
        return Of(experiment, output, experiment.Observed);
    }

    /// <summary>A condition may also speak of modes that outputs do not list.</summary>
    public static Demand OfCondition(Experiment experiment, OutputEvent condition) =>
        condition.Pattern?.Length == experiment.Unheralded.Length && experiment.OutputLength != condition.Pattern.Length
            ? Of(experiment, condition, experiment.Unheralded)
            : Of(experiment, condition);

    public static Demand Heralded(Experiment experiment) =>
        new(
            [.. experiment.Heralds.Select(herald => new Limit(ModeSet.Single(herald.Key), new(herald.Value, herald.Value)))],
            experiment.Detectors == Detectors.Click
        );

    public Demand And(Demand other) =>
        this with
        {
            Limits = [.. Limits, .. other.Limits],
            IsCollisionFree = IsCollisionFree || other.IsCollisionFree,
        };

    /// <summary>The simplest form for this many bosons, with one limit for each set; null if it can plainly never hold.</summary>
    public Demand? For(int total, int outputs)
    {
        OrderedDictionary<ModeSet, CountRange> ranges = [];
        foreach ((ModeSet set, CountRange range) in Limits)
        {
            ranges[set] = ranges.GetValueOrDefault(set, CountRange.Any).Within(range);
        }

        // Without collisions a click is one boson.
        bool onClicks = OnClicks && !IsCollisionFree;
        if (IsCollisionFree)
        {
            ModeSet all = ModeSet.Of(Enumerable.Range(0, outputs));
            ranges[all] = ranges.GetValueOrDefault(all, CountRange.Any).Within(new(total, total));
        }

        List<Limit> limits = [];
        foreach ((ModeSet set, CountRange range) in ranges)
        {
            int most = onClicks ? Math.Min(total, set.Count) : total;
            if (range.Least > Math.Min(range.Most, most))
            {
                return null;
            }

            // "No click" and "some click" say the same of the bosons.
            CountRange open =
                range.Most >= most && (onClicks || range.Least == 0) ? range with { Most = CountRange.Unlimited } : range;
            if (open != CountRange.Any)
            {
                limits.Add(new(set, open));
            }
        }

        onClicks &= limits.Exists(limit => limit.Range is not ((0, 0) or (1, CountRange.Unlimited)));
        return WithoutKnownSums(limits, onClicks, total) is { } simple && !(simple.Needed > total && simple.IsDisjoint)
            ? simple
            : null;
    }

    /// <summary>The sum that each limit is on, for these numbers of bosons in the modes.</summary>
    public IEnumerable<long> Sums(Func<int, int> count) =>
        Limits.Select(limit => limit.Set.Modes.Sum(mode => OnClicks ? Math.Min(1L, count(mode)) : count(mode)));

    public bool Holds(Func<int, int> count) => Sums(count).Zip(Limits).All(pair => pair.Second.Range.Holds(pair.First));

    // Where the single modes settle a sum, it is true or false already. They settle all if they need every boson.
    private static Demand? WithoutKnownSums(List<Limit> limits, bool onClicks, int total)
    {
        long needed = limits.Sum(limit => limit.Set.IsSingle ? (long)limit.Range.Least : 0);
        if (needed > total || limits.TrueForAll(limit => limit.Set.IsSingle))
        {
            return needed > total ? null : new([.. limits], onClicks);
        }

        Dictionary<int, int> known = limits
            .Where(limit => limit.Set.IsSingle && (limit.Range.IsExact || needed == total || (onClicks && limit.Range.Least > 0)))
            .ToDictionary(limit => limit.Set.First, limit => limit.Range.Least);
        bool IsSettled(Limit limit) => !limit.Set.IsSingle && (needed == total || limit.Set.Modes.All(known.ContainsKey));
        if (!new Demand([.. limits.Where(IsSettled)], onClicks).Holds(known.GetValueOrDefault))
        {
            return null;
        }

        limits.RemoveAll(IsSettled);
        return new([.. limits], onClicks && !limits.TrueForAll(limit => limit.Set.IsSingle));
    }

    private static Demand Of(Experiment experiment, OutputEvent output, ModeSet[] places)
    {
        bool clicks = experiment.Detectors == Detectors.Click;
        if (output.Sums is { } sums)
        {
            Array.ForEach([.. sums.SelectMany(sum => sum.Modes)], mode => ExperimentRules.CheckOutputMode(experiment, mode));
            return new(Array.ConvertAll(sums, sum => new Limit(ModeSet.Of(sum.Modes), sum.Range)), clicks);
        }

        if (output.Pattern is not { } pattern)
        {
            return new(Array.ConvertAll(experiment.Unheralded, set => new Limit(set, new(0, 1))), clicks)
            {
                IsCollisionFree = true,
            };
        }

        if (pattern.Length != places.Length)
        {
            throw experiment.Bins is null
                ? ExperimentRules.WrongLength(experiment, "pattern", pattern.Length)
                : new($"outputs list {places.Length} observed modes or bins, but the pattern has {pattern.Length}");
        }

        Limit[] limits = new Limit[pattern.Length];
        for (int place = 0; place < limits.Length; place++)
        {
            limits[place] =
                clicks && pattern[place].Least > places[place].Count
                    ? throw new InvalidInputException(
                        $"a click detector shows only 0 or 1, so place {place} of the pattern cannot show {pattern[place].Least}"
                    )
                    : new(places[place], pattern[place]);
        }

        return new(limits, clicks);
    }
}
