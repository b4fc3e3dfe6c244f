namespace Bosonic.Exact;

/// <summary>A matrix with its margins, all positive and in decreasing order, that does not split any further.</summary>
internal sealed class Block(Formula[,] entries, Margins margins)
{
    private const int NarrowSide = 8;

    private Lazy<IntegralForm?>? _integral;

    public Formula[,] Entries => entries;

    public Margins Margins => margins;

    /// <summary>The sums that could be finished in some arithmetic. If none can, the entries need no look.</summary>
    public List<Evaluator> Evaluators => field ??= ListEvaluators();

    /// <summary>
    /// Fewer products than any of the <see cref="Evaluators"/> takes, found without them: the rows of a grid's terms, or the
    /// states of the walk. It is 0 for a block so narrow that the tables may be fewer.
    /// </summary>
    public double LeastProducts =>
        Math.Min(margins.Rows.Length, margins.Columns.Length) < NarrowSide
            ? 0
            : Math.Min(
                Counting.Binomial(margins.Rows.Length + margins.Columns.Length, margins.Rows.Length),
                Math.Min(GridProducts(margins), GridProducts(margins.Transposed))
            );

    /// <summary>Null if an entry is not exact, or their field is of too high a degree.</summary>
    public IntegralForm? Integral => (_integral ??= new(FindIntegral)).Value;

    /// <summary>The places of the entries that are not exactly zero, row by row.</summary>
    public (int Row, int Column)[] Cells => field ??= entries.Places(entry => !Formulas.IsExactZero(entry));

    public Block Transposed =>
        field ??= new(Grid.Create(margins.Columns.Length, margins.Rows.Length, (l, k) => entries[k, l]), margins.Transposed);

    public bool IsReal => AllEntries(entry => entry.IsReal);

    /// <summary>
    /// Splits a problem into blocks whose coefficients multiply, or gives null if c is zero because no contingency
    /// table avoids the zero entries.
    /// </summary>
    /// <remarks>
    /// Two tables with the same margins differ by cycles. So, given one table, another can use the entry (k, l) only
    /// if k and l are strongly connected by the arcs row → column at each non-zero entry and column → row at each used one.
    /// </remarks>
    public static List<Block>? Split(Func<int, int, Formula> entry, Margins margins)
    {
        int[] rows = Occupied(margins.Rows),
            columns = Occupied(margins.Columns);
        Formula[,] entries = Grid.Create(rows.Length, columns.Length, (k, l) => entry(rows[k], columns[l]));
        Margins occupied = new(Pick(margins.Rows, rows), Pick(margins.Columns, columns));
        Block whole = new(entries, occupied);
        if (rows.Length > 0 && whole.AllEntries(value => !Formulas.IsExactZero(value)))
        {
            return [whole];
        }

        TransportPlan plan = new(whole.Cells, occupied);
        return !plan.IsFeasible ? null
            : plan.Components() is var parts && parts.Count == 1 ? [whole]
            : parts.ConvertAll(part => new Block(
                Grid.Create(part.Rows.Length, part.Columns.Length, (k, l) => entries[part.Rows[k], part.Columns[l]]),
                new(Pick(occupied.Rows, part.Rows), Pick(occupied.Columns, part.Columns))
            ));
    }

    /// <summary>Whether enclosing an entry takes an elementary function.</summary>
    public static bool NeedsFunction(Formula entry) => entry.Exact is not { } exact || !(4 % exact.Order).IsZero;

    /// <summary>About how many bits lie between the largest entry and the smallest that is not zero.</summary>
    public static double Spread(Formula[,] entries)
    {
        IEnumerable<Formula> listed = entries.At(entries.Places(entry => !Formulas.IsExactZero(entry))).Cast<Formula>();
        Ball[] balls = [.. listed.Select(entry => entry.Enclose(32)).Where(entry => entry.ExcludesZero)];
        double[] sizes = Array.ConvertAll(balls, entry => entry.Upper.ApproximateLog2);
        return sizes.Length == 0 ? 0 : sizes.Max() - sizes.Min();
    }

    /// <summary>The sum that a step names.</summary>
    public Evaluator Evaluator(string name) =>
        Evaluators.Find(evaluator => evaluator.Name == name)
        ?? throw new InvalidInputException($"the plan takes the sum '{name}', which this version of Bosonic lacks");

    /// <summary>The predicted time of enclosing the entries that need an elementary function.</summary>
    public double EnclosingSeconds(int bits) => Entries.Cast<Formula>().Count(NeedsFunction) * CostModel.FunctionSeconds(bits);

    /// <summary>c from that of <see cref="Transposed"/>: the permanent c · Π m! is the same for both.</summary>
    public Ball FromTransposed(Ball value, int bits) =>
        value.Multiply(FactorialRatio.Of(margins.Rows, margins.Columns).Enclose(bits), 2 * bits);

    public bool AllEntries(Func<Formula, bool> holds)
    {
        Formula? last = null;
        foreach (Formula entry in Entries)
        {
            if (entry != last && !holds(last = entry))
            {
                return false;
            }
        }

        return true;
    }

    public Ball[,] Enclose(int bits) => Entries.Map(entry => entry.Enclose(bits));

    private IntegralForm? FindIntegral() =>
        AllEntries(entry => entry.Exact is not null)
            ? IntegralForm.Of(margins.Rows.Length, margins.Columns.Length, Cells, entries.At(Cells).Map(entry => entry.Exact!))
            : null;

    private static double GridProducts(Margins side)
    {
        double products = side.Rows.Length;
        foreach (int count in side.Columns.AsSpan(..^1))
        {
            products *= count + 1.0;
        }

        return products;
    }

    private List<Evaluator> ListEvaluators()
    {
        List<Evaluator> all =
            Margins.Total > Margins.MaxTotal
                ? []
                :
                [
                    new RootsSum(Margins),
                    Rearranged.Transposed(Margins, transposed => new RootsSum(transposed)),
                    new RyserSum(Margins),
                    Rearranged.Transposed(Margins, transposed => new RyserSum(transposed)),
                    new TableSum(Margins),
                    .. Walk.Fits(Margins) ? [new Walk(Margins), new InterpolatedWalk(Margins)] : Array.Empty<Evaluator>(),
                ];
        return all.FindAll(evaluator => CostModel.IsFeasible(evaluator.Products));
    }

    // By falling count, and in their own order among equals.
    private static int[] Occupied(int[] counts)
    {
        List<int> modes = [];
        for (int mode = 0; mode < counts.Length; mode++)
        {
            if (counts[mode] > 0)
            {
                modes.Add(mode);
            }
        }

        modes.Sort((a, b) => counts[a] != counts[b] ? counts[b].CompareTo(counts[a]) : a.CompareTo(b));
        return [.. modes];
    }

    private static int[] Pick(int[] values, int[] indices) => Array.ConvertAll(indices, index => values[index]);
}
