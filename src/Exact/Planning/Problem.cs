namespace Bosonic.Exact;

/// <summary>One value, or a batch of them, that any of several routes can find to a relative accuracy.</summary>
internal abstract class Problem(int bits)
{
    /// <summary>The relative accuracy wanted.</summary>
    public int Bits => bits;

    public abstract IReadOnlyList<Route> Routes { get; }

    /// <summary>The first <see cref="Goal.Working"/> precision: the accuracy, and what is expected to cancel.</summary>
    public abstract int FirstBits { get; }

    /// <summary>Up to which precision an enclosure that holds zero is pursued, when no exact route can end the search.</summary>
    public virtual double SearchBits => 4.0 * FirstBits;

    /// <summary>
    /// Null if the exact value is unlikely to have a short closed form. Otherwise, how many times the cost of an enclosure
    /// that form is worth.
    /// </summary>
    public virtual double? ClosedFormWorth => null;

    /// <summary>True only if every value is surely real.</summary>
    public abstract bool IsReal { get; }

    /// <summary>Why no exact route applies, as a clause; null if that is not for want of exact entries.</summary>
    public abstract string? WhyNotExact { get; }

    /// <summary>Why no route applies, if there is more to say than that the work is too large.</summary>
    public virtual Reason? WhyNoRoute(EvaluationOptions options) => null;

    public Route RouteOf(Step step)
    {
        foreach (Route route in Routes)
        {
            if (route.Name == step.Route)
            {
                return route;
            }
        }

        throw new InvalidInputException($"the plan takes the route '{step.Route}', which this version of Bosonic lacks");
    }
}
