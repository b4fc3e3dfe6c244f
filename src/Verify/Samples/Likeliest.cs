namespace Bosonic.Verify;

/// <summary>Estimates a number from 0 to 1 by its likelihood. Nothing here bears on a verdict.</summary>
internal static class Likeliest
{
    private const int Points = 12;
    private const int Rounds = 8;

    /// <summary>Where a log-likelihood is greatest: a grid, and then ever finer ones about its best point.</summary>
    public static (double Place, double Value) Find(Func<double, double> logLikelihood)
    {
        (double Place, double Value) best = default;
        (double low, double high) = (0, 1);
        for (int round = 0; round < Rounds; round++)
        {
            double step = (high - low) / Points;
            best = Enumerable
                .Range(0, Points + 1)
                .Select(point => Math.Min(high, low + (point * step)))
                .Select(place => (Place: place, Value: logLikelihood(place)))
                .MaxBy(point => point.Value);
            (low, high) = (Math.Max(0, best.Place - step), Math.Min(1, best.Place + step));
        }

        return best;
    }

    /// <summary>The place furthest towards an end at which the log-likelihood is at least a floor.</summary>
    public static double Reach(Func<double, double> logLikelihood, double floor, double inside, double end)
    {
        if (logLikelihood(end) >= floor)
        {
            return end;
        }

        for (int halving = 0; halving < 3 * Rounds; halving++)
        {
            double middle = (inside + end) / 2;
            (inside, end) = logLikelihood(middle) >= floor ? (middle, end) : (inside, middle);
        }

        return end;
    }

    /// <summary>
    /// The share of a rival that, mixed into the experiment, fits the samples best; and that mixture's log-likelihood.
    /// </summary>
    public static (double Place, double Value) Share(Interval[] model, Interval[] rival, long[] counts)
    {
        (long Count, double Top, double Ours, double Theirs)[] terms =
        [
            .. from output in Enumerable.Range(0, counts.Length)
            where counts[output] > 0
            let top = Math.Max(model[output].Estimate, rival[output].Estimate)
            where double.IsFinite(top)
            select (counts[output], top, Math.Exp(model[output].Estimate - top), Math.Exp(rival[output].Estimate - top)),
        ];
        return terms.Length < counts.Count(count => count > 0)
            ? (0, double.NegativeInfinity)
            : Find(share =>
                terms.Sum(term => term.Count * (term.Top + Math.Log(((1 - share) * term.Ours) + (share * term.Theirs))))
            );
    }
}
