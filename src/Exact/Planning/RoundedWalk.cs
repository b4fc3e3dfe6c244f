namespace Bosonic.Exact;

/// <summary>
/// An enclosure at the walk's linear cost: round the entries, evaluate exactly, and add the price of the rounding.
/// </summary>
internal sealed class RoundedWalk(Block block, EvaluationOptions options)
{
    // Moving each entry by up to this many bits of the last place makes a zero minor all but impossible.
    private const int JitterBits = 24;

    private readonly Lazy<Magnitude> _norm = new(() =>
        SpectralNorm.Above(block.Enclose(CoefficientBound.Precision), block.Margins.Total)
    );

    private Margins Margins => block.Margins;

    public Route Plan(Walk walk, int bits)
    {
        int places = bits + JitterBits + BitOperations.Log2((ulong)Margins.Total);
        bool real = block.AllEntries(entry => entry.IsReal);
        Cost cost = CostModel.Modular(walk, (double)places * Margins.Total, real ? 1 : 2);
        return new(Method.Walk, cost, workers => new EnclosedCoefficient(Method.Walk, Run(walk, places, workers)));
    }

    private Ball Run(Walk walk, int places, Workers workers)
    {
        Ball[,] entries = block.Enclose(places + 8);
        long exponent = _norm.Value.BitsAbove - places;
        for (ulong seed = 0; ; seed++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            SplitMix random = new(seed);
            Ball[,] rounded = entries.Map(entry =>
            {
                Ball centre = entry.WithExponent(exponent).Centre;
                return centre with { Re = centre.Re + random.NextBits(JitterBits) };
            });
            Cyclotomic[,] integers = rounded.Map(entry => new Cyclotomic(
                new(entry.Re, 1, 0),
                new(entry.Im, 1, Cyclotomic.QuarterTurn)
            ));
            IntegerMatrix matrix = new(NumberField.Containing(integers)!, integers);
            ModularJob job = new(matrix, walk, matrix.CoordinateBits(Margins), options.Width);
            if (job.CanDivide())
            {
                Ball value = job.Run(workers).ToBall(places + 64).TimesPowerOfTwo(exponent * Margins.Total);
                return value.Widen(RoundingError(entries, rounded, places));
            }
        }
    }

    // Let E = rounded − U, ‖E‖₂ ≤ δ, and f(t) = c(U + tE). On |t| = R the norm is at most s + Rδ, so |f| ≤ M by the
    // coefficient bound. By Cauchy's estimate |f(1) − f(0)| ≤ M/(R − 1) ≤ 2M/R for any R ≥ 2; about s/(Nδ) is best.
    private Magnitude RoundingError(Ball[,] entries, Ball[,] rounded, int places)
    {
        Magnitude squares = default;
        for (int k = 0; k < Margins.Rows.Length; k++)
        {
            for (int l = 0; l < Margins.Columns.Length; l++)
            {
                squares += rounded[k, l].Subtract(entries[k, l], places + 16).Upper.Pow(2);
            }
        }

        Magnitude distance = squares.Sqrt();
        Magnitude reach = Magnitude.Max(new(2), _norm.Value / (distance * new Magnitude(Margins.Total)));
        return distance.IsZero
            ? default
            : CoefficientBound.FromNorm(_norm.Value + (reach * distance), Margins).TimesPowerOfTwo(1) / reach;
    }
}
