namespace Bosonic.Asymptotic;

/// <summary>How to look for saddle points.</summary>
public sealed record SolverOptions
{
    /// <summary>Seeds the random start system. The saddles should not depend on it.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most threads to use, or null for all cores.</summary>
    public int? Threads { get; init; }

    internal int UsableThreads =>
        Threads is < 1
            ? throw new ArgumentException("the number of threads must be at least 1")
            : Math.Min(Threads ?? int.MaxValue, Environment.ProcessorCount);
}
