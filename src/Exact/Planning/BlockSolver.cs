namespace Bosonic.Exact;

/// <summary>Brings the coefficient of one block to a relative accuracy, raising the precision or going exact as needed.</summary>
internal sealed class BlockSolver
{
    // An exact value may have a short closed form, which is worth this much extra time.
    private const double ExactIsWorthSeconds = 0.02;

    // A closed form can be short only if the entries are as simple as 1/√3, or their bits times N are few.
    private const int SimpleEntryBits = 48;
    private const int ShortProductBits = 1000;

    // With so few bosons, simple entries are all but sure to give one, and it is worth this many times the cost of an enclosure.
    private const int FewBosons = 100;
    private const double ShortFormIsWorth = 10;

    private const double WorthKeepingSeconds = 5;

    // Planning the other routes would take about this long.
    private const double NotWorthPlanningSeconds = 3e-4;

    // An enclosure that still holds zero is pursued to this many bits while that is quick.
    private const int CheapSearchBits = 8192;
    private const double CheapSearchSeconds = 0.25;

    private readonly Block _block;
    private readonly EvaluationOptions _options;
    private readonly int _bits;
    private readonly Lazy<BlockRoutes> _routes;
    private readonly List<Route> _floating;
    private readonly bool _mayBeShort;

    public BlockSolver(Block block, EvaluationOptions options, int bits)
    {
        (_block, _options, _bits, _routes) = (block, options, bits, new(() => new(block, options)));
        _floating = options is { Arithmetic: not Arithmetic.Exact, Method: Method.Auto or Method.Roots }
            ? FloatingPlanner.Plan(block, FloatingBits)
            : [];
        _mayBeShort =
            options.Arithmetic != Arithmetic.Ball
            && block.AllEntries(entry =>
                entry.Exact?.BitSize is long size && (size <= SimpleEntryBits || size * block.Margins.Total <= ShortProductBits)
            );
    }

    public int Size => _block.Entries.Length;

    public double PredictedSeconds => Choose(FirstBits, spent: 0).Cost.Seconds(_options);

    // Extra guard bits are nearly free in the other routes, but here they would cost the route itself.
    private int FloatingBits => _bits - Digits.SpareGuardBits;

    // A typical c is below its bound by a power of N for each mode, and by about e for each boson when none share a mode.
    private int FirstBits => _bits + 8 + (int)((LogCounts(_block.Margins.Rows) + LogCounts(_block.Margins.Columns)) / 2);

    private Route? Exact => _options.Arithmetic == Arithmetic.Ball ? null : _routes.Value.Exact;

    /// <summary>
    /// A ledger, if there is one, keeps every long attempt, and the first attempt at the main block however short.
    /// </summary>
    public Coefficient Solve(TimeBudget budget, Workers workers, int number, bool isMain)
    {
        double spent = 0;
        for (int working = FirstBits, attempt = 0; ; attempt++)
        {
            Route route = Choose(working, spent);
            budget.Spend(route.Cost.Seconds(_options));
            spent += route.Cost.Reference;
            bool kept = _options.Ledger is not null && ((isMain && attempt == 0) || route.Cost.Reference > WorthKeepingSeconds);
            Coefficient result = route.Run(
                workers with
                {
                    Threads = route.Cost.Reference < CostModel.Negligible ? 1 : workers.Threads,
                    Record = kept ? (_options.Ledger!, $"block {number}, attempt {attempt}, {working} bits", route.Cost) : null,
                }
            );
            if (result is not EnclosedCoefficient { Value: Ball ball })
            {
                return result;
            }

            bool floating = _floating.Remove(route);
            if (ball.HasRelativeAccuracy(floating ? FloatingBits : _bits))
            {
                return _block.AllEntries(entry => entry.IsReal) ? new EnclosedCoefficient(result.Method, ball.RealPart) : result;
            }

            if (floating)
            {
                continue;
            }

            _floating.Clear();
            working = ball.ExcludesZero
                ? working + _bits + 16 + (int)(ball.Radius / ball.Lower).ApproximateLog2
                : (int)Math.Min(2L * working, 1 << 30);
            if (!ball.ExcludesZero && !IsWorthPursuing(working, Choose(working, spent).Cost, budget))
            {
                return result;
            }
        }
    }

    private static double LogCounts(int[] counts)
    {
        double sum = 0;
        foreach (int count in counts)
        {
            sum += Math.Log2(8.0 * count);
        }

        return sum;
    }

    private Route Choose(int working, double spent)
    {
        Route? floating = _floating.FirstOrDefault();
        if (
            !_mayBeShort
            && floating?.Cost.Reference is double seconds
            && (seconds < NotWorthPlanningSeconds || seconds < _routes.Value.FloorSeconds)
        )
        {
            return floating;
        }

        if (_routes.Value.Hopeless is { } hopeless)
        {
            return hopeless;
        }

        if (_options.Arithmetic == Arithmetic.Exact)
        {
            return Exact
                ?? throw new NoAnswerException(
                    (
                        _routes.Value.InexactEntry is { } entry
                            ? $"the entry {DecimalText.Shorten(entry.ToString())} is not recognised as exact"
                            : $"the entries span a field of degree above {RootBasis.MaxDegree}"
                    ) + ", so there is no closed form; auto or ball arithmetic gives a proved enclosure"
                );
        }

        if (
            _mayBeShort
            && Exact is { Cost.Reference: <= ExactIsWorthSeconds } quick
            && quick.Cost.Seconds(_options) <= TimeBudget.LimitOf(_options)
        )
        {
            return quick;
        }

        // Counting what is spent keeps a run of failed enclosures within a small multiple of the exact cost.
        Route enclosure = _routes.Value.Enclosure(working);
        enclosure = floating?.Cost.Reference < enclosure.Cost.Reference ? floating : enclosure;
        if (!_mayBeShort && spent == 0 && enclosure.Cost.Reference < NotWorthPlanningSeconds)
        {
            return enclosure;
        }

        double worth =
            _mayBeShort && _block.Margins.Total <= FewBosons && Exact?.Cost.Seconds(_options) <= TimeBudget.LimitOf(_options)
                ? ShortFormIsWorth
                : 1;
        return Exact is { } exact && exact.Cost.Reference <= (worth * enclosure.Cost.Reference) + spent ? exact : enclosure;
    }

    // With an exact route the search ends by reaching it. Without one it ends when the value is far smaller than
    // N of the smallest entries could make it: it may then be a true zero, which no enclosure can prove.
    private bool IsWorthPursuing(int working, Cost next, TimeBudget budget)
    {
        double[] sizes =
        [
            .. _block.Enclose(32).Cast<Ball>().Where(entry => entry.ExcludesZero).Select(entry => entry.Upper.ApproximateLog2),
        ];
        double spread = sizes.Length == 0 ? 0 : sizes.Max() - sizes.Min() + (Math.Log2(Size) / 2);
        return budget.Allows(next.Seconds(_options))
            && (
                Exact is not null
                || working <= (4 * FirstBits) + (2 * spread * _block.Margins.Total)
                || (working <= CheapSearchBits && next.Reference <= CheapSearchSeconds)
            );
    }
}
