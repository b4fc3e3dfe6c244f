namespace Bosonic.Exact;

/// <summary>Counts the ring products of one task and reports them now and then, which may stop the task.</summary>
internal sealed class WorkMeter(Action<double> report, double interval)
{
    private double _pending;

    public static WorkMeter None => new(_ => { }, double.PositiveInfinity);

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
        report(_pending);
        _pending = 0;
    }
}
