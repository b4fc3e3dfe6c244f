namespace Bosonic.Exact;

/// <summary>Which lines may take a turn.</summary>
internal enum Sides
{
    Both,
    Rows,
    Columns,
}

/// <summary>
/// Takes, each time, the line that leaves the least open. As in Sloan's ordering, a pull towards the start keeps the front from
/// running ahead and leaving lines open behind it. It suits bands, rings, grids and Hessenberg matrices.
/// </summary>
internal sealed class GreedyOrder
{
    /// <summary>What one level of distance from the start weighs, where an open line with one boson weighs 8.</summary>
    public const int GentlePull = 2;

    public const int StrongPull = 24;

    private const int WeightPerBit = 8;

    private readonly Pattern _pattern;
    private readonly int[] _weights;
    private readonly int[] _entriesLeft;
    private readonly bool[] _isOpen;

    // What using one of a line's entries adds to the open weight through that line, and its sum over the neighbours of each.
    private readonly int[] _shares;
    private readonly long[] _growths;

    private GreedyOrder(Pattern pattern)
    {
        int lines = pattern.Lines;
        (_pattern, _weights, _entriesLeft) = (pattern, new int[lines], new int[lines]);
        (_isOpen, _shares, _growths) = (new bool[lines], new int[lines], new long[lines]);
        for (int line = 0; line < lines; line++)
        {
            int freedom = Math.Max(1, Math.Min(pattern.Counts[line], pattern.Capacities[line] - pattern.Counts[line]));
            _weights[line] = (int)Math.Round(WeightPerBit * PortableMath.Log2(freedom + 1.0));
            _entriesLeft[line] = pattern.Neighbours[line].Length;
            Update(line);
        }
    }

    public static int[] Of(Pattern pattern, LineLevels levels, Sides sides, int pull) =>
        new GreedyOrder(pattern).Run(levels, sides, pull);

    private int[] Run(LineLevels levels, Sides sides, int pull)
    {
        (List<int> order, List<int> near, bool[] seen) = ([], [], new bool[_pattern.Lines]);
        void Consider(int line)
        {
            if (!seen[line] && (sides == Sides.Both || _pattern.IsRow(line) == (sides == Sides.Rows)))
            {
                seen[line] = true;
                near.Add(line);
            }
        }

        // Changing sides takes more turns, so it has to gain something. Other ties go to the line that is reached first.
        int[] ranks = new int[_pattern.Lines];
        for (int rank = 0; rank < ranks.Length; rank++)
        {
            ranks[levels.Order[rank]] = rank;
        }

        bool onRows = _pattern.IsRow(levels.Order[0]);
        long Key(int line)
        {
            long score = _growths[line] - (_isOpen[line] ? _weights[line] : 0) + ((long)pull * levels.Levels[line]);
            return ((score + (_pattern.IsRow(line) == onRows ? 0 : pull + 1)) * ranks.Length) + ranks[line];
        }

        foreach (int start in levels.Order)
        {
            Consider(start);
            while (TakeBest(near, Key) is int line and >= 0)
            {
                order.Add(line);
                onRows = _pattern.IsRow(line);
                Take(line, Consider);
            }
        }

        return [.. order];
    }

    // Drops the lines that have no entries left, and gives −1 if that is all of them.
    private int TakeBest(List<int> near, Func<int, long> keyOf)
    {
        (int best, long least) = (-1, long.MaxValue);
        for (int place = near.Count - 1; place >= 0; place--)
        {
            if (_entriesLeft[near[place]] == 0)
            {
                near[place] = near[^1];
                near.RemoveAt(near.Count - 1);
            }
            else if (keyOf(near[place]) is long key && key < least)
            {
                (best, least) = (near[place], key);
            }
        }

        return best;
    }

    private void Take(int line, Action<int> consider)
    {
        _entriesLeft[line] = 0;
        Update(line);
        foreach ((int other, _) in _pattern.Neighbours[line])
        {
            if (_entriesLeft[other] == 0)
            {
                continue;
            }

            if (!_isOpen[other])
            {
                consider(other);
                foreach ((int next, _) in _pattern.Neighbours[other])
                {
                    consider(next);
                }
            }

            _isOpen[other] = true;
            _entriesLeft[other]--;
            Update(other);
        }
    }

    // A line's share changes at most three times, so all the updates together are linear in the entries.
    private void Update(int line)
    {
        int share = _entriesLeft[line] == 0 ? 0 : ((_isOpen[line] ? 0 : 1) - (_entriesLeft[line] == 1 ? 1 : 0)) * _weights[line];
        if (share != _shares[line])
        {
            foreach ((int other, _) in _pattern.Neighbours[line])
            {
                _growths[other] += share - _shares[line];
            }

            _shares[line] = share;
        }
    }
}
