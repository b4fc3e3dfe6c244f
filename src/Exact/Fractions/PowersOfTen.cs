using System.Runtime.CompilerServices;

namespace Bosonic.Exact;

/// <summary>Powers of ten as sums of two doubles, each within a relative 2^−106.</summary>
internal static class PowersOfTen
{
    private const int MaxExponent = 160;

    private static readonly Tuple<double, double>?[] s_known = new Tuple<double, double>?[(2 * MaxExponent) + 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double High, double Low) At(int exponent)
    {
        Tuple<double, double> power = s_known[exponent + MaxExponent] ??= Split(((Rational)10).Pow(exponent));
        return (power.Item1, power.Item2);
    }

    private static Tuple<double, double> Split(Rational power) =>
        new(power.ToDouble(), (power - Rational.FromDouble(power.ToDouble())).ToDouble());
}
