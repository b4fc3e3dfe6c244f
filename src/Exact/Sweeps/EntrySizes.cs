namespace Bosonic.Exact;

/// <summary>What one look at the entries of a pattern tells about the precision and the time of a sweep in balls.</summary>
internal sealed class EntrySizes
{
    private readonly Pattern _pattern;
    private readonly bool _isPositive;
    private readonly double _binaryBits;
    private readonly int _unending;
    private readonly int _divisions;
    private readonly int _functions;

    public EntrySizes(Pattern pattern, Formula[] entries)
    {
        (_pattern, _isPositive, IsReal, Moduli) = (pattern, true, true, new Magnitude[entries.Length]);
        HashSet<Formula> seen = [];
        for (int number = 0; number < entries.Length; number++)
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

            Moduli[number] = ball.Upper;
            _isPositive &= ball.Im.IsZero && ball.Re.Sign >= 0;
            IsReal &= entry.IsReal;
        }

        CancelledBits = CancelledAfter(new long[pattern.Margins.Columns.Length]);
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

    /// <summary><see cref="CancelledBits"/> once each column is multiplied by a power of two.</summary>
    public double CancelledAfter(long[] shifts)
    {
        double bits = 0;
        for (int row = 0; _pattern.IsRow(row) && !_isPositive; row++)
        {
            (Magnitude sum, Magnitude squares) = (default, default);
            foreach ((_, int entry) in _pattern.Neighbours[row])
            {
                Magnitude size = Moduli[entry].TimesPowerOfTwo(shifts[_pattern.Cells[entry].Column]);
                (sum, squares) = (sum + size, squares + (size * size));
            }

            bits += sum.IsZero ? 0 : _pattern.Counts[row] * (sum / squares.Sqrt()).ApproximateLog2;
        }

        return bits;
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
