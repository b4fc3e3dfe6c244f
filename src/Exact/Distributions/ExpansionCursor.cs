namespace Bosonic.Exact;

/// <summary>Reads an expansion's coefficients in order, and starts again more precisely when they grow too wide.</summary>
internal sealed class ExpansionCursor(ExpansionPlan plan, Workers workers)
{
    private const int LastAttempt = 4;

    private IEnumerator<Ball>? _coefficients;
    private int _running = -1;
    private int _wanted;
    private long _read;

    /// <summary>
    /// A coefficient to a relative accuracy, or null if it has to be computed on its own. That is so for a ball that holds
    /// zero, since it may be a true zero, which no precision would settle.
    /// </summary>
    public Ball? At(long index, int bits)
    {
        (Ball value, Reason? stop) = Refinement.Run<int, Ball>(
            _wanted,
            attempt => Read(attempt, index),
            (_, ball) =>
                !ball.HasRelativeAccuracy(bits) && ball.ExcludesZero && Raise()
                    ? new(_wanted, plan.CostOf(_wanted).Serial)
                    : null,
            workers.Deadline
        );

        // Going on by another way would let the time limit change a digit.
        return stop is not null ? throw new NoAnswerException(stop)
            : value.HasRelativeAccuracy(bits) ? value
            : null;
    }

    /// <summary>Asks for twice the precision from now on, since the balls after a wide one are wider still.</summary>
    public bool Raise()
    {
        bool can = !plan.IsExact && _running < LastAttempt && double.IsFinite(plan.CostOf(_running + 1).Serial);
        _wanted = can ? _running + 1 : _running;
        return can;
    }

    private Ball Read(int attempt, long index)
    {
        if (attempt != _running)
        {
            _coefficients?.Dispose();
            (_coefficients, _running, _read) = (plan.Coefficients(attempt, workers).GetEnumerator(), attempt, 0);
        }

        for (; _read <= index; _read++)
        {
            _coefficients!.MoveNext();
        }

        return _coefficients!.Current;
    }
}
