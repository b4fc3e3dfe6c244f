namespace Bosonic.Exact;

// A million rows are held at once, so each enclosure keeps only the form that it was made from.
public abstract partial class Enclosure
{
    private Enclosure() { }

    /// <summary>The disc, unless the value is given in <see cref="Fractions"/>.</summary>
    private protected virtual Ball Ball => default;

    private protected virtual (Rational Re, Rational Im)? Fractions => null;

    /// <summary>The same disc as <see cref="Ball"/>, if it was made in hardware floating point.</summary>
    private protected virtual SmallBall? Small => null;

    internal static Enclosure Of(Ball ball) =>
        ball.IsBounded ? new OfBall(ball) : throw new NoAnswerException("no finite enclosure of the value could be proved");

    internal static Enclosure Exactly(Rational real, Rational imaginary) => new OfFractions(real, imaginary);

    /// <summary>The ball must be in the range that <see cref="SmallBall.IsWithin"/> asks for.</summary>
    internal static Enclosure Of(in SmallBall ball) => new OfSmallBall(ball);

    /// <summary>The same, and its squared modulus.</summary>
    internal static (Enclosure Value, Enclosure Square) WithSquare(in SmallBall ball)
    {
        OfSmallBall value = new(ball);
        return (value, new OfSquare(value));
    }

    private sealed class OfBall(Ball ball) : Enclosure
    {
        private protected override Ball Ball => ball;
    }

    private sealed class OfFractions(Rational re, Rational im) : Enclosure
    {
        private protected override (Rational Re, Rational Im)? Fractions => (re, im);
    }

    private sealed class OfSmallBall(SmallBall ball) : Enclosure
    {
        public SmallBall Square => ball.SquaredModulus;

        private protected override Ball Ball => ball.ToBall();

        private protected override SmallBall? Small => ball;
    }

    private sealed class OfSquare(OfSmallBall root) : Enclosure
    {
        private protected override Ball Ball => root.Square.ToBall();

        private protected override SmallBall? Small => root.Square;
    }
}
