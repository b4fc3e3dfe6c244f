using MathNet.Numerics;

namespace Bosonic.Verify;

/// <summary>Fits error ≈ C·N^slope to errors that oscillate about such a law.</summary>
internal static class PowerLaw
{
    private const int LeastPoints = 4;
    private const int Bins = 6;
    private const int PointsPerBin = 6;
    private const int Fits = 6;

    // The law is asymptotic, so only the top of the range is fitted: this many times below its end, if that leaves enough.
    private const double Reach = 16;

    // Far out the points are sparse, and the law has long set in, so the fit reaches down to this N.
    private const double SurelyAsymptotic = 1000;

    /// <summary>
    /// The slope, or null with too few points. The root mean square in each bin of log N is fitted, because the
    /// logarithm of a single error plunges wherever the oscillation passes through zero.
    /// </summary>
    public static double? Slope(IReadOnlyList<(double N, double Error)> points)
    {
        if (points.Count < LeastPoints)
        {
            return null;
        }

        double last = points[^1].N,
            first = Math.Min(last / Reach, SurelyAsymptotic);
        int kept = Math.Max(points.Count(point => point.N >= first), Math.Min(points.Count * 3 / 4, 2 * PointsPerBin));
        List<(double N, double Error)> top = [.. points.TakeLast(Math.Max(kept, LeastPoints))];
        double span = Math.Log(last / top[0].N) * (1 + 1e-9);
        List<List<(double N, double Error)>> bins =
        [
            [],
        ];
        foreach ((double N, double Error) point in top)
        {
            bool sparse = top.Count < 3 * PointsPerBin;
            bool full = sparse
                ? bins[^1].Count > 0
                : bins[^1].Count >= PointsPerBin && Math.Log(point.N / bins[^1][0].N) >= span / Bins;
            if (full && (sparse || top.Count - bins.Sum(bin => bin.Count) >= PointsPerBin))
            {
                bins.Add([]);
            }

            bins[^1].Add(point);
        }

        if (bins.Count < 2)
        {
            return null;
        }

        // A wide bin's mean is that of its low end, unless the trend is taken out. Each fit gives the next its trend.
        double[] middles = [.. bins.Select(bin => bin.Average(point => Math.Log(point.N)))];
        double slope = 0;
        double Level(List<(double N, double Error)> bin, int index) =>
            Math.Log(bin.Average(point => Math.Pow(point.Error / Math.Exp(slope * (Math.Log(point.N) - middles[index])), 2))) / 2;
        for (int fit = 0; fit < Fits; fit++)
        {
            slope = Fit.Line(middles, [.. bins.Select(Level)]).B;
        }

        return slope;
    }
}
