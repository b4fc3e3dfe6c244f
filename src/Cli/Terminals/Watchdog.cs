using System.Runtime.ExceptionServices;

namespace Bosonic.Cli;

/// <summary>
/// Keeps --max-time where no check can: while a file is read or an entry evaluated, or inside one long product of integers.
/// </summary>
internal static class Watchdog
{
    /// <summary>The stack that a command's thread needs.</summary>
    public const int StackBytes = 16 << 20;

    // Long enough for work that does check the deadline to stop by itself, and give what it has.
    private static readonly TimeSpan s_patience = TimeSpan.FromSeconds(1.25);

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
            throw new NoAnswerException(deadline.OutOfTime);
        }

        thread.Join();
        failure?.Throw();
        return result!;
    }

    /// <summary>
    /// Runs work on this thread, since starting another takes as long as a small command. If it overstays,
    /// <paramref name="giveUp"/> is called on another thread, and must end the process.
    /// </summary>
    public static T RunInPlace<T>(Func<T> work, Deadline deadline, Func<bool> isFinishing, Action giveUp)
    {
        if (deadline.Limit + s_patience is not { TotalMilliseconds: < int.MaxValue } wait)
        {
            return work();
        }

        Lock gate = new();
        bool isDone = false;
        void Bark(object? state)
        {
            lock (gate)
            {
                if (!isDone && !isFinishing())
                {
                    giveUp();
                }
            }
        }

        using Timer timer = new(Bark, null, wait, Timeout.InfiniteTimeSpan);
        try
        {
            return work();
        }
        finally
        {
            lock (gate)
            {
                isDone = true;
            }
        }
    }
}
