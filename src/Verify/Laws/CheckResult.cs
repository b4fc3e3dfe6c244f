namespace Bosonic.Verify;

/// <summary>How one law fared.</summary>
public sealed class LawResult
{
    internal LawResult(Law law) => (Name, Statement) = (law.Name, law.Statement);

    /// <summary>The law's name.</summary>
    public string Name { get; }

    /// <summary>What it says.</summary>
    public string Statement { get; }

    /// <summary>The cases that it was tried on, up to the first that broke it.</summary>
    public int Cases { get; internal set; }

    /// <summary>The generated cases that it did not apply to, or that the subject does not support.</summary>
    public int Skipped { get; internal set; }

    /// <summary>The shrunk case that breaks it, or null.</summary>
    public Counterexample? Counterexample { get; internal set; }

    /// <summary>A law that ran no case, or ran out of time, has not passed: it is undecided.</summary>
    public Verdict Verdict =>
        Counterexample is not null ? Verdict.Fail
        : Cases == 0 || IsCutShort ? Verdict.Undecided
        : Verdict.Pass;

    /// <summary>Whether it ran no case because of skips, bounds on the modes, or answers that are probabilities.</summary>
    public bool IsUnsupported => Cases == 0 && Counterexample is null && !IsCutShort && Declined.Count > 0;

    /// <summary>How many of the skipped cases were not supported, by the reason.</summary>
    internal Dictionary<string, int> Declined { get; } = [];

    internal bool IsCutShort { get; set; }

    /// <summary>The most bosons in a case for which it held.</summary>
    internal int Bosons { get; set; }

    /// <summary>A subject need not support every law, but nothing is known of one that gives no value to certify.</summary>
    internal bool IsExcused => IsUnsupported && !Law.Certifies(Name);

    internal string VerdictName => IsUnsupported ? "unsupported" : Json.Name(Verdict);

    /// <summary>Why it has not passed.</summary>
    internal string Shortfall =>
        Counterexample?.ToString()
        ?? (
            IsCutShort ? "the time ran out"
            : IsUnsupported ? $"no case is supported: {Declined.MaxBy(reason => reason.Value).Key}"
            : "it ran no case"
        );
}

/// <summary>The outcome of checking laws.</summary>
public sealed class CheckResult
{
    internal CheckResult(long seed, IReadOnlyList<LawResult> laws) => (Seed, Laws) = (seed, laws);

    /// <summary>The seed that repeats this run.</summary>
    public long Seed { get; }

    /// <summary>One result for each law.</summary>
    public IReadOnlyList<LawResult> Laws { get; }

    /// <summary>How many laws held.</summary>
    public int Passed => Laws.Count(law => law.Verdict == Verdict.Pass);

    /// <summary>How many broke.</summary>
    public int Failed => Laws.Count(law => law.Verdict == Verdict.Fail);

    /// <summary>How many ran no case, or ran out of time, other than the unsupported.</summary>
    public int Undecided => Laws.Count - Passed - Failed - Unsupported;

    /// <summary>How many had no case that the subject supports.</summary>
    public int Unsupported => Laws.Count(law => law.IsUnsupported);

    /// <summary>The verdict on all the laws. An unsupported one does not count, unless it is <c>certified-value</c>.</summary>
    public Verdict Verdict =>
        Failed > 0 ? Verdict.Fail
        : Laws.All(law => law.Verdict == Verdict.Pass || law.IsExcused) ? Verdict.Pass
        : Verdict.Undecided;

    /// <summary>What the climb found, or null if none was asked for.</summary>
    public ReachResult? Reach { get; internal set; }

    /// <summary>Likely causes of what was found, and what was left out. They are suggestions, not proofs.</summary>
    public IReadOnlyList<string> Hints { get; internal set; } = [];

    /// <summary>The most bosons in a case of a law that held.</summary>
    internal int Bosons { get; init; }

    /// <summary>What holds and how far, and where the subject first goes wrong.</summary>
    public override string ToString()
    {
        (int Count, string One, string Many)[] others =
        [
            (Failed, "fails", "fail"),
            (Unsupported, "is unsupported", "are unsupported"),
            (Undecided, "is undecided", "are undecided"),
        ];
        return $"{Passed} of {Laws.Count} laws hold{(Passed > 0 ? $" up to {Bosons} boson{(Bosons == 1 ? "" : "s")}" : "")}"
            + string.Concat(
                others
                    .Where(other => other.Count > 0)
                    .Select(other => $"; {other.Count} {(other.Count == 1 ? other.One : other.Many)}")
            )
            + (Reach is null ? "." : $". {Reach}");
    }
}
