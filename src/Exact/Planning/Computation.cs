namespace Bosonic.Exact;

/// <summary>One request from start to end: c, split into blocks and solved, times a ratio of factorials.</summary>
internal sealed class Computation
{
    /// <summary>The most bosons that the factorials and tables are built for.</summary>
    public const int MaxTotal = 50_000_000;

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

    public double PredictedSeconds =>
        _solvers is null
            ? 0
            : _solvers.Sum(solver => solver.PredictedSeconds) + CostModel.FactorialSeconds(_margins.Total, _bits);

    public CertifiedValue Run(IProgress<double>? progress, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Assembler assembler = new(_options);
        if (_solvers is null)
        {
            return assembler.Zero();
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

            if (parts[^1].IsZero == true)
            {
                return assembler.Zero(parts[^1].Method);
            }
        }

        if (pending is not null)
        {
            throw pending;
        }

        return assembler.Value(parts, _factor());
    }

    private NoAnswerException TooMany() =>
        new($"{_margins.Total} bosons are past the limit of {MaxTotal} for certified values")
        {
            PredictedSeconds = double.PositiveInfinity,
        };
}
