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
