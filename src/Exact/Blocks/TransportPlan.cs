namespace Bosonic.Exact;

/// <summary>
/// One contingency table on the allowed cells, found as a maximum flow. Rows are nodes 0 to K − 1, and columns follow. Every
/// search follows lists of those cells, so that its time grows with their number and not with the size of the matrix.
/// </summary>
internal sealed class TransportPlan
{
    private readonly List<(int Node, int Cell)>[] _arcs;
    private readonly int[] _table;
    private readonly int[] _left;
    private readonly int _rows;

    // For each node, the last search that reached it, and by which arc.
    private readonly (int Search, int Node, int Cell)[] _reached;
    private readonly List<int> _queue = [];
    private int _searches;

    public TransportPlan((int Row, int Column)[] allowed, Margins margins)
    {
        (_rows, _left, _table) = (margins.Rows.Length, [.. margins.Rows, .. margins.Columns], new int[allowed.Length]);
        (_arcs, _reached) = (Array.ConvertAll(_left, _ => new List<(int, int)>()), new (int, int, int)[_left.Length]);
        for (int cell = 0; cell < allowed.Length; cell++)
        {
            (int row, int column) = allowed[cell];
            _arcs[row].Add((_rows + column, cell));
            _arcs[_rows + column].Add((row, cell));
        }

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

    /// <summary>The strongly connected components of the residual graph, by their first rows, each in its own order.</summary>
    /// <remarks>Kosaraju's way: in falling order of finishing, each node takes what is left of all that reaches it.</remarks>
    public List<(int[] Rows, int[] Columns)> Components()
    {
        List<(int[] Rows, int[] Columns)> components = [];
        bool[] taken = new bool[_left.Length];
        List<int> finished = FinishingOrder();
        for (int place = finished.Count - 1; place >= 0; place--)
        {
            if (taken[finished[place]])
            {
                continue;
            }

            List<int> nodes = [finished[place]];
            taken[finished[place]] = true;
            for (int next = 0; next < nodes.Count; next++)
            {
                foreach ((int from, int cell) in _arcs[nodes[next]])
                {
                    if (!taken[from] && HasArc(from, cell))
                    {
                        taken[from] = true;
                        nodes.Add(from);
                    }
                }
            }

            nodes.Sort();
            int rows = nodes.FindIndex(node => node >= _rows);
            components.Add(([.. nodes[..rows]], [.. nodes[rows..].ConvertAll(node => node - _rows)]));
        }

        components.Sort((a, b) => a.Rows[0] - b.Rows[0]);
        return components;
    }

    private bool HasArc(int from, int cell) => from < _rows || _table[cell] > 0;

    private List<int> FinishingOrder()
    {
        (List<int> finished, List<int> path) = ([], []);
        (bool[] seen, int[] tried) = (new bool[_left.Length], new int[_left.Length]);
        for (int start = 0; start < _left.Length; start++)
        {
            if (!seen[start])
            {
                seen[start] = true;
                path.Add(start);
            }

            while (path is [.., int from])
            {
                if (tried[from] == _arcs[from].Count)
                {
                    finished.Add(from);
                    path.RemoveAt(path.Count - 1);
                }
                else if (_arcs[from][tried[from]++] is var (to, cell) && !seen[to] && HasArc(from, cell))
                {
                    seen[to] = true;
                    path.Add(to);
                }
            }
        }

        return finished;
    }

    private bool Augment(int row)
    {
        if (NearestOpenColumn(row) is not int end)
        {
            return false;
        }

        int amount = Math.Min(_left[row], _left[end]);
        for (int node = end; node != row; node = _reached[node].Node)
        {
            amount = node < _rows ? Math.Min(amount, _table[_reached[node].Cell]) : amount;
        }

        for (int node = end; node != row; node = _reached[node].Node)
        {
            _table[_reached[node].Cell] += node < _rows ? -amount : amount;
        }

        _left[row] -= amount;
        _left[end] -= amount;
        return true;
    }

    private int? NearestOpenColumn(int row)
    {
        _reached[row].Search = ++_searches;
        _queue.Clear();
        _queue.Add(row);
        for (int next = 0; next < _queue.Count; next++)
        {
            int from = _queue[next];
            foreach ((int to, int cell) in _arcs[from])
            {
                if (_reached[to].Search != _searches && HasArc(from, cell))
                {
                    _reached[to] = (_searches, from, cell);
                    _queue.Add(to);
                    if (to >= _rows && _left[to] > 0)
                    {
                        return to;
                    }
                }
            }
        }

        return null;
    }
}
