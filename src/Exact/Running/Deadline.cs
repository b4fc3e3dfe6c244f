using System.Globalization;

namespace Bosonic.Exact;

/// <summary>A time limit that is running. It refuses work that is predicted to pass it, and stops work that does.</summary>
public sealed class Deadline
{
    private const double Year = 365.25 * 86400;

    // With no limit of the caller's, work of over a century is still refused.
    private const double Forever = 100 * Year;

    // Starting a process and compiling its code take about this long, and must not use up a short limit.
    private const double GraceSeconds = 0.5;

    private const string Raise = "raise the time limit (--max-time)";

    private readonly TimeProvider _clock;
    private readonly long _start;
    private readonly double _limit;

    /// <summary>Starts the clock.</summary>
    /// <param name="limit">The time allowed, or null for no limit.</param>
    /// <param name="clock">The clock, or null for the system's.</param>
    /// <exception cref="InvalidInputException">The limit is not positive.</exception>
    public Deadline(TimeSpan? limit, TimeProvider? clock = null)
    {
        Limit = limit <= TimeSpan.Zero ? throw new InvalidInputException("the time limit must be positive") : limit;
        (_clock, _limit) = (clock ?? TimeProvider.System, Math.Min(limit?.TotalSeconds ?? Forever, Forever));
        _start = _clock.GetTimestamp();
    }

    /// <summary>No limit.</summary>
    public static Deadline None { get; } = new(null);

    /// <summary>The time allowed, or null for no limit.</summary>
    public TimeSpan? Limit { get; }

    /// <summary>Whether the time is up. Half a second is allowed beyond the limit.</summary>
    public bool HasPassed => !Allows(0);

    /// <summary>The reason to give for work that was stopped when the time was up.</summary>
    public Reason OutOfTime => new(Obstacle.TimeLimit, $"the time limit of {Describe(_limit)} has passed", Raise);

    private double Elapsed => Limit is null ? 0 : _clock.GetElapsedTime(_start).TotalSeconds;

    /// <summary>A duration to three digits, in seconds, minutes, hours, days or years.</summary>
    public static string Describe(double seconds)
    {
        (double amount, string unit) = seconds switch
        {
            < 1000 => (seconds, "s"),
            < 3 * 3600 => (seconds / 60, "minutes"),
            < 2 * 86400 => (seconds / 3600, "hours"),
            < 2 * Year => (seconds / 86400, "days"),
            _ => (seconds / Year, "years"),
        };
        return $"{amount.ToString("G3", CultureInfo.InvariantCulture).Replace("E", "e", StringComparison.Ordinal)} {unit}";
    }

    /// <summary>Whether work of so many seconds, started now, would end in time.</summary>
    public bool Allows(double seconds) => seconds <= _limit && Elapsed + seconds <= _limit + GraceSeconds;

    /// <summary>Refuses work of so many seconds unless it would end in time.</summary>
    /// <exception cref="NoAnswerException">It would not.</exception>
    public void Require(double seconds)
    {
        if (!Allows(seconds))
        {
            throw new NoAnswerException(Against("the work", seconds)) { PredictedSeconds = InAll(seconds) };
        }
    }

    /// <summary>Stops work whose time is up. It is cheap enough to call every few microseconds.</summary>
    /// <exception cref="NoAnswerException">The time is up.</exception>
    public void Check()
    {
        if (HasPassed)
        {
            throw new NoAnswerException(OutOfTime) { PredictedSeconds = Elapsed };
        }
    }

    /// <summary>Why some work, of a length that this does not allow, is not started.</summary>
    internal Reason Against(string work, double seconds) =>
        seconds > Forever
            ? new(
                Obstacle.Size,
                double.IsFinite(seconds)
                    ? $"{work} is predicted to take {Describe(seconds)}, which no time limit allows"
                    : $"{work} is predicted to take centuries, whatever the time limit",
                "ask for less"
            )
        : seconds <= _limit && HasPassed ? OutOfTime
        : new(
            Obstacle.TimeLimit,
            $"{work} is predicted to take {Describe(seconds)}, "
                + (seconds > _limit ? "past" : "more than is left of")
                + $" the time limit of {Describe(_limit)}",
            Raise
        );

    private double InAll(double seconds) => seconds > _limit ? seconds : Elapsed + seconds;
}
