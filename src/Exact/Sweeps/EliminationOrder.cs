namespace Bosonic.Exact;

/// <summary>
/// Eliminates the lines by least degree, and then finishes each branch of the elimination tree before the next, the largest
/// first. It suits trees and whatever branches as they do, of which it keeps only a logarithm of the lines open.
/// </summary>
internal static class EliminationOrder
{
    // A sweep with more lines open than this is out of reach, unless another order has found its structure.
    private const int MostDegree = 32;

    /// <summary>Null if the pattern is far from a tree.</summary>
    public static int[]? Of(Pattern pattern)
    {
        if (pattern.Cells.Length > MostDegree * pattern.Lines || Eliminate(pattern) is not var (eliminated, parents))
        {
            return null;
        }

        // Each line comes last in a stretch as long as its branch. The stretches are shared out from the root down.
        int lines = pattern.Lines;
        (int[] sizes, int[] free, int[] order) = (new int[lines + 1], new int[lines + 1], new int[lines]);
        foreach (int line in eliminated)
        {
            sizes[parents[line]] += ++sizes[line];
        }

        foreach (int line in eliminated.OrderByDescending(line => sizes[line]))
        {
            free[line] = free[parents[line]];
            free[parents[line]] += sizes[line];
            order[free[line] + sizes[line] - 1] = line;
        }

        return order;
    }

    // A line's parent is the first of its last neighbours to go after it. That of the root is one past the last line.
    private static (List<int> Eliminated, int[] Parents)? Eliminate(Pattern pattern)
    {
        int lines = pattern.Lines;
        HashSet<int>[] near = Array.ConvertAll(pattern.Neighbours, all => all.Select(neighbour => neighbour.Line).ToHashSet());
        long Key(int line) => ((long)near[line].Count * lines) + line;
        PriorityQueue<int, long> queue = new(Enumerable.Range(0, lines).Select(line => (line, Key(line))));
        (List<int> eliminated, int[] times) = ([], new int[lines]);
        while (queue.TryDequeue(out int line, out long key))
        {
            if (times[line] > 0 || key != Key(line))
            {
                continue;
            }

            if (near[line].Count > MostDegree)
            {
                return null;
            }

            eliminated.Add(line);
            times[line] = eliminated.Count;
            foreach (int other in near[line])
            {
                near[other].UnionWith(near[line]);
                near[other].Remove(other);
                near[other].Remove(line);
                queue.Enqueue(other, Key(other));
            }
        }

        return (eliminated, Array.ConvertAll(near, last => last.Count == 0 ? lines : last.MinBy(other => times[other])));
    }
}
