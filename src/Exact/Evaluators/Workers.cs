namespace Bosonic.Exact;

/// <summary>Runs the tasks of a computation on a number of threads, with progress and cancellation.</summary>
internal sealed class Workers(int threads, IProgress<double>? progress, CancellationToken cancellation)
{
    private const double ReportsPerRun = 2000;
    private const double MaxProductsBetweenChecks = 1 << 22;

    public static Workers Serial => new(1, null, CancellationToken.None);

    public CancellationToken Cancellation => cancellation;

    /// <summary>The same workers on one thread, for work too short to repay starting more.</summary>
    public Workers OnOneThread => new(1, progress, cancellation);

    /// <summary>Runs tasks 0 to count − 1, which together do about <paramref name="products"/> ring products.</summary>
    public void Run(int count, double products, Action<int, WorkMeter> task)
    {
        Lock gate = new();
        double done = 0;
        void Report(double advance)
        {
            lock (gate)
            {
                done += advance;
                progress?.Report(Math.Min(1, done / products));
            }
        }

        void RunOne(int index)
        {
            WorkMeter meter = new(Report, Math.Min(products / ReportsPerRun, MaxProductsBetweenChecks), cancellation);
            task(index, meter);
            meter.Flush();
        }

        if (threads > 1 && count > 1)
        {
            // Each thread takes the next task, which keeps them all busy to the end however uneven the tasks are.
            int next = -1;
            ParallelOptions options = new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
            Parallel.For(0, Math.Min(threads, count), options, _ =>
            {
                for (int index; (index = Interlocked.Increment(ref next)) < count;)
                {
                    RunOne(index);
                }
            });
            return;
        }

        for (int index = 0; index < count; index++)
        {
            RunOne(index);
        }
    }
}
