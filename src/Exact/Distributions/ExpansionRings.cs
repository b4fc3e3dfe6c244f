namespace Bosonic.Exact;

/// <summary>
/// What expanding a product of linear forms needs: no inverses, but division by an integer that is known to divide.
/// </summary>
internal interface IExpansionRing<T>
{
    T Zero { get; }

    T One { get; }

    /// <summary>True only for an exact zero.</summary>
    bool IsZero(T value);

    /// <summary>sum + a·b.</summary>
    T AddProduct(T sum, T a, T b);

    /// <summary>factor·a − b.</summary>
    T ScaleAndSubtract(long factor, T a, T b);

    T Divide(T value, BigInteger positiveDivisor);

    /// <summary>The value to a relative accuracy if it is exact, and otherwise as well as it is known.</summary>
    Ball Enclose(T value);
}

internal sealed class BallExpansion(int precision) : IExpansionRing<Ball>
{
    public Ball Zero => default;

    public Ball One => Ball.One;

    public bool IsZero(Ball value) => value.IsExactZero;

    public Ball AddProduct(Ball sum, Ball a, Ball b) => sum.Add(a.Multiply(b, precision), precision);

    public Ball ScaleAndSubtract(long factor, Ball a, Ball b) => AddProduct(-b, new(factor, 0), a);

    public Ball Divide(Ball value, BigInteger positiveDivisor) => value.Divide(positiveDivisor, precision);

    public Ball Enclose(Ball value) => value;
}

/// <summary>The integers of a <see cref="NumberField"/>, as their coordinates.</summary>
internal sealed class FieldExpansion : IExpansionRing<BigInteger[]>
{
    private readonly NumberField _field;
    private readonly int _bits;
    private readonly Ball[] _basis;
    private readonly (int Target, BigInteger Factor)[,][] _products;

    public FieldExpansion(NumberField field, int bits)
    {
        (_field, _bits, Zero) = (field, bits, new BigInteger[field.Degree]);
        One = field.ToCoordinates(Cyclotomic.One);
        Cyclotomic[] basis = [.. Enumerable.Range(0, field.Degree).Select(index => new Cyclotomic(field.BasisElement(index)))];
        _basis = Array.ConvertAll(basis, element => element.Enclose(bits + 32));
        _products = Grid.Create(field.Degree, field.Degree, (i, j) =>
            field
                .ToCoordinates(basis[i] * basis[j])
                .Select((factor, target) => (target, factor))
                .Where(term => !term.factor.IsZero)
                .ToArray()
        );
    }

    public BigInteger[] Zero { get; }

    public BigInteger[] One { get; }

    public bool IsZero(BigInteger[] value) => Array.TrueForAll(value, coordinate => coordinate.IsZero);

    public BigInteger[] AddProduct(BigInteger[] sum, BigInteger[] a, BigInteger[] b)
    {
        BigInteger[] result = [.. sum];
        for (int i = 0; i < a.Length; i++)
        {
            for (int j = 0; j < b.Length && !a[i].IsZero; j++)
            {
                BigInteger product = a[i] * b[j];
                foreach ((int target, BigInteger factor) in product.IsZero ? [] : _products[i, j])
                {
                    result[target] =
                        factor.IsOne ? result[target] + product
                        : factor == -1 ? result[target] - product
                        : result[target] + (factor * product);
                }
            }
        }

        return result;
    }

    public BigInteger[] ScaleAndSubtract(long factor, BigInteger[] a, BigInteger[] b)
    {
        BigInteger[] result = new BigInteger[a.Length];
        for (int index = 0; index < result.Length; index++)
        {
            result[index] = (factor * a[index]) - b[index];
        }

        return result;
    }

    // That every division comes out even is a running check on the recurrence.
    public BigInteger[] Divide(BigInteger[] value, BigInteger positiveDivisor) =>
        Array.ConvertAll(value, coordinate =>
            BigInteger.DivRem(coordinate, positiveDivisor) is { Remainder.IsZero: true } division
                ? division.Quotient
                : throw new NoAnswerException(
                    "an exact division left a remainder, so the rest is withheld; this is a fault in Bosonic or in the hardware"
                )
        );

    public Ball Enclose(BigInteger[] value)
    {
        Ball sum = default;
        for (int index = 0; index < value.Length; index++)
        {
            sum = value[index].IsZero
                ? sum
                : sum.Add(new Ball(value[index], 0).Round(_bits + 32).Multiply(_basis[index], _bits + 32), _bits + 32);
        }

        return sum.HasRelativeAccuracy(_bits) ? sum : CyclotomicBasis.Simplify(_field.FromCoordinates(value)).Enclose(_bits);
    }
}
