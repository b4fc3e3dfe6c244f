using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Bosonic.Verify;

/// <summary>An axis of a plot.</summary>
internal sealed record Scale(
    string Label,
    bool Logarithmic = false,
    double Minimum = double.NaN,
    double Maximum = double.NaN,
    bool IsCount = false
);

/// <summary>A figure in the one style of all reports.</summary>
internal sealed class Plot
{
    // Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness. Markers differ too.
    private static readonly OxyColor[] s_colours = Array.ConvertAll(
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"],
        OxyColor.Parse
    );

    private static readonly MarkerType[] s_markers =
    [
        MarkerType.Circle,
        MarkerType.Diamond,
        MarkerType.Triangle,
        MarkerType.Square,
    ];

    private readonly Scale _x;
    private readonly Scale _y;

    public Plot(string title, Scale x, Scale y)
    {
        (_x, _y) = (x, y);
        Model = new()
        {
            Title = title,
            TitleFontSize = 16,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 14,
            Background = OxyColors.White,
            Culture = CultureInfo.InvariantCulture,
            Padding = new(10, 10, 28, 10),
        };
        Model.Axes.Add(MakeAxis(x, AxisPosition.Bottom));
        Model.Axes.Add(MakeAxis(y, AxisPosition.Left));
        Model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendItemSpacing = 28,
                LegendLineSpacing = 4,
            }
        );
    }

    /// <summary>The colour of reference lines.</summary>
    public static int Black => s_colours.Length - 1;

    public PlotModel Model { get; }

    public Plot Points(string label, int style, IEnumerable<(double X, double? Y)> points, bool hollow = false)
    {
        List<ScatterPoint> shown = [.. points.Where(Fits).Select(point => new ScatterPoint(point.X, point.Y!.Value))];
        ScatterSeries series = new()
        {
            Title = label,
            MarkerType = hollow ? MarkerType.Circle : s_markers[style % s_markers.Length],
            MarkerSize = (shown.Count > 150 ? 1.8 : 3) + (hollow ? 1.5 : 0),
            MarkerFill = hollow ? OxyColors.Transparent : s_colours[style],
            MarkerStroke = s_colours[style],
            MarkerStrokeThickness = hollow ? 1 : 0,
        };
        series.Points.AddRange(shown);
        Model.Series.Add(series);
        return this;
    }

    /// <summary>A line, broken where there is no value.</summary>
    public Plot Line(string? label, int style, IEnumerable<(double X, double? Y)> points, bool dashed = false)
    {
        LineSeries series = new()
        {
            Title = label,
            Color = s_colours[style],
            StrokeThickness = 1.5,
            Dashes = dashed ? [5, 4] : null,
        };
        series.Points.AddRange(
            points.Select(point => Fits(point) ? new DataPoint(point.X, point.Y!.Value) : DataPoint.Undefined)
        );
        Model.Series.Add(series);
        return this;
    }

    /// <summary>Shades the columns around some whole values of x.</summary>
    public Plot Bands(string label, string colour, IEnumerable<int> columns)
    {
        IGrouping<int, int>[] runs =
        [
            .. columns.Order().Index().GroupBy(column => column.Item - column.Index, column => column.Item),
        ];
        foreach (IGrouping<int, int> run in runs)
        {
            Model.Annotations.Add(
                new RectangleAnnotation
                {
                    MinimumX = run.First() - 0.5,
                    MaximumX = run.Last() + 0.5,
                    Fill = OxyColor.Parse(colour),
                    Layer = AnnotationLayer.BelowAxes,
                }
            );
        }

        return runs.Length == 0 ? this : Key(label, colour);
    }

    /// <summary>Adds a swatch to the legend.</summary>
    public Plot Key(string label, string colour)
    {
        Model.Series.Add(
            new LineSeries
            {
                Title = label,
                Color = OxyColor.Parse(colour),
                StrokeThickness = 11,
            }
        );
        return this;
    }

    public string ToSvg(int width = 780, int height = 470) =>
        Svg.Tidy(SvgExporter.ExportToString(Model, width, height, isDocument: false, new TextMeasurer()), width, height);

    private static Axis MakeAxis(Scale scale, AxisPosition position)
    {
        Axis axis = scale.Logarithmic ? new LogarithmicAxis { LabelFormatter = PowerOfTen } : new LinearAxis();
        (axis.Position, axis.Title, axis.Minimum, axis.Maximum) = (position, scale.Label, scale.Minimum, scale.Maximum);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor, axis.AxisTitleDistance) = (
            LineStyle.Solid,
            OxyColor.FromRgb(228, 228, 228),
            12
        );
        (axis.MinimumPadding, axis.MaximumPadding) = (0.03, 0.03);
        axis.MinimumMajorStep = axis.MinimumMinorStep = scale.IsCount ? 1 : 0;
        return axis;
    }

    private static string PowerOfTen(double value)
    {
        double power = Math.Log10(value);
        return Math.Abs(power - Math.Round(power)) > 1e-9 || power is > -0.5 and < 4.5
            ? Figures.Brief(value)
            : "10"
                + string.Concat(
                    Figures.Exactly(Math.Round(power)).Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0'])
                );
    }

    private bool Fits((double X, double? Y) point) =>
        point.Y is double y && double.IsFinite(y) && (y > 0 || !_y.Logarithmic) && (point.X > 0 || !_x.Logarithmic);
}
