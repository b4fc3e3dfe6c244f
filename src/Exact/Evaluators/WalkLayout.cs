using System.Collections.Concurrent;

namespace Bosonic.Exact;

/// <summary>
/// Numbers the pairs (B, A) of a set of rows and a set of columns of equal size, by size and then colexicographically.
/// Sets are bit masks. It holds the index tables of the walk, which depend only on the shape of the matrix.
/// </summary>
internal sealed class WalkLayout
{
    public const int MaxSide = 62;

    private const int MaxCachedStates = 4000;

    private static readonly ConcurrentDictionary<(int, int), WalkLayout> s_cache = new();

    private readonly ConcurrentDictionary<(int, int, int, int), Lazy<WalkStage>> _stages = new();
    private readonly long[][] _binomials;
    private readonly int[] _offsets;

    private WalkLayout(int rows, int columns)
    {
        (Rows, Columns) = (rows, columns);
        _binomials = new long[Math.Max(rows, columns) + 1][];
        for (int n = 0; n < _binomials.Length; n++)
        {
            _binomials[n] = new long[_binomials.Length + 1];
            for (int k = 0; k <= n; k++)
            {
                _binomials[n][k] = k == 0 ? 1 : _binomials[n - 1][k - 1] + _binomials[n - 1][k];
            }
        }

        _offsets = new int[Math.Min(rows, columns) + 2];
        for (int size = 1; size < _offsets.Length; size++)
        {
            _offsets[size] = checked((int)(_offsets[size - 1] + (_binomials[rows][size - 1] * _binomials[columns][size - 1])));
        }

        Expansions = ExpandMinors();
    }

    public int Rows { get; }

    public int Columns { get; }

    public int States => _offsets[^1];

    /// <summary>
    /// Laplace's expansion of each minor but the empty one, in order: its size and highest row, and then for each of
    /// its columns, from the highest down, that column and the index of its cofactor.
    /// </summary>
    public int[] Expansions { get; }

    public static WalkLayout For(int rows, int columns) =>
        Counting.Binomial(rows + columns, rows) <= MaxCachedStates
            ? s_cache.GetOrAdd((rows, columns), _ => new(rows, columns))
            : new(rows, columns);

    /// <summary>Calls back with every B among the first rows and A among the first columns with |A| = |B| + excess.</summary>
    public static void ForEachPair(int rows, int columns, int excess, Action<ulong, ulong> visit)
    {
        for (int size = Math.Max(0, -excess); size <= rows && size + excess <= columns; size++)
        {
            List<ulong> columnSets = Subsets(columns, size + excess);
            foreach (ulong rowSet in Subsets(rows, size))
            {
                foreach (ulong columnSet in columnSets)
                {
                    visit(rowSet, columnSet);
                }
            }
        }
    }

    /// <summary>The stage at which no later row or column holds a boson yet.</summary>
    public WalkStage Stage(int row, int column) => Stage(row, column, row + 1, column + 1);

    public WalkStage FullStage(int row, int column) => Stage(row, column, Rows, Columns);

    public int Index(ulong rowSet, ulong columnSet)
    {
        int size = BitOperations.PopCount(rowSet);
        return (int)(_offsets[size] + (Rank(rowSet) * _binomials[Columns][size]) + Rank(columnSet));
    }

    private WalkStage Stage(int row, int column, int rows, int columns) =>
        _stages.GetOrAdd((row, column, rows, columns), _ => new(() => new(this, row, column, rows, columns))).Value;

    // Gosper's step to the next larger mask with as many members.
    private static List<ulong> Subsets(int universe, int size)
    {
        List<ulong> subsets = [];
        for (ulong set = (1UL << size) - 1; set < 1UL << universe;)
        {
            subsets.Add(set);
            ulong carried = set + (set & (0 - set));
            set = size == 0 ? ulong.MaxValue : carried | ((set ^ carried) >> (2 + BitOperations.TrailingZeroCount(set)));
        }

        return subsets;
    }

    private long Rank(ulong set)
    {
        long rank = 0;
        for (int place = 1; set != 0; place++, set &= set - 1)
        {
            rank += _binomials[BitOperations.TrailingZeroCount(set)][place];
        }

        return rank;
    }

    private int[] ExpandMinors()
    {
        List<int> code = [];
        ForEachPair(Rows, Columns, 0, (rowSet, columnSet) =>
        {
            if (rowSet == 0)
            {
                return;
            }

            int row = BitOperations.Log2(rowSet);
            code.AddRange(BitOperations.PopCount(rowSet), row);
            for (ulong rest = columnSet; rest != 0; rest ^= 1UL << BitOperations.Log2(rest))
            {
                int column = BitOperations.Log2(rest);
                code.AddRange(column, Index(rowSet ^ (1UL << row), columnSet ^ (1UL << column)));
            }
        });
        return [.. code];
    }
}
