using System.Runtime.ExceptionServices;

namespace Bosonic.Exact;

/// <summary>
/// Runs the tasks of a computation on a number of threads, with progress and cancellation, and perhaps through a ledger.
/// </summary>
internal sealed record Workers(int Threads, IProgress<double>? Progress, CancellationToken Cancellation)
{
    private const double ReportsPerRun = 2000;
    private const double MaxProductsBetweenChecks = 1 << 20;

    public static Workers Serial { get; } = new(1, null, CancellationToken.None);

    /// <summary>Where results are kept, the start of the round's name there, and its cost.</summary>
    public (ILedger Ledger, string Name, Cost Cost)? Record { get; init; }

    /// <summary>
    /// The results of tasks 0 to count − 1, which together advance their meters by about <paramref name="products"/>.
    /// </summary>
    public T[] Map<T>(Func<string> describe, int count, double products, TaskResults<T>? format, Func<int, WorkMeter, T> task)
    {
        if (Record is var (ledger, name, cost) && format is not null)
        {
            return
            [
                .. ledger
                    .Settle(new($"{name}: {describe()}", count, cost), (tasks, keep) =>
                        Run(tasks.Count, products * tasks.Count / count, (index, meter) =>
                            keep(tasks[index], format.Write(task(tasks[index], meter)))
                        )
                    )
                    .Select(format.Read),
            ];
        }

        T[] results = new T[count];
        Run(count, products, (index, meter) => results[index] = task(index, meter));
        return results;
    }

    private void Run(int count, double products, Action<int, WorkMeter> task)
    {
        Lock gate = new();
        double done = 0;
        void Report(double advance)
        {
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
                WorkMeter meter = new(Report, Math.Min(products / ReportsPerRun, MaxProductsBetweenChecks), Cancellation);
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
