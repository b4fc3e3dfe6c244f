using System.Globalization;

namespace Bosonic.Verify;

/// <summary>The words and figures that verdicts on samples share.</summary>
internal static class Wording
{
    public static string Whole(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Counted(long count, string noun) => $"{Whole(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Fixed(double value, int places) =>
        (Math.Round(value, places) + 0.0).ToString($"F{places}", CultureInfo.InvariantCulture);

    public static string Describe(Rival rival) =>
        rival switch
        {
            Rival.Classical => "classical particles",
            Rival.Transposed => "the transposed network",
            Rival.Uniform => "uniform outputs",
            Rival.Indistinguishable => "identical bosons",
            _ => "another visibility",
        };

    /// <summary>"a", "a or b", "a, b or c".</summary>
    public static string Either(IReadOnlyList<string> items) =>
        items.Count == 1 ? items[0] : $"{string.Join(", ", items.SkipLast(1))} or {items[^1]}";

    /// <summary>A ratio, from its decimal logarithm.</summary>
    public static string Ratio(double log10) =>
        double.IsNaN(log10) ? "0/0"
        : double.IsPositiveInfinity(log10) ? "infinite"
        : Math.Abs(log10) < 3 || double.IsInfinity(log10) ? Figures.Brief(Math.Pow(10, log10), 2)
        : $"1e{Fixed(log10, 0)}";
}
