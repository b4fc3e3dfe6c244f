namespace Bosonic.Exact;

/// <summary>One request from start to end: c, split into blocks and solved, times a ratio of factorials.</summary>
internal sealed class Computation
{
    /// <summary>The most bosons that the factorials and tables are built for.</summary>
    public const int MaxTotal = 50_000_000;

    // A value is multiplied out unasked if its parts are no longer than this, plus eight times the bits wanted.
    private const int ShortBits = 16_384;

    private readonly EvaluationOptions _options;
    private readonly Margins _margins;
    private readonly Func<FactorialRatio> _factor;
    private readonly List<BlockSolver>? _solvers;
    private readonly int _bits;

    public Computation(Func<int, int, Formula> entry, Margins margins, Func<FactorialRatio> factor, EvaluationOptions? options)
    {
        (_margins, _factor, _options) = (margins, factor, (options ?? new()).Checked());
        _bits = Digits.ToBits(_options.Digits);
        if (margins.Total >= int.MaxValue)
        {
            throw TooMany();
        }

        List<Block>? blocks = Block.Split(entry, margins);

        // The relative radii of a product add; those of the factorials and of exact parts are far smaller.
        int bitsEach = _bits + BitOperations.Log2((uint)(blocks?.Count ?? 0) + 1);

        // Small blocks come first, since one that is zero settles the product.
        blocks = blocks?.Count > 1 ? [.. blocks.OrderBy(block => block.Entries.Length)] : blocks;
        _solvers = blocks?.ConvertAll(block => new BlockSolver(block, _options, bitsEach));
    }

    public double PredictedSeconds => _solvers is null ? 0 : _solvers.Sum(solver => solver.PredictedSeconds) + CostModel.FactorialSeconds(_margins.Total, _bits);

    public CertifiedValue Run(IProgress<double>? progress, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Method method = _options.Method == Method.Auto ? Method.Table : _options.Method;
        if (_solvers is null)
        {
            return Exactly(Cyclotomic.Zero, method);
        }

        TimeBudget budget = new(_options);
        budget.Require(PredictedSeconds);
        if (_margins.Total > MaxTotal)
        {
            throw TooMany();
        }

        Workers workers = new(_options.UsableThreads, progress, cancellation);
        List<Coefficient> parts = [];
        RoundPendingException? pending = null;
        for (int number = 0; number < _solvers.Count; number++)
        {
            try
            {
                parts.Add(_solvers[number].Solve(budget, workers, number, isMain: number == _solvers.Count - 1));
            }
            catch (RoundPendingException waiting)
            {
                // The other blocks do not depend on this one.
                pending = waiting;
                continue;
            }

            method = parts[^1].Method;
            if (parts[^1].IsZero == true)
            {
                return Exactly(Cyclotomic.Zero, method);
            }
        }

        if (pending is not null)
        {
            throw pending;
        }

        FactorialRatio factor = _factor();
        Cyclotomic? exact = ClosedForm(parts, factor);
        return exact is not null ? Exactly(exact, method) : new(Product(parts, factor), null, isShort: false, _bits, method);
    }

    private NoAnswerException TooMany() => new($"{_margins.Total} bosons are past the limit of {MaxTotal} for certified values")
    {
        PredictedSeconds = double.PositiveInfinity,
    };

    private bool IsShort(double bitSize) => bitSize <= ShortBits + (8.0 * _bits);

    private CertifiedValue Exactly(Cyclotomic value, Method method) => new(value.Enclose(_bits), value, IsShort(value.BitSize), _bits, method);

    private Ball Product(List<Coefficient> parts, FactorialRatio factor)
    {
        Ball product = factor.Enclose(_bits);
        foreach (Coefficient part in parts)
        {
            product = product.Multiply(part.Enclose(_bits + 16), _bits + 32);
        }

        return product;
    }

    private Cyclotomic? ClosedForm(List<Coefficient> parts, FactorialRatio factor)
    {
        bool demanded = _options.Arithmetic == Arithmetic.Exact;
        List<ExactCoefficient> exact = [.. parts.OfType<ExactCoefficient>()];
        if (exact.Count < parts.Count || !(demanded || IsShort(factor.BitSize + exact.Sum(part => part.BitSize))))
        {
            return null;
        }

        // The fraction comes last, so that the sums of simplifying are of integers.
        Monomial scale = exact.Aggregate(factor.ToMonomial(), (product, part) => product * part.ScaleAsMonomial());
        Cyclotomic value = new(scale with { Coefficient = 1 });
        foreach (ExactCoefficient part in exact)
        {
            value = CyclotomicBasis.Simplify(value * part.Core);
            if (!demanded && !IsShort(value.BitSize))
            {
                return null;
            }
        }

        return value * new Monomial(scale.Coefficient, 1, 0);
    }
}
