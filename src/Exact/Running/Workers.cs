using System.Runtime.ExceptionServices;

namespace Bosonic.Exact;

/// <summary>Runs the tasks of a computation on a number of threads, with progress, cancellation and a deadline.</summary>
internal sealed record Workers(int Threads, IProgress<double>? Progress, CancellationToken Cancellation)
{
    private const double ReportsPerRun = 2000;
    private const double MaxProductsBetweenChecks = 1 << 20;

    public static Workers Serial { get; } = new(1, null, CancellationToken.None);

    public LaneWidth Width { get; init; } = Lanes.Widest;

    public Deadline Deadline { get; init; } = Deadline.None;

    /// <summary>Throws if the work has been cancelled, or its time is up.</summary>
    public void Check()
    {
        Cancellation.ThrowIfCancellationRequested();
        Deadline.Check();
    }

    /// <summary>
    /// The results of tasks 0 to count − 1, which together advance their meters by about <paramref name="products"/>.
    /// </summary>
    public T[] Map<T>(int count, double products, Func<int, WorkMeter, T> task)
    {
        T[] results = new T[count];
        Run(count, products, (index, meter) => results[index] = task(index, meter));
        return results;
    }

    public void Run(int count, double products, Action<int, WorkMeter> task)
    {
        Lock gate = new();
        double done = 0;
        void Report(double advance)
        {
            Check();
            lock (gate)
            {
                done += advance;
                Progress?.Report(Math.Min(1, done / products));
            }
        }

        // Each thread takes the next task, which keeps them all busy to the end however uneven the tasks are.
        int next = -1;
        void Work()
        {
            for (int index; (index = Interlocked.Increment(ref next)) < count;)
            {
                WorkMeter meter = new(Report, Math.Min(products / ReportsPerRun, MaxProductsBetweenChecks));
                task(index, meter);
                meter.Flush();
            }
        }

        if (Threads > 1 && count > 1)
        {
            try
            {
                Parallel.For(
                    0,
                    Math.Min(Threads, count),
                    new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation },
                    _ => Work()
                );
            }
            catch (AggregateException error)
            {
                ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
            }
        }
        else
        {
            Work();
        }
    }
}
