namespace Bosonic.Asymptotic;

/// <summary>
/// What one saddle, or one pair of them, adds to an estimate. Each part is to be multiplied by exp(LogScale). The noise is
/// the part of the error that is due to rounding.
/// </summary>
internal readonly record struct Term(double LogScale, Complex Value, double Envelope, double Error, double Noise)
{
    /// <summary>The first omitted term is the usual size of the error; twice that leaves room for those after it.</summary>
    public const double Safety = 2;

    /// <summary>T · (1 + c₁/N + …) with T = exp(NS) / √det, less the factor that all saddles share.</summary>
    public static Term OfSaddle(Saddle saddle, double total, int order)
    {
        Term leading = Leading(saddle.Point, total);
        Complex[] series = saddle.Series(Math.Max(2, order + 1));
        Complex factor = Complex.Zero;
        for (int j = order; j >= 0; j--)
        {
            factor = (factor / total) + series[j];
        }

        // The next coefficient can be small by accident, so the one after it counts too.
        double later = order == 0 ? series[2].Magnitude : Saddle.NextSize(series.AsSpan(..(order + 2)));
        double truncation = (series[order + 1].Magnitude + (later / total)) / Math.Pow(total, order + 1);
        return leading with { Value = leading.Value * factor, Error = leading.Error + (Safety * truncation * leading.Envelope) };
    }

    /// <summary>T, with only the error of rounding.</summary>
    public static Term Leading(CriticalPoint point, double total)
    {
        Complex value = Complex.FromPolarCoordinates(1, total * point.Action.Imaginary) / point.RootDeterminant;
        double conditioning = 10 * Vectors.Epsilon / Math.Pow(Math.Min(1, point.SmallerSide.SmallestSingularValue), 2);
        double noise = (Rounding(point, total) + conditioning) * value.Magnitude;
        return new(total * point.Action.Real, value, value.Magnitude, noise, noise);
    }

    /// <summary>
    /// The relative error of exp(NS), from the rounding of U and of the logarithms in S. Against proved values of up to
    /// 2·10⁹ bosons, the error is typically a tenth of this, and seldom half.
    /// </summary>
    public static double Rounding(CriticalPoint point, double total) =>
        2 * Vectors.Epsilon * (total + 10) * (point.Spread + point.Action.Magnitude + Math.PI);

    /// <summary>The sum of terms, on the scale of the largest.</summary>
    public static Term Sum(IReadOnlyList<Term> terms)
    {
        double scale = terms.Max(term => term.LogScale);
        Term sum = new(scale, Complex.Zero, 0, 0, 0);
        foreach (Term term in terms)
        {
            (_, Complex value, double envelope, double error, double noise) = term.Times(Math.Exp(term.LogScale - scale));
            sum = new(scale, sum.Value + value, sum.Envelope + envelope, sum.Error + error, sum.Noise + noise);
        }

        return sum;
    }

    public Term Times(double factor) => new(LogScale, Value * factor, Envelope * factor, Error * factor, Noise * factor);
}
