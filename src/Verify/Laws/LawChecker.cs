using System.Diagnostics;

namespace Bosonic.Verify;

/// <summary>Tries code on generated cases against the laws of amplitudes, and shrinks what fails.</summary>
public static class LawChecker
{
    internal const int MaxBosons = 1000;

    /// <summary>Checks a function, from one thread. An exception that it throws is a finding like any wrong value.</summary>
    /// <param name="subject">The code under test.</param>
    /// <param name="inputs">Which index of its matrix is the input mode.</param>
    /// <param name="options">Seed, sizes and tolerances; null for the defaults.</param>
    /// <param name="progress">Receives the fraction of laws checked.</param>
    /// <param name="cancellation">Stops the work between calls of the subject.</param>
    /// <exception cref="InvalidInputException">An option is out of range, or names no such law.</exception>
    public static CheckResult Check(
        AmplitudeFunction subject,
        InputsAre inputs,
        CheckOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    ) => CheckSubject(Subject.OfAmplitudes(subject, inputs), options, progress, cancellation);

    /// <summary>Checks any kind of subject, from one thread. The progress is that of the laws, and then of any climb.</summary>
    /// <exception cref="InvalidInputException">An option is out of range, or names no such law.</exception>
    public static CheckResult CheckSubject(
        Subject subject,
        CheckOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(subject);
        options = (options ?? new()).Checked();
        List<Law> laws = Chosen(Law.ForSubject(options.Events), options);
        Stopwatch clock = Stopwatch.StartNew();
        using CancellationTokenSource deadline = Curfew.After(options.MaxTime, cancellation);
        Examiner examiner = new(subject, options, deadline.Token);
        Curfew.Until(examiner.Begin, cancellation);
        (CheckResult result, bool isBroken) = Run(examiner.Kit, laws, options, threads: 1, progress, cancellation);
        if (options.Reach > 0)
        {
            double secondsLeft = (options.MaxTime - clock.Elapsed)?.TotalSeconds ?? double.PositiveInfinity;
            result.Reach = isBroken
                ? new(ClimbEnd.Error, "it broke off during the laws")
                : new Climb(subject, options, result, secondsLeft, progress).Run(cancellation);
        }

        List<string> hints = [];
        Curfew.Until(() => hints.AddRange(Hints.For(subject, options, result, examiner, deadline.Token)), cancellation);
        result.Hints = hints;
        return result;
    }

    /// <summary>Checks Bosonic itself against every law.</summary>
    internal static CheckResult CheckBosonic(
        CheckOptions options,
        int threads,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        using CancellationTokenSource deadline = Curfew.After(options.Checked().MaxTime, cancellation);
        return Check(new(deadline.Token), options.Events ? EventLaws.All : Law.All, options, threads, progress, cancellation);
    }

    internal static CheckResult Check(
        Kit kit,
        IReadOnlyList<Law> laws,
        CheckOptions options,
        int threads,
        IProgress<double>? progress,
        CancellationToken cancellation
    ) => Run(kit, Chosen(laws, options), options, threads, progress, cancellation).Result;

    private static List<Law> Chosen(IReadOnlyList<Law> laws, CheckOptions options) =>
        laws.Where(law => options.Law is null || law.Name.Equals(options.Law, StringComparison.OrdinalIgnoreCase)).ToList()
            is { Count: > 0 } chosen
            ? chosen
            : throw new InvalidInputException(
                $"'{Text.Shorten(options.Law!)}' is not one of the laws for this subject: "
                    + $"{string.Join(", ", laws.Select(law => law.Name))}"
            );

    private static (CheckResult Result, bool IsBroken) Run(
        Kit kit,
        List<Law> laws,
        CheckOptions options,
        int threads,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        // Once a program has broken the protocol, every further law would only repeat that finding.
        bool isBroken = false;
        LawResult[] results = Batch.Map(
            laws,
            threads,
            law =>
            {
                LawRun run = new(law, kit, options);
                LawResult result = isBroken ? new(law) : run.Run();
                isBroken |= run.SubjectIsBroken;
                return result;
            },
            progress,
            cancellation
        );
        int bosons = results.Where(law => law.Verdict == Verdict.Pass).Select(law => law.Bosons).DefaultIfEmpty().Max();
        int ceiling = Math.Min(options.MaxBosons, kit.Examiner?.TooCostly?.Total - 1 ?? int.MaxValue);
        return (new(options.Seed, results) { Bosons = Math.Min(bosons, ceiling) }, isBroken);
    }
}
