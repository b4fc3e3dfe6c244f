using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>Finishes OxyPlot's SVG for the web.</summary>
internal static partial class Svg
{
    /// <summary>
    /// Adds a view box, so that the figure scales with the page, keeps the pixels of a map sharp, and drops places that no
    /// screen can show.
    /// </summary>
    public static string Tidy(string svg, int width, int height)
    {
        svg = svg.ReplaceLineEndings("\n");
        svg = svg[svg.IndexOf("<svg", StringComparison.Ordinal)..].Insert("<svg".Length, $" viewBox=\"0 0 {width} {height}\"");
        svg = svg.Replace("<image ", "<image style=\"image-rendering:pixelated\" ", StringComparison.Ordinal);
        return Geometry().Replace(svg, attribute => ExtraPlaces().Replace(attribute.Value, "")) + "\n";
    }

    [GeneratedRegex(""" (?:points|d|cx|cy|x|y|x1|x2|y1|y2|transform)="[^"]*""")]
    private static partial Regex Geometry();

    [GeneratedRegex(@"(?<=\.[0-9]{2})[0-9]+")]
    private static partial Regex ExtraPlaces();
}
