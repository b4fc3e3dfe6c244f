namespace Bosonic.Verify;

/// <summary>How to check laws.</summary>
public sealed record CheckOptions
{
    /// <summary>Fixes the cases; 1 by default.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The cases generated for each law; 100 by default.</summary>
    public int Cases { get; init; } = 100;

    /// <summary>
    /// The most bosons in a case; 14 by default, which is past 32-bit factorials and within reach of Ryser's sum in
    /// doubles.
    /// </summary>
    public int MaxBosons { get; init; } = 14;

    /// <summary>The name of the only law to check, or null for all that apply.</summary>
    public string? Law { get; init; }

    /// <summary>Each amplitude of a subject may be off by this much of itself; 1e-9 by default.</summary>
    public double RelativeTolerance { get; init; } = 1e-9;

    /// <summary>And by this much more; 1e-8 by default, which Ryser's sum in doubles needs at 14 bosons.</summary>
    public double AbsoluteTolerance { get; init; } = 1e-8;
}

/// <summary>The smallest case found that breaks a law.</summary>
public sealed class Counterexample
{
    internal Counterexample(Case item, string finding) => (Case, Finding) = (item, finding);

    /// <summary>The network.</summary>
    public Network Network => Case.Recipe.Build();

    /// <summary>The input occupations.</summary>
    public IReadOnlyList<int> Input => Case.Input;

    /// <summary>The output occupations.</summary>
    public IReadOnlyList<int> Output => Case.Output;

    /// <summary>What went wrong, in words.</summary>
    public string Finding { get; }

    internal Case Case { get; }

    /// <summary>The case and the finding.</summary>
    public override string ToString() =>
        $"{Occupations.Format(Input)} -> {Occupations.Format(Output)} on {Case.Recipe}: {Finding}";
}

/// <summary>How one law fared.</summary>
public sealed class LawResult
{
    internal LawResult(Law law, int cases, int skipped, Counterexample? counterexample) =>
        (Name, Statement, Cases, Skipped, Counterexample) = (law.Name, law.Statement, cases, skipped, counterexample);

    /// <summary>The law's name.</summary>
    public string Name { get; }

    /// <summary>What it says.</summary>
    public string Statement { get; }

    /// <summary>The cases that it was tried on, up to the first that broke it.</summary>
    public int Cases { get; }

    /// <summary>The generated cases that it did not apply to.</summary>
    public int Skipped { get; }

    /// <summary>The shrunk case that breaks it, or null.</summary>
    public Counterexample? Counterexample { get; }

    /// <summary>A law that ran no case has not passed: it is undecided.</summary>
    public Verdict Verdict =>
        Counterexample is not null ? Verdict.Fail
        : Cases == 0 ? Verdict.Undecided
        : Verdict.Pass;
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

    /// <summary>How many ran no case.</summary>
    public int Undecided => Laws.Count - Passed - Failed;
}
