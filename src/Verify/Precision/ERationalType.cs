using PeterO.Numbers;

namespace Bosonic.Verify;

internal sealed class ERationalType : NumberType<ERational>
{
    private protected override bool IsNaN(ERational value) => value.IsNaN();

    private protected override bool IsFinite(ERational value) => value.IsFinite;

    private protected override Rational Exactly(ERational value) =>
        new(EIntegers.ToBig(value.Numerator), EIntegers.ToBig(value.Denominator));

    private protected override bool TryHold(Rational value, out ERational held)
    {
        held = Of(value);
        return true;
    }

    private protected override (ERational Real, ERational Imaginary, ERational Radius) Round(Enclosure value, int digits) =>
        (Of(value.Real), Of(value.Imaginary), Of(value.Radius));

    private static ERational Of(Rational value) =>
        ERational.Create(EIntegers.From(value.Numerator), EIntegers.From(value.Denominator));
}
