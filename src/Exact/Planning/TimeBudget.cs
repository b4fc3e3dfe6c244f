using System.Globalization;

namespace Bosonic.Exact;

/// <summary>Keeps the predicted time of a computation, over all its attempts, within the caller's limit.</summary>
internal sealed class TimeBudget(EvaluationOptions options)
{
    private const double Year = 365.25 * 86400;

    // With no limit of the caller's, work of over a century is still refused.
    private const double Forever = 100 * Year;

    private double _spent;

    public static double LimitOf(EvaluationOptions options) => Math.Min(options.MaxTime?.TotalSeconds ?? Forever, Forever);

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

    public bool Allows(double seconds) => _spent + seconds <= LimitOf(options);

    /// <summary>Refuses work that does not fit, with its prediction.</summary>
    public void Require(double seconds)
    {
        if (!Allows(seconds))
        {
            throw new NoAnswerException(
                double.IsFinite(seconds)
                    ? $"the work is predicted to take {Describe(_spent + seconds)}, past the time limit of "
                        + $"{Describe(LimitOf(options))}"
                    : "the work is predicted to take centuries, or more memory than is allowed, whatever the time limit"
            )
            {
                PredictedSeconds = _spent + seconds,
            };
        }
    }

    public void Spend(double seconds)
    {
        Require(seconds);
        _spent += seconds;
    }
}
