namespace Bosonic.Exact;

/// <summary>
/// The index tables for adding a boson at row p and column q, when only the first so many rows and columns hold any.
/// <see cref="Walk"/> states the three relations that they spell out.
/// </summary>
internal sealed class WalkStage
{
    public WalkStage(WalkLayout layout, int p, int q, int rows, int columns)
    {
        (Row, Column, Rows, Columns, Products) = (p, q, rows, columns, Walk.StepProducts(rows - 1, columns - 1));
        ulong row = 1UL << p,
            column = 1UL << q;
        List<int> sources = [],
            lifted = [],
            weighted = [],
            signed = [],
            closing = [];
        void ForEachPair(int excess, Action<ulong, ulong> visit) =>
            WalkLayout.ForEachPair(rows - 1, columns - 1, excess, (b, a) => visit(Around(b, p), Around(a, q)));
        ForEachPair(0, (b, a) =>
        {
            sources.Add(layout.Index(b, a));
            lifted.Add(layout.Index(b | row, a | column));
            AppendSigned(layout, b, a, signed);
        });
        ForEachPair(1, (b, a) => AppendWeighted(layout, b | row, a, weighted));
        ForEachPair(-1, (b, a) => AppendSigned(layout, b, a | column, closing));
        (Sources, Lifted, Weighted, Signed, Closing) = ([.. sources], [.. lifted], [.. weighted], [.. signed], [.. closing]);
    }

    public int Row { get; }

    public int Column { get; }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The work of one step.</summary>
    public double Products { get; }

    /// <summary>The states with neither p nor q, which are all that one step passes to the next.</summary>
    public int[] Sources { get; }

    /// <summary>Relation 1: each source with p and q added.</summary>
    public int[] Lifted { get; }

    /// <summary>Relation 2: a target, then for each row a pair of a state and a <see cref="Weight"/>.</summary>
    public int[] Weighted { get; }

    /// <summary>
    /// Relation 3 for the sources: a target, how many of its states (one for each column) are added, then those and the
    /// rest.
    /// </summary>
    public int[] Signed { get; }

    /// <summary>Relation 3 for the states with q but not p, which only the next stage reads.</summary>
    public int[] Closing { get; }

    /// <summary>Where ± the count of a row, or of a column numbered after the rows, stands in the table of weights.</summary>
    public static int Weight(int line, bool negative) => (2 * line) + (negative ? 1 : 0);

    // Opens a gap in a set at a member that it must not have.
    private static ulong Around(ulong set, int gap) => (set & ((1UL << gap) - 1)) | (set >> gap << (gap + 1));

    private static bool IsOdd(ulong set, int below) => BitOperations.PopCount(set & ((1UL << below) - 1)) % 2 == 1;

    private static bool Has(ulong set, int member) => ((set >> member) & 1) == 1;

    private void AppendWeighted(WalkLayout layout, ulong b, ulong a, List<int> code)
    {
        ulong c = a | (1UL << Column);
        bool flip = IsOdd(c, Column);
        code.Add(layout.Index(b, a));
        for (int k = 0; k < Rows; k++)
        {
            if (!Has(b, k))
            {
                code.AddRange(layout.Index(b | (1UL << k), c), Weight(k, flip ^ IsOdd(b, k)));
            }
        }

        for (int l = 0; l < Columns; l++)
        {
            if (Has(a, l))
            {
                code.AddRange(layout.Index(b, c ^ (1UL << l)), Weight(layout.Rows + l, !flip ^ IsOdd(c, l)));
            }
        }
    }

    private void AppendSigned(WalkLayout layout, ulong b, ulong a, List<int> code)
    {
        ulong r = b | (1UL << Row);
        bool flip = IsOdd(r, Row);
        List<int> added = [],
            subtracted = [];
        for (int l = 0; l < Columns; l++)
        {
            if (!Has(a, l))
            {
                (flip ^ IsOdd(a, l) ? subtracted : added).Add(layout.Index(r, a | (1UL << l)));
            }
        }

        for (int k = 0; k < Rows; k++)
        {
            if (Has(b, k))
            {
                (flip ^ IsOdd(r, k) ? added : subtracted).Add(layout.Index(r ^ (1UL << k), a));
            }
        }

        code.AddRange(layout.Index(b, a), added.Count);
        code.AddRange(added);
        code.AddRange(subtracted);
    }
}
