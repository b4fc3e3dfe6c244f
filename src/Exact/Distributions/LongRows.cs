namespace Bosonic.Exact;

/// <summary>The values of a distribution from its expansion in long numbers, read in the order of the rows.</summary>
internal sealed class LongRows
{
    private readonly ExpansionCursor _cursor;
    private readonly int _bits;
    private readonly Ball _scale;

    // Empty for classical particles, whose probabilities are the coefficients.
    private readonly Ball[] _rootFactorials;

    public LongRows(ExpansionPlan plan, int[] input, int bits, bool classical, Workers workers)
    {
        (_cursor, _bits) = (new(plan, workers), bits);
        _scale = classical ? Ball.One : FactorialRatio.SqrtOf([], input).Enclose(Precision);
        _rootFactorials = new Ball[classical ? 0 : input.Sum() + 1];
        Ball factorial = Ball.One;
        for (int count = 0; count < _rootFactorials.Length; factorial = factorial.Multiply(new(++count, 0), Precision))
        {
            workers.Check();
            _rootFactorials[count] = BallFunctions.SqrtOfReal(factorial, Precision);
        }
    }

    private int Precision => _bits + 64;

    /// <summary>The row of the output with this index; null if it has to be computed on its own.</summary>
    public DistributionRow? At(long index, int[] output)
    {
        if (_cursor.At(index, _bits + 2) is not Ball coefficient)
        {
            return null;
        }

        Ball value = coefficient.Multiply(_scale, Precision);
        (int precision, bool classical) = (_bits + 32, _rootFactorials is []);
        for (int mode = 0; mode < output.Length && !classical && !value.IsExactZero; mode++)
        {
            value = output[mode] < 2 ? value : value.Multiply(_rootFactorials[output[mode]], precision);
        }

        Ball probability = classical ? value : value.Multiply(value.Conjugate, precision);
        ZeroStatus status = value.IsExactZero ? ZeroStatus.Zero : ZeroStatus.NonZero;
        return new([.. output], classical ? null : Enclosure.Of(value), Enclosure.Of(probability.RealPart), status);
    }

    /// <summary>Asks for more precision from now on, because a row that it left open was not zero.</summary>
    public void Raise() => _cursor.Raise();
}
