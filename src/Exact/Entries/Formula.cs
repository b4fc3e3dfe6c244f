using System.Runtime.CompilerServices;

namespace Bosonic.Exact;

/// <summary>A node of an expression, which can enclose its value at any precision.</summary>
internal abstract class Formula
{
    public const int LeastBits = 32;

    // How far the working precision may rise to resolve cancellation inside one entry.
    private const int MaxCancelledBits = 8192;

    private Known? _known;
    private StrongBox<DoubleDouble?>? _approximation;

    /// <summary>The value, if it is recognised as exact. It has no terms exactly when it is zero.</summary>
    public virtual Cyclotomic? Exact => null;

    /// <summary>The value for the floating-point routes, if it suits them.</summary>
    public DoubleDouble? Approximation => (_approximation ??= new(DoubleDouble.Of(Enclose(DoubleDouble.Bits + 1)))).Value;

    /// <summary>True only if the value is surely real.</summary>
    public abstract bool IsReal { get; }

    public virtual int Depth => 0;

    /// <summary>Encloses the value at a working precision.</summary>
    public abstract Ball Evaluate(int precision);

    /// <summary>Encloses the value to a relative accuracy, or as well as it can if the value may be zero.</summary>
    public Ball Enclose(int bits)
    {
        if (_known is { } known && known.Bits == bits)
        {
            return known.Value;
        }

        // An entry was proved to have a value at LeastBits, and at fewer might seem to have none.
        int working = Math.Max(bits, LeastBits);
        Ball ball = Exact?.Enclose(bits) ?? Evaluate(working + 32);
        for (int extra = 128; extra <= MaxCancelledBits && !ball.HasRelativeAccuracy(bits); extra *= 4)
        {
            ball = Evaluate(working + extra);
        }

        ball = IsReal ? ball.RealPart : ball;
        _known = new(bits, ball);
        return ball;
    }

    public abstract override string ToString();

    private sealed record Known(int Bits, Ball Value);
}

/// <summary>An exact number times a power of π: enough to see that exp(2πi/3) is a root of unity.</summary>
internal sealed class Constant(Cyclotomic factor, int piPower = 0) : Formula
{
    private bool? _isReal;

    public Cyclotomic Factor => factor;

    public int PiPower => factor.Terms.Count == 0 ? 0 : piPower;

    public override Cyclotomic? Exact => PiPower == 0 ? factor : null;

    public override bool IsReal =>
        _isReal ??= (4 % factor.Order).IsZero
            ? factor.Order.IsOne
            : CyclotomicBasis.Simplify(factor - factor.Conjugate).Terms.Count == 0;

    public override Ball Evaluate(int precision) =>
        PiPower == 0
            ? factor.ToBall(precision)
            : factor.ToBall(precision).Multiply(BallFunctions.Pi(precision).Pow(PiPower, precision), precision);

    public override string ToString() =>
        PiPower == 0
            ? CyclotomicText.Format(factor)
            : FormattableString.Invariant($"({CyclotomicText.Format(factor)})*pi^({PiPower})");
}

/// <summary>An operation whose result is not recognised as exact.</summary>
internal sealed class Operation : Formula
{
    private const int MaxDepth = 500;

    private readonly string _format;
    private readonly Func<Ball[], int, Ball> _apply;
    private readonly Formula[] _operands;

    /// <summary>Makes a node that prints by a composite format and evaluates by a function of its operands' balls.</summary>
    public Operation(string format, bool isReal, Func<Ball[], int, Ball> apply, params Formula[] operands)
    {
        (_format, IsReal, _apply, _operands) = (format, isReal, apply, operands);
        Depth = 1 + operands.Max(operand => operand.Depth);
        if (Depth > MaxDepth)
        {
            throw new InvalidInputException($"the expression is more than {MaxDepth} operations deep");
        }
    }

    public override bool IsReal { get; }

    public override int Depth { get; }

    public override Ball Evaluate(int precision)
    {
        Ball value = _apply(Array.ConvertAll(_operands, operand => operand.Evaluate(precision)), precision);
        return IsReal ? value.RealPart : value;
    }

    public override string ToString() => string.Format(null, _format, [.. _operands]);
}
