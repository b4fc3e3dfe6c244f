namespace Bosonic.Exact;

/// <summary>Turns a request for decimal digits into a binary accuracy.</summary>
internal static class Digits
{
    public const int Max = 100_000;

    /// <summary>
    /// Guard bits that are nearly free, and make the last printed digit the correctly rounded one almost always.
    /// </summary>
    public const int SpareGuardBits = 15;

    // Rounding to d digits errs by at most 0.71 · 10^(1−d) of the modulus. One bit more than d digits keeps the radius
    // of a value, and of its square, below 0.11 · 10^(1−d) of it, so the total is within the 10^(1−d) that we promise.
    private const int GuardBits = 1 + SpareGuardBits;

    public static int ToBits(int digits) =>
        digits is >= 1 and <= Max
            ? (int)Math.Ceiling(digits * PortableMath.Log2Of10) + GuardBits
            : throw new InvalidInputException(FormattableString.Invariant($"digits must be from 1 to {Max}, not {digits}"));
}
