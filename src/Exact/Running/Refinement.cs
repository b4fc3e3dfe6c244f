namespace Bosonic.Exact;

/// <summary>What follows an attempt that did not settle its question: a further step, or the reason that there is none.</summary>
public sealed class Decision<TStep>
{
    /// <summary>Goes on to a step that is predicted to take so many seconds, if the deadline allows it.</summary>
    public Decision(TStep step, double seconds) => (Step, Seconds) = (step, seconds);

    /// <summary>Gives up.</summary>
    public Decision(Reason stop) => Stop = stop;

    internal TStep? Step { get; }

    internal double Seconds { get; }

    internal Reason? Stop { get; }
}

/// <summary>The one loop in which precision rises: for a value, for the rows of a distribution, and for a verdict.</summary>
public static class Refinement
{
    /// <summary>Makes attempts until one settles the question, none is left, or the deadline is in the way.</summary>
    /// <param name="first">The first step. Whatever it throws is passed on, since there is then no result at all.</param>
    /// <param name="attempt">Carries out a step. A later one that is refused for a reason ends the loop with it.</param>
    /// <param name="decide">Looks at a step and its result, and gives null if that settles the question.</param>
    /// <param name="deadline">The limit on all the attempts together.</param>
    /// <returns>The last result, and why the loop stopped short: null if the question is settled.</returns>
    public static (TResult Result, Reason? Stop) Run<TStep, TResult>(
        TStep first,
        Func<TStep, TResult> attempt,
        Func<TStep, TResult, Decision<TStep>?> decide,
        Deadline deadline
    )
    {
        (TStep step, TResult result) = (first, attempt(first));
        try
        {
            while (decide(step, result) is { } next)
            {
                if (next.Stop is not null || !deadline.Allows(next.Seconds))
                {
                    return (result, next.Stop ?? deadline.Against("the next attempt", next.Seconds));
                }

                (step, result) = (next.Step!, attempt(next.Step!));
            }

            return (result, null);
        }
        catch (NoAnswerException refusal) when (refusal.Reason is not null)
        {
            return (result, refusal.Reason);
        }
    }
}
