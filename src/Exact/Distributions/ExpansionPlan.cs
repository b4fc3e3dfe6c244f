namespace Bosonic.Exact;

/// <summary>Chooses how to expand the product for one input: exactly or in balls, and by which of the two ways.</summary>
internal sealed class ExpansionPlan
{
    private const int MaxDegree = 32;

    // Exact values settle every zero at once, and never have to start again.
    private const double ExactIsWorth = 4;

    // The least guess at the bits that are lost in balls; the radii show if a guess is too low.
    private const double LeastLostPerBoson = 3;

    // A trial with so few bosons, and of so few operations, shows how many the recurrence loses for each.
    private const int TrialBosons = 32;
    private const double TrialOperations = 3e4;

    private readonly Formula[,] _entries;
    private readonly int[] _counts;
    private readonly int[] _pivots;
    private readonly int _bits;
    private readonly bool _recurrence;
    private readonly bool _isReal;
    private readonly double _operations;
    private readonly double _storage;
    private readonly double _lostPerBoson = LeastLostPerBoson;
    private readonly (IntegralForm Form, Cyclotomic[] Divisors)? _exact;

    /// <summary>Every row must have a count, and a first entry that is known not to be zero.</summary>
    public ExpansionPlan(Formula[,] entries, int[] counts, int[] pivots, int bits, Arithmetic arithmetic)
    {
        (_entries, _counts, _pivots, _bits) = (entries, counts, pivots, bits);
        _isReal = entries.Cast<Formula>().All(entry => entry.IsReal);
        (double rows, double modes) = (counts.Length, entries.GetLength(1));
        double outputs = Counting.Binomial(Total + modes - 1, modes - 1),
            byMultiplying = Math.Min(modes, Total) * Counting.Binomial(Total + modes, modes);
        _recurrence = ByRecurrence(Total) < byMultiplying;
        _operations = Math.Min(ByRecurrence(Total), byMultiplying);
        _storage = _recurrence
            ? (outputs * Math.Min(1, (rows + 1) * (modes - 1) / Total)) + (Terms * modes)
            : 2 * outputs * Total / (Total + modes - 1);
        _exact = arithmetic != Arithmetic.Ball && CostModel.IsFeasible(_operations) ? ExactForm() : null;
        bool ExactIsDear() => _exact is not var (form, _) || ExactCost(form).Serial > ExactIsWorth * BallCost(0).Serial;
        if (arithmetic != Arithmetic.Exact && ExactIsDear())
        {
            _lostPerBoson = Math.Max(LeastLostPerBoson, _recurrence ? LossInTrial() : 0);
            _exact = ExactIsDear() ? null : _exact;
        }
    }

    public bool IsExact => _exact is not null;

    private double Total => _counts.Sum(count => (double)count);

    private double Terms => Counting.Binomial(_counts.Length + _entries.GetLength(1) - 1.0, _entries.GetLength(1) - 1);

    /// <summary>The cost of an attempt, which is infinite if it would not fit in memory.</summary>
    public Cost CostOf(int attempt) => _exact is var (form, _) ? ExactCost(form) : BallCost(attempt);

    public PlanStep Describe() =>
        PlanStep.Of(
            _recurrence ? "recurrence" : "product",
            IsExact,
            IsExact ? "integers" : "balls",
            1,
            CostOf(0),
            Machine.Reference
        );

    /// <summary>Every coefficient, in order. In balls, each attempt has twice the precision of the one before.</summary>
    public IEnumerable<Ball> Coefficients(int attempt, Workers workers)
    {
        int working = _bits + 64;
        Ball Scale(Func<int, Ball> ofRow) =>
            _counts.Select((count, row) => ofRow(row).Pow(count, working)).Aggregate((a, b) => a.Multiply(b, working));
        IEnumerable<Ball> Run<T>(IExpansionRing<T> ring, T[,] matrix, BigInteger leading, Ball scale)
        {
            Expansion<T> expansion = new(ring, matrix, _counts, workers);
            return (_recurrence ? expansion.ByRecurrence(_pivots, leading) : expansion.ByMultiplying()).Select(value =>
                ring.Enclose(value).Multiply(scale, working)
            );
        }

        if (_exact is var (form, divisors))
        {
            NumberField field = form.Matrix.Field;
            BigInteger leading = Integers.Product([
                .. _pivots.Select((column, row) => form.Entries[row, column].Terms[0].Coefficient.Numerator),
            ]);
            return Run(
                new FieldExpansion(field, _bits + 8),
                form.Entries.Map(field.ToCoordinates),
                leading,
                Scale(row => (divisors[row] * form.RowFactors[row]).Enclose(working))
            );
        }

        int precision = Precision(attempt);
        return Run(new BallExpansion(precision), Monic(precision), 1, Scale(row => _entries[row, _pivots[row]].Enclose(working)));
    }

    private Ball[,] Monic(int precision)
    {
        Ball[] inverses = [.. _pivots.Select((column, row) => _entries[row, column].Enclose(precision).Invert(precision))];
        return Grid.Create(_counts.Length, _entries.GetLength(1), (k, l) =>
            l == _pivots[k] ? Ball.One : _entries[k, l].Enclose(precision).Multiply(inverses[k], precision)
        );
    }

    private double ByRecurrence(double total)
    {
        double modes = _entries.GetLength(1);
        return Terms * ((1.5 * Counting.Binomial(total + modes - 1, modes - 1)) + (modes * modes * _counts.Length));
    }

    // The recurrence follows a solution that others outgrow, by a factor for each boson that depends on the matrix and on
    // the shares of the input, but hardly on N. A tenth is added for what it does depend on N.
    private double LossInTrial()
    {
        int total = (int)Math.Min(TrialBosons, Total / 2);
        while (total > _counts.Length && ByRecurrence(total) > TrialOperations)
        {
            total--;
        }

        if (total <= _counts.Length)
        {
            return 0;
        }

        int[] counts = Array.ConvertAll(_counts, count => (int)Math.Max(1, Math.Round(count * (total / Total))));
        int precision = (int)Math.Min(1 << 14, 128 + (total * (16 + (4 * Block.Spread(_entries)))));
        double lost = new Expansion<Ball>(new BallExpansion(precision), Monic(precision), counts, Workers.Serial)
            .ByRecurrence(_pivots, 1)
            .Where(value => value.ExcludesZero && !value.Radius.IsZero)
            .Select(value => precision + (value.Radius / value.Lower).ApproximateLog2)
            .DefaultIfEmpty()
            .Max();
        return 1.1 * lost / counts.Sum();
    }

    private Cost CostAt(double secondsEach, double bytesEach) =>
        _storage * bytesEach <= CostModel.MaxBytes
            ? new(_operations * secondsEach, Bytes: _storage * bytesEach)
            : Cost.TooLarge(_storage * bytesEach);

    private Cost BallCost(int attempt) =>
        CostAt(2 * CostModel.BallProductSeconds(Precision(attempt), _isReal), CostModel.BallBytes(Precision(attempt)));

    private Cost ExactCost(IntegralForm form)
    {
        int degree = form.Matrix.Field.Degree;
        double entryBits = form
            .Entries.Cast<Cyclotomic>()
            .SelectMany(entry => entry.Terms)
            .Max(term => term.Coefficient.Numerator.GetBitLength());
        double limbs = Total * (entryBits + 1) / 32,
            shortLimbs = 1 + (entryBits * (_recurrence ? _counts.Length : 1) / 32);
        return CostAt(degree * degree * (100e-9 + (1e-9 * limbs * (shortLimbs + 1))), 32 + (degree * (48 + (4 * limbs))));
    }

    private int Precision(int attempt) =>
        (int)Math.Min(1 << 28, (_bits + 64 + (Total * _lostPerBoson)) * (1L << attempt));

    // Dividing a row by its first entry is what the recurrence needs; for a monomial it also shrinks the field.
    private (IntegralForm, Cyclotomic[])? ExactForm()
    {
        if (_entries.Cast<Formula>().Any(entry => entry.Exact is null))
        {
            return null;
        }

        Cyclotomic[] divisors =
        [
            .. _pivots
                .Select((column, row) => _entries[row, column].Exact!)
                .Select(pivot => _recurrence || pivot.Terms.Count == 1 ? pivot : Cyclotomic.One),
        ];
        Cyclotomic?[] inverses = Array.ConvertAll(divisors, CyclotomicBasis.Invert);
        return
            !inverses.Contains(null)
            && IntegralForm.WithoutGauge(
                Grid.Create(_counts.Length, _entries.GetLength(1), (k, l) =>
                    _recurrence && l == _pivots[k] ? Cyclotomic.One : _entries[k, l].Exact! * inverses[k]!
                )
            )
                is { Matrix.Field.Degree: <= MaxDegree } form
            ? (form, divisors)
            : null;
    }
}
