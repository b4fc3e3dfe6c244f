namespace Bosonic.Verify;

/// <summary>Why a climb in the number of bosons ended.</summary>
public enum ClimbEnd
{
    /// <summary>The subject gave a wrong number, NaN among them.</summary>
    Wrong,

    /// <summary>Going on would take too much time or memory. That is no fault.</summary>
    Slow,

    /// <summary>The subject crashed, threw or reported an error.</summary>
    Error,

    /// <summary>The subject skips larger cases.</summary>
    Unsupported,

    /// <summary>It reached the number of bosons that was asked for.</summary>
    Limit,
}

/// <summary>How far a subject stays right as the number of bosons grows.</summary>
public sealed class ReachResult
{
    internal ReachResult(ClimbEnd stoppedBy, string? reason) => (StoppedBy, Reason) = (stoppedBy, reason);

    /// <summary>No wrong answer was seen up to so many bosons; 0 if no answer was seen to be right.</summary>
    public int RightUpTo { get; private init; }

    /// <summary>The least number of bosons with a wrong answer, or null.</summary>
    public int? WrongAt => Counterexample?.Question.Total;

    /// <summary>That wrong answer, or null.</summary>
    public Counterexample? Counterexample { get; private init; }

    /// <summary>Why the climb ended.</summary>
    public ClimbEnd StoppedBy { get; }

    /// <summary>The error or the skip that was met, or what made it slow; null if there is nothing to add.</summary>
    internal string? Reason { get; }

    /// <summary>How far the family of cases that got least far was seen to be right, of those that it answers.</summary>
    internal int AllKindsUpTo { get; private init; }

    /// <summary>The outcome in a sentence or two.</summary>
    public override string ToString()
    {
        string covered = RightUpTo == 0 ? "The climb has no result" : $"No wrong answer up to {RightUpTo}";
        string outcome = StoppedBy switch
        {
            ClimbEnd.Wrong => $"First wrong at {WrongAt}: {Counterexample}.{(Reason is null ? "" : $" Before that, {Reason}.")}",
            ClimbEnd.Limit => $"{covered}, where the climb ends.",
            ClimbEnd.Unsupported => $"{covered}; larger cases are skipped: {Reason}.",
            _ => $"{covered}; {Reason}.",
        };
        return AllKindsUpTo > 0 && AllKindsUpTo < (WrongAt - 1 ?? RightUpTo)
            ? $"{outcome} Some kinds of case were followed only up to {AllKindsUpTo}."
            : outcome;
    }

    internal static ReachResult Of(IReadOnlyList<Ladder> ladders, Counterexample? wrong, int reach)
    {
        Ladder? failed = ladders
            .Where(ladder => ladder.Block is { Answer.IsFailure: true } block && !(block.Total >= wrong?.Question.Total))
            .MinBy(ladder => ladder.Block!.Total);
        int ceiling = wrong?.Question.Total ?? failed?.Block!.Total ?? int.MaxValue;
        (int Modes, int Total)[] right =
        [
            .. ladders
                .Select(ladder =>
                    (
                        ladder.Family.Modes,
                        Total: ladder.Rungs.LastOrDefault(rung => rung.IsRight && rung.Total < ceiling)?.Total ?? 0
                    )
                )
                .Where(top => top.Total > 0)
                .DefaultIfEmpty(),
        ];
        if (wrong is not null || failed is not null)
        {
            return new(wrong is null ? ClimbEnd.Error : ClimbEnd.Wrong, failed is null ? null : Describe(failed))
            {
                Counterexample = wrong,
                RightUpTo = right.Max(top => top.Total),
                AllKindsUpTo = right.Min(top => top.Total),
            };
        }

        // One mode is trivial for many programs, so the number of modes that got least far is the one that counts.
        (int modes, int rightUpTo) = right.GroupBy(top => top.Modes, (_, tops) => tops.Max()).MinBy(top => top.Total);
        Answer?[] last =
        [
            .. ladders
                .Where(ladder => modes == 0 || ladder.Family.Modes == modes)
                .Select(ladder => ladder.Rungs.LastOrDefault()?.Answer),
        ];
        (ClimbEnd end, string? reason) =
            rightUpTo == reach ? (ClimbEnd.Limit, null)
            : last.All(answer => answer?.Kind == AnswerKind.Unsupported) ? (ClimbEnd.Unsupported, last[0]!.Text)
            : last.Any(answer => answer?.Kind == AnswerKind.TooLarge) ? (ClimbEnd.Slow, "larger cases take too much memory")
            : (ClimbEnd.Slow, rightUpTo == 0 ? "the time ran out" : "larger cases take too long");
        return new(end, reason) { RightUpTo = rightUpTo, AllKindsUpTo = right.Min(top => top.Total) };
    }

    private static string Describe(Ladder failed)
    {
        Case item = failed.Family.At(failed.Block!.Total);
        Counterexample example = new(item.ToQuestion(), failed.Block.Answer.Text);
        return $"at {item.Total} there is no answer for {example.On(item)}";
    }
}
