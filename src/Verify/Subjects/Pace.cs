namespace Bosonic.Verify;

/// <summary>
/// Foresees a subject's time from its last two answers. It takes the growth to be exponential, which overstates that of a
/// polynomial, so that steps are long only where they are safe.
/// </summary>
internal readonly record struct Pace(int Total, double Seconds, double GrowthPerBoson)
{
    // Shorter times are mostly the cost of asking.
    private const double Resolution = 2e-4;

    // A busy machine adds a few times this to any answer.
    private const double Jitter = 1e-3;

    // A step may multiply the time by this, or bring it up to a time that nobody minds.
    private const double MaxGrowth = 3;
    private const double Negligible = 0.05;

    /// <summary>The pace at the last of some answers, which are in order of their numbers of bosons.</summary>
    public static Pace Of(IEnumerable<(int Total, double Seconds)> answers) =>
        answers.TakeLast(2).Select(answer => (answer.Total, Math.Max(Resolution, answer.Seconds))).ToArray() switch
        {
            [(int before, double earlier), (int total, double seconds)] => new(
                total,
                seconds,
                Math.Clamp(Math.Pow(seconds / earlier, 1.0 / (total - before)), 1, total + 1)
            ),
            [(int total, double seconds)] => new(total, seconds, 2),
            _ => new(0, Resolution, 1),
        };

    /// <summary>
    /// Asks, and times a surprisingly slow answer again. A pause to compile or to collect garbage would look like growth.
    /// </summary>
    public static Answer Timed(Func<Answer> ask, double foreseen)
    {
        Answer answer = ask();
        return answer.IsValue && answer.Seconds > MaxGrowth * Math.Max(Jitter, foreseen) && ask() is { IsValue: true } again
            ? answer with { Seconds = Math.Min(answer.Seconds, again.Seconds) }
            : answer;
    }

    public double SecondsAt(int total) => Seconds * Math.Pow(GrowthPerBoson, total - Total);

    /// <summary>The longest safe step, of at least one boson.</summary>
    public int Step(int longest) =>
        (int)Math.Max(1, Math.Min(longest, Math.Log(Math.Max(MaxGrowth, Negligible / Seconds)) / Math.Log(GrowthPerBoson)));
}
