using System.Runtime.ExceptionServices;

namespace Bosonic.Cli;

/// <summary>
/// Keeps --max-time where no check can: while a file is read or an entry evaluated, or inside one long product of integers.
/// </summary>
internal static class Watchdog
{
    // Long enough for work that does check the deadline to stop by itself, and give what it has.
    private static readonly TimeSpan s_patience = TimeSpan.FromSeconds(1.25);

    private const int StackBytes = 16 << 20;

    /// <summary>Whether some work is still running that nobody waits for, so that the process should end.</summary>
    public static bool HasAbandonedWork { get; private set; }

    /// <summary>Runs work on a thread of its own, and abandons it to the end of the process if it overstays.</summary>
    public static T Run<T>(Func<T> work, Deadline deadline, Func<bool> isFinishing)
    {
        if (deadline.Limit + s_patience is not { TotalMilliseconds: < int.MaxValue } wait)
        {
            return work();
        }

        (T? result, ExceptionDispatchInfo? failure) = (default, null);
        void Work()
        {
            try
            {
                result = work();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }

        Thread thread = new(Work, StackBytes) { IsBackground = true };
        thread.Start();
        if (!thread.Join(wait) && !isFinishing())
        {
            HasAbandonedWork = true;
            throw new NoAnswerException(deadline.OutOfTime);
        }

        thread.Join();
        failure?.Throw();
        return result!;
    }
}
