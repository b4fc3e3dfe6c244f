namespace Bosonic.Verify;

/// <summary>The plots of a ray.</summary>
internal static class ScalingFigures
{
    private static readonly Scale s_bosons = new("number of bosons N", Logarithmic: true);

    public static Plot Errors(ScalingStudy study, string title)
    {
        Plot plot = new(title, s_bosons, new("|estimate - exact| / envelope", Logarithmic: true, Minimum: Floor(study)));
        for (int order = 0; order < ScalingStudy.Orders; order++)
        {
            string slope = study.Slopes[order] is double fitted ? FormattableString.Invariant($": slope {fitted:0.00}") : "";
            plot.Points(
                $"order {order}{slope}",
                order,
                study.Points.Select(point => ((double)point.Total, Visible(point.Orders[order])))
            );
        }

        foreach ((int order, OrderFit fit) in study.Fits.Index().Where(fit => fit.Item.Fitted.Count > 0))
        {
            double level = fit
                .Fitted.TakeLast((fit.Fitted.Count / 3) + 1)
                .Max(point => point.Comparison.ErrorOverEnvelope * Math.Pow(point.Total, order + 1));
            double[] ends = [fit.Fitted[0].Total, fit.Fitted[^1].Total];
            plot.Line(
                order == 0 ? "1/N, 1/N², 1/N³" : null,
                Plot.Black,
                ends.Select(n => (n, (double?)(level / Math.Pow(n, order + 1)))),
                dashed: true
            );
        }

        return study.Fits.All(fit => fit.Fitted.Count == study.Points.Count)
            ? plot
            : plot.Line(
                "rounding floor",
                ScalingStudy.Orders,
                Batch.Sample(study.Points, 100).Select(point => ((double)point.Total, (double?)point.Orders[0].RoundingFloor))
            );
    }

    public static Plot Values(ScalingStudy study, string title)
    {
        // In the decaying regime the logarithm is a straight line in N, and may be far outside the range of a double.
        bool steep = study.Points[0].Orders[0].Exponent - study.Points[^1].Orders[0].Exponent > 12;
        IEnumerable<(double, double?)> Series(Func<Comparison, double> size) =>
            study.Points.Select(point =>
            {
                Comparison leading = point.Orders[0];
                double? log = size(leading) > 1e-6 * leading.Envelope ? Math.Log10(size(leading)) + leading.Exponent : null;
                return ((double)point.Total, steep || log is null ? log : Math.Pow(10, log.Value));
            });
        return new Plot(
            title,
            s_bosons with
            {
                Logarithmic = !steep,
            },
            steep ? new("log10 |amplitude|") : new("|amplitude|", Logarithmic: true)
        )
            .Points("exact", 0, Series(leading => leading.Exact.Magnitude), hollow: true)
            .Points("estimate, order 0", 1, Series(leading => leading.Estimated.Magnitude))
            .Line("envelope", Plot.Black, Series(leading => leading.Envelope), dashed: true);
    }

    public static Plot Coefficient(ScalingStudy study, string title)
    {
        // Past the floor, C(N) is N times the rounding.
        ScalingPoint[] points = [.. study.Points.Take(study.Fits[0].Fitted.Count)];
        double[] values = [.. points.Select(point => point.Coefficient).OfType<double>().Where(value => value > 0)];
        bool wide = values.Length > 0 && values.Max() > 20 * values.Min();
        Plot plot = new Plot(title, s_bosons, new("C(N) = N × relative error", Logarithmic: wide)).Points(
            "measured",
            0,
            points.Select(point => ((double)point.Total, point.Coefficient)),
            hollow: true
        );
        List<(double, double?)> predicted =
        [
            .. points
                .Where(point => point.Coefficient is not null)
                .Select(point => ((double)point.Total, point.PredictedCoefficient)),
        ];

        // A line through hundreds of scattered points would hide them.
        const string Label = "predicted from the first correction";
        return wide && predicted.Count > 60 ? plot.Points(Label, 1, predicted) : plot.Line(Label, 1, predicted);
    }

    // A suppressed event has an error of rounding alone, which would stretch the axis and say nothing.
    private static double? Visible(Comparison comparison) =>
        comparison.Exact == Complex.Zero && comparison.ErrorOverEnvelope < Math.Max(1e-9, comparison.RoundingFloor)
            ? null
            : comparison.ErrorOverEnvelope;

    private static double Floor(ScalingStudy study) =>
        Math.Max(1e-17, study.Points.SelectMany(point => point.Orders).Min(Visible) / 3 ?? 0);
}
