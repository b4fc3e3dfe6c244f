using System.Runtime.ExceptionServices;

namespace Bosonic.Verify;

/// <summary>Many independent computations, under one limit of threads and of time.</summary>
internal static class Batch
{
    public static int Threads(int? limit) =>
        limit < 1
            ? throw new InvalidInputException("the number of threads must be at least 1")
            : Math.Min(limit ?? int.MaxValue, Environment.ProcessorCount);

    /// <summary>At most so many items, evenly spaced, with the first and the last among them.</summary>
    public static List<T> Sample<T>(IReadOnlyList<T> items, int count) =>
        items.Count <= count
            ? [.. items]
            : [.. Enumerable.Range(0, count).Select(index => items[(int)((long)index * (items.Count - 1) / (count - 1))])];

    /// <summary>The plan of all the items, judged by a few of them.</summary>
    public static Plan Forecast<T>(IReadOnlyList<T> items, int samples, int threads, Func<T, Plan> plan) =>
        new Plan(Sample(items, samples).SelectMany(item => plan(item).Steps))
            .Repeated(Math.Max(1, (double)items.Count / samples), threads)
            .Summarised();

    public static void RequireTime(double seconds, TimeSpan? limit)
    {
        if (seconds > limit?.TotalSeconds)
        {
            new Deadline(limit).Require(seconds);
        }
    }

    /// <summary>The results in the order of the items. An exception comes out as itself.</summary>
    public static TResult[] Map<T, TResult>(
        IReadOnlyList<T> items,
        int threads,
        Func<T, TResult> compute,
        IProgress<double>? progress,
        CancellationToken cancellation
    ) => Map(items.Count, threads, index => compute(items[index]), progress, cancellation);

    /// <summary>The same, for the numbers below a count.</summary>
    public static TResult[] Map<TResult>(
        int count,
        int threads,
        Func<int, TResult> compute,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        // Threads that took a million quick items one at a time would mostly wait for each other.
        const int LeastRuns = 1000;
        TResult[] results = new TResult[count];
        int run = 1 + (count / (LeastRuns * threads)),
            next = 0,
            done = 0;
        try
        {
            Parallel.For(0, threads, new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellation }, (_, loop) =>
            {
                for (int start; !loop.ShouldExitCurrentIteration && (start = Interlocked.Add(ref next, run) - run) < count;)
                {
                    int end = Math.Min(count, start + run);
                    for (int index = start; index < end && !loop.ShouldExitCurrentIteration; index++)
                    {
                        results[index] = compute(index);
                    }

                    lock (results)
                    {
                        progress?.Report((double)(done += end - start) / count);
                    }
                }
            });
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }

        cancellation.ThrowIfCancellationRequested();
        return results;
    }
}
