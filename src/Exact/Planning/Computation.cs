namespace Bosonic.Exact;

/// <summary>The work of one request: some problems, solved in order, and how their values make the one asked for.</summary>
/// <param name="problems">The problems. The last is the main one, which a job always shares out.</param>
/// <param name="options">The options, with their clock running.</param>
/// <param name="combine">Makes the value from the solutions.</param>
internal sealed class Computation(
    IEnumerable<Problem> problems,
    EvaluationOptions options,
    Func<IReadOnlyList<Solution>, CertifiedValue> combine
)
{
    public Solver[] Solvers { get; } = [.. problems.Select(problem => new Solver(problem, options))];

    /// <summary>Whether a problem whose value is zero settles the whole, so that the rest need no solving.</summary>
    public bool IsProduct { get; init; }

    /// <summary>The predicted time of combining.</summary>
    public double CombiningSeconds { get; init; }

    /// <exception cref="NoAnswerException">No route applies to one of the problems.</exception>
    public Plan Plan =>
        new(
            Solvers.Select(solver =>
                PlanStep.Of(
                    solver.Problem,
                    solver.First with { Cost = solver.First.Cost.Plus(solver == Solvers[^1] ? CombiningSeconds : 0) },
                    options.Machine
                )
            )
        );

    public double PredictedSeconds => Solvers.Sum(solver => solver.First.Cost.Seconds(options.Machine)) + CombiningSeconds;

    public CertifiedValue Run(IProgress<double>? progress, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        options.Clock.Require(PredictedSeconds);
        Workers workers = options.Workers(progress, cancellation);
        return Combine(Solve(number => Solvers[number].Solve(workers)))!;
    }

    /// <summary>The solution of each problem by its number, as far as the first zero of a product.</summary>
    public List<Solution> Solve(Func<int, Solution> solve)
    {
        List<Solution> solutions = [];
        while (solutions.Count < Solvers.Length && (solutions.Count == 0 || !SettlesAll(solutions[^1])))
        {
            solutions.Add(solve(solutions.Count));
        }

        return solutions;
    }

    /// <summary>The value, or null if it waits for other processes.</summary>
    public CertifiedValue? Combine(List<Solution> solutions)
    {
        if (solutions is [.., Solution last] && SettlesAll(last))
        {
            return combine([last]);
        }

        if (solutions.Exists(solution => solution.Values is null))
        {
            return null;
        }

        foreach (Solution solution in solutions)
        {
            foreach (int index in solution.Open)
            {
                solution.RequireDigits(index);
            }
        }

        return combine(solutions);
    }

    private bool SettlesAll(Solution solution) => IsProduct && solution.Values is [{ IsZero: true }];
}
