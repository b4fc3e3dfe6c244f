namespace Bosonic.Exact;

/// <summary>A block as the sweep sees it: the entries that are not exactly zero, and an order. Its routes share it.</summary>
internal sealed class SparseBlock(Block block)
{
    private bool _isSearched;
    private SweepSum? _best;
    private double? _leastProducts;

    public Block Block => block;

    public Route[] Routes => [new BallSweepRoute(this), new RoundedSweepRoute(this), new ResidueSweepRoute(this)];

    public Margins Margins => block.Margins;

    public Pattern Pattern => field ??= new(Margins, block.Cells);

    public Formula[] Entries => field ??= Array.ConvertAll(Pattern.Cells, cell => block.Entries[cell.Row, cell.Column]);

    public EntrySizes Sizes => field ??= new(Pattern, Entries);

    /// <summary>Whether <see cref="Best"/> has found one.</summary>
    public bool HasSweep => _best is not null;

    private double LeastProducts => _leastProducts ??= GuessLeastProducts();

    /// <summary>The best sweep, if the goal allows the method and any sweep could be finished.</summary>
    public SweepSum? Best(Goal goal)
    {
        if (!goal.Allows(Method.Sweep) || Margins.Total > Margins.MaxTotal || !CostModel.IsFeasible(LeastProducts))
        {
            return null;
        }

        (_best, _isSearched) = (_isSearched ? _best : OrderSearch.Best(Pattern), true);
        return _best;
    }

    /// <summary>The sweep in the order of a step.</summary>
    public SweepSum Stored(long[] order) =>
        _best is { } best && order.AsSpan().SequenceEqual(Array.ConvertAll(best.Order, line => (long)line))
            ? best
            : SweepSum.Stored(Pattern, order);

    /// <summary>False if planning a sweep and running it, at some rate a product, would hardly take less than so long.</summary>
    public bool CouldBeat(Goal goal, double seconds, double productSeconds)
    {
        if (goal.Options.Method != Method.Auto)
        {
            return goal.Options.Method == Method.Sweep;
        }

        // The first test needs no look at the entries, and is all that a small block pays.
        int lines = Margins.Rows.Length + Margins.Columns.Length;
        return seconds > SweepCosts.PlanningSeconds(lines)
            && Margins.Total <= Margins.MaxTotal
            && seconds > LeastProducts * productSeconds;
    }

    /// <summary>The entries in one row, as a sweep takes them, with a call before each that may stop the work.</summary>
    public Ball[,] Enclose(int bits, Action check) =>
        Grid.Create(1, Entries.Length, (_, entry) =>
        {
            check();
            return EntrySizes.Binary(Entries[entry])?.Round(bits) ?? Entries[entry].Enclose(bits);
        });

    /// <summary>
    /// The bits that determine c for integer entries. The coefficients of a product of polynomials total at most the product of
    /// their totals, so |c| ≤ Π_k (Σ_l |V[k,l]|)^(n_k); and in every embedding a term has modulus |coefficient| · √radicand.
    /// </summary>
    public long CoordinateBits(IntegerMatrix entries)
    {
        Magnitude[] roots = Array.ConvertAll(entries.Field.Radicands, radicand => new Ball(radicand, 0).Upper.Sqrt());
        Magnitude[] totals = new Magnitude[Margins.Rows.Length];
        for (int entry = 0; entry < Pattern.Cells.Length; entry++)
        {
            foreach (IntegerTerm term in entries.Entries[0, entry])
            {
                totals[Pattern.Cells[entry].Row] += new Ball(term.Coefficient, 0).Upper * roots[term.Radical];
            }
        }

        return entries.CoordinateBits(Magnitude.Max(new(1), ProductOverRows(totals)));
    }

    /// <summary>Π_k totals[k]^(n_k).</summary>
    public Magnitude ProductOverRows(Magnitude[] totals)
    {
        Magnitude product = new(1);
        for (int row = 0; row < totals.Length; row++)
        {
            product *= totals[row].Pow(Margins.Rows[row]);
        }

        return product;
    }

    // Without zeros, every state of one side is visited. Otherwise each boson is placed among about as many states as a line has.
    private double GuessLeastProducts()
    {
        static double States(int[] counts)
        {
            double states = counts.Length / 2.0;
            foreach (int count in counts)
            {
                states *= count + 1.0;
            }

            return states;
        }

        static int Median(int[] counts) => counts[counts.Length / 2];
        return block.Cells.Length == block.Entries.Length
            ? Math.Min(States(Margins.Rows), States(Margins.Columns))
            : (double)Margins.Total * Math.Min(Median(Margins.Rows), Median(Margins.Columns));
    }
}
