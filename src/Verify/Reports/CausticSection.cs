using System.Text.Json.Nodes;

namespace Bosonic.Verify;

/// <summary>Draws a <see cref="CausticStudy"/>.</summary>
internal static class CausticSection
{
    /// <summary>Adds the section, and returns its summary.</summary>
    public static JsonObject Add(Document document, CausticPoint[] points)
    {
        IEnumerable<(double, double?)> Series(Func<CausticPoint, double?> error) =>
            points.Select(point => ((double)point.Total, error(point)));
        (CausticPoint first, CausticPoint best, CausticPoint last) = (points[0], points.MinBy(point => point.On)!, points[^1]);
        Plot plot = new Plot(
            "On a caustic: bs, k·(2,8) → k·(1,9)",
            new("number of bosons N", Logarithmic: true),
            new("relative error", Logarithmic: true)
        )
            .Points("separate terms, one boson inside", 1, Series(point => point.BesidePlain))
            .Points("Airy form, one boson inside", 0, Series(point => point.Beside), hollow: true)
            .Points("Airy form, on it", 0, Series(point => point.On))
            .Points("Airy form of order 1, on it", 2, Series(point => point.OnCorrected));
        document
            .Heading("The error on a caustic")
            .Paragraph(
                "On the ray k·(2,8) → k·(1,9) of the beam splitter the two saddles coincide, and the paper's formula is "
                    + "infinite. One boson inside, at the output (k + 1, 9k − 1), it is finite but never converges: its relative "
                    + $"error goes from {Figures.Brief(first.BesidePlain, 2)} at N = {first.Total} to "
                    + $"{Figures.Brief(last.BesidePlain, 2)} at N = {last.Total}. That of the Airy form, on the caustic "
                    + $"itself, falls from {Figures.Brief(first.On, 2)} to {Figures.Brief(best.On, 1)} at N = {best.Total}. "
                    + "Rounding then takes over."
            )
            .Figure("caustic", "The relative error on a caustic, with and without the Airy form", plot.ToSvg());
        return new()
        {
            ["n"] = Json.Array(points.Select(point => point.Total)),
            ["plainBeside"] = Json.Array(points, point => Json.Number(point.BesidePlain)),
            ["uniformBeside"] = Json.Array(points, point => Json.Number(point.Beside)),
            ["uniformOn"] = Json.Array(points, point => Json.Number(point.On)),
        };
    }
}
