using ExtendedNumerics;
using PeterO.Numbers;

namespace Bosonic.Verify;

/// <summary>Claims, matrices, subjects and results in other libraries' number types, with no trip through a double.</summary>
public static class HighPrecision
{
    /// <summary>ExtendedNumerics' decimals. Their global precision and truncation play no part.</summary>
    public static NumberType<BigDecimal> BigDecimals { get; } = new BigDecimalType();

    /// <summary>PeterO's decimals.</summary>
    public static NumberType<EDecimal> EDecimals { get; } = new EDecimalType();

    /// <summary>PeterO's binary floating-point numbers.</summary>
    public static NumberType<EFloat> EFloats { get; } = new EFloatType();

    /// <summary>PeterO's fractions.</summary>
    public static NumberType<ERational> ERationals { get; } = new ERationalType();
}

/// <summary>Code under test, in a number type of high precision: the amplitude of a transition through a matrix.</summary>
public delegate (T Real, T Imaginary) AmplitudeFunction<T>((T Real, T Imaginary)[,] matrix, int[] input, int[] output);

/// <summary>Code under test, in a number type of high precision, that gives only the probability of a transition.</summary>
public delegate T ProbabilityFunction<T>((T Real, T Imaginary)[,] matrix, int[] input, int[] output);
