using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bosonic.Exact;

/// <summary>
/// Sums of products in layers: each node is the sum over its edges of a factor times a node of the layer before. The first
/// layer follows a single seed.
/// </summary>
internal sealed class Circuit
{
    /// <summary>Stands for a node or a factor that is surely zero.</summary>
    public const int None = -1;

    private readonly Layer[] _layers;

    /// <summary>Takes over the layers, and drops every node that no path leads to from the seed.</summary>
    public Circuit(Layer[] layers, int[] outputs)
    {
        int[] places = [0];
        foreach (Layer layer in layers)
        {
            places = layer.Prune(places);
            Width = Math.Max(Width, layer.Ends.Count);
        }

        (_layers, Outputs) = (layers, Array.ConvertAll(outputs, node => node == None ? None : places[node]));
    }

    /// <summary>For each value its node in the last layer, or <see cref="None"/>.</summary>
    public int[] Outputs { get; }

    public int Width { get; } = 1;

    /// <summary>The last layer, in one half of the scratch, which has room for twice <see cref="Width"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<T> Run<T, TRing>(
        TRing ring,
        IPointLanes<T>? lanes,
        T seed,
        ReadOnlySpan<T> factors,
        Span<T> scratch,
        WorkMeter meter
    )
        where TRing : struct, IRing<T>
    {
        Span<T> before = scratch[..Width],
            after = scratch[Width..];
        before[0] = seed;
        foreach (Layer layer in _layers)
        {
            ReadOnlySpan<(int From, int Factor)> all = CollectionsMarshal.AsSpan(layer.Edges);
            for (int node = 0, start = 0; node < layer.Ends.Count; start = layer.Ends[node++])
            {
                ReadOnlySpan<(int From, int Factor)> edges = all[start..layer.Ends[node]];
                if (lanes is null)
                {
                    after[node] = Dot(ring, before, factors, edges);
                }
                else
                {
                    lanes.Dot(before, factors, edges, out after[node]);
                }

                meter.Advance(edges.Length);
            }

            Span<T> spare = before;
            before = after;
            after = spare;
        }

        return before;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Dot<T, TRing>(
        TRing ring,
        ReadOnlySpan<T> nodes,
        ReadOnlySpan<T> factors,
        ReadOnlySpan<(int From, int Factor)> edges
    )
        where TRing : struct, IRing<T>
    {
        T sum = ring.Multiply(nodes[edges[0].From], factors[edges[0].Factor]);
        for (int edge = 1; edge < edges.Length; edge++)
        {
            sum = ring.AddLoosely(sum, ring.Multiply(nodes[edges[edge].From], factors[edges[edge].Factor]));
            sum = (edge & Ring.LooseMask) == Ring.LooseMask ? ring.Settle(sum) : sum;
        }

        return ring.Settle(sum);
    }

    /// <summary>The edges of each node in turn.</summary>
    internal sealed class Layer
    {
        public List<(int From, int Factor)> Edges { get; } = [];

        /// <summary>Where each node's edges end.</summary>
        public List<int> Ends { get; } = [];

        public void EndNode() => Ends.Add(Edges.Count);

        /// <summary>Given the new places of the nodes before, gives those of these nodes.</summary>
        public int[] Prune(int[] earlier)
        {
            int[] places = new int[Ends.Count];
            int edges = 0,
                nodes = 0;
            for (int node = 0, edge = 0; node < places.Length; node++)
            {
                int first = edges;
                for (; edge < Ends[node]; edge++)
                {
                    if (earlier[Edges[edge].From] != None)
                    {
                        Edges[edges++] = (earlier[Edges[edge].From], Edges[edge].Factor);
                    }
                }

                places[node] = edges > first ? nodes : None;
                if (edges > first)
                {
                    Ends[nodes++] = edges;
                }
            }

            Edges.RemoveRange(edges, Edges.Count - edges);
            Ends.RemoveRange(nodes, Ends.Count - nodes);
            return places;
        }
    }
}
