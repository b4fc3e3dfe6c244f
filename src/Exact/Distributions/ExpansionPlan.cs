namespace Bosonic.Exact;

/// <summary>Chooses how to expand the product for one input: exactly or in balls, and by which of the two ways.</summary>
internal sealed class ExpansionPlan
{
    private const int MaxDegree = 32;

    // Exact values settle every zero at once, and never have to start again.
    private const double ExactIsWorth = 4;

    // The first guess at the bits that the recurrence loses in balls; the radii show if it is too low.
    private const int LostPerBoson = 3;

    private readonly Formula[,] _entries;
    private readonly int[] _counts;
    private readonly int[] _pivots;
    private readonly int _bits;
    private readonly bool _recurrence;
    private readonly double _operations;
    private readonly double _storage;
    private readonly (IntegralForm Form, Cyclotomic[] Divisors)? _exact;

    /// <summary>Every row must have a count, and a first entry that is known not to be zero.</summary>
    public ExpansionPlan(Formula[,] entries, int[] counts, int[] pivots, int bits, Arithmetic arithmetic)
    {
        (_entries, _counts, _pivots, _bits) = (entries, counts, pivots, bits);
        (double rows, double modes, double total) = (counts.Length, entries.GetLength(1), counts.Sum(count => (double)count));
        double outputs = Counting.Binomial(total + modes - 1, modes - 1),
            terms = Counting.Binomial(rows + modes - 1, modes - 1);
        double byRecurrence = (1.5 * outputs * terms) + (terms * modes * modes * rows),
            byMultiplying = Math.Min(modes, total) * Counting.Binomial(total + modes, modes);
        _recurrence = byRecurrence < byMultiplying;
        _operations = Math.Min(byRecurrence, byMultiplying);
        _storage = _recurrence
            ? (outputs * Math.Min(1, (rows + 1) * (modes - 1) / total)) + (terms * modes)
            : 2 * outputs * total / (total + modes - 1);
        _exact = arithmetic != Arithmetic.Ball && CostModel.IsFeasible(_operations) ? ExactForm() : null;
        Seconds = _exact is var (form, _) ? ExactSeconds(form) : double.PositiveInfinity;
        double inBalls = SecondsAt(2 * CostModel.BallProductSeconds(Precision(0)), 128 + (Precision(0) / 4.0));
        if (arithmetic != Arithmetic.Exact && Seconds > ExactIsWorth * inBalls)
        {
            (_exact, Seconds) = (null, inBalls);
        }
    }

    public bool IsExact => _exact is not null;

    /// <summary>The time of the first attempt, or infinity if it would not fit in memory.</summary>
    public double Seconds { get; }

    /// <summary>Every coefficient, in order. In balls, each attempt has twice the precision of the one before.</summary>
    public IEnumerable<Ball> Coefficients(int attempt, CancellationToken cancellation)
    {
        int working = _bits + 64;
        Ball Scale(Func<int, Ball> ofRow) =>
            _counts.Select((count, row) => ofRow(row).Pow(count, working)).Aggregate((a, b) => a.Multiply(b, working));
        IEnumerable<Ball> Run<T>(IExpansionRing<T> ring, T[,] matrix, BigInteger leading, Ball scale)
        {
            Expansion<T> expansion = new(ring, matrix, _counts, cancellation);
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
        Ball[] inverses = [.. _pivots.Select((column, row) => _entries[row, column].Enclose(precision).Invert(precision))];
        Ball[,] monic = Grid.Create(_counts.Length, _entries.GetLength(1), (k, l) =>
            l == _pivots[k] ? Ball.One : _entries[k, l].Enclose(precision).Multiply(inverses[k], precision)
        );
        return Run(new BallExpansion(precision), monic, 1, Scale(row => _entries[row, _pivots[row]].Enclose(working)));
    }

    private double SecondsAt(double secondsEach, double bytesEach) =>
        _storage * bytesEach <= CostModel.MaxBytes ? _operations * secondsEach : double.PositiveInfinity;

    private double ExactSeconds(IntegralForm form)
    {
        int degree = form.Matrix.Field.Degree;
        double entryBits = form
            .Entries.Cast<Cyclotomic>()
            .SelectMany(entry => entry.Terms)
            .Max(term => term.Coefficient.Numerator.GetBitLength());
        double limbs = _counts.Sum(count => (double)count) * (entryBits + 1) / 32,
            shortLimbs = 1 + (entryBits * (_recurrence ? _counts.Length : 1) / 32);
        return SecondsAt(degree * degree * (100e-9 + (1e-9 * limbs * (shortLimbs + 1))), 32 + (degree * (48 + (4 * limbs))));
    }

    private int Precision(int attempt) =>
        (int)Math.Min(1 << 28, (_bits + 64 + (_counts.Sum(count => (double)count) * LostPerBoson)) * (1L << attempt));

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
