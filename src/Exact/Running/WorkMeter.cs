namespace Bosonic.Exact;

/// <summary>Counts the ring products of one task towards a shared progress, and stops the task on cancellation.</summary>
internal sealed class WorkMeter(Action<double> report, double interval, CancellationToken cancellation)
{
    private double _pending;

    public static WorkMeter None => new(_ => { }, double.PositiveInfinity, CancellationToken.None);

    public void Advance(double products)
    {
        _pending += products;
        if (_pending >= interval)
        {
            Flush();
        }
    }

    public void Flush()
    {
        cancellation.ThrowIfCancellationRequested();
        report(_pending);
        _pending = 0;
    }
}
