using System.Globalization;

namespace Bosonic.Verify;

/// <summary>Estimates the one transmission or visibility that a few failing probabilities would be right for.</summary>
internal static class Fitting
{
    private const int GridSteps = 8;
    private const int MaxIterations = 24;
    private const int Digits = 15;

    // Where one evaluation takes longer, the search is not worth its time.
    private const double MaxSecondsForEach = 0.2;

    public static string OptionFor(Mistake mistake) => mistake == Mistake.Loss ? "transmission" : "visibility";

    public static Trial With(Trial trial, Mistake mistake, Scalar value) =>
        trial with
        {
            Experiment =
                mistake == Mistake.Loss ? trial.Experiment.WithTransmission(value) : trial.Experiment.WithVisibility(value),
        };

    /// <summary>The fitted value rounded ever less coarsely, strictly between 0 and 1; none if it is costly to find.</summary>
    /// <param name="trial">What the rows failed.</param>
    /// <param name="mistake">Which of the two to fit.</param>
    /// <param name="rows">A few failing rows.</param>
    public static IEnumerable<string> Candidates(Trial trial, Mistake mistake, List<CertifiedClaim> rows)
    {
        List<Query> queries =
        [
            .. rows.Where(row => row.Claim.Values.Probability is { Exponent: 0 }).Select(row => new Query(row.Claim, Digits)),
        ];
        double[] claimed = [.. queries.Select(query => query.Claim.Values.Probability!.Value.Value!.Value.ToDouble())];
        Inquiry Ask(double value) =>
            With(trial, mistake, Rational.ParseDecimal(Figures.Exactly(value))).Truths.Prepare(queries, share: true);
        if (queries.Count == 0 || Ask(0.5).Plan.ReferenceSeconds > MaxSecondsForEach)
        {
            return [];
        }

        double fitted = LeastSquares(value =>
            [.. Ask(value).Find(null).Select((truth, row) => truth.Probability.ToComplex().Real - claimed[row])]
        );

        // One or two numbers can be fitted by anything, so only a round value counts for them.
        int[] lengths = queries.Count > 2 ? [2, 3, 4, 6, 9, 12, 15] : [2, 3, 4];
        return lengths
            .Select(length =>
                double.Parse(fitted.ToString($"G{length}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            )
            .Where(value => value is > 0 and < 1)
            .Distinct()
            .Select(Figures.Exactly);
    }

    // Gauss–Newton on (0, 1], from the best point of a grid.
    private static double LeastSquares(Func<double, double[]> residuals)
    {
        double value = Enumerable
            .Range(1, GridSteps)
            .Select(step => (step - 0.5) / GridSteps)
            .MinBy(point => residuals(point).Sum(r => r * r));
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            double width = value * 1e-6;
            double[] here = residuals(value);
            double[] slopes = [.. here.Zip(residuals(value - width), (upper, lower) => (upper - lower) / width)];
            double step = slopes.Zip(here, (slope, residual) => slope * residual).Sum() / slopes.Sum(slope => slope * slope);
            double next = double.IsFinite(step) ? Math.Clamp(value - step, value / 4, 1) : value;
            (bool settled, value) = (Math.Abs(next - value) <= 1e-14 * value || next < 1e-6, next);
            if (settled)
            {
                break;
            }
        }

        return value;
    }
}
