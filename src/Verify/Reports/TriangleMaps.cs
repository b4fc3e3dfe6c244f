using Bosonic.Asymptotic;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Bosonic.Verify;

/// <summary>Maps of the triangle of outputs of three modes, as bitmaps with one pixel for each output.</summary>
internal static class TriangleMaps
{
    private const int Width = 640;
    private const int Height = 560;

    private static readonly (Regime? Regime, string Name, string Colour)[] s_regimes =
    [
        (Regime.Oscillating, "oscillating", "#0072B2"),
        (Regime.Caustic, "caustic", "#E69F00"),
        (Regime.Decaying, "decaying", "#C8C8C8"),
        (null, "no estimate", "#000000"),
    ];

    /// <summary>A map of a decimal logarithm, clamped to a range.</summary>
    public static string Logarithm(
        List<ProfilePoint> points,
        string title,
        string label,
        Func<ProfilePoint, double?> log,
        double least,
        double most
    ) =>
        Draw(
                points,
                title,
                new()
                {
                    Position = AxisPosition.Right,
                    Title = label,
                    Palette = OxyPalettes.Viridis(256),
                    Minimum = least,
                    Maximum = most,
                    AxisTitleDistance = 12,
                },
                point => log(point) is double value ? Math.Clamp(value, least, most) : double.NaN
            )
            .ToSvg(Width, Height);

    public static string Regimes(List<ProfilePoint> points)
    {
        LinearColorAxis colours = new()
        {
            Position = AxisPosition.None,
            Palette = new(s_regimes.Select(regime => OxyColor.Parse(regime.Colour))),
            Minimum = 0,
            Maximum = s_regimes.Length,
        };
        Plot plot = Draw(points, "Regimes", colours, point =>
            Array.FindIndex(s_regimes, regime => regime.Regime == point.Regime) + 0.5
        );
        foreach (
            (_, string name, string colour) in s_regimes.Where(regime => points.Exists(point => point.Regime == regime.Regime))
        )
        {
            plot.Key(name, colour);
        }

        return plot.ToSvg(Width - 70, Height + 30);
    }

    private static Plot Draw(List<ProfilePoint> points, string title, LinearColorAxis colours, Func<ProfilePoint, double> value)
    {
        int total = points[0].Output.Sum();
        double[,] data = Matrices.Create(total + 1, total + 1, (_, _) => double.NaN);
        points.ForEach(point => data[point.Output[0], point.Output[1]] = value(point));
        Scale Side(string label) => new(label, Minimum: -0.5, Maximum: total + 0.5, IsCount: true);
        Plot plot = new(title, Side("bosons in the first output, m₁"), Side("bosons in the second output, m₂"));
        (colours.InvalidNumberColor, colours.Key) = (OxyColors.White, "colours");
        plot.Model.Axes.Add(colours);
        plot.Model.Series.Add(
            new HeatMapSeries
            {
                X0 = 0,
                X1 = total,
                Y0 = 0,
                Y1 = total,
                Data = data,
                Interpolate = false,
                RenderMethod = HeatMapRenderMethod.Bitmap,
                ColorAxisKey = colours.Key,
            }
        );
        return plot;
    }
}
