namespace Bosonic.Exact;

/// <summary>
/// Fills one mode after another, for an event in which every boson arrives and no mode takes two. A node is how many bosons of
/// each kind are placed, so the cost grows only linearly with the modes, while the outputs in the event grow as C(M, N).
/// </summary>
internal sealed class ModeByMode(Optics optics, Demand demand)
    : Placement(optics, [.. Singles(demand).Select(limit => new[] { limit.Set.First })])
{
    public override (double Edges, double Width) Size => (Bins.Length * Nodes * ((Optics.Source.Kinds / 2.0) + 1), Nodes);

    public override double TableEntries => Size.Edges / 2;

    /// <summary>
    /// A path says which kind each mode takes, and the bosons of a kind can be dealt to its modes in any order.
    /// </summary>
    public override int[] Orderings => Optics.Source.Counts;

    private double Nodes => Optics.Source.Counts.Aggregate(1.0, (product, count) => product * (count + 1));

    public static bool Applies(Optics optics, Demand[] demands) =>
        demands is [{ OnClicks: false } demand]
        && demand.Limits.Where(limit => !limit.Set.IsSingle).ToArray() is [Limit all]
        && all.Range.Least == optics.Total
        && all.Set == ModeSet.Union(Singles(demand).Select(limit => limit.Set))
        && Singles(demand).All(limit => limit.Range.Most <= 1);

    public override Circuit Build(WorkMeter meter)
    {
        int[] counts = Optics.Source.Counts;
        int nodes = (int)Nodes;
        List<Circuit.Layer> layers = [];
        foreach ((int bin, Limit limit) in Singles(demand).Index())
        {
            int[] factors = [.. counts.Select((_, kind) => limit.Range.Most > 0 ? Factor(kind, bin) : Circuit.None)];
            Circuit.Layer layer = new();

            // A node's number has a digit for each kind. Before the first mode there is only the seed, node 0.
            void Join(int from, int factor)
            {
                if (bin > 0 || from == 0)
                {
                    layer.Edges.Add((from, factor));
                }
            }

            for (int node = 0; node < nodes; node++)
            {
                if (limit.Range.Least == 0)
                {
                    Join(node, One);
                }

                for (int kind = 0, stride = 1; kind < counts.Length; stride *= counts[kind++] + 1)
                {
                    if (factors[kind] != Circuit.None && node / stride % (counts[kind] + 1) > 0)
                    {
                        Join(node - stride, factors[kind]);
                    }
                }

                layer.EndNode();
                meter.Advance(factors.Length);
            }

            layers.Add(layer);
        }

        return new([.. layers], [nodes - 1]);
    }

    private static IEnumerable<Limit> Singles(Demand demand) => demand.Limits.Where(limit => limit.Set.IsSingle);
}
