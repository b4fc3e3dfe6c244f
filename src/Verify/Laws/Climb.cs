using System.Diagnostics;

namespace Bosonic.Verify;

/// <summary>
/// Finds the least number of bosons at which a subject is wrong. Every family of hard cases climbs; a wrong answer is
/// bisected, and lowers the ceiling for all, so that each family ends by trying the size just below the least wrong one.
/// Then the sizes that were stepped over are tried, since a fault need not persist as N grows; and the case is shrunk.
/// </summary>
internal sealed class Climb(
    Subject subject,
    CheckOptions options,
    CheckResult laws,
    double secondsLeft,
    IProgress<double>? progress
)
{
    public const int MaxReach = 100_000;

    // The shares of the time after which the search ends, before and after a wrong answer. The rest is for shrinking.
    private const double SearchShare = 0.7;
    private const double NarrowShare = 0.92;

    // No question is asked that is foreseen to take longer than the first. Each is given a wait between the others.
    private const double LongestAnswer = 2;
    private const double LeastWait = 2;
    private const double MostWait = 5;

    // A gap is filled only with answers as quick as this, and in every family only up to where 64-bit binomials end.
    // The size just above the highest right answer is no gap, though a skip lies beyond it.
    private const double QuickAnswer = 0.1;
    private const int ThoroughUpTo = 70;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly double _seconds = Math.Min(options.ClimbSeconds, secondsLeft);
    private readonly Referee _referee = new(subject, options);
    private readonly List<Ladder> _ladders =
    [
        .. HardCases.Families(options.Sizes, options.Seed).Select(family => new Ladder(family, Math.Max(1, laws.Bosons))),
    ];

    // Where an answer that should have been quick cost a restart.
    private readonly List<(int Modes, int Total)> _hazards = [];

    private Counterexample? _least = laws
        .Laws.Select(law => law.Counterexample)
        .Where(example => example is { Answer.IsValue: true })
        .MinBy(example => example!.Question.Total);

    private int Ceiling => Math.Min(options.Reach, _least?.Question.Total - 1 ?? int.MaxValue);

    private double SecondsToSearch => (_seconds * (_least is null ? SearchShare : NarrowShare)) - _clock.Elapsed.TotalSeconds;

    public ReachResult Run(CancellationToken cancellation)
    {
        using CancellationTokenSource limit = Curfew.After(TimeSpan.FromSeconds(Math.Max(0, _seconds)), cancellation);
        Curfew.Until(() => Search(limit.Token), cancellation);
        return ReachResult.Of(_ladders, _least, options.Reach);
    }

    private void Search(CancellationToken cancellation)
    {
        Ascend(cancellation);
        foreach ((Ladder ladder, int total) in Gaps().TakeWhile(_ => SecondsToSearch > 0))
        {
            if (Try(ladder, total, cancellation).Blocks)
            {
                Ascend(cancellation);
            }
        }

        while (_least is { } found && Shrink(found, cancellation) is { } smaller)
        {
            _least = smaller;
            Ascend(cancellation);
        }
    }

    private void Ascend(CancellationToken cancellation)
    {
        while (NextStep() is var (ladder, total))
        {
            Try(ladder, total, cancellation);
        }
    }

    // Bisecting a wrong answer comes first.
    private (Ladder Ladder, int Total)? NextStep()
    {
        foreach (Ladder ladder in _ladders.OrderBy(ladder => ladder.Block is { IsWrong: true } ? -1 : ladder.Turn))
        {
            if (
                ladder.Next(Ceiling, _hazards.Select(hazard => hazard.Total)) is int total
                && !IsBarred(ladder, total)
                && ladder.SecondsAt(total)
                    < Math.Min(ladder.Block is { IsWrong: true } ? MostWait : LongestAnswer, SecondsToSearch)
            )
            {
                return (ladder, total);
            }
        }

        return null;
    }

    // Two families that break off by some size speak for the others in as many modes.
    private bool IsBarred(Ladder ladder, int total) =>
        _hazards.Count(hazard => hazard.Modes == ladder.Family.Modes && hazard.Total <= total) >= 2;

    // First one answer for each size and number of modes, with the families in rotation; then all of them.
    private IEnumerable<(Ladder Ladder, int Total)> Gaps()
    {
        bool IsOpen(Ladder ladder, int total) =>
            total <= Ceiling
            && ladder.HasPassedOver(total)
            && ladder.SecondsAt(total) < (ladder.HighestRight == total - 1 ? LongestAnswer : QuickAnswer)
            && !IsBarred(ladder, total);
        Ladder[][] groups = [.. _ladders.GroupBy(ladder => ladder.Family.Modes, (_, group) => group.ToArray())];
        for (int total = 1; total <= Ceiling; total++)
        {
            foreach (Ladder[] group in groups)
            {
                foreach (Ladder ladder in group.Select((_, index) => group[(index + total) % group.Length]))
                {
                    if (IsOpen(ladder, total) && !group.Any(other => other.IsRightAt(total)))
                    {
                        yield return (ladder, total);
                    }
                }
            }
        }

        for (int total = 1; total <= Ceiling && (total <= ThoroughUpTo || _least is not null); total++)
        {
            foreach (Ladder ladder in _ladders.Where(ladder => IsOpen(ladder, total)))
            {
                yield return (ladder, total);
            }
        }
    }

    private Rung Try(Ladder ladder, int total, CancellationToken cancellation)
    {
        (double start, double foreseen) = (_clock.Elapsed.TotalSeconds, ladder.SecondsAt(total));
        (Answer answer, Counterexample? wrong) = Ask(ladder.Family.At(total), foreseen, cancellation);
        Rung rung = new(total, answer, wrong is not null);
        ladder.Record(rung, _clock.Elapsed.TotalSeconds - start);
        _least = wrong ?? _least;
        if (answer.CostsRestart && (answer.Kind != AnswerKind.TimedOut || foreseen < QuickAnswer))
        {
            _hazards.Add((ladder.Family.Modes, total));
        }

        progress?.Report(Math.Min(1, _clock.Elapsed.TotalSeconds / _seconds));
        return rung;
    }

    // A case that a law found has been shrunk already.
    private Counterexample? Shrink(Counterexample found, CancellationToken cancellation) =>
        laws.Laws.Any(law => law.Counterexample == found)
            ? null
            : found
                .Case!.Smaller()
                .Where(item => options.Sizes.Allows(item.Modes))
                .Select(item => Ask(item, found.Answer!.Seconds, cancellation))
                .TakeWhile(result => !result.Answer.CostsRestart)
                .FirstOrDefault(result => result.Wrong is not null)
                .Wrong;

    private (Answer Answer, Counterexample? Wrong) Ask(Case item, double foreseen, CancellationToken cancellation)
    {
        Question question = item.ToQuestion();
        Patience patience = Patience.Frugal with { Seconds = Math.Clamp(10 * foreseen, LeastWait, MostWait) };
        Answer answer = Pace.Timed(() => subject.Ask(question, patience, cancellation), foreseen);
        return (answer, answer.IsValue ? _referee.Refute(question, answer, cancellation)?.On(item) : null);
    }
}
