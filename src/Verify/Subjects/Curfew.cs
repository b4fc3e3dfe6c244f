namespace Bosonic.Verify;

/// <summary>A time limit on work with a subject, which keeps what it has found when the time is up.</summary>
internal static class Curfew
{
    public static CancellationTokenSource After(TimeSpan? limit, CancellationToken cancellation)
    {
        CancellationTokenSource source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        source.CancelAfter(limit is { } time ? (int)Math.Clamp(time.TotalMilliseconds, 0, int.MaxValue) : Timeout.Infinite);
        return source;
    }

    /// <summary>Whether the work finished before its time was up. The caller's own cancellation still throws.</summary>
    public static bool Until(Action work, CancellationToken cancellation)
    {
        try
        {
            work();
            return true;
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return false;
        }
    }
}
