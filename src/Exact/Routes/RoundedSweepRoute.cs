namespace Bosonic.Exact;

/// <summary>
/// An enclosure on the vector path: round the entries, sweep exactly, and add the price of the rounding. Its settings are the
/// binary places that are kept below each row's total, a power of two for each column, and then the order of the lines.
/// </summary>
internal sealed class RoundedSweepRoute(SparseBlock sparse) : Route
{
    // Balancing a long band takes many rounds, and is given this share of the step's time.
    private const double BalancingShare = 0.1;
    private const int MostRounds = 2000;

    public override string Name => "sparse rounded residues";

    public override RouteKind Kind => RouteKind.Ball;

    private Margins Margins => sparse.Margins;

    public override bool CouldBeat(Goal goal, double seconds) =>
        sparse.CouldBeat(goal, seconds, SweepCosts.Vectors((double)goal.Bits * Margins.Total, 1) * SweepCosts.LaneProductSeconds);

    public override Step? Plan(Goal goal)
    {
        if (sparse.Best(goal) is not { } sum)
        {
            return null;
        }

        // Even where nothing cancels, c is below the product of the rows' totals by about half of the usual loss.
        double wanted =
            Math.Max(goal.Working - (BlockProblem.UsualLoss(Margins) / 2), Math.Min(goal.Working, goal.Bits))
            + sparse.Sizes.CancelledBits
            + BitOperations.Log2((ulong)(sparse.Entries.Length * Margins.Total));
        (int places, int entries) = ((int)Math.Min(1 << 30, wanted), sparse.Entries.Length);
        int degree = sparse.Sizes.IsReal ? 1 : 2;
        double bits = (double)places * Margins.Total;
        Cost cost = SweepCosts.Residues(sum, entries, (double)entries * degree * places / IntegerMatrix.WordBits, bits, degree);
        return new(
            Method.Sweep,
            sum.Name,
            [places, .. new long[Margins.Columns.Length], .. sum.Order],
            SweepCosts.Vectors(bits, degree),
            cost.Plus(sparse.Sizes.EnclosingSeconds(places))
        );
    }

    public override Step Complete(Step step)
    {
        double rounds = BalancingShare * step.Cost.Reference / (sparse.Entries.Length * ColumnBalance.EntrySeconds);
        long[] shifts = ColumnBalance.Shifts(sparse.Pattern, sparse.Sizes.Moduli, (int)Math.Clamp(rounds, 4, MostRounds));

        // Rows that one entry seemed to rule may now have many that cancel.
        long places = step.Settings[0] + (long)Math.Max(0, sparse.Sizes.CancelledAfter(shifts) - sparse.Sizes.CancelledBits);
        return step with { Settings = [Math.Min(places, 1 << 30), .. shifts, .. step.Settings[(1 + shifts.Length)..]] };
    }

    // Write |P| for the sum of the moduli of a polynomial's coefficients, so that |PQ| ≤ |P||Q|. Let row k and its rounded form
    // both have |·| ≤ A_k, and differ by at most r_k. Exchanging the N factors one at a time then moves the product, and so c, by
    // at most Π A^n · Σ n_k r_k / A_k. All of that is for the scaled columns, whose c is 2^(Σ m_l shift_l) times the block's.
    public override Round<Coefficient?[]> Prepare(Step step, Workers workers)
    {
        (int places, int columns) = ((int)step.Settings[0], Margins.Columns.Length);
        (long[] shifts, SweepSum sum) = (step.Settings[1..(1 + columns)], sparse.Stored(step.Settings[(1 + columns)..]));
        Ball[,] entries = sparse.Enclose(places + 8, workers.Check);
        Magnitude[] totals = new Magnitude[Margins.Rows.Length];
        (Magnitude relative, long scale) = (default, 0);
        for (int row = 0; row < totals.Length; row++)
        {
            (Magnitude size, Magnitude error) = (default, default);
            foreach ((_, int entry) in sparse.Pattern.Neighbours[row])
            {
                entries[0, entry] = entries[0, entry].TimesPowerOfTwo(shifts[sparse.Pattern.Cells[entry].Column]);
                size += entries[0, entry].Upper;
            }

            long exponent = size.BitsAbove - places;
            foreach ((_, int entry) in sparse.Pattern.Neighbours[row])
            {
                Ball rounded = entries[0, entry] = entries[0, entry].WithExponent(exponent);
                (totals[row], error) = (totals[row] + rounded.Upper, error + rounded.Radius);
            }

            relative += error.IsZero ? default : new Magnitude(Margins.Rows[row]) * error / totals[row];
            scale = checked(scale + (exponent * Margins.Rows[row]));
        }

        Cyclotomic[,] integers = entries.Map(entry => new Cyclotomic(
            new(entry.Re, 1, 0),
            new(entry.Im, 1, Cyclotomic.QuarterTurn)
        ));
        IntegerMatrix matrix = new(NumberField.Containing(integers)!, integers);
        Magnitude price = sparse.ProductOverRows(totals) * relative;
        long gained = shifts.Zip(Margins.Columns, (shift, count) => checked(shift * count)).Sum();
        Ball Enclose(Cyclotomic value) => value.ToBall(places + 64).TimesPowerOfTwo(scale).Widen(price).TimesPowerOfTwo(-gained);
        return new ModularJob(matrix, sum, sparse.CoordinateBits(matrix), workers.Width)
            .Prepare(workers)
            .Then<Coefficient?[]>(value => [new EnclosedCoefficient(Method.Sweep, Enclose(value))]);
    }
}
