using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Bosonic.Verify;

/// <summary>The plots of an <see cref="AccuracyStudy"/>.</summary>
internal static class AccuracyFigures
{
    // Answers that have no digits to plot go in rows of their own, below the axis of digits.
    private const double RowHeight = 0.9;

    /// <summary>For each network that has numbers, the region in which the program does worst.</summary>
    public static Plot Overview(AccuracyStudy study) =>
        Draw(
            "Correct digits in the worst region of each network",
            [
                .. study
                    .Series.Where(series => series.AnsweredUpTo is not null || study.AnsweredUpTo is null)
                    .DistinctBy(series => series.Network)
                    .OrderBy(series => series.Network, StringComparer.Ordinal)
                    .Select(series => ($"{series.Network}, {series.Region}", series)),
            ]
        );

    public static Plot OfNetwork(IGrouping<string, AccuracySeries> network) =>
        Draw(
            $"Correct digits on {network.Key}",
            [.. AccuracyStudy.AllRegions.Join(network, region => region.Name, of => of.Region, (_, of) => (of.Region, of))]
        );

    private static Plot Draw(string title, (string Label, AccuracySeries Series)[] lines)
    {
        IEnumerable<int> Where(Func<Answer, bool> kind) =>
            lines.SelectMany(line => line.Series.Points).Where(point => kind(point.Answer)).Select(point => point.Total);
        (string Label, MarkerType Marker, int[] Totals)[] rows =
        [
            .. new (string Label, MarkerType Marker, IEnumerable<int> Totals)[]
            {
                ("NaN or infinity", MarkerType.Circle, Where(answer => answer.Kind == AnswerKind.NotFinite)),
                ("crashed", MarkerType.Cross, Where(answer => answer.IsFailure)),
                ("too slow", MarkerType.Square, lines.Select(line => line.Series.SlowAt).OfType<int>()),
                ("unsupported", MarkerType.Plus, Where(answer => answer.Kind == AnswerKind.Unsupported)),
            }
                .Select(row => (row.Label, row.Marker, Totals: row.Totals.Distinct().ToArray()))
                .Where(row => row.Totals.Length > 0),
        ];
        double right = 1.02 * (1 + Where(_ => true).Concat(rows.SelectMany(row => row.Totals)).DefaultIfEmpty(1).Max());
        Plot plot = new(
            title,
            new("number of bosons N", Minimum: 0, Maximum: right, IsCount: true),
            new("correct digits", Minimum: -0.7 - (RowHeight * rows.Length), Maximum: AccuracySeries.FullDigits + 0.5)
        );

        // Steps of four put a tick on all, half and none of the digits.
        Axis axis = plot.Model.Axes[1];
        (axis.MajorStep, axis.MinorStep, axis.LabelFormatter) = (4, 1, digits => digits < 0 ? "" : Figures.Exactly(digits));
        foreach ((int style, (string label, AccuracySeries series)) in lines.Index())
        {
            List<(double, double?)> digits =
            [
                .. series.Points.Select(point =>
                    ((double)point.Total, point.Answer.Kind == AnswerKind.Number ? point.Digits : null)
                ),
            ];
            plot.Line(null, style, digits).Points(label, style, digits);
        }

        const double Half = AccuracySeries.FullDigits / 2;
        plot.Line("half of the digits", Plot.Black, [(0, Half), (right, Half)], dashed: true);
        foreach ((int row, (string label, MarkerType marker, int[] totals)) in rows.Index())
        {
            plot.Points(
                label,
                Plot.Black,
                totals.Select(total => ((double)total, (double?)(-RowHeight * (row + 1)))),
                hollow: true
            );
            ((ScatterSeries)plot.Model.Series[^1]).MarkerType = marker;
        }

        return plot;
    }
}
