namespace Bosonic.Exact;

/// <summary>
/// Places the last boson first. A node is what the bosons before it must still do: a range for each limit. Putting a boson in
/// a bin lowers the ranges that count it by one, and events that then ask the same share the rest of the work.
/// </summary>
/// <remarks>
/// Each placement is one path, and nothing is subtracted, so clicks at a low efficiency do not cancel as they do by inclusion
/// and exclusion. For limits on clicks each mode is a bin, and a node also marks those that have clicked, which count no more.
/// </remarks>
internal sealed class BosonByBoson : Placement
{
    /// <summary>A node is a string, with a character for each end of a range.</summary>
    public const int MaxTotal = Open - 1;

    private const char Open = char.MaxValue;

    private readonly Demand[] _demands;
    private readonly int _limits;
    private readonly bool _onClicks;

    // The limits that count each bin, and some limits whose sets are disjoint.
    private readonly int[][] _counting;
    private readonly bool[] _isDisjoint;

    public BosonByBoson(Optics optics, Demand[] demands)
        : base(optics, Atoms(demands[0]))
    {
        Limit[] limits = demands[0].Limits;
        (_demands, _limits, _onClicks, _isDisjoint) = (demands, limits.Length, demands[0].OnClicks, new bool[limits.Length]);
        _counting = [.. Bins.Select(bin => Counting(limits, bin[0])), []];
        ModeSet taken = default;
        foreach (int index in Enumerable.Range(0, _limits).OrderBy(index => limits[index].Set.Count))
        {
            _isDisjoint[index] = !taken.Meets(limits[index].Set);
            taken = _isDisjoint[index] ? ModeSet.Union([taken, limits[index].Set]) : taken;
        }

        Size = new PlacementCount(optics.Total, demands, _counting[..^1]).Predict();
    }

    public override (double Edges, double Width) Size { get; }

    public override double TableEntries => Size.Edges * (2 + (_limits / 8.0));

    public override Circuit Build(WorkMeter meter)
    {
        Nodes nodes = new();
        char[] node = new char[(2 * _limits) + (_onClicks ? Bins.Length : 0)];
        int[] outputs = Array.ConvertAll(_demands, demand =>
        {
            foreach ((int index, Limit limit) in demand.Limits.Index())
            {
                (node[2 * index], node[(2 * index) + 1]) = ((char)limit.Range.Least, (char)Math.Min(limit.Range.Most, Open));
            }

            return Tidy(node, Optics.Total) ? nodes.Place(node) : Circuit.None;
        });

        Circuit.Layer[] layers = new Circuit.Layer[Optics.Total];
        int left = layers.Length;
        foreach ((int kind, int count) in Optics.Source.Counts.Index())
        {
            int[] factors = [.. Enumerable.Range(0, Bins.Length + 1).Select(bin => Factor(kind, bin))];
            for (int boson = 0; boson < count; boson++)
            {
                (Circuit.Layer layer, Nodes earlier) = (layers[--left] = new(), new());
                foreach (string later in nodes.All)
                {
                    for (int bin = 0; bin < factors.Length; bin++)
                    {
                        for (int way = 0; factors[bin] != Circuit.None && Put(later, bin, way, node); way++)
                        {
                            if (Tidy(node, left))
                            {
                                layer.Edges.Add((earlier.Place(node), factors[bin]));
                            }
                        }
                    }

                    layer.EndNode();
                    meter.Advance(factors.Length);
                }

                nodes = earlier;
            }
        }

        // With no boson left, every node that survives is tidied into the one that asks nothing: the seed.
        return new(layers, outputs);
    }

    private static int[] Counting(Limit[] limits, int mode)
    {
        ModeSet single = ModeSet.Single(mode);
        return [.. Enumerable.Range(0, limits.Length).Where(index => limits[index].Set.Meets(single))];
    }

    // Modes that the same limits count cannot be told apart, unless their clicks are counted.
    private static int[][] Atoms(Demand demand) =>
        [
            .. demand
                .Watched.Modes.GroupBy(mode => demand.OnClicks ? $"{mode}" : string.Join(' ', Counting(demand.Limits, mode)))
                .Select(bin => bin.ToArray()),
        ];

    // What is still asked once a boson is in this bin, in each of the disjoint ways that it can be met; false if there are no
    // more.
    private bool Put(string later, int bin, int way, char[] node)
    {
        // "At least k" leaves exactly k − 1, or still at least k. Unlike "at least k − 1", those are among a distribution's rows.
        if (!_onClicks && _counting[bin] is [int only] && later[2 * only] > 0 && later[(2 * only) + 1] == Open)
        {
            later.CopyTo(node);
            if (way == 0)
            {
                node[(2 * only) + 1] = --node[2 * only];
            }

            return way < 2;
        }

        if (way > 0)
        {
            return false;
        }

        bool marks = _onClicks && bin < Bins.Length;
        int[] counting = marks && later[(2 * _limits) + bin] != 0 ? [] : _counting[bin];
        foreach (int limit in counting)
        {
            if (later[(2 * limit) + 1] == 0)
            {
                return false;
            }
        }

        later.CopyTo(node);
        foreach (int limit in counting)
        {
            node[2 * limit] -= (char)(node[2 * limit] > 0 ? 1 : 0);
            node[(2 * limit) + 1] -= (char)(node[(2 * limit) + 1] < Open ? 1 : 0);
        }

        if (marks)
        {
            node[(2 * _limits) + bin] = (char)1;
        }

        return true;
    }

    // Forgets what cannot matter to the bosons that are left; false if they are too few.
    private bool Tidy(char[] node, int left)
    {
        int needed = 0;
        for (int limit = 0; limit < _limits; limit++)
        {
            needed += _isDisjoint[limit] ? node[2 * limit] : 0;
            if (Math.Max(needed, node[2 * limit]) > left)
            {
                return false;
            }

            node[(2 * limit) + 1] = node[(2 * limit) + 1] >= left ? Open : node[(2 * limit) + 1];
        }

        for (int bin = 0; _onClicks && bin < Bins.Length; bin++)
        {
            bool matters = false;
            foreach (int limit in _counting[bin])
            {
                matters |= node[2 * limit] > 0 || node[(2 * limit) + 1] < Open;
            }

            node[(2 * _limits) + bin] = matters ? node[(2 * _limits) + bin] : '\0';
        }

        return true;
    }

    private sealed class Nodes
    {
        private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _places = new Dictionary<string, int>(
            StringComparer.Ordinal
        ).GetAlternateLookup<ReadOnlySpan<char>>();

        public List<string> All { get; } = [];

        public int Place(ReadOnlySpan<char> node)
        {
            if (!_places.TryGetValue(node, out int place))
            {
                All.Add(new(node));
                _places.Dictionary[All[^1]] = place = All.Count - 1;
            }

            return place;
        }
    }
}
