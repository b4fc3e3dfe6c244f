namespace Bosonic.Exact;

/// <summary>
/// One contingency table on the allowed cells, found as a maximum flow. Rows are nodes 0 to K − 1, and columns follow.
/// </summary>
internal sealed class TransportPlan
{
    private const int Unreached = -1;

    private readonly bool[,] _allowed;
    private readonly int[,] _table;
    private readonly int[] _left;
    private readonly int _rows;

    public TransportPlan(bool[,] allowed, Margins margins)
    {
        (_allowed, _rows, _left) = (allowed, margins.Rows.Length, [.. margins.Rows, .. margins.Columns]);
        _table = new int[_rows, margins.Columns.Length];
        IsFeasible = true;
        for (int row = 0; row < _rows && IsFeasible; row++)
        {
            while (_left[row] > 0 && IsFeasible)
            {
                IsFeasible = Augment(row);
            }
        }
    }

    public bool IsFeasible { get; }

    /// <summary>The strongly connected components of the residual graph.</summary>
    public List<(int[] Rows, int[] Columns)> Components()
    {
        List<(int[], int[])> components = [];
        bool[] taken = new bool[_left.Length];
        for (int row = 0; row < _rows; row++)
        {
            if (taken[row])
            {
                continue;
            }

            int[] forward = Search(row, (from, to) => !taken[to] && HasArc(from, to), _ => false).Parents;
            int[] both = Search(row, (from, to) => forward[to] != Unreached && HasArc(to, from), _ => false).Parents;
            int[] nodes = [.. Enumerable.Range(0, both.Length).Where(node => both[node] != Unreached)];
            Array.ForEach(nodes, node => taken[node] = true);
            components.Add(
                ([.. nodes.Where(node => node < _rows)], [.. nodes.Where(node => node >= _rows).Select(node => node - _rows)])
            );
        }

        return components;
    }

    private bool HasArc(int from, int to) => from < _rows ? _allowed[from, to - _rows] : _table[to, from - _rows] > 0;

    private bool Augment(int row)
    {
        (int[] parents, int end) = Search(row, HasArc, node => node >= _rows && _left[node] > 0);
        if (end == Unreached)
        {
            return false;
        }

        int amount = Math.Min(_left[row], _left[end]);
        for (int node = parents[end]; node != row; node = parents[parents[node]])
        {
            amount = Math.Min(amount, _table[node, parents[node] - _rows]);
        }

        for (int node = end; node != row; node = parents[node])
        {
            _table[Math.Min(node, parents[node]), Math.Max(node, parents[node]) - _rows] += node < _rows ? -amount : amount;
        }

        _left[row] -= amount;
        _left[end] -= amount;
        return true;
    }

    private (int[] Parents, int Goal) Search(int start, Func<int, int, bool> hasArc, Func<int, bool> isGoal)
    {
        int[] parents = new int[_left.Length];
        Array.Fill(parents, Unreached);
        parents[start] = start;
        for (Queue<int> queue = new([start]); queue.TryDequeue(out int from);)
        {
            for (int to = from < _rows ? _rows : 0; to < (from < _rows ? parents.Length : _rows); to++)
            {
                if (parents[to] == Unreached && hasArc(from, to))
                {
                    parents[to] = from;
                    queue.Enqueue(to);
                    if (isGoal(to))
                    {
                        return (parents, to);
                    }
                }
            }
        }

        return (parents, Unreached);
    }
}
