namespace Bosonic.Exact;

/// <summary>A way to compute the coefficient of a block, with its predicted time.</summary>
internal sealed record Route(Method Method, double Seconds, Func<Workers, Coefficient> Run)
{
    public static Route? Cheapest(IEnumerable<Route?> routes) => routes.MinBy(route => route?.Seconds);
}
