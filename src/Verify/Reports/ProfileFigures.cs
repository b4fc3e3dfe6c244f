using Bosonic.Asymptotic;

namespace Bosonic.Verify;

/// <summary>Curves along a line of outputs, with the decaying and the caustic regimes shaded.</summary>
internal static class ProfileFigures
{
    public static Plot Values(List<ProfilePoint> line, string title, bool withUniform = true)
    {
        // Real amplitudes keep their sign; others are drawn as moduli.
        bool signed = line.TrueForAll(point =>
            Math.Abs(point.Exact.ToComplex().Imaginary) <= 1e-12 * point.Exact.ToComplex().Magnitude
        );
        double? Shown(Complex? value) => signed ? value?.Real : value?.Magnitude;
        IEnumerable<(double, double?)> Series(Func<ProfilePoint, Complex?> value) =>
            line.Select(point => ((double)point.Output[0], Shown(value(point))));

        // The leading term diverges at a caustic, and must not squash the rest.
        double limit = 1.6 * line.Max(point => point.Exact.ToComplex().Magnitude);
        Plot plot = Shaded(
                new(
                    title,
                    Outputs(line),
                    new(signed ? "amplitude" : "|amplitude|", Minimum: signed ? -limit : -limit / 30, Maximum: limit)
                ),
                line
            )
            .Line(
                withUniform ? "uniform" : null,
                withUniform ? 2 : 0,
                Series(point => withUniform ? point.Uniform?.Estimate.ToComplex() : point.Exact.ToComplex())
            );
        return plot.Points("exact", 0, Series(point => point.Exact.ToComplex()), hollow: true)
            .Points("saddle points", 1, Series(point => point.Plain?.Estimate.ToComplex()));
    }

    public static Plot Errors(List<ProfilePoint> line, string title)
    {
        // Both are measured against the uniform envelope, as the other one diverges. Errors of rounding alone are left out.
        IEnumerable<(double, double?)> Series(Func<ProfilePoint, Comparison?> estimate) =>
            line.Select(point =>
                ((double)point.Output[0], ErrorOf(point, estimate(point)) is double error and > 1e-11 ? error : (double?)null)
            );
        return Shaded(new(title, Outputs(line), new("|estimate - exact| / envelope", Logarithmic: true)), line)
            .Points("saddle points", 1, Series(point => point.Plain))
            .Points("uniform", 2, Series(point => point.Uniform));
    }

    /// <summary>The error of either estimate over the uniform envelope.</summary>
    public static double? ErrorOf(ProfilePoint point, Comparison? estimate) =>
        estimate is null ? null : estimate.Error / (point.Uniform ?? estimate).Estimate.Envelope.ToDouble(estimate.Exponent);

    private static Scale Outputs(List<ProfilePoint> line) =>
        new(
            "bosons in the first output, m₁",
            Minimum: line.Min(point => point.Output[0]) - 0.6,
            Maximum: line.Max(point => point.Output[0]) + 0.6,
            IsCount: true
        );

    private static Plot Shaded(Plot plot, List<ProfilePoint> line) =>
        plot.Bands("decaying", "#E8E8E8", line.Where(point => point.Regime == Regime.Decaying).Select(point => point.Output[0]))
            .Bands("caustic", "#FBE9A7", line.Where(point => point.Regime == Regime.Caustic).Select(point => point.Output[0]));
}
