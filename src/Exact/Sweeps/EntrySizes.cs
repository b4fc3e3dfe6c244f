namespace Bosonic.Exact;

/// <summary>What one look at the entries of a pattern tells about the precision and the time of a sweep in balls.</summary>
internal sealed class EntrySizes
{
    private readonly double _binaryBits;
    private readonly int _unending;
    private readonly int _divisions;
    private readonly int _functions;

    public EntrySizes(Pattern pattern, Formula[] entries)
    {
        (Moduli, IsReal) = (new Magnitude[entries.Length], true);
        HashSet<Formula> seen = [];
        bool isPositive = true;
        for (int row = 0; pattern.IsRow(row); row++)
        {
            (Magnitude sum, Magnitude squares) = (default, default);
            foreach ((_, int number) in pattern.Neighbours[row])
            {
                Formula entry = entries[number];
                if (Binary(entry) is { } ball)
                {
                    _binaryBits += Math.Max(ball.Re.GetBitLength(), ball.Im.GetBitLength());
                }
                else
                {
                    // Entries that are one formula share its enclosure.
                    (ball, _unending) = (entry.Enclose(Formula.LeastBits), _unending + 1);
                    (Block.NeedsFunction(entry) ? ref _functions : ref _divisions) += seen.Add(entry) ? 1 : 0;
                }

                Magnitude size = Moduli[number] = ball.Upper;
                (sum, squares) = (sum + size, squares + (size * size));
                isPositive &= ball.Im.IsZero && ball.Re.Sign >= 0;
                IsReal &= entry.IsReal;
            }

            CancelledBits += sum.IsZero ? 0 : pattern.Counts[row] * (sum / squares.Sqrt()).ApproximateLog2;
        }

        CancelledBits = isPositive ? 0 : CancelledBits;
    }

    /// <summary>
    /// What the terms of a sweep lose if they add like a random walk: the bits between Π (Σ_l |U[k,l]|)^n and the same product of
    /// the rows' lengths. It is only a guess: if it is too low, the radius shows it.
    /// </summary>
    public double CancelledBits { get; }

    public bool IsReal { get; }

    /// <summary>About the modulus of each entry.</summary>
    public Magnitude[] Moduli { get; }

    /// <summary>The exact ball of an integer or a pair of doubles, which stays short at any precision; otherwise null.</summary>
    public static Ball? Binary(Formula entry)
    {
        if (entry.Exact?.AsGaussianRational() is not var (re, im) || !re.Denominator.IsPowerOfTwo || !im.Denominator.IsPowerOfTwo)
        {
            return null;
        }

        (int reShift, int imShift) = ((int)BigInteger.Log2(re.Denominator), (int)BigInteger.Log2(im.Denominator));
        int shift = Math.Max(reShift, imShift);
        return new(re.Numerator << (shift - reShift), im.Numerator << (shift - imShift), -shift);
    }

    /// <summary>The mean length of the entries' balls at a precision.</summary>
    public double MeanBits(int precision) =>
        Math.Min(precision, Math.Max(32, (_binaryBits + ((double)_unending * precision)) / Moduli.Length));

    /// <summary>The predicted time of enclosing them.</summary>
    public double EnclosingSeconds(int bits) =>
        (Moduli.Length * 0.3e-6)
        + (_divisions * 3 * CostModel.BallProductSeconds(bits))
        + (_functions * CostModel.FunctionSeconds(bits));
}
