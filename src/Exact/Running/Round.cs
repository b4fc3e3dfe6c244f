namespace Bosonic.Exact;

/// <summary>
/// Independent tasks, and how their results combine. The tasks are the same on every machine, so they can run in one
/// process, or be written down by many and combined by another.
/// </summary>
internal abstract class Round<TValue>
{
    /// <summary>Says what the tasks are, so that stored results are never used for other ones.</summary>
    public abstract string Name { get; }

    /// <summary>
    /// Numbers that also fix their meaning, and that each process works out for itself, such as a scale. Another version may
    /// find other ones, so a job keeps their hash beside the name.
    /// </summary>
    public Func<IEnumerable<long>> Basis { get; private set; } = () => [];

    public abstract int Tasks { get; }

    /// <summary>Runs every task, and combines them.</summary>
    public abstract TValue Run(Workers workers);

    /// <summary>Runs some of the tasks, handing over each one's number and result as it ends.</summary>
    public abstract void Run(Workers workers, IReadOnlyList<int> tasks, Action<int, string> keep);

    /// <summary>Combines the written results of all the tasks, in order.</summary>
    public abstract TValue Combine(Workers workers, IEnumerable<string> results);

    /// <summary>The same tasks, with one more step after they are combined.</summary>
    public abstract Round<TNext> Then<TNext>(Func<TValue, TNext> next);

    /// <summary>Sets the <see cref="Basis"/>.</summary>
    public Round<TValue> RestingOn(Func<IEnumerable<long>> basis)
    {
        Basis = basis;
        return this;
    }
}

internal static class Round
{
    /// <param name="describe">Gives the name, which only a stored job needs.</param>
    /// <param name="tasks">The number of tasks.</param>
    /// <param name="work">By how much the tasks together advance their meters.</param>
    /// <param name="format">How a result is written.</param>
    /// <param name="run">Runs one task.</param>
    /// <param name="combine">Combines the results of all of them.</param>
    public static Round<TValue> Of<T, TValue>(
        Func<string> describe,
        int tasks,
        double work,
        TaskResults<T> format,
        Func<int, WorkMeter, T> run,
        Func<T[], Workers, TValue> combine
    ) => new Typed<T, TValue>(describe, tasks, work, format, run, combine);

    private sealed class Typed<T, TValue>(
        Func<string> describe,
        int count,
        double work,
        TaskResults<T> format,
        Func<int, WorkMeter, T> run,
        Func<T[], Workers, TValue> combine
    ) : Round<TValue>
    {
        public override string Name => describe();

        public override int Tasks => count;

        public override TValue Run(Workers workers) => combine(workers.Map(count, work, run), workers);

        public override void Run(Workers workers, IReadOnlyList<int> tasks, Action<int, string> keep) =>
            workers.Run(tasks.Count, work * tasks.Count / count, (index, meter) =>
                keep(tasks[index], format.Write(run(tasks[index], meter)))
            );

        public override TValue Combine(Workers workers, IEnumerable<string> results) =>
            combine([.. results.Select(format.Read)], workers);

        public override Round<TNext> Then<TNext>(Func<TValue, TNext> next) =>
            Of(describe, count, work, format, run, (results, workers) => next(combine(results, workers))).RestingOn(Basis);
    }
}
