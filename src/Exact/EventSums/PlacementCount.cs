namespace Bosonic.Exact;

/// <summary>Predicts the size of a <see cref="BosonByBoson"/> circuit without building it. No value depends on it.</summary>
/// <param name="total">The number of bosons.</param>
/// <param name="demands">The events.</param>
/// <param name="counting">For each bin, the limits that count it.</param>
internal sealed class PlacementCount(int total, Demand[] demands, int[][] counting)
{
    private const int Samples = 16;

    public (double Edges, double Width) Predict()
    {
        // Events that share nothing cost the sum of their circuits; those that share all fill one box.
        Demand[] some = [.. demands.Where((_, index) => index % Math.Max(1, demands.Length / Samples) == 0)];
        (double Edges, double Width)[] each = Array.ConvertAll(some, demand => Count(Depths(demand), Needed(demand)));
        (double edges, double width) = (
            demands.Length * each.Average(size => size.Edges),
            demands.Length * each.Average(size => size.Width)
        );
        if (demands.Length == 1 || demands[0].OnClicks)
        {
            return (edges, width);
        }

        int[] deepest = demands.Select(Depths).Aggregate((a, b) => [.. a.Zip(b, Math.Max)]);
        (double Edges, double Width) box = Count(deepest, demands.Min(Needed));
        return (Math.Min(edges, box.Edges), Math.Min(width, box.Width));
    }

    private static int Depth(CountRange range) => range.Most == CountRange.Unlimited ? range.Least : range.Most;

    // How many of each bin's bosons a node has to count: up to the least ceiling, or else to the greatest floor.
    private int[] Depths(Demand demand) =>
        Array.ConvertAll(counting, limits =>
        {
            (int least, int most) = (0, CountRange.Unlimited);
            foreach (int limit in limits)
            {
                (least, most) = demand.Limits[limit].Range.Within(new(least, most));
            }

            return Math.Min(Depth(new(least, most)), demand.OnClicks ? 1 : total);
        });

    private int Needed(Demand demand) => (int)Math.Min(total, demand.Needed);

    // A node with t bosons counted recurs in as many layers as there are bosons to spare.
    private (double Edges, double Width) Count(int[] depths, int needed)
    {
        double[] ways = new double[Math.Min(total, depths.Sum()) + 1];
        ways[0] = 1;
        foreach (int depth in depths.Where(depth => depth > 0))
        {
            for (int t = 1; t < ways.Length; t++)
            {
                ways[t] = Math.Min(ways[t] + ways[t - 1], 1e100);
            }

            for (int t = ways.Length - 1; t > depth; t--)
            {
                ways[t] = ways[t] < 1e100 ? Math.Max(0, ways[t] - ways[t - depth - 1]) : ways[t];
            }
        }

        int spare = total - needed;
        double nodes = ways.Select((count, t) => count * (Math.Min(total - t, spare) + 1)).Sum();
        double room = depths.Sum(depth => depth / (depth + 1.0));
        double edgesEach = spare > 0 && demands.Length == 1 ? (1.5 * room) + 1 : Math.Min(room, total) + 1;
        return (nodes * edgesEach, Math.Min(ways.Sum(), ways.Max() * (spare + 1)));
    }
}
