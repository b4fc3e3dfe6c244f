namespace Bosonic.Exact;

/// <summary>The exact value by a sweep, modulo enough primes. Its settings are the order of the lines.</summary>
internal sealed class ResidueSweepRoute(SparseBlock sparse) : Route
{
    private (IntegerMatrix Entries, long Bits)? _integers;

    public override string Name => "sparse residues";

    public override RouteKind Kind => RouteKind.Exact;

    /// <summary>Whether a sweep has been found that could be finished.</summary>
    public bool IsWithinReach => sparse.HasSweep;

    // Making the entries integers takes longer than finding an order, so the order is looked at first.
    public override bool CouldBeat(Goal goal, double seconds) =>
        sparse.CouldBeat(goal, seconds, 2 * SweepCosts.LaneProductSeconds)
        && sparse.Block.AllEntries(entry => entry.Exact is not null)
        && sparse.Best(goal) is { } sum
        && SweepCosts.Residues(sum, sparse.Entries.Length, sparse.Entries.Length, LikelyBits(), 1).Reference <= seconds;

    public override Step? Plan(Goal goal)
    {
        if (sparse.Best(goal) is not { } sum || sparse.Block.Integral is not { } form)
        {
            return null;
        }

        (IntegerMatrix entries, long bits) = Integers(form);
        NumberField field = entries.Field;
        Cost cost = SweepCosts.Residues(
            sum,
            sparse.Entries.Length,
            sparse.Entries.Length * entries.EntryBits / IntegerMatrix.WordBits,
            bits,
            field.Degree,
            BitOperations.Log2((uint)field.Radicands.Length)
        );
        return new(
            Method.Sweep,
            sum.Name,
            Array.ConvertAll(sum.Order, line => (long)line),
            SweepCosts.Vectors(bits, field.Degree),
            cost.Plus(ResidueRoute.FinishingSeconds(form, sparse.Margins, goal))
        );
    }

    public override Round<Coefficient?[]> Prepare(Step step, Workers workers)
    {
        IntegralForm form = sparse.Block.Integral!;
        (IntegerMatrix entries, long bits) = Integers(form);
        return new ModularJob(entries, sparse.Stored(step.Settings), bits, workers.Width)
            .Prepare(workers)
            .Then<Coefficient?[]>(value =>
                [new ExactCoefficient(Method.Sweep, CyclotomicBasis.Simplify(value), form.Scale(sparse.Margins))]
            );
    }

    // Unless a row's numerators are all of one size, what they have in common is seldom much of the shortest.
    private double LikelyBits()
    {
        double bits = 1;
        for (int row = 0; row < sparse.Margins.Rows.Length; row++)
        {
            (BigInteger least, BigInteger most) = (-1, 0);
            foreach ((_, int entry) in sparse.Pattern.Neighbours[row])
            {
                BigInteger size = BigInteger.Abs(sparse.Entries[entry].Exact!.Terms[0].Coefficient.Numerator);
                (least, most) = (least.Sign < 0 ? size : BigInteger.Min(least, size), BigInteger.Max(most, size));
            }

            bits += least == most ? 0 : (double)sparse.Margins.Rows[row] * (least.GetBitLength() - 1);
        }

        return bits;
    }

    private (IntegerMatrix Entries, long Bits) Integers(IntegralForm form)
    {
        if (_integers is null)
        {
            IntegerMatrix entries = new(form.Field, form.Listed);
            _integers = (entries, sparse.CoordinateBits(entries));
        }

        return _integers.Value;
    }
}

/// <summary>A sweep in ball arithmetic. Its settings are the precision, and then the order of the lines.</summary>
/// <remarks>A tilt would give every table the same factor, so it has nothing to gain.</remarks>
internal sealed class BallSweepRoute(SparseBlock sparse) : Route
{
    public override string Name => "sparse balls";

    public override RouteKind Kind => RouteKind.Ball;

    public override bool CouldBeat(Goal goal, double seconds) => sparse.CouldBeat(goal, seconds, CostModel.BallProductSeconds(0));

    public override Step? Plan(Goal goal)
    {
        if (sparse.Best(goal) is not { } sum)
        {
            return null;
        }

        // The radius follows the sum of the tables' moduli, which is far below the bound that the working precision allows for.
        double bits =
            Math.Max(goal.Working - BlockProblem.UsualLoss(sparse.Margins), Math.Min(goal.Working, goal.Bits))
            + sparse.Sizes.CancelledBits
            + (2 * BitOperations.Log2((ulong)(sparse.Entries.Length + sparse.Margins.Total)));
        int precision = (int)Math.Min(1 << 30, bits);
        Cost cost = SweepCosts.Balls(sum, precision, sparse.Sizes.MeanBits(precision), sparse.Sizes.IsReal);
        return new(Method.Sweep, sum.Name, [precision, .. sum.Order], 1, cost.Plus(sparse.Sizes.EnclosingSeconds(precision)));
    }

    public override Round<Coefficient?[]> Prepare(Step step, Workers workers)
    {
        (int precision, SweepSum sum) = ((int)step.Settings[0], sparse.Stored(step.Settings[1..]));
        Ball[] Task(int index, WorkMeter meter) =>
            [sum.Evaluate(new BallRing(precision), sparse.Enclose(precision, meter.Flush), Slice.Whole, meter)];
        return Round.Of<Ball[], Coefficient?[]>(
            () => $"balls of {sum.Name}, {precision} bits",
            1,
            sum.Products,
            TaskResults.Balls,
            Task,
            (parts, _) => [new EnclosedCoefficient(Method.Sweep, parts[0][0])]
        );
    }
}

/// <summary>
/// An enclosure on the vector path: round the entries, sweep exactly, and add the price of the rounding. Its settings are the
/// binary places that are kept below each row's total, a power of two for each column, and then the order of the lines.
/// </summary>
internal sealed class RoundedSweepRoute(SparseBlock sparse) : Route
{
    // Balancing a long band takes many rounds, and is given this share of the step's time.
    private const double BalancingShare = 0.05;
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
        return step with { Settings = [step.Settings[0], .. shifts, .. step.Settings[(1 + shifts.Length)..]] };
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
