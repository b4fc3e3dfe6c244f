namespace Bosonic.Exact;

/// <summary>
/// Multiplies the coefficients of the blocks and a ratio of factorials into the value that the caller asked for.
/// </summary>
internal sealed class Assembler(EvaluationOptions options)
{
    // A value is multiplied out unasked if its parts are no longer than this, plus eight times the bits wanted.
    private const int ShortBits = 16_384;

    private const int SharedBits = 50_000;

    private readonly int _bits = Digits.ToBits(options.Digits);

    // With no block to solve, the value is a sum over one contingency table, or over none.
    private Method Idle => options.Method == Method.Auto ? Method.Table : options.Method;

    public CertifiedValue Zero(Method? method = null) => Exactly(Cyclotomic.Zero, method ?? Idle);

    /// <summary>The product of solved blocks.</summary>
    public CertifiedValue Value(IReadOnlyList<Solution> blocks, Func<FactorialRatio> factor)
    {
        List<Coefficient> parts = [.. blocks.Select(block => block.Values![0])];
        return Value(parts, parts.Exists(part => part.IsZero == true) ? FactorialRatio.One : factor(), Solution.StopOf(blocks));
    }

    /// <summary>The method named is that of the last block. A part that is unsettled needs its reason.</summary>
    public CertifiedValue Value(List<Coefficient> parts, FactorialRatio factor, Reason? stop = null)
    {
        Method method = parts.Count > 0 ? parts[^1].Method : Idle;
        if (parts.Exists(part => part.IsZero == true))
        {
            return Zero(method);
        }

        if (
            parts.TrueForAll(part => part is ExactCoefficient)
            && ClosedForm([.. parts.Cast<ExactCoefficient>()], factor) is { } exact
        )
        {
            return Exactly(exact, method);
        }

        Ball product = factor.Enclose(_bits);
        foreach (Coefficient part in parts)
        {
            Ball ball = part.Enclose(_bits + 16);
            product = product == Ball.One ? ball.Round(_bits + 32) : product.Multiply(ball, _bits + 32);
        }

        return new(product, null, isShort: false, _bits, method, stop);
    }

    private bool IsShort(double bitSize) => bitSize <= ShortBits + (8.0 * _bits);

    public CertifiedValue Exactly(Cyclotomic value, Method method) =>
        new(value.Enclose(_bits), value, IsShort(value.BitSize), _bits, method);

    private Cyclotomic? ClosedForm(List<ExactCoefficient> exact, FactorialRatio factor)
    {
        bool demanded = options.Arithmetic == Arithmetic.Exact;
        if (!(demanded || IsShort(factor.BitSize + exact.Sum(part => part.BitSize))))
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

        // Reducing a long fraction is quadratic, and each term has its own, so threads share them.
        Workers workers = Workers.Serial with { Threads = value.BitSize > SharedBits ? options.Machine.Threads : 1 };
        Monomial fraction = new(scale.Coefficient, 1, 0);
        return new(workers.Map(value.Terms.Count, value.Terms.Count, (term, _) => value.Terms[term] * fraction));
    }
}
