namespace Bosonic.Verify;

/// <summary>
/// How the error of one order falls along a ray, until rounding takes over: the phase N·Im S is known only to about N units
/// of roundoff, so every order meets a floor that rises with N.
/// </summary>
internal sealed class OrderFit
{
    // An order has met the floor when a whole run of its errors is within this factor of it.
    private const double Clearance = 10;

    // A run is at least so many points, over at least this factor in N, so that no zero of an oscillation passes for one.
    private const int PointsPerRun = 8;
    private const double SpanOfRun = 2;

    public OrderFit(IReadOnlyList<(long Total, Comparison Comparison)> points)
    {
        List<(long Total, Comparison Comparison)[]> runs = [.. Runs(points)];
        int met = runs.FindIndex(run =>
            run.All(point => point.Comparison.ErrorOverEnvelope <= Clearance * point.Comparison.RoundingFloor)
        );
        Fitted = [.. points.Take(met < 0 ? points.Count : met)];
        Slope = PowerLaw.Slope([
            .. Fitted
                .Where(point => point.Comparison.ErrorOverEnvelope > point.Comparison.RoundingFloor)
                .Select(point => ((double)point.Total, point.Comparison.ErrorOverEnvelope)),
        ]);
        if (met < 0)
        {
            return;
        }

        // The floor is a generous estimate, so the error may go on falling for a while below it.
        (double Total, double Error)[] levels =
        [
            .. runs.Select(run =>
                (
                    Math.Sqrt((double)run[0].Total * run[^1].Total),
                    Math.Sqrt(run.Average(point => Math.Pow(point.Comparison.ErrorOverEnvelope, 2)))
                )
            ),
        ];
        (double Total, double Error) least = levels.MinBy(level => level.Error);
        Best = levels[^1].Error > 2 * least.Error ? least : null;
    }

    /// <summary>The points before the error meets the floor.</summary>
    public IReadOnlyList<(long Total, Comparison Comparison)> Fitted { get; }

    /// <summary>The exponent of the error over the envelope, at the top of <see cref="Fitted"/>.</summary>
    public double? Slope { get; }

    /// <summary>
    /// The N past which double precision stops improving, and the root mean square of the error over the envelope there.
    /// Null if the error has not clearly turned upwards within the range.
    /// </summary>
    public (double Total, double Error)? Best { get; }

    // The run that starts at each point, as far as there are points to fill one.
    private static IEnumerable<(long Total, Comparison Comparison)[]> Runs(IReadOnlyList<(long Total, Comparison)> points)
    {
        for (int first = 0, last = 0; first + PointsPerRun <= points.Count; first++)
        {
            while (
                last + 1 < points.Count
                && (last + 1 - first < PointsPerRun || points[last].Total < SpanOfRun * points[first].Total)
            )
            {
                last++;
            }

            yield return [.. points.Skip(first).Take(last + 1 - first)];
        }
    }
}
