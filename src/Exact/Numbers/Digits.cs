namespace Bosonic.Exact;

/// <summary>Turns a request for decimal digits into a binary accuracy.</summary>
internal static class Digits
{
    public const int Max = 100_000;

    // Rounding to d digits errs by at most 0.71 units of the last place. These keep the radius of a value, and of its
    // square, below a thousandth of a unit, so that the total stays below the one unit that we promise.
    private const int GuardBits = 16;

    public static int ToBits(int digits) => digits is >= 1 and <= Max
        ? (int)Math.Ceiling(digits * Math.Log2(10)) + GuardBits
        : throw new InvalidInputException(FormattableString.Invariant($"digits must be from 1 to {Max}, not {digits}"));
}
