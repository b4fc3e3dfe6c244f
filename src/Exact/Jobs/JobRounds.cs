namespace Bosonic.Exact;

/// <summary>A shared step with its tasks, and the name under which parts keep their results.</summary>
internal sealed record SharedRound(JobStep Step, Round<Coefficient?[]> Round, string Name)
{
    public List<int> Unfinished(Part part) => part.Unfinished(Name, Round.Tasks);
}

/// <summary>Where the stored results lead.</summary>
/// <param name="Plan">Every step so far, with any further one that the results call for.</param>
/// <param name="Waiting">The rounds that lack results.</param>
/// <param name="Value">The value, if nothing that it needs is lacking.</param>
internal sealed record Standing(List<JobStep> Plan, List<SharedRound> Waiting, CertifiedValue? Value);

/// <summary>Makes the rounds of a job's steps, once each, and follows its plan as far as the stored results go.</summary>
internal sealed class JobRounds(WorkFolder folder)
{
    // The first attempt at the main problem is always shared, and any other that is predicted to take longer than this.
    private const double WorthSharingSeconds = 5;

    private readonly Dictionary<string, SharedRound> _prepared = [];

    public SharedRound Of(JobStep step, Workers workers)
    {
        if (!_prepared.TryGetValue(step.Key, out SharedRound? shared))
        {
            Round<Coefficient?[]> round = ProblemOf(step).RouteOf(step.Step).Prepare(step.Step, workers);
            _prepared[step.Key] = shared = new(step, round, step.NameOf(round));
        }

        return shared;
    }

    public Problem ProblemOf(JobStep step) => folder.Computation.Solvers[step.Problem].Problem;

    /// <summary>
    /// Takes the steps of a plan and of the parts, combining stored results in place of running their tasks; that is why a
    /// merge gives just what the unsplit computation would. The planner is asked only for steps beyond those.
    /// </summary>
    public Standing Follow(IEnumerable<JobStep> plan, Part?[] parts, Workers workers)
    {
        // Parts from another version may have taken another step in the same place. The one that is furthest on is kept.
        ILookup<int, JobStep> stored = parts
            .SelectMany(part => part?.Rounds.Values ?? Enumerable.Empty<PartRound>())
            .GroupBy(round => round.Step.Key)
            .Select(rounds =>
                (rounds.First().Step, Done: rounds.Sum(round => round.Results.Count) / rounds.First().Step.Step.Tasks)
            )
            .OrderByDescending(round => round.Done)
            .Select(round => round.Step)
            .Concat(plan)
            .DistinctBy(step => step.Place)
            .OrderBy(step => step.Place)
            .ToLookup(step => step.Problem);
        Computation computation = folder.Computation;
        (List<JobStep> followed, List<SharedRound> waiting) = ([], []);
        Coefficient?[]? Run(int problem, Step step)
        {
            bool isMain = problem == computation.Solvers.Length - 1 && step.Attempt == 0;
            followed.Add(
                stored[problem].FirstOrDefault(known => known.Step.Attempt == step.Attempt)
                    ?? new(problem, step, isMain || step.Cost.Reference > WorthSharingSeconds)
            );
            if (!followed[^1].IsShared)
            {
                return computation.Solvers[problem].Run(step, workers);
            }

            SharedRound round = Of(followed[^1], workers);
            if (Array.Exists(parts, part => part is null || round.Unfinished(part).Count > 0))
            {
                waiting.Add(round);
                return null;
            }

            string Result(int task) => parts[task % parts.Length]!.Rounds[round.Name].Results[task];
            return round.Round.Combine(workers, Enumerable.Range(0, round.Round.Tasks).Select(Result));
        }

        List<Solution> solutions = computation.Solve(problem =>
            computation.Solvers[problem].Solve([.. stored[problem].Select(step => step.Step)], step => Run(problem, step))
        );

        // A merge that ran out of time must not pass for one that found nothing more to do.
        workers.Check();
        CertifiedValue? value = computation.Combine(solutions);
        return new(followed, value is null ? waiting : [], value);
    }
}
