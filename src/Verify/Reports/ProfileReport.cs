using System.Text.Json.Nodes;
using Bosonic.Asymptotic;

namespace Bosonic.Verify;

/// <summary>Draws a <see cref="ProfileStudy"/>.</summary>
internal static class ProfileReport
{
    private const double DecadesShown = 8;

    public static Report Create(List<ProfilePoint> points, string network, int[] input, string command)
    {
        int Reliable(Func<ProfilePoint, Comparison?> estimate) =>
            points.Count(point => estimate(point)?.Estimate.IsReliable == true);
        int Covered(Func<ProfilePoint, Comparison?> estimate) =>
            points.Select(estimate).Count(item => item is { Estimate.IsReliable: true } && item.Error <= item.ErrorEstimate);
        string verdict =
            $"Of {points.Count} outputs, the saddle-point estimate is reliable at {Reliable(point => point.Plain)} "
            + $"and within its error estimate at {Covered(point => point.Plain)} of those; "
            + $"the uniform estimate at {Reliable(point => point.Uniform)} and {Covered(point => point.Uniform)}.";
        Document document = new Document($"Outputs of {Text.Shorten(network)} for the input ({Occupations.Format(input)})")
            .Paragraph($"**{verdict}**")
            .Paragraph(
                "Exact values are certified; estimates are of order 0, in double precision. The amplitude oscillates "
                    + "where undamped saddles interfere, and decays where "
                    + "none is undamped. Between the two, saddles meet at a caustic, and only the uniform (Airy) estimate holds."
            );
        if (input.Length == 2)
        {
            document
                .Figure(
                    "values",
                    "Exact and estimated amplitudes",
                    ProfileFigures.Values(points, "Exact and estimated amplitudes").ToSvg()
                )
                .Figure(
                    "errors",
                    "The errors of the two estimates",
                    ProfileFigures.Errors(points, "Errors of the two estimates").ToSvg()
                );
        }
        else
        {
            Maps(document, points);
        }

        JsonObject summary = new()
        {
            ["verdict"] = verdict,
            ["network"] = network,
            ["in"] = Json.Array(input),
            ["outputs"] = points.Count,
            ["regimes"] = new JsonObject(
                Enum.GetValues<Regime>()
                    .Select(regime =>
                        KeyValuePair.Create<string, JsonNode?>(Json.Name(regime), points.Count(point => point.Regime == regime))
                    )
            ),
        };
        return new("profile", document.Heading("To repeat it").Code(command), [.. points.Select(Row)], summary, verdict);
    }

    private static void Maps(Document document, List<ProfilePoint> points)
    {
        static double Log(Complex value) => Math.Log10(value.Magnitude);
        double top = Math.Ceiling(2 * points.Max(point => Log(point.Exact.ToComplex()))) / 2;
        top = double.IsFinite(top) ? top : 0;
        string Values(string title, Func<ProfilePoint, Complex?> value) =>
            TriangleMaps.Logarithm(
                points,
                title,
                "log₁₀ |amplitude|",
                point => value(point) is Complex known ? Log(known) : null,
                top - (DecadesShown / 2),
                top
            );
        string Errors(string title, Func<ProfilePoint, Comparison?> estimate) =>
            TriangleMaps.Logarithm(
                points,
                title,
                "log₁₀ (error / envelope)",
                point => ProfileFigures.ErrorOf(point, estimate(point)) is double error ? Math.Log10(error) : null,
                -DecadesShown / 2,
                0
            );
        document
            .Paragraph("The third output holds the rest of the bosons. Values beyond a colour scale take the colour of its end.")
            .Figure("regimes", "The regime of each output", TriangleMaps.Regimes(points))
            .Figure("exact", "The exact amplitudes", Values("Exact", point => point.Exact.ToComplex()))
            .Figure("estimate", "The estimated amplitudes", Values("Saddle points", point => point.Plain?.Estimate.ToComplex()))
            .Figure("error", "The error of the saddle-point estimate", Errors("Error of the saddle points", point => point.Plain))
            .Figure(
                "error-uniform",
                "The error of the uniform estimate",
                Errors("Error of the uniform estimate", point => point.Uniform)
            );
    }

    private static JsonObject Row(ProfilePoint point) =>
        new()
        {
            ["out"] = Json.Array(point.Output),
            ["exactRe"] = point.Exact.ToDecimal(20).Real,
            ["exactIm"] = point.Exact.ToDecimal(20).Imaginary,
            ["regime"] = point.Regime is Regime regime ? Json.Name(regime) : null,
            ["estimateRe"] = point.Plain?.Estimate.Real.ToString(10),
            ["estimateIm"] = point.Plain?.Estimate.Imaginary.ToString(10),
            ["reliable"] = point.Plain?.Estimate.IsReliable ?? false,
            ["uniformRe"] = point.Uniform?.Estimate.Real.ToString(10),
            ["uniformIm"] = point.Uniform?.Estimate.Imaginary.ToString(10),
            ["uniformReliable"] = point.Uniform?.Estimate.IsReliable ?? false,
        };
}
